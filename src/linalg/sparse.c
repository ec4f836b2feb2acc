#include "linalg/sparse.h"

#include "linalg/dense.h"
#include "linalg/square.h"

#include <math.h>
#include <omp.h>
#include <string.h>
#include <suitesparse/cholmod.h>

struct dgf_cholesky {
    cholmod_common common;
    cholmod_factor *factor;
    cholmod_dense *solution, *work[2]; /* kept between solves */
    double *dense;                     /* the factor, if CHOLMOD is not used */
    int size;
};

void dgf_sparse_times(const dgf_sparse *matrix, const double *vector, double *product)
{
    for (int column = 0; column < matrix->size; column++)
        product[column] = matrix->value[matrix->first[column]] * vector[column];
    for (int column = 0; column < matrix->size; column++) {
        double sum = 0;
        for (int k = matrix->first[column] + 1; k < matrix->first[column + 1]; k++) {
            product[matrix->row[k]] += matrix->value[k] * vector[column];
            sum += matrix->value[k] * vector[matrix->row[k]];
        }
        product[column] += sum;
    }
}

void dgf_sparse_expand(const dgf_sparse *matrix, double shift, double *dense)
{
    for (int column = 0; column < matrix->size; column++, dense += matrix->size) {
        memset(dense + column, 0, sizeof *dense * (size_t)(matrix->size - column));
        for (int k = matrix->first[column]; k < matrix->first[column + 1]; k++)
            dense[matrix->row[k]] = matrix->value[k];
        dense[column] += shift;
    }
}

double dgf_sparse_scale(const dgf_sparse *matrix)
{
    double sum = 0;
    for (int k = 0; k < matrix->size; k++)
        sum += fabs(matrix->value[matrix->first[k]]);
    return sum > 0 ? sum / matrix->size : 1;
}

static cholmod_sparse view(const dgf_sparse *matrix, int xtype)
{
    size_t size = (size_t)matrix->size;
    return (cholmod_sparse){.nrow = size,
                            .ncol = size,
                            .nzmax = (size_t)matrix->first[size],
                            .p = matrix->first,
                            .i = matrix->row,
                            .x = matrix->value,
                            .stype = -1,
                            .itype = CHOLMOD_INT,
                            .xtype = xtype,
                            .dtype = CHOLMOD_DOUBLE,
                            .sorted = true,
                            .packed = true};
}

static void release(void *object)
{
    dgf_cholesky *cholesky = object;
    cholmod_free_factor(&cholesky->factor, &cholesky->common);
    cholmod_free_dense(&cholesky->solution, &cholesky->common);
    cholmod_free_dense(&cholesky->work[0], &cholesky->common);
    cholmod_free_dense(&cholesky->work[1], &cholesky->common);
    cholmod_finish(&cholesky->common);
}

dgf_cholesky *dgf_cholesky_analyse(dgf_arena *arena, const dgf_sparse *pattern)
{
    dgf_cholesky *cholesky = DGF_NEW(arena, dgf_cholesky, 1);
    if (!cholesky)
        return NULL;
    cholmod_common *common = &cholesky->common;
    cholmod_start(common);
    common->print = 0;
    common->final_ll = true; /* LDL' would accept an indefinite matrix */
    common->quick_return_if_not_posdef = true;
    common->nmethods = 1; /* METIS, the next choice, keeps a global random state */
    common->method[0].ordering = CHOLMOD_AMD;
    if (!dgf_arena_adopt(arena, cholesky, release))
        return NULL;
    cholmod_sparse matrix = view(pattern, CHOLMOD_PATTERN);
    cholesky->factor = cholmod_analyze(&matrix, common);
    arena->failed |= !cholesky->factor;
    return cholesky->factor ? cholesky : NULL;
}

dgf_cholesky *dgf_cholesky_without_pattern(dgf_arena *arena, int size)
{
    dgf_cholesky *cholesky = DGF_NEW(arena, dgf_cholesky, 1);
    double *dense = DGF_NEW(arena, double, (size_t)size *(size_t)size);
    if (!cholesky || !dense)
        return NULL;
    cholesky->dense = dense;
    cholesky->size = size;
    return cholesky;
}

double dgf_cholesky_flops(const dgf_cholesky *cholesky)
{
    return cholesky->common.fl;
}

double dgf_cholesky_entries(const dgf_cholesky *cholesky)
{
    return cholesky->common.lnz;
}

dgf_factor_result dgf_cholesky_factor(dgf_cholesky *cholesky, const dgf_sparse *matrix,
                                      double shift)
{
    if (cholesky->dense) {
        dgf_sparse_expand(matrix, shift, cholesky->dense);
        return dgf_square_cholesky(cholesky->dense, matrix->size) ? DGF_FACTORED : DGF_NOT_POSITIVE;
    }
    cholmod_sparse values = view(matrix, CHOLMOD_REAL);
    double beta[2] = {shift, 0};
    dgf_blas_serial();
    /* CHOLMOD asks for four threads for each small copy, whatever the machine has. */
    int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    cholmod_factorize_p(&values, beta, NULL, 0, cholesky->factor, &cholesky->common);
    omp_set_max_active_levels(levels);
    if (cholesky->common.status < CHOLMOD_OK)
        return DGF_NO_MEMORY;
    return cholesky->factor->minor < cholesky->factor->n ? DGF_NOT_POSITIVE : DGF_FACTORED;
}

bool dgf_cholesky_solve(dgf_cholesky *cholesky, double *vector)
{
    if (cholesky->dense) {
        dgf_square_cholesky_solve(cholesky->dense, cholesky->size, vector);
        return true;
    }
    size_t size = cholesky->factor->n;
    cholmod_dense right = {.nrow = size,
                           .ncol = 1,
                           .nzmax = size,
                           .d = size,
                           .x = vector,
                           .xtype = CHOLMOD_REAL,
                           .dtype = CHOLMOD_DOUBLE};
    if (!cholmod_solve2(CHOLMOD_A, cholesky->factor, &right, NULL, &cholesky->solution, NULL,
                        &cholesky->work[0], &cholesky->work[1], &cholesky->common))
        return false;
    memcpy(vector, cholesky->solution->x, size * sizeof *vector);
    return true;
}
