/* Solves (H + shift I) p = -g. The shift follows the ratio of actual to predicted decrease, by
 * Nielsen's rule, and also makes up for H being singular along rigid motions. */
#include "optim/objective.h"

#include "base/vec3.h"

#include <string.h>

typedef struct {
    const dgf_objective *objective;
    dgf_cholesky *cholesky;
    double *x, *gradient, *step, *trial, *trial_gradient;
    double shift, scale; /* the shift is relative to `scale`, the mean of H's diagonal */
} state;

typedef enum { STEP_TAKEN, STEP_REFUSED, STEP_NO_MEMORY } step_result;

static step_result try_step(state *s, dgf_job *job, dgf_descent *result)
{
    size_t size = s->objective->size;
    double shift = s->shift * s->scale, predicted = 0;
    dgf_factor_result factored = dgf_cholesky_factor(s->cholesky, s->objective->hessian, shift);
    if (factored != DGF_FACTORED)
        return factored == DGF_NO_MEMORY ? STEP_NO_MEMORY : STEP_REFUSED;
    memcpy(s->step, s->gradient, size * sizeof *s->step);
    if (!dgf_cholesky_solve(s->cholesky, s->step))
        return STEP_NO_MEMORY;
    for (size_t k = 0; k < size; k++) {
        s->trial[k] = s->x[k] - s->step[k];
        predicted += s->step[k] * (s->gradient[k] + shift * s->step[k]) / 2;
    }
    double value = dgf_evaluate(s->objective, s->trial, s->trial_gradient, job, result);
    if (!(value < result->value)) {
        result->unused_gradients++;
        return STEP_REFUSED;
    }
    double gain = (result->value - value) / predicted;
    s->shift = DGF_MAX(1e-13, s->shift * DGF_MAX(0.1, 1 - pow(2 * gain - 1, 3)));
    memcpy(s->x, s->trial, size * sizeof *s->x);
    memcpy(s->gradient, s->trial_gradient, size * sizeof *s->x);
    result->value = value;
    return STEP_TAKEN;
}

bool dgf_damped_newton(const dgf_objective *objective, dgf_cholesky *cholesky, double *x,
                       dgf_stopping stopping, dgf_job *job, dgf_descent *result)
{
    DGF_SCRATCH(scratch);
    size_t size = objective->size;
    double *vectors = DGF_NEW(&scratch, double, 4 * size);
    if (scratch.failed)
        return false;
    state s = {objective,          cholesky,           x,    vectors, vectors + size,
               vectors + 2 * size, vectors + 3 * size, 1e-4, 1};
    *result = (dgf_descent){0};
    result->value = dgf_evaluate(objective, x, s.gradient, job, result);
    for (dgf_watch watch = {.stopping = stopping}; dgf_watch_continues(&watch, job, result);) {
        objective->update_hessian(objective->context, x);
        result->hessians++;
        s.scale = dgf_sparse_scale(objective->hessian);
        step_result step = try_step(&s, job, result);
        for (int growth = 4; step == STEP_REFUSED && s.shift < 1e3; growth *= 2) {
            s.shift *= growth;
            step = try_step(&s, job, result);
        }
        if (step != STEP_TAKEN)
            return step != STEP_NO_MEMORY;
    }
    return true;
}
