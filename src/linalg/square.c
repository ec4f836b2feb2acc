#include "linalg/square.h"

#include "base/simd.h"
#include "linalg/dense.h"

#include <lapacke.h>
#include <math.h>

DGF_VECTORISED static double inner(const double *a, const double *b, size_t size)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t k = 0; k < size; k++)
        sum += a[k] * b[k];
    return sum;
}

DGF_VECTORISED static void add_multiple(double *to, double factor, const double *from, size_t size)
{
#pragma omp simd
    for (size_t k = 0; k < size; k++)
        to[k] += factor * from[k];
}

double dgf_inner(const double *a, const double *b, size_t size)
{
    return inner(a, b, size);
}

void dgf_add_multiple(double *to, double factor, const double *from, size_t size)
{
    add_multiple(to, factor, from, size);
}

/* With so few vectors, BLAS would spend its time packing the matrix. */
void dgf_square_times(const double *matrix, int n, const double *vectors, int count,
                      double *products)
{
    size_t size = (size_t)n;
    for (size_t row = 0; row < size; row++)
        for (size_t k = 0; k < (size_t)count; k++)
            products[k * size + row] = inner(matrix + row * size, vectors + k * size, size);
}

/* LAPACK sees the transpose, so our upper triangle is its lower one. */
bool dgf_square_cholesky(double *matrix, int n)
{
    dgf_blas_serial();
    return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, matrix, n) == 0;
}

void dgf_square_cholesky_solve(const double *factor, int n, double *b)
{
    size_t size = (size_t)n;
    for (size_t i = 0; i < size; i++) {
        const double *diagonal = factor + i * size + i;
        b[i] /= *diagonal;
        add_multiple(b + i + 1, -b[i], diagonal + 1, size - i - 1);
    }
    for (size_t i = size; i-- > 0;) {
        const double *diagonal = factor + i * size + i;
        b[i] = (b[i] - inner(diagonal + 1, b + i + 1, size - i - 1)) / *diagonal;
    }
}

bool dgf_square_solve(double *matrix, int n, double *b)
{
    lapack_int pivots[n];
    dgf_blas_serial();
    return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, matrix, n, pivots) == 0 &&
           LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'T', n, 1, matrix, n, pivots, b, n) == 0 &&
           isfinite(inner(b, b, (size_t)n));
}
