/* 3 x 3 matrices. */
#ifndef DGF_SOLVE_STRAIN_TENSOR_H
#define DGF_SOLVE_STRAIN_TENSOR_H

#include "base/vec3.h"

typedef struct {
    double at[3][3];
} dgf_tensor;

typedef struct {
    double value[3]; /* largest first */
    dgf_vec3 axis[3];
} dgf_spectrum;

/* Of a symmetric tensor. Jacobi's method keeps the small eigenvalues accurate beside a huge one,
 * as is needed near a pole. */
dgf_spectrum dgf_spectrum_of(dgf_tensor tensor);

/* a + factor b. */
static inline dgf_tensor dgf_tensor_sum(dgf_tensor a, double factor, dgf_tensor b)
{
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            a.at[r][c] += factor * b.at[r][c];
    return a;
}

/* a b'. */
static inline dgf_tensor dgf_outer(dgf_vec3 a, dgf_vec3 b)
{
    return (dgf_tensor){{{a.x * b.x, a.x * b.y, a.x * b.z},
                         {a.y * b.x, a.y * b.y, a.y * b.z},
                         {a.z * b.x, a.z * b.y, a.z * b.z}}};
}

static inline dgf_vec3 dgf_tensor_times(dgf_tensor t, dgf_vec3 v)
{
    return (dgf_vec3){t.at[0][0] * v.x + t.at[0][1] * v.y + t.at[0][2] * v.z,
                      t.at[1][0] * v.x + t.at[1][1] * v.y + t.at[1][2] * v.z,
                      t.at[2][0] * v.x + t.at[2][1] * v.y + t.at[2][2] * v.z};
}

/* a' T b. */
static inline double dgf_tensor_form(dgf_vec3 a, dgf_tensor t, dgf_vec3 b)
{
    return dgf_dot(a, dgf_tensor_times(t, b));
}

/* The Frobenius product. */
static inline double dgf_tensor_dot(dgf_tensor a, dgf_tensor b)
{
    double sum = 0;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            sum += a.at[r][c] * b.at[r][c];
    return sum;
}

static inline double dgf_tensor_norm(dgf_tensor t)
{
    return sqrt(dgf_tensor_dot(t, t));
}

/* a + factor b. */
static inline dgf_vec3 dgf_moved(dgf_vec3 a, double factor, dgf_vec3 b)
{
    return dgf_add(a, dgf_scale(b, factor));
}

#define DGF_UNIT_TENSOR ((dgf_tensor){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}})

#endif
