#include "linalg/square.h"

#include "base/simd.h"
#include "linalg/dense.h"

#include <lapacke.h>
#include <math.h>

/* Up to this order, a factorisation is over before OpenBLAS would have set up its buffers. */
enum { SMALL_ORDER = 256 };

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

/* Two rows against three vectors, so that each number loaded is used at least twice. */
DGF_VECTORISED static void times_three(const double *matrix, size_t n, const double *x, double *to)
{
    const double *y = x + n, *z = y + n;
    for (size_t row = 0; row < n; row += 2) {
        size_t next = row + 1 < n ? row + 1 : row;
        const double *a = matrix + row * n, *b = matrix + next * n;
        double ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0;
#pragma omp simd reduction(+ : ax, ay, az, bx, by, bz)
        for (size_t k = 0; k < n; k++) {
            ax += a[k] * x[k], ay += a[k] * y[k], az += a[k] * z[k];
            bx += b[k] * x[k], by += b[k] * y[k], bz += b[k] * z[k];
        }
        to[row] = ax, to[n + row] = ay, to[2 * n + row] = az;
        to[next] = bx, to[n + next] = by, to[2 * n + next] = bz;
    }
}

/* With so few vectors, BLAS would spend its time packing the matrix. */
void dgf_square_times(const double *matrix, int n, const double *vectors, int count,
                      double *products)
{
    size_t size = (size_t)n;
    if (count == 3)
        times_three(matrix, size, vectors, products);
    for (size_t row = 0; count != 3 && row < size; row++)
        for (size_t k = 0; k < (size_t)count; k++)
            products[k * size + row] = inner(matrix + row * size, vectors + k * size, size);
}

/* Each row of the factor takes away the rows above it, four at a time. */
DGF_VECTORISED static bool factor_by_rows(double *matrix, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        double *row = matrix + i * n + i;
        const double *a = matrix + i;
        for (; a + 3 * n < row; a += 4 * n) {
            double p = a[0], q = a[n], r = a[2 * n], s = a[3 * n];
#pragma omp simd
            for (size_t j = 0; j < n - i; j++)
                row[j] -= p * a[j] + q * a[n + j] + r * a[2 * n + j] + s * a[3 * n + j];
        }
        for (; a < row; a += n)
            add_multiple(row, -*a, a, n - i);
        if (!(*row > 0))
            return false;
        double inverse = 1 / sqrt(*row);
#pragma omp simd
        for (size_t j = 0; j < n - i; j++)
            row[j] *= inverse;
    }
    return true;
}

/* LAPACK sees the transpose, so our upper triangle is its lower one. */
bool dgf_square_cholesky(double *matrix, int n)
{
    if (n <= SMALL_ORDER)
        return factor_by_rows(matrix, (size_t)n);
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
