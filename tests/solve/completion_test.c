#include "../support.h"

#include "solve/completion/completion.h"

typedef struct {
    dgf_job job;
    dgf_embed_options options;
    dgf_search search;
} solver;

static dgf_search *start(solver *s)
{
    s->options = dgf_embed_defaults();
    cr_assert(dgf_job_start(&s->job, &s->options.run, NULL));
    s->search = (dgf_search){.job = &s->job, .options = &s->options, .random = {1}, .scale = 1};
    return &s->search;
}

static void join(dgf_problem *problem, dgf_points truth, int i, int j)
{
    double length = dgf_points_gap(truth, i, j);
    cr_assert(dgf_problem_add_distance(problem, i, j, length, length, 1 / (length * length), NULL));
}

/* Cliques in a row, each sharing a hyperplane's worth of points with the next, so that each can be
 * mirrored. Only distances that pass over several cliques tell the hands. */
static dgf_problem *hinged_chain(dgf_arena *arena, dgf_points truth, int clique)
{
    dgf_problem *problem = dgf_problem_in(arena, truth.count);
    int stride = clique - truth.dimension;
    for (int i = 0; i < truth.count; i++) {
        for (int j = i + 1; j < DGF_MIN(i / stride * stride + clique, truth.count); j++)
            join(problem, truth, i, j);
        if (i % (2 * stride) == 0 && i + 4 * stride + truth.dimension <= truth.count)
            join(problem, truth, i, i + 4 * stride + truth.dimension - 1);
    }
    return problem;
}

Test(completion, building_up_turns_mirrored_bodies_and_points_the_right_way)
{
    for (uint64_t seed = 0; seed < 36; seed++) {
        DGF_SCRATCH(arena);
        solver s;
        int dimension = 2 + (int)seed % 3, stride = seed % 2 ? 1 : 5,
            count = 12 * stride + dimension;
        dgf_points truth = random_points(&arena, count, dimension, 8, seed);
        dgf_part part = part_of(&arena, hinged_chain(&arena, truth, stride + dimension),
                                DGF_NEW_POINTS(&arena, count, dimension));
        bool built = false;
        cr_assert(dgf_build_up(&part, start(&s), &built) && built);
        cr_assert_lt(dgf_misfit_of(part.problem, part.points).max_relative, 1e-6, "seed %d",
                     (int)seed);
    }
}

Test(completion, heat_turns_a_mirrored_half_over_where_descent_cannot)
{
    DGF_SCRATCH(arena);
    solver s;
    dgf_points truth = random_points(&arena, 120, 3, 14, 1),
               x = random_points(&arena, 120, 3, 14, 1);
    dgf_problem *problem = dgf_problem_in(&arena, truth.count);
    for (int i = 0; i < truth.count; i++) {
        dgf_point(x, i)[0] = fabs(dgf_point(x, i)[0] - 7);
        for (int j = 0; j < i; j++)
            if (dgf_points_gap(truth, i, j) < 5.5)
                join(problem, truth, j, i);
    }
    dgf_part part = part_of(&arena, problem, x);
    cr_assert(dgf_polish(&part, start(&s)));
    double folded = dgf_misfit_of(problem, x).energy;
    cr_assert(folded > 0.5 && dgf_relax_with_heat(&part, &s.search));
    cr_assert_lt(dgf_misfit_of(problem, x).energy, folded / 5);
}
