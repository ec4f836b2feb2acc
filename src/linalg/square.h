/* Factorisations and products of dense square matrices, row-major. Of a symmetric matrix that is
 * factored, only the upper triangle is read. */
#ifndef DGF_LINALG_SQUARE_H
#define DGF_LINALG_SQUARE_H

#include <stdbool.h>
#include <stddef.h>

double dgf_inner(const double *a, const double *b, size_t size);

/* to += factor from. */
void dgf_add_multiple(double *to, double factor, const double *from, size_t size);

/* Row k of `products` becomes the matrix times row k of `vectors`. */
void dgf_square_times(const double *matrix, int n, const double *vectors, int count,
                      double *products);

/* Overwrites a symmetric matrix by R, with R'R equal to it. False if it is not positive definite.
 */
bool dgf_square_cholesky(double *matrix, int n);

/* Solves R'R x = b in place. */
void dgf_square_cholesky_solve(const double *factor, int n, double *b);

/* Solves A x = b in place for a few rows, overwriting A. False if A is singular. */
bool dgf_square_solve(double *matrix, int n, double *b);

#endif
