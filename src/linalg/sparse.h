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

typedef struct dgf_cholesky dgf_cholesky;

typedef enum { DGF_FACTORED, DGF_NOT_POSITIVE, DGF_NO_MEMORY } dgf_factor_result;

/* Orders and analyses a pattern, once for many factorisations. The arena owns the result. */
dgf_cholesky *dgf_cholesky_analyse(dgf_arena *arena, const dgf_sparse *pattern);

/* The arithmetic that one factorisation takes, and the entries of its factor. */
double dgf_cholesky_flops(const dgf_cholesky *cholesky);
double dgf_cholesky_entries(const dgf_cholesky *cholesky);

/* Factors matrix + shift I. */
dgf_factor_result dgf_cholesky_factor(dgf_cholesky *cholesky, const dgf_sparse *matrix,
                                      double shift);

/* Solves with the last factor, in place. */
bool dgf_cholesky_solve(dgf_cholesky *cholesky, double *vector);

#endif
