#include "../support.h"

#include "linalg/dense.h"
#include "linalg/krylov.h"
#include "linalg/modified_cholesky.h"
#include "linalg/square.h"

/* Entries of -1 to 1, and `shift` more on the diagonal. */
static double *random_symmetric(dgf_arena *arena, int n, double shift, uint64_t seed)
{
    double *a = random_points(arena, n, n, 2, seed).x;
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++)
            a[j * n + i] = a[i * n + j] += (i == j ? shift : 0) - 1;
    return a;
}

Test(factor, cholesky_solves_small_and_large_systems_and_refuses_indefinite_ones)
{
    const int orders[] = {1, 7, 30, 300};
    for (const int *n = orders; n < orders + DGF_COUNT(orders); n++) {
        DGF_SCRATCH(arena);
        double *a = random_symmetric(&arena, *n, *n + 1, 1), *b = DGF_NEW(&arena, double, 3 * *n);
        const double *x = random_points(&arena, 3, *n, 1, 2).x;
        dgf_square_times(a, *n, x, 3, b);
        cr_assert(dgf_square_cholesky(a, *n));
        for (int k = 0; k < 3 * *n; k++) {
            if (k % *n == 0)
                dgf_square_cholesky_solve(a, *n, b + k);
            cr_assert_float_eq(b[k], x[k], 1e-12);
        }
        a = random_symmetric(&arena, *n, *n + 1, 1);
        a[*n * *n - 1] = -1e-3;
        cr_assert_not(dgf_square_cholesky(a, *n));
    }
}

/* Checks that R'R differs from P A P' by a diagonal E >= 0, and returns E's largest entry. */
static double modification(void (*factorise)(const dgf_modified_factor *), const double *a, int n)
{
    DGF_SCRATCH(arena);
    dgf_modified_factor f = {n, DGF_COPY(&arena, a, n * n), DGF_NEW(&arena, int, n),
                             DGF_NEW(&arena, double, n)};
    double largest = 0;
    factorise(&f);
    for (int i = 0; i < n; i++)
        for (int j = i; j < n; j++) {
            double added = -a[f.order[i] * n + f.order[j]];
            for (int k = 0; k <= i; k++)
                added += f.matrix[k * n + i] * f.matrix[k * n + j];
            cr_assert(i == j ? added > -1e-10 && f.matrix[i * n + i] > 0 : fabs(added) < 1e-10);
            largest = fmax(largest, added);
        }
    return largest;
}

Test(factor, modified_factors_add_a_modest_diagonal_and_only_where_needed)
{
    for (int n = 1; n <= 16; n++) {
        DGF_SCRATCH(arena);
        const double *definite = random_symmetric(&arena, n, n + 1, (uint64_t)n);
        const double *indefinite = random_symmetric(&arena, n, 0, (uint64_t)n);
        cr_assert_lt(modification(dgf_factor_gill_murray_wright, definite, n), 1e-10);
        cr_assert_lt(modification(dgf_factor_schnabel_eskow, definite, n), 1e-10);
        /* Their bounds on E, for entries up to 1. */
        cr_assert_lt(modification(dgf_factor_gill_murray_wright, indefinite, n), 4 * n * n);
        cr_assert_lt(modification(dgf_factor_schnabel_eskow, indefinite, n), 2 * n + 1);
    }
}

enum { ORDER = 80 };

static void times(const void *matrix, const double *vectors, int count, double *products)
{
    dgf_square_times(matrix, ORDER, vectors, count, products);
}

Test(factor, lanczos_agrees_with_lapack)
{
    DGF_SCRATCH(arena);
    double *a = random_symmetric(&arena, ORDER, 0, 3), leading[3], all[ORDER];
    dgf_eigenpairs pairs = {3, leading, DGF_NEW(&arena, double, 3 * ORDER)};
    cr_assert(dgf_krylov_leading(&(dgf_operator){ORDER, a, times}, 10, 30, pairs));
    cr_assert(dgf_eigen_symmetric(a, ORDER, all));
    for (int k = 0; k < 3; k++)
        cr_assert_float_eq(leading[k], all[k], 1e-8);
}
