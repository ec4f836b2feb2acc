/* The one interface between functions and the methods that minimise them. */
#ifndef DGF_OPTIM_OBJECTIVE_H
#define DGF_OPTIM_OBJECTIVE_H

#include "base/job.h"
#include "linalg/sparse.h"

typedef struct {
    size_t size; /* of x and the gradient */
    void *context;
    /* Returns the value and fills in the gradient. */
    double (*evaluate)(void *context, const double *x, double *gradient);
    /* Optional: the inverse of a rough diagonal of the Hessian. */
    const float *preconditioner;
    /* For Newton methods: fills in the values of `hessian`, whose pattern is set. */
    void (*update_hessian)(void *context, const double *x);
    const dgf_sparse *hessian;
} dgf_objective;

/* When to end a descent; it also ends when no step helps, or when the job is told to stop. */
typedef struct {
    int iterations;
    double goal;  /* a value that is low enough */
    double stall; /* the least share of the value that ten iterations must remove */
} dgf_stopping;

typedef struct {
    double value;
    int evaluations, hessians;
    bool ran_out;         /* of iterations, while still making progress */
    int unused_gradients; /* evaluations of which only the value counted */
} dgf_descent;

/* Limited-memory BFGS (Nocedal). */
bool dgf_lbfgs(const dgf_objective *objective, double *x, dgf_stopping stopping, dgf_job *job,
               dgf_descent *result);

/* Levenberg-Marquardt: Newton steps on the sparse Hessian plus a multiple of I. `cholesky` is the
 * analysis of that Hessian. */
bool dgf_damped_newton(const dgf_objective *objective, dgf_cholesky *cholesky, double *x,
                       dgf_stopping stopping, dgf_job *job, dgf_descent *result);

/* Follows the value through a descent, and says when dgf_stopping is met. */
typedef struct {
    dgf_stopping stopping;
    int iteration;
    double recent[10];
} dgf_watch;

bool dgf_watch_continues(dgf_watch *watch, dgf_job *job, dgf_descent *descent);

/* Evaluates, and counts the evaluation for the descent and the job. */
double dgf_evaluate(const dgf_objective *objective, const double *x, double *gradient, dgf_job *job,
                    dgf_descent *descent);

#endif
