#include "solve/multistart/multistart.h"

#include "optim/minimise.h"

/* Up to this many coordinates, a dense factorisation is about as quick as a sparse one. */
enum { FEW_UNKNOWNS = 200 };

enum { NEWTON_ITERATIONS = 500, BFGS_ITERATIONS = 10000 };

static dgf_minimiser choose_minimiser(const dgf_embed_options *options, int unknowns)
{
    if (options->minimiser)
        return options->minimiser;
    if (options->method == DGF_EMBED_CONTINUATION)
        return unknowns <= FEW_UNKNOWNS ? DGF_MINIMISER_TRUST : DGF_MINIMISER_SPARSE_TRUST;
    return unknowns <= FEW_UNKNOWNS ? DGF_MINIMISER_SE : DGF_MINIMISER_SPARSE;
}

bool dgf_level_init(dgf_level *level, dgf_arena *arena, const dgf_part *part, int dimension,
                    const dgf_embed_options *options)
{
    int unknowns = dgf_free_count(part->problem) * dimension;
    *level = (dgf_level){.part = *part, .minimiser = choose_minimiser(options, unknowns)};
    level->part.points = DGF_NEW_POINTS(arena, part->points.count, dimension);
    level->stress = dgf_stress_of(&level->part, dgf_quartic_potential);
    if (arena->failed || !dgf_stress_find_blocks(&level->stress, arena) ||
        !dgf_stress_lay_out_hessian(&level->stress, arena))
        return false;
    dgf_points_copy(level->part.points, part->points);
    if (level->minimiser == DGF_MINIMISER_TRUST)
        level->cholesky = dgf_cholesky_without_pattern(arena, unknowns);
    else if (!dgf_is_dense(level->minimiser))
        level->cholesky = dgf_cholesky_analyse(arena, &level->stress.hessian);
    return !arena->failed;
}

static bool run_minimiser(dgf_level *level, const dgf_objective *objective, dgf_stopping stopping,
                          dgf_job *job, dgf_descent *descent)
{
    double *x = level->part.points.x;
    switch (level->minimiser) {
    case DGF_MINIMISER_BFGS:
        /* Its iterations each achieve far less than Newton's. */
        stopping.iterations *= BFGS_ITERATIONS / NEWTON_ITERATIONS;
        stopping.stall /= 100;
        return dgf_bfgs(objective, x, stopping, job, descent);
    case DGF_MINIMISER_TRUST:
    case DGF_MINIMISER_SPARSE_TRUST:
        return dgf_trust_newton(objective, level->cholesky, x, stopping, job, descent);
    default:
        return dgf_modified_newton(objective, level->minimiser, level->cholesky, x, stopping, job,
                                   descent);
    }
}

bool dgf_level_minimise(dgf_level *level, const dgf_objective *objective, dgf_stopping stopping,
                        dgf_search *search)
{
    dgf_descent descent;
    if (!run_minimiser(level, objective, stopping, search->job, &descent))
        return false;
    dgf_tally_descent(search, &descent);
    return true;
}

bool dgf_level_descend(dgf_level *level, double error, dgf_search *search)
{
    double goal = INFINITY;
    DGF_EACH (distance, level->part.problem->distances) {
        double length = fmax(dgf_typical_length(distance), 0.2);
        goal = fmin(goal, distance->weight * dgf_square(error * length * length));
    }
    dgf_objective quartic = dgf_stress_objective(&level->stress);
    return dgf_level_minimise(level, &quartic, (dgf_stopping){NEWTON_ITERATIONS, goal, 1e-5},
                              search);
}
