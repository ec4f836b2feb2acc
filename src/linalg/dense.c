#include "linalg/dense.h"

#include "base/arena.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

void dgf_blas_serial(void)
{
    if (openblas_get_num_threads() != 1)
        openblas_set_num_threads(1);
}

/* LAPACK fails to converge only on numbers that are not finite; those are passed on as NaN. */
static bool finish(lapack_int status, double *values, int count)
{
    for (int k = 0; status != 0 && k < count; k++)
        values[k] = NAN;
    return status != LAPACK_WORK_MEMORY_ERROR;
}

bool dgf_eigen_symmetric(double *matrix, int n, double *values)
{
    dgf_blas_serial();
    /* LAPACK sorts upwards, and its columns are our rows. */
    for (size_t k = 0; k < (size_t)n * (size_t)n; k++)
        matrix[k] = -matrix[k];
    lapack_int status = LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'U', n, matrix, n, values);
    for (int k = 0; k < n; k++)
        values[k] = -values[k];
    return finish(status, values, n);
}

bool dgf_svd(double *matrix, int rows, int columns, double *u, double *s, double *vt)
{
    DGF_SCRATCH(scratch);
    int k = rows < columns ? rows : columns;
    double *unconverged = DGF_NEW(&scratch, double, k);
    if (scratch.failed)
        return false;
    dgf_blas_serial();
    /* LAPACK sees the transpose, V S U', so the two factors change places. */
    return finish(LAPACKE_dgesvd(LAPACK_COL_MAJOR, 'S', 'S', columns, rows, matrix, columns, s, vt,
                                 columns, u, k, unconverged),
                  s, k);
}

double dgf_determinant(double *matrix, int n)
{
    lapack_int pivots[n];
    dgf_blas_serial();
    LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, matrix, n, pivots);
    double product = 1;
    for (int k = 0; k < n; k++)
        product *= pivots[k] == k + 1 ? matrix[k * n + k] : -matrix[k * n + k];
    return product;
}
