/* The step of a trust-region method: More and Sorensen, "Computing a trust region step". */
#ifndef DGF_OPTIM_TRUST_STEP_H
#define DGF_OPTIM_TRUST_STEP_H

#include "linalg/sparse.h"

/* min g'p + p'Hp / 2 over |p| <= radius. */
typedef struct {
    const dgf_sparse *hessian;
    dgf_cholesky *cholesky;
    const double *gradient;
    double radius;
    double shift;   /* lambda, with (H + lambda I) p = -g: a guess on entry */
    double *lowest; /* an estimate of H's lowest eigenvector, or zeros; it is kept up to date */
    double *step, *work;
    double predicted; /* the model's value at the step */
} dgf_trust_problem;

/* Sets a step whose model value is within a fifth of the least. */
bool dgf_trust_step(dgf_trust_problem *problem);

#endif
