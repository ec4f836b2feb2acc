/* Well-braced structures converge quickly under L-BFGS, and their Cholesky factors are nearly
 * dense; floppy ones crawl, and their factors are cheap. So L-BFGS runs for as long as a few
 * factorisations would take, and Newton's method takes over only if that was not enough. */
#include "solve/completion/completion.h"

#include "solve/stress.h"

enum { MOST_ITERATIONS = 3000, NEWTON_ITERATIONS = 100 };

/* The flops of a factorisation that take as long as one distance does in an evaluation. */
#define FLOPS_PER_DISTANCE 60.0
#define MOST_FACTOR_ENTRIES 4e7

/* The cost of one factorisation, in evaluations; infinite if the factor would be too large. */
static bool price_newton(dgf_stress *stress, dgf_arena *arena, double *price)
{
    if (!dgf_stress_find_blocks(stress, arena))
        return false;
    const dgf_cholesky *blocks = dgf_cholesky_analyse(arena, &stress->blocks);
    if (!blocks)
        return false;
    double d = stress->points.dimension, distances = (double)stress->problem->distances.count;
    *price = dgf_cholesky_entries(blocks) * d * d > MOST_FACTOR_ENTRIES
                 ? INFINITY
                 : dgf_cholesky_flops(blocks) * d * d * d / (FLOPS_PER_DISTANCE * distances);
    return true;
}

static const float *inverse_stiffness(dgf_arena *arena, const dgf_part *part)
{
    int d = part->points.dimension, count = dgf_free_count(part->problem);
    float *inverse = DGF_NEW(arena, float, (size_t)count *(size_t)d);
    for (int i = 0; inverse && i < count; i++) {
        float sum = 1e-12F;
        DGF_EACH_LINK (link, &part->graph, i)
            sum += part->problem->distances.items[link->edge].weight;
        for (int k = 0; k < d; k++)
            inverse[i * d + k] = 1 / sum;
    }
    return inverse;
}

static bool polish(dgf_part *part, dgf_search *search, double stall)
{
    DGF_SCRATCH(scratch);
    dgf_stress stress = dgf_stress_of(part, dgf_violation_potential);
    dgf_objective objective = dgf_stress_objective(&stress);
    dgf_stopping stopping = {20, dgf_square(dgf_fine_error(search) / 2), stall};
    dgf_descent descent;
    double price = 0, *x = part->points.x;
    objective.preconditioner = inverse_stiffness(&scratch, part);
    if (scratch.failed || !dgf_lbfgs(&objective, x, stopping, search->job, &descent))
        return false;
    if (!descent.ran_out)
        return true;
    if (!price_newton(&stress, &scratch, &price))
        return false;
    stopping.iterations = (int)DGF_MIN(3 * price, MOST_ITERATIONS);
    if (!dgf_lbfgs(&objective, x, stopping, search->job, &descent))
        return false;
    if (!descent.ran_out || price > MOST_ITERATIONS)
        return true;
    if (!dgf_stress_lay_out_hessian(&stress, &scratch))
        return false;
    objective = dgf_stress_objective(&stress);
    dgf_cholesky *cholesky = dgf_cholesky_analyse(&scratch, objective.hessian);
    stopping = (dgf_stopping){NEWTON_ITERATIONS, stopping.goal, 0.05};
    if (!cholesky || !dgf_damped_newton(&objective, cholesky, x, stopping, search->job, &descent))
        return false;
    dgf_tally_descent(search, &descent);
    return true;
}

bool dgf_polish(dgf_part *part, dgf_search *search)
{
    return polish(part, search, 1e-3);
}

bool dgf_polish_patiently(dgf_part *part, dgf_search *search)
{
    return polish(part, search, 4e-6);
}
