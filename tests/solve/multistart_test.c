#include "../support.h"

#include "solve/multistart/multistart.h"

static void set_up(dgf_level *level, dgf_arena *arena, int dimension, double slack)
{
    dgf_embed_options options = dgf_embed_defaults();
    dgf_points truth = random_points(arena, 12, 3, 6, 1);
    dgf_part part = part_of(arena, problem_of_points(arena, truth, 6, slack, 3), truth);
    cr_assert(dgf_level_init(level, arena, &part, dimension, &options));
}

Test(multistart, derivatives_of_the_quartic_and_its_transform_match_differences)
{
    for (int variant = 0; variant < 8; variant++) {
        DGF_SCRATCH(arena);
        dgf_level level;
        int dimension = variant & 1 ? 5 : 3;
        set_up(&level, &arena, dimension, variant & 2 ? 0.3 : 0);
        level.stress.smoothing = variant & 4 ? 0.8 : 0;
        dgf_objective objective = dgf_stress_objective(&level.stress);
        double *x = random_points(&arena, 12, dimension, 5, 2).x;
        cr_assert_lt(gradient_error(&objective, x, 1e-5), 1e-7);
        cr_assert_lt(hessian_error(&objective, x, 1e-5), 1e-7);
    }
}

Test(multistart, derivatives_of_both_reductions_match_differences)
{
    for (int by_pairs = 0; by_pairs < 2; by_pairs++) {
        DGF_SCRATCH(arena);
        dgf_level level;
        dgf_press press;
        set_up(&level, &arena, 5, 0);
        cr_assert(dgf_press_init(&press, &arena, &level, 3, by_pairs));
        press.weight = 3;
        dgf_objective objective = dgf_press_objective(&press);
        double *x = random_points(&arena, 12, 5, 5, 2).x;
        cr_assert_lt(gradient_error(&objective, x, 1e-5), 1e-7);
        cr_assert_lt(hessian_error(&objective, x, 1e-5), 1e-7);
    }
}

/* The mean of (|r|^2 - delta^2)^2 when each coordinate of r is normal about `offset` with that
 * deviation. The three-point rule of Gauss and Hermite is exact for a quartic. */
static double gaussian_mean(const double *offset, int dimension, double deviation, double delta)
{
    double mean = 0;
    for (int node = 0; node < (int)lround(pow(3, dimension)); node++) {
        double weight = 1, squared = 0;
        for (int k = 0, rest = node; k < dimension; k++, rest /= 3) {
            weight *= rest % 3 == 1 ? 2.0 / 3 : 1.0 / 6;
            squared += dgf_square(offset[k] + (rest % 3 - 1) * sqrt(3) * deviation);
        }
        mean += weight * dgf_square(squared - delta * delta);
    }
    return mean;
}

/* The kernel exp(-|y - x|^2 / lambda^2) gives each free end a variance of lambda^2 / 2. */
Test(multistart, the_transform_is_the_gaussian_mean_in_any_dimension)
{
    DGF_SCRATCH(arena);
    const double offset[] = {1.1, -0.4, 2, 0.3, -1.5}, origin[5] = {0}, lambda = 0.7;
    dgf_problem *problem = dgf_problem_in(&arena, 3);
    cr_assert(dgf_problem_fix_point(problem, 2, (dgf_vec3){0}, NULL));
    for (int d = 1; d <= 5; d++)
        for (int far = 1; far <= 2; far++) {
            dgf_stress stress = {.problem = problem, .points.dimension = d, .smoothing = lambda};
            dgf_distance distance = {0, far, 1.9, 1.9, .weight = 1};
            dgf_term term =
                dgf_quartic_potential(&stress, &distance, dgf_squared_gap(offset, origin, d));
            cr_assert_float_eq(term.value, gaussian_mean(offset, d, lambda / sqrt(far), 1.9),
                               1e-10);
        }
}
