#include "optim/minimise.h"

#include "base/simd.h"
#include "base/vec3.h"
#include "linalg/square.h"

DGF_VECTORISED static void add_two_ranks(double *inverse, size_t size, const double *s,
                                         const double *hy, double rho, double weight)
{
    for (size_t i = 0; i < size; i++) {
        double *row = inverse + i * size, of_s = weight * s[i] - rho * hy[i], of_hy = -rho * s[i];
#pragma omp simd
        for (size_t j = 0; j < size; j++)
            row[j] += of_s * s[j] + of_hy * hy[j];
    }
}

void dgf_bfgs_update(double *inverse, size_t size, const double *step, const double *change,
                     double *image)
{
    double rho = 1 / dgf_inner(step, change, size);
    dgf_square_times(inverse, (int)size, change, 1, image);
    add_two_ranks(inverse, size, step, image, rho,
                  rho * (1 + rho * dgf_inner(change, image, size)));
}

bool dgf_bfgs(const dgf_objective *objective, double *x, dgf_stopping stopping, dgf_job *job,
              dgf_descent *result)
{
    DGF_SCRATCH(scratch);
    size_t size = objective->size;
    double *inverse = DGF_NEW(&scratch, double, size *size);
    double *change = DGF_NEW(&scratch, double, size), *image = DGF_NEW(&scratch, double, size);
    dgf_line line;
    if (!dgf_line_start(&line, &scratch, objective, x, job, result))
        return false;
    for (size_t k = 0; k < size; k++)
        inverse[k * size + k] = 1 / sqrt(dgf_inner(line.gradient, line.gradient, size) + 1e-300);
    for (dgf_watch watch = {.stopping = stopping}; dgf_watch_continues(&watch, job, result);) {
        double length = 1, value = 0;
        dgf_square_times(inverse, (int)size, line.gradient, 1, line.direction);
        for (size_t k = 0; k < size; k++)
            line.direction[k] = -line.direction[k];
        if (!dgf_line_search(&line, true, &length, &value))
            break;
        for (size_t k = 0; k < size; k++) {
            line.direction[k] *= length;
            change[k] = line.trial_gradient[k] - line.gradient[k];
        }
        for (size_t k = 0; watch.iteration == 1 && k < size; k++) /* H starts as I s'y / y'y */
            inverse[k * size + k] =
                dgf_inner(line.direction, change, size) / dgf_inner(change, change, size);
        dgf_bfgs_update(inverse, size, line.direction, change, image);
        dgf_line_accept(&line, value);
    }
    return true;
}
