#include "../support.h"

#include "problem/cells.h"
#include "problem/field.h"

Test(field, every_kernel_agrees_with_the_plain_sum_and_with_differences)
{
    static const char *const names[] = {"portable", "avx2", "avx512"};
    for (int dimension = 2; dimension <= 8; dimension += 3) {
        DGF_SCRATCH(arena);
        dgf_problem *problem =
            problem_of_points(&arena, random_points(&arena, 45, 3, 8, 1), 6, 0.3, 7);
        dgf_part part = part_of(&arena, problem, random_points(&arena, 45, dimension, 5, 2));
        dgf_field *field = dgf_field_new(&arena, problem, &part.graph, dimension);
        double *x = DGF_NEW(&arena, double, field->size);
        double *gradient = DGF_NEW(&arena, double, field->size);
        double expected = dgf_misfit_of(problem, part.points).energy;
        dgf_objective objective = {
            .size = field->size, .context = field, .evaluate = dgf_field_evaluate};
        dgf_field_load(field, part.points, x);
        for (int k = 0; k < DGF_COUNT(names) && dgf_kernels_named(names[k]); k++) {
            field->kernels = dgf_kernels_named(names[k]);
            cr_assert_float_eq(dgf_field_evaluate(field, x, gradient) / expected, 1, 1e-5);
            cr_assert_lt(gradient_error(&objective, x, 0.02), 3e-3, "%s", names[k]);
        }
    }
}

Test(field, threads_change_no_bit)
{
    DGF_SCRATCH(arena);
    dgf_problem *problem = problem_of_points(&arena, random_points(&arena, 900, 3, 20, 1), 7, 0, 0);
    dgf_part part = part_of(&arena, problem, random_points(&arena, 900, 3, 20, 2));
    dgf_field *field = dgf_field_new(&arena, problem, &part.graph, 3);
    size_t size = field->size;
    double *x = DGF_NEW(&arena, double, 3 * size), *alone = x + size, *shared = x + 2 * size;
    dgf_field_load(field, part.points, x);
    double energy = dgf_field_evaluate(field, x, alone);
    field->threads = 3;
    cr_assert_eq(dgf_field_evaluate(field, x, shared), energy);
    for (size_t k = 0; k < size; k++)
        cr_assert_eq(alone[k], shared[k]);
}

Test(cells, find_what_a_full_search_finds)
{
    DGF_SCRATCH(arena);
    dgf_points points = random_points(&arena, 300, 3, 30, 3);
    const dgf_vec3 *position = (const dgf_vec3 *)points.x;
    dgf_cells cells = dgf_cells_new(&arena, position, 300, 5);
    dgf_ints found = {0};
    for (int i = 0; i < 300; i++) {
        size_t expected = 0;
        for (int j = 0; j < 300; j++)
            expected += dgf_points_gap(points, i, j) <= 5;
        cr_assert(dgf_cells_near(&cells, position[i], &arena, &found));
        cr_assert_eq(found.count, expected);
    }
}
