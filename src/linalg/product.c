#include "linalg/product.h"

#include "base/arena.h"
#include "linalg/dense.h"

#include <cblas.h>
#include <lapacke.h>

void dgf_multiply(dgf_product form, dgf_points a, dgf_points b, dgf_points out)
{
    dgf_blas_serial();
    cblas_dgemm(CblasRowMajor, form == DGF_AT_B ? CblasTrans : CblasNoTrans,
                form == DGF_A_BT ? CblasTrans : CblasNoTrans, out.count, out.dimension,
                form == DGF_AT_B ? a.count : a.dimension, 1, a.x, DGF_MAX(a.dimension, 1), b.x,
                DGF_MAX(b.dimension, 1), 0, out.x, DGF_MAX(out.dimension, 1));
}

void dgf_transpose(dgf_points matrix, dgf_points out)
{
    for (int i = 0; i < matrix.count; i++)
        for (int j = 0; j < matrix.dimension; j++)
            dgf_point(out, j)[i] = dgf_point(matrix, i)[j];
}

void dgf_rescale(double *values, double factor, size_t size)
{
    for (size_t k = 0; k < size; k++)
        values[k] *= factor;
}

double dgf_largest_magnitude(const double *values, size_t size)
{
    return size ? fabs(values[cblas_idamax((blasint)size, values, 1)]) : 0;
}

bool dgf_eigen_above(dgf_points matrix, double least, double *values, dgf_points *vectors)
{
    DGF_SCRATCH(scratch);
    lapack_int n = matrix.count, found = 0, *support = DGF_NEW(&scratch, lapack_int, 2 * n);
    if (!support)
        return false;
    dgf_blas_serial();
    dgf_rescale(matrix.x, -1, dgf_points_size(matrix)); /* LAPACK sorts upwards */
    double beyond = 2 * sqrt(dgf_inner(matrix.x, matrix.x, dgf_points_size(matrix))) + 1;
    lapack_int status = LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', isinf(least) ? 'A' : 'V', 'L', n,
                                       matrix.x, n, -beyond - fabs(least), -least, 0, 0, 0, &found,
                                       values, vectors->x, n, support);
    vectors->count = found;
    dgf_rescale(values, -1, (size_t)found);
    return status != LAPACK_WORK_MEMORY_ERROR;
}

bool dgf_gram_of_squared(dgf_points matrix)
{
    DGF_SCRATCH(scratch);
    int n = matrix.count;
    double *mean = DGF_NEW(&scratch, double, n), overall = 0;
    if (!mean)
        return false;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            mean[i] += dgf_point(matrix, i)[j] / n;
        overall += mean[i] / n;
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            dgf_point(matrix, i)[j] = (mean[i] + mean[j] - overall - dgf_point(matrix, i)[j]) / 2;
    return true;
}
