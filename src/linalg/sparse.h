/* Sparse symmetric matrices and their Cholesky factors, on CHOLMOD. */
#ifndef DGF_LINALG_SPARSE_H
#define DGF_LINALG_SPARSE_H

#include "base/arena.h"

/* The lower triangle by columns, rows rising, so each column starts with its diagonal entry. */
typedef struct {
    int size;
    int *first; /* size + 1 offsets into `row` and `value` */
    int *row;
    double *value; /* NULL for a pattern alone */
} dgf_sparse;

/* product = matrix vector. */
void dgf_sparse_times(const dgf_sparse *matrix, const double *vector, double *product);

/* Writes the upper triangle of matrix + shift I into a dense row-major array. */
void dgf_sparse_expand(const dgf_sparse *matrix, double shift, double *dense);

/* The mean magnitude on the diagonal; 1 if that is zero. */
double dgf_sparse_scale(const dgf_sparse *matrix);

typedef struct dgf_cholesky dgf_cholesky;

typedef enum { DGF_FACTORED, DGF_NOT_POSITIVE, DGF_NO_MEMORY } dgf_factor_result;

/* Orders and analyses a pattern, once for many factorisations. The arena owns the result. */
dgf_cholesky *dgf_cholesky_analyse(dgf_arena *arena, const dgf_sparse *pattern);

/* A stand-in that ignores the pattern, and factors with LAPACK. */
dgf_cholesky *dgf_cholesky_without_pattern(dgf_arena *arena, int size);

/* The arithmetic that one factorisation takes, and the entries of its factor. */
double dgf_cholesky_flops(const dgf_cholesky *cholesky);
double dgf_cholesky_entries(const dgf_cholesky *cholesky);

/* Factors matrix + shift I. */
dgf_factor_result dgf_cholesky_factor(dgf_cholesky *cholesky, const dgf_sparse *matrix,
                                      double shift);

/* Solves with the last factor, in place. */
bool dgf_cholesky_solve(dgf_cholesky *cholesky, double *vector);

#endif
