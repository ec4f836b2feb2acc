#include "optim/minimise.h"

#include "base/vec3.h"
#include "linalg/square.h"

#include <string.h>

enum { MOST_TRIALS = 40 };

bool dgf_line_start(dgf_line *line, dgf_arena *arena, const dgf_objective *objective, double *x,
                    dgf_job *job, dgf_descent *descent)
{
    size_t size = objective->size;
    double *v = DGF_NEW(arena, double, 4 * size);
    if (arena->failed)
        return false;
    *line = (dgf_line){objective, job, descent, x, v, v + size, v + 2 * size, v + 3 * size};
    *descent = (dgf_descent){0};
    descent->value = dgf_evaluate(objective, x, line->gradient, job, descent);
    return true;
}

double dgf_line_try(const dgf_line *line, double length)
{
    for (size_t k = 0; k < line->objective->size; k++)
        line->trial[k] = line->x[k] + length * line->direction[k];
    return dgf_evaluate(line->objective, line->trial, line->trial_gradient, line->job,
                        line->descent);
}

void dgf_line_accept(const dgf_line *line, double value)
{
    size_t bytes = line->objective->size * sizeof *line->x;
    memcpy(line->x, line->trial, bytes);
    memcpy(line->gradient, line->trial_gradient, bytes);
    line->descent->value = value;
}

bool dgf_line_search(const dgf_line *line, bool wolfe, double *length, double *value)
{
    size_t size = line->objective->size;
    double start = line->descent->value, slope = dgf_inner(line->gradient, line->direction, size);
    double too_short = 0, too_long = INFINITY;
    for (int trial = 0; trial < MOST_TRIALS && slope * *length < -1e-14 * fabs(start); trial++) {
        *value = dgf_line_try(line, *length);
        double predicted = slope * *length, change = *value - start;
        if (!(change <= 1e-4 * predicted)) {
            line->descent->unused_gradients++;
            too_long = *length;
            double vertex = isfinite(change) ? predicted / (2 * (predicted - change)) : 0;
            *length = too_short + (too_long - too_short) * dgf_clamp(vertex, 0.1, 0.5);
        } else if (wolfe && dgf_inner(line->trial_gradient, line->direction, size) < 0.9 * slope) {
            too_short = *length;
            *length = DGF_MIN(4 * too_short, (too_short + too_long) / 2);
        } else {
            return true;
        }
    }
    return false;
}
