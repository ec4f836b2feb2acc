/* The quasi-Newton method of section 4. Two needs set it apart from src/optim: its Hessian grows
 * with the rank, and it must bring the gradient down to rounding, long after phi has stopped
 * showing a change, because eq. 5.3 multiplies the error by n. */
#include "solve/nearest/nearest.h"

#include "optim/minimise.h"

#include <string.h>

enum { MOST_VARIABLES = 1500, MOST_TRIALS = 30, MOST_ITERATIONS = 3000 };

typedef struct {
    dgf_objective objective;
    dgf_curvature *curvature;
    double value;
    double *x, *gradient, *direction, *trial, *change, *image;
} descent;

static bool grow(dgf_curvature *c, int size, double first_scale)
{
    dgf_curvature old = *c;
    *c = (dgf_curvature){.scale = old.inverse.count ? old.scale : first_scale};
    c->inverse = DGF_NEW_POINTS(&c->arena, size, size);
    for (int i = 0; c->inverse.x && i < size; i++)
        if (i < old.inverse.count)
            dgf_point_copy(c->inverse, i, old.inverse, i);
        else
            dgf_point(c->inverse, i)[i] = c->scale;
    dgf_arena_free(&old.arena);
    return !c->arena.failed;
}

static void apply_inverse(const descent *d, const double *vector, double *out)
{
    dgf_square_times(d->curvature->inverse.x, d->curvature->inverse.count, vector, 1, out);
}

/* Finds a step that meets Wolfe's conditions, with the slope standing in for the value where that
 * is within rounding. Leaves the step in `direction` and the new gradient in `change`. */
static bool search_line(descent *d)
{
    size_t size = d->objective.size;
    double start = dgf_inner(d->gradient, d->direction, size), low = 0, high = INFINITY, length = 1;
    double low_slope = start;
    for (int trial = 0; start < 0 && trial < MOST_TRIALS; trial++) {
        memcpy(d->trial, d->x, size * sizeof(double));
        dgf_add_multiple(d->trial, length, d->direction, size);
        double value = d->objective.evaluate(d->objective.context, d->trial, d->change);
        double slope = dgf_inner(d->change, d->direction, size);
        bool lower = value <= d->value + 1e-4 * length * start + 1e-13 * d->value;
        if (lower && fabs(slope) <= -0.5 * start) {
            dgf_rescale(d->direction, length, size);
            d->value = value;
            return true;
        }
        double secant = low + (length - low) * low_slope / (low_slope - slope);
        if (lower && slope < 0) {
            secant = slope > low_slope ? secant : INFINITY;
            low = length;
            low_slope = slope;
        } else {
            high = length;
        }
        length = isinf(high) ? dgf_clamp(secant, 1.5 * low, 10 * low)
                             : dgf_clamp(secant, low + (high - low) / 10, high - (high - low) / 10);
    }
    return false;
}

static void iterate(dgf_repair *repair, descent *d)
{
    size_t size = d->objective.size;
    /* The curvature along a typical direction is of the order of |F|, and |X|^2 is too. */
    double enough = DGF_MAX(1e-2 * repair->tolerance, 1e-14) * pow(repair->norm, 1.5) /
                    sqrt(repair->squared.count);
    d->value = d->objective.evaluate(d->objective.context, d->x, d->gradient);
    for (int k = 0; k < MOST_ITERATIONS && !dgf_job_should_stop(repair->job); k++) {
        if (sqrt(dgf_inner(d->gradient, d->gradient, size)) <= enough)
            return;
        apply_inverse(d, d->gradient, d->direction);
        dgf_rescale(d->direction, -1, size);
        if (!search_line(d))
            return;
        repair->line_searches++;
        memcpy(d->x, d->trial, size * sizeof(double));
        dgf_add_multiple(d->change, -1, d->gradient, size);
        dgf_add_multiple(d->gradient, 1, d->change, size);
        dgf_bfgs_update(d->curvature->inverse.x, size, d->direction, d->change, d->image);
    }
}

static bool descend_dense(dgf_repair *repair, dgf_points axes, dgf_curvature *curvature)
{
    DGF_SCRATCH(scratch);
    dgf_sstress s = {.repair = repair, .rank = axes.count};
    descent d = {dgf_sstress_objective(&scratch, &s), curvature, .x = axes.x};
    double **vectors[] = {&d.gradient, &d.direction, &d.trial, &d.change, &d.image};
    for (int k = 0; k < DGF_COUNT(vectors); k++)
        *vectors[k] = DGF_NEW(&scratch, double, d.objective.size);
    if (scratch.failed || !grow(curvature, (int)d.objective.size, 0.25 / repair->norm))
        return false;
    iterate(repair, &d);
    return true;
}

bool dgf_descend_bfgs(dgf_repair *repair, dgf_points *axes, dgf_curvature *curvature)
{
    dgf_nearest_stage stage = {axes->count, -repair->line_searches};
    bool ok = dgf_points_size(*axes) <= MOST_VARIABLES
                  ? descend_dense(repair, *axes, curvature)
                  : dgf_descend_limited(repair, axes, NULL, MOST_ITERATIONS, 1e-15);
    stage.line_searches += repair->line_searches;
    return ok && DGF_PUSH(repair->arena, repair->stages, stage);
}
