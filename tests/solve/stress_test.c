#include "../support.h"

#include "solve/stress.h"

Test(stress, derivatives_match_differences)
{
    DGF_SCRATCH(arena);
    dgf_points truth = random_points(&arena, 20, 3, 8, 1);
    dgf_part part = part_of(&arena, problem_of_points(&arena, truth, 7, 0, 4), truth);
    dgf_stress stress = dgf_stress_of(&part, dgf_violation_potential);
    cr_assert(dgf_stress_find_blocks(&stress, &arena) &&
              dgf_stress_lay_out_hessian(&stress, &arena));
    dgf_objective objective = dgf_stress_objective(&stress);
    cr_assert_lt(gradient_error(&objective, random_points(&arena, 20, 3, 8, 2).x, 1e-5), 1e-7);
    /* Gauss-Newton is exact where the violations vanish. */
    cr_assert_lt(hessian_error(&objective, truth.x, 1e-5), 1e-7);
}
