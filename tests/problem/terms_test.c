#include "../support.h"

#include "problem/contradictions.h"
#include "protocol/modelling/scene.h"
#include "solve/anneal/anneal.h"

/* The sample peptide's problem, with its atoms on a random walk. */
static dgf_annealer *tangled_peptide(dgf_arena *arena, dgf_points *points)
{
    static dgf_random random = {5};
    const char *path = SAMPLE("peptide.nef");
    dgf_restraints *restraints = dgf_restraints_read(&path, 1, NULL, NULL);
    dgf_notes notes = {.arena = arena};
    dgf_scene scene = dgf_scene_new(arena, restraints, &notes, NULL);
    dgf_atom_problem atoms;
    cr_assert(dgf_scene_take_sequence(&scene, &restraints->sequence) &&
              dgf_scene_build(&scene, false));
    cr_assert(dgf_atom_problem_new(arena, &scene.molecule, &scene.binding, NULL, &atoms));
    dgf_restraints_free(restraints);
    dgf_graph graph = dgf_graph_of(arena, atoms.problem);
    *points = DGF_NEW_POINTS(arena, atoms.problem->point_count, 4);
    cr_assert(dgf_start_by_walking(atoms.problem, &graph, DGF_NEW(arena, bool, points->count),
                                   &random, *points));
    return dgf_annealer_new(arena, atoms.problem, &graph, &random, NULL);
}

Test(terms, each_has_the_gradient_of_its_energy_in_every_kernel)
{
    static const char *const names[] = {"portable", "avx2", "avx512"};
    static const dgf_stage untangle[] = {{200, 0, 0.001F, .volumes = 1},
                                         {1000, 0.02F, 0.3F, .volumes = 1},
                                         {200, 0, DGF_FLAT, .volumes = 1},
                                         {0}};
    static const dgf_strengths cases[] = {{.sums = 9, .doubt = 1},
                                          {.volumes = 9},
                                          {.torsions = {1, 1, 0.1F, 1}},
                                          {.torsions = {1e-6F}, .maps = 0.1F},
                                          {.repulsion = 1, .attraction = 0.5F}};
    DGF_SCRATCH(arena);
    dgf_points points;
    dgf_annealer *a = tangled_peptide(&arena, &points);
    cr_assert(dgf_anneal(a, untangle, points));
    for (size_t k = 0; k < a->field->size; k++)
        a->x[k] += k % 4 < 3 ? dgf_random_uniform(a->random, -0.05, 0.05) : 0;
    dgf_extras_set_strengths(a->field->extras, &(dgf_strengths){0});
    double plain = dgf_field_evaluate(a->field, a->x, a->dynamics.gradient);
    for (int c = 0; c < DGF_COUNT(cases); c++) {
        double expected = NAN;
        dgf_extras_set_strengths(a->field->extras, &cases[c]);
        for (int k = 0; k < DGF_COUNT(names) && dgf_kernels_named(names[k]); k++) {
            a->field->kernels = dgf_kernels_named(names[k]);
            double energy = dgf_field_evaluate(a->field, a->x, a->dynamics.gradient) - plain;
            expected = k == 0 ? energy : expected;
            cr_assert_gt(fabs(energy), 0.1, "case %d", c);
            cr_assert_float_eq(energy / expected, 1, 1e-3, "case %d, %s", c, names[k]);
            double error = gradient_error(&a->objective, a->x, 0.01);
            cr_assert_lt(error, 0.01, "case %d, %s: %g", c, names[k], error);
        }
    }
}

Test(terms, the_neighbour_list_misses_no_contact)
{
    DGF_SCRATCH(arena);
    dgf_points points;
    dgf_annealer *a = tangled_peptide(&arena, &points);
    const dgf_terms *terms = a->field->extras->terms;
    double expected = 0;
    for (int i = 0; i < points.count; i++)
        for (int j = 0; j < i; j++) {
            double overlap = terms->fine.of[terms->kind[i]][terms->kind[j]].contact -
                             dgf_points_gap(points, i, j);
            DGF_EACH_LINK (link, &terms->exempt, i)
                overlap = link->other == j ? 0 : overlap;
            expected += overlap > 0 ? overlap * overlap : 0;
        }
    dgf_field_load(a->field, points, a->x);
    dgf_extras_set_strengths(a->field->extras, &(dgf_strengths){0});
    double plain = dgf_field_evaluate(a->field, a->x, a->dynamics.gradient);
    dgf_extras_set_strengths(a->field->extras, &(dgf_strengths){.repulsion = 1});
    cr_assert_float_eq(
        (dgf_field_evaluate(a->field, a->x, a->dynamics.gradient) - plain) / expected, 1, 1e-3);
}

Test(contradictions, none_among_true_distances_and_one_for_a_false_one)
{
    DGF_SCRATCH(arena);
    dgf_problem *problem = problem_of_points(&arena, random_points(&arena, 40, 3, 9, 4), 5, 0.2, 0);
    dgf_contradictions found = {0};
    cr_assert(dgf_find_contradictions(&arena, problem, 1e-9, &found));
    cr_assert_eq(found.count, 0);
    cr_assert(dgf_problem_add_distance(problem, 0, 1, 60, 70, 1, NULL));
    cr_assert(dgf_find_contradictions(&arena, problem, 1e-9, &found));
    cr_assert_eq(found.count, 1);
    double length = 0;
    DGF_EACH (step, found.items->path)
        length += problem->distances.items[*step].upper;
    cr_assert_eq(found.items->distance, (int)problem->distances.count - 1);
    cr_assert_float_eq(length, found.items->length, 1e-9);
}
