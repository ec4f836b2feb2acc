/* The parts of nearest and procrustes that the command does not show. */
#include "../support.h"

#include "solve/nearest/nearest.h"
#include "solve/procrustes/procrustes.h"

static double planar_value(const double *h, const double *y, double c, double s)
{
    return h[0] * c * c + 2 * h[1] * c * s + h[2] * s * s - 2 * (y[0] * c + y[1] * s);
}

/* Circles, flat ellipses and segments; points at the centre, on an axis and a hair off one. */
Test(ellipse, no_angle_of_a_scan_is_better)
{
    static const double axes[] = {0, 1e-12, 1e-4, 0.5, 1}, parts[] = {0, 1e-14, -1e-7, 0.3, -1, 50};
    dgf_random random = dgf_random_stream(1, 0);
    for (int trial = 0; trial < 1000; trial++) {
        double angle = trial % 2 ? dgf_random_uniform(&random, 0, 7) : 0;
        double c = cos(angle), s = sin(angle);
        double a = axes[dgf_random_below(&random, 5)], b = axes[dgf_random_below(&random, 5)];
        double u = parts[dgf_random_below(&random, 6)], v = parts[dgf_random_below(&random, 6)];
        const double h[] = {a * c * c + b * s * s, (a - b) * c * s, a * s * s + b * c * c};
        const double y[] = {c * u - s * v, s * u + c * v};
        dgf_turn q = dgf_planar_minimum(h[0], h[1], h[2], y[0], y[1]);
        double lowest = INFINITY;
        for (int k = 0; k < 720; k++)
            lowest = fmin(lowest, planar_value(h, y, cos(k * M_PI / 360), sin(k * M_PI / 360)));
        cr_assert_float_eq(hypot(q.c, q.s), 1, 1e-15);
        cr_assert_leq(planar_value(h, y, q.c, q.s), lowest + 1e-14 * (a + b + fabs(u) + fabs(v)),
                      "trial %d", trial);
    }
}

Test(sstress, gradients_match_finite_differences)
{
    enum { N = 40 };
    DGF_SCRATCH(arena);
    dgf_job job = {.run.threads = 1};
    dgf_points truth = random_points(&arena, 6, N, 1, 1), x = random_points(&arena, 4, N, 1, 2);
    dgf_repair repair = {.squared = DGF_NEW_POINTS(&arena, N, N), .job = &job};
    float weights[N * N];
    for (int i = 0; i < N; i++)
        dgf_squared_row(truth, i, dgf_point(repair.squared, i));
    for (int k = 0; k < N * N; k++)
        weights[k] = (float)(1 + k % 3);
    for (int k = 0; k < 4; k++) {
        dgf_sstress s = {.repair = &repair, .rank = 3 + k / 2, .weights = k % 2 ? weights : NULL};
        dgf_objective objective = dgf_sstress_objective(&arena, &s);
        cr_assert_lt(gradient_error(&objective, x.x, 1e-6), 1e-7);
    }
}

Test(nearest, works_on_a_matrix_in_memory_and_checks_it)
{
    dgf_error error;
    dgf_matrix *matrix = dgf_matrix_new(3, 3, (double[]){0, 1, 3, 1, 0, 1, 3, 1, 0}, NULL);
    dgf_repaired *result = dgf_nearest(matrix, NULL, NULL);
    cr_assert(result && result->status == DGF_SOLVED && result->rank == 1);
    cr_assert_float_eq(result->matrix->values[1], sqrt(19) / 3, 1e-7);
    dgf_repaired_free(result);
    matrix->values[1] = 2;
    cr_assert(!dgf_nearest(matrix, NULL, &error) && strstr(error.message, "not symmetric"));
    dgf_matrix_free(matrix);
    cr_assert(!dgf_matrix_new(20001, 20001, NULL, &error) && strstr(error.message, "20,000"));
}
