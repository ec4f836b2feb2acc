/* The largest error has no derivative where two errors tie, which is where its minimum lies. So the
 * p-norm of the errors is minimised instead, for p = 4, 8, ... */
#include "solve/multistart/multistart.h"

enum { HIGHEST_POWER = 256, ITERATIONS = 40 };

/* Past this many entries in the factor, Newton's method is too slow. */
#define MOST_FACTOR_ENTRIES 1e7

static bool descend(dgf_stress *stress, dgf_cholesky *cholesky, dgf_search *search)
{
    dgf_objective objective = dgf_stress_objective(stress);
    dgf_stopping stopping = {ITERATIONS, 1e-30, 1e-2};
    dgf_descent descent;
    double *x = stress->points.x;
    if (dgf_cholesky_entries(cholesky) > MOST_FACTOR_ENTRIES) {
        stopping.iterations *= 10;
        return dgf_lbfgs(&objective, x, stopping, search->job, &descent);
    }
    if (!dgf_damped_newton(&objective, cholesky, x, stopping, search->job, &descent))
        return false;
    dgf_tally_descent(search, &descent);
    return true;
}

bool dgf_polish_minimax(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    double least = dgf_misfit_of(part->problem, part->points).max_relative;
    if (least <= search->options->tolerance)
        return true;
    dgf_stress stress = dgf_stress_of(part, dgf_power_potential);
    stress.points.x = DGF_COPY(&scratch, part->points.x, dgf_points_size(part->points));
    if (scratch.failed || !dgf_stress_find_blocks(&stress, &scratch) ||
        !dgf_stress_lay_out_hessian(&stress, &scratch))
        return false;
    dgf_cholesky *cholesky = dgf_cholesky_analyse(&scratch, &stress.hessian);
    stress.unit = least;
    for (int power = 4; power <= HIGHEST_POWER && stress.unit > 0; power *= 2) {
        stress.power = power;
        if (!cholesky || !descend(&stress, cholesky, search))
            return false;
        stress.unit = dgf_misfit_of(part->problem, stress.points).max_relative;
        if (stress.unit < least) {
            least = stress.unit;
            dgf_points_copy(part->points, stress.points);
        }
    }
    return true;
}
