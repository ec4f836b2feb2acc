/* Products and factorisations of large row-major matrices, which are dgf_points here: `count` rows
 * of `dimension` numbers. */
#ifndef DGF_LINALG_PRODUCT_H
#define DGF_LINALG_PRODUCT_H

#include "base/vec3.h"
#include "linalg/square.h"

/* Which factors of a product are transposed. */
typedef enum { DGF_AB, DGF_AT_B, DGF_A_BT } dgf_product;

/* out = the product; `out` must have its shape, and share no memory with a factor. */
void dgf_multiply(dgf_product form, dgf_points a, dgf_points b, dgf_points out);

/* Some consecutive rows, as a view. */
static inline dgf_points dgf_rows(dgf_points matrix, int first, int count)
{
    return (dgf_points){dgf_point(matrix, first), count, matrix.dimension};
}

void dgf_transpose(dgf_points matrix, dgf_points out);

void dgf_rescale(double *values, double factor, size_t size);

double dgf_largest_magnitude(const double *values, size_t size);

/* The eigenpairs of a symmetric matrix whose values exceed `least`, or all if that is -INFINITY,
 * largest first. Destroys the matrix, and needs little memory besides `vectors`, which has room for
 * as many rows, and whose count is set. */
bool dgf_eigen_above(dgf_points matrix, double least, double *values, dgf_points *vectors);

/* Turns squared distances into inner products about the centroid, in place. */
bool dgf_gram_of_squared(dgf_points matrix);

#endif
