/* The trust-region method of More and Wu's section 5. */
#include "optim/minimise.h"

#include "base/vec3.h"
#include "linalg/square.h"
#include "optim/trust_step.h"

enum { MOST_REFUSALS = 30 };

/* Shrinks the region until a step is taken. `*moved` stays false if the model promises too little.
 */
static bool take_step(const dgf_line *line, dgf_trust_problem *t, double stall, bool *moved)
{
    double least_gain = DGF_MAX(1e-14, stall / 100) * fabs(line->descent->value);
    for (int k = 0; k < MOST_REFUSALS && !*moved && !dgf_job_should_stop(line->job); k++) {
        if (!dgf_trust_step(t))
            return false;
        if (!(t->predicted < -least_gain))
            break;
        double value = dgf_line_try(line, 1), ratio = (value - line->descent->value) / t->predicted;
        double length = sqrt(dgf_inner(t->step, t->step, line->objective->size));
        if (!(ratio >= 0.25))
            t->radius = length * (ratio > 0 ? 0.5 : 0.25);
        else if (ratio > 0.75)
            t->radius = DGF_MAX(t->radius, 2 * length);
        *moved = ratio >= 1e-4;
        line->descent->unused_gradients += !*moved;
        if (*moved)
            dgf_line_accept(line, value);
    }
    return true;
}

bool dgf_trust_newton(const dgf_objective *objective, dgf_cholesky *cholesky, double *x,
                      dgf_stopping stopping, dgf_job *job, dgf_descent *result)
{
    DGF_SCRATCH(scratch);
    size_t size = objective->size;
    dgf_trust_problem t = {.hessian = objective->hessian,
                           .cholesky = cholesky,
                           .radius = sqrt((double)size),
                           .lowest = DGF_NEW(&scratch, double, size),
                           .work = DGF_NEW(&scratch, double, size)};
    dgf_line line;
    if (!dgf_line_start(&line, &scratch, objective, x, job, result))
        return false;
    t.gradient = line.gradient;
    t.step = line.direction;
    bool moved = true;
    for (dgf_watch watch = {.stopping = stopping};
         moved && dgf_watch_continues(&watch, job, result);) {
        objective->update_hessian(objective->context, x);
        result->hessians++;
        moved = false;
        if (!take_step(&line, &t, stopping.stall, &moved))
            return false;
    }
    return true;
}
