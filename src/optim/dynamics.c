#include "optim/dynamics.h"

#include "base/simd.h"
#include "base/vec3.h"

/* No coordinate moves further in a step, however hard it is pushed. */
#define LONGEST_MOVE 0.5

void dgf_dynamics_heat(const dgf_dynamics *d, double temperature, dgf_random *random)
{
    /* Uniform with the right variance: collisions soon make it normal. */
    for (size_t k = 0; k < d->objective->size; k++)
        d->velocity[k] = sqrt(3 * temperature * d->objective->preconditioner[k]) *
                         dgf_random_uniform(random, -1, 1);
}

/* Returns the sum of the squared velocities. */
DGF_VECTORISED static double advance(const dgf_dynamics *d, double *restrict x, double friction)
{
    double *restrict velocity = d->velocity, squares = 0, step = d->step;
    const double *gradient = d->gradient, fastest = LONGEST_MOVE / step;
    const float *inverse_mass = d->objective->preconditioner;
#pragma omp simd reduction(+ : squares)
    for (size_t k = 0; k < d->objective->size; k++) {
        double v = friction * velocity[k] - step * inverse_mass[k] * gradient[k];
        v = DGF_MAX(-fastest, DGF_MIN(fastest, v));
        velocity[k] = v;
        x[k] += step * v;
        squares += v * v;
    }
    return squares;
}

DGF_VECTORISED static double sum_of(const float *values, size_t count)
{
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t k = 0; k < count; k++)
        sum += values[k];
    return sum;
}

void dgf_dynamics_run(const dgf_dynamics *d, double *x, int steps, double temperature, dgf_job *job)
{
    /* By equipartition, each squared velocity averages temperature / mass. */
    double wanted = temperature * sum_of(d->objective->preconditioner, d->objective->size);
    double friction = 1;
    dgf_descent count = {0};
    for (int k = 0; k < steps; k++) {
        dgf_evaluate(d->objective, x, d->gradient, job, &count);
        double ratio = wanted / (advance(d, x, friction) + 1e-30);
        friction = sqrt(1 + 0.2 * (DGF_MIN(ratio, 2) - 1));
    }
}
