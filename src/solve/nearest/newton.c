/* A semismooth Newton method on the dual. Eq. 3.13 is steepest descent on |P_M(F + Delta)|^2 / 2,
 * which is convex; Newton's method on it converges quadratically. Its start comes, through eq. 5.3,
 * from a descent at low rank, which costs less than one eigendecomposition. */
#include "solve/nearest/nearest.h"

#include <string.h>

enum { BLOCK = 32, MOST_CG_STEPS = 200, MOST_STEPS = 200, MOST_BACKTRACKS = 12, PATIENCE = 8 };

/* Of L-BFGS, in about sqrt(n) dimensions: the rank that noise tends to give a solution. */
enum { WARMING_STEPS = 30 };

typedef struct {
    dgf_repair *repair;
    dgf_projection *p;
    size_t n;
    double *step, *residual, *direction, *image, *inverse_diagonal, *origin;
} newton;

/* The derivative of the projection is V (Omega o V'HV) V', where Omega is 1 between two positive
 * eigenvalues, 0 between two others, and l_a / (l_a - l_b) between one of each. So it needs only
 * the rows of the smaller class: `first` to `end`. */
typedef struct {
    int first, end;
    bool positive;
} class;

static class smaller_class(const dgf_projection *p)
{
    return 2 * p->rank <= p->vectors.count ? (class){0, p->rank, true}
                                           : (class){p->rank, p->vectors.count, false};
}

static double coupling(const dgf_projection *p, class c, int a, int b)
{
    return b >= c.first && b < c.end
               ? 1
               : 2 * dgf_clamp(p->values[a] / (p->values[a] - p->values[b]), 0, 1);
}

/* Some rows of (Omega o V H V') V, left at the top of `work`; its lower half is scratch. */
static void transform_block(const dgf_projection *p, class c, int first, const double *h)
{
    int count = DGF_MIN(BLOCK, c.end - first), n = p->work.count;
    dgf_points rows = dgf_rows(p->work, first - c.first, count);
    dgf_points mixed = {dgf_point(p->work, n / 2 + first - c.first), count, p->vectors.count};
    for (int a = 0; a < count; a++)
        for (int i = 0; i < n; i++)
            dgf_point(rows, a)[i] = dgf_point(p->vectors, first + a)[i] * h[i];
    dgf_multiply(DGF_A_BT, rows, p->vectors, mixed);
    for (int a = 0; a < count; a++)
        for (int b = 0; b < mixed.dimension; b++)
            dgf_point(mixed, a)[b] *= coupling(p, c, first + a, b);
    dgf_multiply(DGF_AB, mixed, p->vectors, rows);
}

static void apply_hessian(const newton *s, const double *h, double *out)
{
    const dgf_projection *p = s->p;
    class c = smaller_class(p);
    double n = (double)s->n, sum = 0;
#pragma omp parallel for schedule(dynamic) num_threads(s->repair->job->run.threads) if (s->n > 500)
    for (int first = c.first; first < c.end; first += BLOCK)
        transform_block(p, c, first, h);
    for (size_t i = 0; i < s->n; i++)
        sum += h[i];
    for (size_t i = 0; i < s->n; i++)
        out[i] = c.positive ? (2 * h[i] - sum / n) / n : h[i];
    for (int a = c.first; a < c.end; a++) {
        const double *vector = dgf_point(p->vectors, a), *row = dgf_point(p->work, a - c.first);
        for (size_t i = 0; i < s->n; i++)
            out[i] += (c.positive ? 1 : -1) * vector[i] * row[i];
    }
}

/* The Hessian's diagonal, with each row of Omega replaced by its mean. */
static void precondition(const newton *s)
{
    const dgf_projection *p = s->p;
    class c = {0, p->rank, true};
    double *share = memset(s->image, 0, s->n * sizeof(double));
    double *mixed = memset(s->inverse_diagonal, 0, s->n * sizeof(double));
    for (int a = 0; a < p->rank; a++) {
        double mean = 0;
        for (int b = p->rank; b < p->vectors.count; b++)
            mean += coupling(p, c, a, b) / (p->vectors.count - p->rank);
        for (size_t i = 0; i < s->n; i++) {
            share[i] += dgf_square(dgf_point(p->vectors, a)[i]);
            mixed[i] += dgf_square(dgf_point(p->vectors, a)[i]) * mean;
        }
    }
    for (size_t i = 0; i < s->n; i++)
        s->inverse_diagonal[i] =
            1 / (2 / (double)s->n + share[i] * share[i] + (1 - share[i]) * mixed[i]);
}

