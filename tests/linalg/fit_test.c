#include "../support.h"

#include "linalg/fit.h"

static double misfit_after(dgf_hand_rule rule, double mirror, uint64_t seed)
{
    DGF_SCRATCH(arena);
    dgf_points target = random_points(&arena, 20, 3, 10, seed);
    dgf_points moving = DGF_NEW_POINTS(&arena, 20, 3);
    double c = cos((double)seed), s = sin((double)seed), worst = 0;
    for (int i = 0; i < 20; i++) {
        dgf_vec3 p = dgf_point_vec3(target, i);
        dgf_point_set(moving, i,
                      (dgf_vec3){c * p.x - s * p.y + 5, s * p.x + c * p.y, mirror * p.z});
    }
    dgf_motion motion;
    cr_assert(dgf_fit(moving, target, NULL, rule, &motion));
    dgf_motion_apply(&motion, moving);
    for (int i = 0; i < 20; i++)
        worst = DGF_MAX(worst, dgf_gap(dgf_point_vec3(moving, i), dgf_point_vec3(target, i)));
    return worst;
}

Test(fit, undoes_a_motion_and_mirrors_only_when_allowed)
{
    for (uint64_t seed = 1; seed <= 10; seed++) {
        cr_assert_lt(misfit_after(DGF_KEEP_HAND, 1, seed), 1e-12);
        cr_assert_lt(misfit_after(DGF_EITHER_HAND, -1, seed), 1e-12);
        cr_assert_gt(misfit_after(DGF_KEEP_HAND, -1, seed), 1);
    }
}
