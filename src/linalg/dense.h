/* Dense linear algebra on row-major matrices. */
#ifndef DGF_LINALG_DENSE_H
#define DGF_LINALG_DENSE_H

#include <stdbool.h>

/* Keeps OpenBLAS to the calling thread. Its own threads would oversubscribe the cores, and its
 * rounding would depend on their number. */
void dgf_blas_serial(void);

/* Eigenvalues of a symmetric matrix, largest first. Row k of `matrix` becomes eigenvector k. */
bool dgf_eigen_symmetric(double *matrix, int n, double *values);

/* The thin decomposition A = U diag(s) Vt of a rows x columns matrix, which is overwritten. With
 * k = min(rows, columns), U is rows x k and Vt is k x columns. */
bool dgf_svd(double *matrix, int rows, int columns, double *u, double *s, double *vt);

/* Overwrites the matrix. For a few rows only. */
double dgf_determinant(double *matrix, int n);

/* Replaces the lower triangle of a small symmetric matrix by its Cholesky factor. False if a pivot
 * is not above `least_pivot`. Inline, because the build-up calls it for every point. */
static inline bool dgf_small_cholesky(double *a, int n, double least_pivot)
{
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++) {
            double sum = a[i * n + j];
            for (int k = 0; k < j; k++)
                sum -= a[i * n + k] * a[j * n + k];
            if (i == j && !(sum > least_pivot))
                return false;
            a[i * n + j] = i == j ? __builtin_sqrt(sum) : sum / a[j * n + j];
        }
    return true;
}

/* Solves L L' x = b in place. */
static inline void dgf_small_solve(const double *factor, int n, double *b)
{
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < i; k++)
            b[i] -= factor[i * n + k] * b[k];
        b[i] /= factor[i * n + i];
    }
    for (int i = n - 1; i >= 0; i--) {
        for (int k = i + 1; k < n; k++)
            b[i] -= factor[k * n + i] * b[k];
        b[i] /= factor[i * n + i];
    }
}

#endif
