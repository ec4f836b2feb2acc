#include "optim/minimise.h"

#include "base/vec3.h"
#include "linalg/square.h"

/* H += (1 + y'Hy / s'y) ss' / s'y - (s (Hy)' + Hy s') / s'y, with s the step and y the change in
 * the gradient. The first update starts from H = I s'y / y'y. */
static void update(double *inverse, size_t size, const double *step, const double *change,
                   double *image, bool first)
{
    double curvature = dgf_inner(step, change, size);
    for (size_t k = 0; first && k < size; k++)
        inverse[k * size + k] = curvature / dgf_inner(change, change, size);
    dgf_square_times(inverse, (int)size, change, 1, image);
    double along = 1 + dgf_inner(change, image, size) / curvature;
    for (size_t k = 0; k < size; k++) {
        dgf_add_multiple(inverse + k * size, (along * step[k] - image[k]) / curvature, step, size);
        dgf_add_multiple(inverse + k * size, -step[k] / curvature, image, size);
    }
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
        update(inverse, size, line.direction, change, image, watch.iteration == 1);
        dgf_line_accept(&line, value);
    }
    return true;
}
