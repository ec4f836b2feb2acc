#include "../support.h"

#include "solve/completion/completion.h"

#include "protocol/embed.h"

static void release(void *embedding)
{
    dgf_embedding_free(embedding);
}

static const dgf_embedding *embed(dgf_arena *arena, const dgf_problem *problem, int dimension)
{
    dgf_embed_options options = dgf_embed_defaults();
    options.dimension = dimension;
    dgf_embedding *result = dgf_arena_adopt(arena, dgf_embed(problem, &options, NULL), release);
    cr_assert_not_null(result);
    return result;
}

Test(embed, recovers_random_points_in_any_dimension_and_unit)
{
    for (int dimension = 1; dimension <= 5; dimension++) {
        DGF_SCRATCH(arena);
        double side = pow(1000, dimension - 3);
        dgf_points truth = random_points(&arena, 60, dimension, side, (uint64_t)dimension);
        double radius = 0.42 * side * sqrt(dimension);
        const dgf_embedding *e =
            embed(&arena, problem_of_points(&arena, truth, radius, 0, 0), dimension);
        cr_assert_eq(e->status, DGF_SOLVED);
        cr_assert_lt(shape_difference(dgf_embedded_points(e), truth), 1e-7 * side);
    }
}

Test(embed, meets_intervals_and_leaves_fixed_points_untouched)
{
    for (uint64_t seed = 1; seed <= 5; seed++) {
        DGF_SCRATCH(arena);
        dgf_points truth = random_points(&arena, 120, 3, 14, seed);
        const dgf_embedding *e = embed(&arena, problem_of_points(&arena, truth, 6, 0.2, 10), 3);
        cr_assert_eq(e->status, DGF_SOLVED);
        for (size_t k = 330; k < 360; k++)
            cr_assert_eq(e->coordinates[k], truth.x[k]);
    }
}

Test(embed, reports_pieces_and_loose_points)
{
    DGF_SCRATCH(arena);
    dgf_problem *problem = problem_of_points(&arena, random_points(&arena, 20, 3, 5, 1), 9, 0, 0);
    problem->point_count = 23;
    dgf_problem_add_distance(problem, 0, 20, 2, 2, 1, NULL);
    dgf_problem_add_distance(problem, 21, 22, 2, 2, 1, NULL);
    const dgf_embedding *e = embed(&arena, problem, 3);
    cr_assert(e->status == DGF_SOLVED && e->component_count == 2 && e->component[22] == 1);
    cr_assert(e->undetermined_count == 1 && e->undetermined[0] == 20);
}

Test(embed, says_unsolved_where_no_triangle_fits)
{
    DGF_SCRATCH(arena);
    dgf_problem *problem = dgf_problem_in(&arena, 3);
    for (int k = 0; k < 3; k++)
        dgf_problem_add_distance(problem, k, (k + 1) % 3, k ? 1 : 5, k ? 1 : 5, 1, NULL);
    cr_assert_eq(embed(&arena, problem, 3)->status, DGF_UNSOLVED);
}

Test(embed, takes_options_from_a_program_built_before_they_grew)
{
    DGF_SCRATCH(arena);
    dgf_embed_options options = {.dimension = -1};
    dgf_embed_options_init(&options, offsetof(dgf_embed_options, method));
    dgf_embedding *result = dgf_embed(dgf_problem_in(&arena, 1), &options, NULL);
    cr_assert(result && result->dimension == 3 && options.dimension == -1);
    dgf_embedding_free(result);
}

Test(graft, takes_over_the_region_that_the_donor_has_right)
{
    DGF_SCRATCH(arena);
    dgf_points truth = random_points(&arena, 4200, 3, 40, 7),
               bent = DGF_NEW_POINTS(&arena, 4200, 3);
    dgf_problem *problem = problem_of_points(&arena, truth, 4.5, 0, 0);
    dgf_embed_options options = dgf_embed_defaults();
    dgf_job job;
    cr_assert(dgf_job_start(&job, &options.run, NULL));
    dgf_search search = {.options = &options, .job = &job};
    dgf_points_copy(bent, truth);
    for (int i = 0; i < bent.count; i++) {
        if (dgf_gap(dgf_point_vec3(truth, i), (dgf_vec3){0}) < 9)
            dgf_point(bent, i)[0] *= -1;
        dgf_point(truth, i)[1] *= -1; /* the donor is a mirror image */
    }
    dgf_part part = part_of(&arena, problem, bent);
    cr_assert_gt(dgf_misfit_of(problem, bent).max_violation, 1);
    cr_assert(dgf_graft(&part, truth, &search));
    cr_assert_lt(dgf_misfit_of(problem, part.points).max_violation, 1e-3);
}
