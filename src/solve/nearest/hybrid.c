/* The unconstrained method with rising rank (section 4), and the two hybrids (section 5). */
#include "solve/nearest/nearest.h"

enum { MOST_CYCLES = 20 };

/* As in Table 1, where it rises from 2 at n = 5 to 6 at n = 25. */
static int start_rank(const dgf_repair *repair)
{
    return repair->start_rank ? repair->start_rank : DGF_MIN(repair->squared.count / 5 + 1, 6);
}

/* At a minimum of phi, J (F + Delta) J - 2 X'X is negative semidefinite if the rank suffices.
 * Otherwise phi falls along an eigenvector v of a positive eigenvalue, which becomes a new axis, at
 * the best length. */
static bool add_axis(dgf_repair *repair, dgf_projection *p, dgf_configuration *x, bool *added)
{
    int n = repair->squared.count;
    dgf_shift_of(repair, x->axes, p);
    for (int i = 0; i < n; i++) {
        double *row = dgf_point(p->work, i);
        dgf_squared_row(x->axes, i, row);
        dgf_add_multiple(row, -1, dgf_point(repair->squared, i), (size_t)n);
        row[i] += p->shift[i];
    }
    if (!dgf_eigen_above(p->work, repair->tolerance * repair->norm / n, p->values, &p->vectors))
        return false;
    *added = p->vectors.count > 0;
    if (!*added)
        return true;
    double quartic = 0, *v = p->vectors.x;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            quartic += dgf_square(dgf_square(v[i] - v[j]));
    if (!dgf_configuration_resize(repair, x, x->axes.count + 1))
        return false;
    dgf_add_multiple(dgf_point(x->axes, x->axes.count - 1), sqrt(2 * p->values[0] / quartic), v,
                     (size_t)n);
    return true;
}

static bool raise_rank(dgf_repair *repair, dgf_projection *p, dgf_configuration *x,
                       dgf_curvature *curvature)
{
    dgf_configuration before = {0};
    bool added = true, ok = dgf_descend_bfgs(repair, &x->axes, curvature);
    double change = INFINITY;
    for (int k = 0; ok && added && change > repair->tolerance * repair->norm &&
                    k < repair->squared.count && !dgf_job_should_stop(repair->job);
         k++)
        ok = dgf_configuration_copy(repair, &before, x->axes) && add_axis(repair, p, x, &added) &&
             (!added || (dgf_descend_bfgs(repair, &x->axes, curvature) &&
                         dgf_configurations_differ(x->axes, before.axes, &change)));
    return ok;
}

/* One projection bounds the error of the result, which stays the method's own. It is not counted.
 */
static bool certify(dgf_repair *repair, dgf_projection *p, dgf_points axes)
{
    double apart = INFINITY;
    dgf_shift_of(repair, axes, p);
    if (!repair->job->stopped) {
        if (!dgf_project(repair, p, false) ||
            !dgf_configurations_differ(axes, repair->best.axes, &apart))
            return false;
        repair->projections--;
    }
    repair->bound += apart / repair->norm;
    return dgf_configuration_copy(repair, &repair->best, axes);
}

bool dgf_repair_unconstrained(dgf_repair *repair)
{
    DGF_SCRATCH(scratch);
    dgf_projection p = dgf_projection_new(&scratch, repair->squared.count);
    dgf_configuration x = {0};
    dgf_curvature curvature = {0};
    bool ok = !scratch.failed && dgf_classical_start(repair, start_rank(repair), &x) &&
              raise_rank(repair, &p, &x, &curvature) && certify(repair, &p, x.axes);
    dgf_arena_free(&curvature.arena);
    return ok;
}

/* Steps ii to viii. If the cycles stop gaining, projections alone finish: they always converge. */
static bool cycle(dgf_repair *repair, dgf_projection *p, dgf_configuration *x)
{
    for (int k = 0, idle = 0; k < MOST_CYCLES && idle < 2; k++) {
        dgf_curvature curvature = {0};
        bool ok = dgf_descend_bfgs(repair, &x->axes, &curvature);
        dgf_arena_free(&curvature.arena);
        if (!ok || repair->job->stopped)
            return ok && dgf_repair_offer(repair, x->axes, INFINITY);
        double before = repair->bound;
        dgf_shift_of(repair, x->axes, p);
        if (!dgf_project(repair, p, false) ||
            !dgf_configuration_copy(repair, x, dgf_projected_axes(p)))
            return false;
        if (dgf_repair_done(repair))
            return true;
        idle += p->bound > before / 2;
    }
    return dgf_alternate(repair, p, 0);
}

bool dgf_repair_hybrid1(dgf_repair *repair)
{
    DGF_SCRATCH(scratch);
    int n = repair->squared.count, settled = n < 15 ? 2 : n < 35 ? 3 : 4; /* s of Table 1 */
    dgf_projection p = dgf_projection_new(&scratch, n);
    dgf_configuration x = {0};
    if (scratch.failed || !dgf_alternate(repair, &p, settled))
        return false;
    return dgf_repair_done(repair) ||
           (dgf_configuration_copy(repair, &x, dgf_projected_axes(&p)) && cycle(repair, &p, &x));
}

bool dgf_repair_hybrid2(dgf_repair *repair)
{
    DGF_SCRATCH(scratch);
    dgf_projection p = dgf_projection_new(&scratch, repair->squared.count);
    dgf_configuration x = {0};
    return !scratch.failed && dgf_classical_start(repair, start_rank(repair), &x) &&
           cycle(repair, &p, &x);
}
