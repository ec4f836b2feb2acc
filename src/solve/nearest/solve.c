/* The choice of method, and the problem in a fixed number of dimensions, which is not convex. */
#include "solve/nearest/nearest.h"

enum { SMALL = 200, RANDOM_STARTS = 10, MOST_ITERATIONS = 5000 };

static bool solve_convex(dgf_repair *repair, dgf_nearest_method method)
{
    static bool (*const methods[])(dgf_repair *) = {
        [DGF_NEAREST_AUTO] = dgf_repair_by_newton,
        [DGF_NEAREST_PROJECTION] = dgf_repair_by_projection,
        [DGF_NEAREST_UNCONSTRAINED] = dgf_repair_unconstrained,
        [DGF_NEAREST_HYBRID1] = dgf_repair_hybrid1,
        [DGF_NEAREST_HYBRID2] = dgf_repair_hybrid2};
    return methods[method](repair) && dgf_straighten(&repair->best.axes);
}

/* Descends from `x`, and keeps the result if phi is the lowest yet. */
static bool try_start(dgf_repair *repair, dgf_nearest_method method, dgf_points x, double *lowest)
{
    dgf_curvature curvature = {0};
    double value = 0, slope = 0;
    bool ok = method == DGF_NEAREST_AUTO
                  ? dgf_descend_limited(repair, &x, NULL, MOST_ITERATIONS, 1e-14)
                  : dgf_descend_bfgs(repair, &x, &curvature);
    dgf_arena_free(&curvature.arena);
    if (!ok || !dgf_sstress_at(repair, x, &value, &slope))
        return false;
    if (value >= *lowest)
        return true;
    *lowest = value;
    return dgf_configuration_copy(repair, &repair->best, x);
}

static bool try_random_starts(dgf_repair *repair, int rank, dgf_configuration *x, double *lowest)
{
    bool ok = dgf_configuration_resize(repair, x, rank);
    double spread = sqrt(repair->norm / repair->squared.count / (2 * rank));
    for (int k = 0; ok && k < RANDOM_STARTS && !dgf_job_should_stop(repair->job); k++) {
        for (size_t j = 0; j < dgf_points_size(x->axes); j++)
            x->axes.x[j] = spread * dgf_random_normal(&repair->random);
        ok = try_start(repair, DGF_NEAREST_AUTO, x->axes, lowest);
    }
    return ok;
}

/* The convex solution is the answer if its rank is low enough, and otherwise a good start. `auto`
 * passes it over where it would take most of the time and is unlikely to be the answer. */
static bool solve_in_rank(dgf_repair *repair, dgf_nearest_method method, int rank)
{
    int n = repair->squared.count;
    bool automatic = method == DGF_NEAREST_AUTO;
    bool convex = automatic ? n <= SMALL || rank * rank > n : method != DGF_NEAREST_UNCONSTRAINED;
    dgf_configuration x = {0};
    double lowest = INFINITY;
    if (convex) {
        if (!solve_convex(repair, method))
            return false;
        if (repair->best.axes.count <= rank)
            return true;
        if (!dgf_configuration_copy(repair, &x, dgf_rows(repair->best.axes, 0, rank)) ||
            !try_start(repair, method, x.axes, &lowest))
            return false;
    }
    repair->bound = INFINITY;
    if (repair->rough && automatic && !convex)
        return dgf_classical_start(repair, rank, &repair->best);
    dgf_job_progress(repair->job, "descending", 0);
    return dgf_classical_start(repair, rank, &x) && try_start(repair, method, x.axes, &lowest) &&
           (!automatic || n > SMALL || try_random_starts(repair, rank, &x, &lowest)) &&
           dgf_straighten(&repair->best.axes);
}

bool dgf_repair_solve(dgf_repair *repair, dgf_nearest_method method, int rank)
{
    repair->bound = repair->norm > 0 ? INFINITY : 0;
    if (!dgf_configuration_resize(repair, &repair->best, 0))
        return false;
    if (repair->norm == 0)
        return true;
    return rank > 0 && rank < repair->squared.count - 1 ? solve_in_rank(repair, method, rank)
                                                        : solve_convex(repair, method);
}
