/* The local minimisers that a user can choose among. */
#ifndef DGF_OPTIM_MINIMISE_H
#define DGF_OPTIM_MINIMISE_H

#include "optim/objective.h"

#include <dgfold/embed.h>

/* BFGS with a dense inverse Hessian. */
bool dgf_bfgs(const dgf_objective *objective, double *x, dgf_stopping stopping, dgf_job *job,
              dgf_descent *result);

/* Newton's method with a line search, on a Hessian made positive definite. `cholesky` is the
 * analysis of the Hessian for DGF_MINIMISER_SPARSE, and otherwise not used. */
bool dgf_modified_newton(const dgf_objective *objective, dgf_minimiser kind, dgf_cholesky *cholesky,
                         double *x, dgf_stopping stopping, dgf_job *job, dgf_descent *result);

/* Newton's method in a trust region. It leaves saddle points, even where the gradient is zero. */
bool dgf_trust_newton(const dgf_objective *objective, dgf_cholesky *cholesky, double *x,
                      dgf_stopping stopping, dgf_job *job, dgf_descent *result);

/* A descent's present point, and its trial point along `direction`. */
typedef struct {
    const dgf_objective *objective;
    dgf_job *job;
    dgf_descent *descent;
    double *x, *gradient, *direction, *trial, *trial_gradient;
} dgf_line;

/* Starts a descent at x, with its first evaluation. */
bool dgf_line_start(dgf_line *line, dgf_arena *arena, const dgf_objective *objective, double *x,
                    dgf_job *job, dgf_descent *descent);

/* The value at x + length direction, which becomes the trial point. */
double dgf_line_try(const dgf_line *line, double length);

/* Moves to the trial point, which has this value. */
void dgf_line_accept(const dgf_line *line, double value);

/* Finds a trial point, from `*length` on, that meets Armijo's rule and, with `wolfe`, the curvature
 * condition. False if none lowers the value by more than rounding. */
bool dgf_line_search(const dgf_line *line, bool wolfe, double *length, double *value);

/* H += (1 + y'Hy / s'y) ss' / s'y - (Hy s' + s y'H) / s'y, with s the step and y the change in the
 * gradient. `image` is scratch space for Hy. */
void dgf_bfgs_update(double *inverse, size_t size, const double *step, const double *change,
                     double *image);

#endif