/* Preconditioned conjugate gradients, to that share of the gradient. */
static void solve_step(const newton *s, double accuracy)
{
    precondition(s);
    for (size_t i = 0; i < s->n; i++) {
        s->step[i] = s->direction[i] = 0;
        s->residual[i] = -s->p->diagonal[i];
    }
    double goal = accuracy * accuracy * dgf_inner(s->residual, s->residual, s->n), before = 1;
    for (int k = 0; k < MOST_CG_STEPS && dgf_inner(s->residual, s->residual, s->n) > goal &&
                    !dgf_job_should_stop(s->repair->job);
         k++) {
        double product = 0;
        for (size_t i = 0; i < s->n; i++)
            product += s->residual[i] * s->residual[i] * s->inverse_diagonal[i];
        for (size_t i = 0; i < s->n; i++)
            s->direction[i] =
                s->residual[i] * s->inverse_diagonal[i] + product / before * s->direction[i];
        apply_hessian(s, s->direction, s->image);
        double length = product / dgf_inner(s->direction, s->image, s->n);
        dgf_add_multiple(s->step, length, s->direction, s->n);
        dgf_add_multiple(s->residual, -length, s->image, s->n);
        before = product;
    }
}

/* Armijo's rule, allowing for the rounding of the dual. */
static bool take_step(const newton *s)
{
    dgf_projection *p = s->p;
    double start = p->dual, slope = dgf_inner(s->step, p->diagonal, s->n), length = 1;
    memcpy(s->origin, p->shift, s->n * sizeof(double));
    for (int k = 0; k < MOST_BACKTRACKS && !dgf_repair_done(s->repair); k++) {
        for (size_t i = 0; i < s->n; i++)
            p->shift[i] = s->origin[i] + length * s->step[i];
        if (!dgf_project(s->repair, p, true))
            return false;
        if (p->dual <= start + 1e-4 * length * slope + 1e-13 * start)
            break;
        length /= 2;
    }
    return true;
}

static bool iterate(dgf_repair *repair, dgf_projection *p)
{
    DGF_SCRATCH(scratch);
    newton s = {repair, p, .n = (size_t)repair->squared.count};
    double **vectors[] = {&s.step,  &s.residual,         &s.direction,
                          &s.image, &s.inverse_diagonal, &s.origin};
    for (int k = 0; k < DGF_COUNT(vectors); k++)
        *vectors[k] = DGF_NEW(&scratch, double, s.n);
    bool ok = !scratch.failed && dgf_project(repair, p, true);
    for (int k = 0, idle = 0; ok && k < MOST_STEPS && idle < PATIENCE && !dgf_repair_done(repair);
         k++) {
        double before = repair->bound;
        solve_step(&s, dgf_clamp(p->bound, 1e-4, 1e-2));
        ok = take_step(&s);
        idle = repair->bound < before ? 0 : idle + 1;
    }
    return ok;
}

/* Whether F is a solution already, to within rounding. Then Delta = 0 is the only good start: the
 * dual is degenerate there. */
static bool test_euclidean(const dgf_repair *repair, bool *euclidean)
{
    DGF_SCRATCH(scratch);
    int n = repair->squared.count;
    dgf_points gram = {DGF_COPY(&scratch, repair->squared.x, dgf_points_size(repair->squared)), n,
                       n};
    if (!gram.x || !dgf_gram_of_squared(gram))
        return false;
    for (int i = 0; i < n; i++)
        dgf_point(gram, i)[i] += 1e-12 * repair->norm;
    *euclidean = dgf_square_cholesky(gram.x, n);
    return true;
}

/* F is no further from the solution than from any other distance matrix. */
static bool offer_by_residual(dgf_repair *repair, dgf_points axes)
{
    double value = 0, slope = 0;
    return dgf_sstress_at(repair, axes, &value, &slope) &&
           dgf_repair_offer(repair, axes, sqrt(value) / repair->norm);
}

bool dgf_repair_by_newton(dgf_repair *repair)
{
    DGF_SCRATCH(scratch);
    int n = repair->squared.count;
    dgf_configuration x = {0};
    bool euclidean = false;
    if (!dgf_classical_start(repair, (int)sqrt(n) + 2, &x) || !offer_by_residual(repair, x.axes))
        return false;
    if (repair->bound <= DGF_MIN(repair->tolerance, 1e-12))
        return true;
    if (!test_euclidean(repair, &euclidean) ||
        (!euclidean && (!dgf_descend_limited(repair, &x.axes, NULL, WARMING_STEPS, 1e-9) ||
                        !offer_by_residual(repair, x.axes))))
        return false;
    dgf_projection p = dgf_projection_new(&scratch, n);
    if (scratch.failed)
        return false;
    if (!euclidean)
        dgf_shift_of(repair, x.axes, &p);
    return dgf_job_should_stop(repair->job) || iterate(repair, &p);
}
