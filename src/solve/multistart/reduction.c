/* Leaving extra dimensions: Fang and O'Leary's sections 5.2 and 5.3. */
#include "solve/multistart/multistart.h"

#include "linalg/dense.h"
#include "linalg/fit.h"
#include "linalg/square.h"

enum { PENALTY_ITERATIONS = 60 };

/* The weight of the objective against the constraint f <= 0, as a share of a distance's mean
 * stiffness. As it falls, the minimiser tends to the constrained one. */
static const double penalties[] = {1e-2, 1e-3, 1e-4};

bool dgf_turn_for_projection(dgf_part *part)
{
    enum { MOST = DGF_MOTION_DIMENSIONS };
    int d = part->points.dimension;
    double tensor[MOST * MOST] = {0}, moments[MOST];
    dgf_motion turn = {.dimension = d};
    if (part->problem->fixed_count > 0)
        return true;                                /* they say which axes are extra */
    DGF_EACH (distance, part->problem->distances) { /* eq. 5.3 */
        const double *p = dgf_point(part->points, distance->i),
                     *q = dgf_point(part->points, distance->j);
        for (int k = 0; k < d * d; k++)
            tensor[k] +=
                sqrt((double)distance->weight) * (p[k / d] - q[k / d]) * (p[k % d] - q[k % d]);
    }
    if (!dgf_eigen_symmetric(tensor, d, moments))
        return false;
    for (int k = 0; k < d * d; k++)
        turn.rotation[k] = tensor[k % d * d + k / d];
    dgf_centroid(part->points, NULL, turn.from);
    dgf_motion_apply(&turn, part->points);
    return true;
}

static dgf_term extent_potential(const dgf_stress *stress, const dgf_distance *distance,
                                 double squared_length)
{
    dgf_distance none = {distance->i, distance->j, .weight = distance->weight};
    return dgf_quartic_potential(stress, &none, squared_length);
}

/* The place among all coordinates of the k-th extra one. */
static size_t extra_place(const dgf_press *press, size_t k)
{
    size_t extra = (size_t)(press->dimension - press->kept);
    return k / extra * (size_t)press->dimension + (size_t)press->kept + k % extra;
}

static dgf_objective load_extent(dgf_press *press, const double *x)
{
    dgf_objective extent = dgf_stress_objective(&press->extent);
    for (size_t k = 0; k < extent.size; k++)
        press->extent.points.x[k] = x[extra_place(press, k)];
    return extent;
}

static double evaluate(void *context, const double *x, double *gradient)
{
    dgf_press *press = context;
    dgf_objective extent = load_extent(press, x);
    const double *extra = press->extent.points.x;
    double value = press->quartic.evaluate(press->quartic.context, x, gradient);
    double size = press->by_pairs ? extent.evaluate(extent.context, extra, press->extent_gradient)
                                  : dgf_inner(extra, extra, extent.size);
    for (size_t k = 0; k < extent.size; k++)
        gradient[extra_place(press, k)] +=
            press->weight * (press->by_pairs ? press->extent_gradient[k] : 2 * extra[k]);
    return value + press->weight * size;
}

static void add_extent_hessian(const dgf_press *press, size_t column)
{
    const dgf_sparse *whole = press->quartic.hessian, *own = &press->extent.hessian;
    int at = whole->first[extra_place(press, column)];
    for (int k = own->first[column]; k < own->first[column + 1]; k++) {
        while ((size_t)whole->row[at] < extra_place(press, (size_t)own->row[k]))
            at++;
        whole->value[at] += press->weight * own->value[k];
    }
}

static void update_hessian(void *context, const double *x)
{
    dgf_press *press = context;
    dgf_objective extent = load_extent(press, x);
    const dgf_sparse *whole = press->quartic.hessian;
    press->quartic.update_hessian(press->quartic.context, x);
    if (press->by_pairs)
        extent.update_hessian(extent.context, press->extent.points.x);
    for (size_t k = 0; k < extent.size; k++)
        if (press->by_pairs)
            add_extent_hessian(press, k);
        else
            whole->value[whole->first[extra_place(press, k)]] += 2 * press->weight;
}

bool dgf_press_init(dgf_press *press, dgf_arena *arena, dgf_level *level, int kept, bool by_pairs)
{
    dgf_points points = level->part.points;
    *press = (dgf_press){.quartic = dgf_stress_objective(&level->stress),
                         .dimension = points.dimension,
                         .kept = kept,
                         .by_pairs = by_pairs,
                         .extent = level->stress};
    press->extent.potential = extent_potential;
    press->extent.points = DGF_NEW_POINTS(arena, points.count, points.dimension - kept);
    press->extent_gradient = DGF_NEW(arena, double, dgf_points_size(press->extent.points));
    return !arena->failed && (!by_pairs || dgf_stress_lay_out_hessian(&press->extent, arena));
}

dgf_objective dgf_press_objective(dgf_press *press)
{
    return (dgf_objective){.size = press->quartic.size,
                           .context = press,
                           .evaluate = evaluate,
                           .update_hessian = update_hessian,
                           .hessian = press->quartic.hessian};
}

/* The constraint f <= 0 has no interior, so a penalty method stands in for the paper's
 * interior-point code. */
bool dgf_press_by_programming(dgf_level *level, int kept, dgf_reduction form, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    dgf_press press;
    if (!dgf_press_init(&press, &scratch, level, kept, form == DGF_REDUCTION_NLP_PAIRS))
        return false;
    dgf_objective objective = dgf_press_objective(&press);
    const dgf_problem *problem = level->part.problem;
    double stiffness = 0;
    DGF_EACH (distance, problem->distances)
        stiffness += distance->weight * dgf_square(dgf_typical_length(distance));
    stiffness /= (double)problem->distances.count;
    for (int k = 0; k < DGF_COUNT(penalties); k++) {
        press.weight = penalties[k] * (press.by_pairs ? 1 : stiffness);
        if (!dgf_level_minimise(level, &objective, (dgf_stopping){PENALTY_ITERATIONS, 1e-6, 1e-3},
                                search))
            return false;
    }
    return true;
}
