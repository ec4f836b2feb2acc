/* The leading eigenpairs of a symmetric matrix that is known by its products. */
#ifndef DGF_LINALG_KRYLOV_H
#define DGF_LINALG_KRYLOV_H

#include <stdbool.h>

typedef struct {
    int size;
    const void *context;
    /* Row k of `products` becomes the matrix times row k of `vectors`. */
    void (*times)(const void *context, const double *vectors, int count, double *products);
} dgf_operator;

typedef struct {
    int count;       /* at most the size of the matrix */
    double *values;  /* largest first */
    double *vectors; /* as rows; on entry a guess, or zeros */
} dgf_eigenpairs;

/* Block Lanczos, which unlike the plain method finds repeated eigenvalues. Each round builds
 * `depth` blocks and restarts from the best vectors; rounds end when the values settle. */
bool dgf_krylov_leading(const dgf_operator *matrix, int depth, int rounds, dgf_eigenpairs pairs);

#endif
