#include "../support.h"

#include "solve/strain/strain.h"

enum { COUNT = 16, FIXED = 5, FREE = COUNT - FIXED };

typedef struct {
    double lower[COUNT][COUNT], upper[COUNT][COUNT];
} bounds;

/* Floyd's algorithm for both triangle inequalities, as Dress and Havel give it. */
static bounds smoothed_by_floyd(const dgf_part *part)
{
    bounds b;
    for (int i = 0; i < COUNT; i++)
        for (int j = 0; j < COUNT; j++) {
            bool known = i == j || (i >= FREE && j >= FREE);
            b.lower[i][j] = known ? dgf_points_gap(part->points, i, j) : 0;
            b.upper[i][j] = known ? b.lower[i][j] : 1e9;
        }
    DGF_EACH (d, part->problem->distances) {
        b.lower[d->i][d->j] = b.lower[d->j][d->i] = d->lower;
        b.upper[d->i][d->j] = b.upper[d->j][d->i] = d->upper;
    }
    for (int k = 0; k < COUNT; k++)
        for (int i = 0; i < COUNT; i++)
            for (int j = 0; j < COUNT; j++) {
                b.upper[i][j] = fmin(b.upper[i][j], b.upper[i][k] + b.upper[k][j]);
                b.lower[i][j] = fmax(b.lower[i][j], fmax(b.lower[i][k] - b.upper[k][j],
                                                         b.lower[k][j] - b.upper[i][k]));
            }
    return b;
}

Test(strain, smoothing_agrees_with_floyds_algorithm_and_trials_stay_within_it)
{
    for (uint64_t seed = 1; seed <= 10; seed++) {
        DGF_SCRATCH(arena);
        dgf_points truth = random_points(&arena, COUNT, 3, 10, seed);
        dgf_part part = part_of(&arena, problem_of_points(&arena, truth, 8, 0.3, FIXED), truth);
        bounds expected = smoothed_by_floyd(&part);
        dgf_bound_table table;
        double trial[FREE * COUNT];
        cr_assert(dgf_smooth_bounds(&table, &arena, &part, NULL) && table.contradictions == 0);
        dgf_choose_trial_distances(&table, part.problem, &(dgf_random){seed}, trial);
        for (int i = 0; i < FREE; i++)
            for (int j = i + 1, at = i * COUNT + j; j < COUNT; j++, at++) {
                cr_assert_float_eq(table.upper[at], expected.upper[i][j], 1e-9);
                cr_assert_float_eq(table.lower[at], expected.lower[i][j], 1e-9);
                cr_assert(table.lower[at] <= trial[at] && trial[at] <= table.upper[at]);
            }
    }
}

/* A few fixed points against many free ones give many critical points. */
static dgf_strain noisy_strain(dgf_arena *arena, uint64_t seed)
{
    dgf_points truth = random_points(arena, 40, 3, 10, seed);
    dgf_part part = part_of(arena, problem_of_points(arena, truth, 99, 0, FIXED), truth);
    dgf_random random = {seed};
    DGF_EACH (d, part.problem->distances)
        d->lower = d->upper *= dgf_random_uniform(&random, 0.98, 1.02);
    dgf_bound_table table;
    dgf_strain strain;
    cr_assert(dgf_smooth_bounds(&table, arena, &part, NULL) && table.exact);
    cr_assert(dgf_strain_init(&strain, arena, &part, table.lower));
    dgf_strain_project(&strain);
    return strain;
}

Test(strain, the_proof_accepts_no_critical_point_but_the_lowest_and_leaves_c_as_it_was)
{
    int proofs = 0, others = 0;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        DGF_SCRATCH(arena);
        dgf_strain strain = noisy_strain(&arena, seed);
        size_t size = (size_t)strain.count * (size_t)strain.count;
        const double *c = DGF_COPY(&arena, strain.c, size);
        dgf_critical_set found = {.arena = &arena};
        cr_assert(dgf_strain_search(&strain, DGF_NEWTON_CAYLEY, NULL, &found));
        DGF_EACH (point, found.list) {
            bool proved = false, lowest = point == found.list.items;
            cr_assert(dgf_strain_prove(&strain, point->y, &proved) && (lowest || !proved));
            proofs += proved;
            others += !lowest;
        }
        for (size_t k = 0; k < size; k++)
            cr_assert_eq(strain.c[k], c[k]);
    }
    cr_assert(proofs > 0 && others > 0);
}
