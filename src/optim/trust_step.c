/* Newton's method on 1 / |p(lambda)| = 1 / radius, within a bracket on lambda. Where the authors
 * take a direction of least curvature from their dense factor, this takes it from Lanczos steps and
 * inverse iteration, which serve a sparse factor as well. */
#include "optim/trust_step.h"

#include "base/vec3.h"
#include "linalg/krylov.h"
#include "linalg/square.h"

#include <string.h>

enum { MOST_FACTORISATIONS = 40, LANCZOS_STEPS = 20 };

/* The relative accuracy asked of the step's length: their sigma_1. */
#define SLACK 0.1

typedef struct {
    double low, high;
    double floor; /* the shift that stands for zero: H is singular along rigid motions */
} bracket;

static void times_negated(const void *context, const double *vectors, int count, double *products)
{
    const dgf_sparse *matrix = context;
    (void)count;
    dgf_sparse_times(matrix, vectors, products);
    for (int k = 0; k < matrix->size; k++)
        products[k] = -products[k];
}

static bracket first_bracket(const dgf_trust_problem *t)
{
    const dgf_sparse *h = t->hessian;
    double norm = sqrt(2 * dgf_inner(h->value, h->value, (size_t)h->first[h->size]));
    double pull = sqrt(dgf_inner(t->gradient, t->gradient, (size_t)h->size)) / t->radius;
    bracket b = {.floor = 1e-11 * dgf_sparse_scale(h)};
    b.low = DGF_MAX(0, pull - norm);
    b.high = pull + norm + 2 * b.floor;
    return b;
}

/* After a failed factorisation: no shift below minus a Rayleigh quotient can succeed. */
static bool raise_past_curvature(dgf_trust_problem *t, bracket *b)
{
    dgf_operator negated = {t->hessian->size, t->hessian, times_negated};
    double value = 0;
    if (!dgf_krylov_leading(&negated, LANCZOS_STEPS, 1, (dgf_eigenpairs){1, &value, t->lowest}))
        return false;
    b->low = fmax(t->shift, value);
    t->shift = fmin(value > t->shift ? 1.2 * value : 4 * t->shift, (b->low + b->high) / 2);
    return true;
}

/* Improves `lowest` by inverse iteration, and sets z'(H + lambda I) z. */
static bool refine_lowest(dgf_trust_problem *t, double *curvature)
{
    size_t size = (size_t)t->hessian->size;
    for (int pass = 0; pass < 2; pass++) {
        /* The ripple keeps the start from being orthogonal to what is sought. */
        for (size_t k = 0; k < size; k++)
            t->work[k] = t->lowest[k] +=
                pass ? 0 : 1e-2 * sin((double)(k * k + 1)) / sqrt((double)size);
        if (!dgf_cholesky_solve(t->cholesky, t->lowest))
            return false;
        double squared = dgf_inner(t->lowest, t->lowest, size);
        *curvature = dgf_inner(t->lowest, t->work, size) / squared;
        for (size_t k = 0; k < size; k++)
            t->lowest[k] /= sqrt(squared);
    }
    return true;
}

/* The hard case: a step that is too short is carried to the boundary along the least curvature, if
 * that costs little in the model. */
static bool try_hard_case(dgf_trust_problem *t, bracket *b, double length, bool *done)
{
    size_t size = (size_t)t->hessian->size;
    double curvature = 0;
    if (!refine_lowest(t, &curvature))
        return false;
    b->low = fmax(b->low, t->shift - curvature);
    double along = dgf_inner(t->step, t->lowest, size);
    double room = dgf_square(t->radius) - length * length;
    double tau = room / (along + copysign(sqrt(along * along + room), along));
    double gain = t->shift * dgf_square(t->radius) - dgf_inner(t->gradient, t->step, size);
    *done = t->shift - curvature > b->floor && tau * tau * curvature <= SLACK * (2 - SLACK) * gain;
    if (*done)
        dgf_add_multiple(t->step, tau, t->lowest, size);
    return true;
}

static bool next_shift(dgf_trust_problem *t, const bracket *b, double length)
{
    size_t size = (size_t)t->hessian->size;
    memcpy(t->work, t->step, size * sizeof *t->work);
    if (!dgf_cholesky_solve(t->cholesky, t->work))
        return false;
    t->shift += length * length / dgf_inner(t->step, t->work, size) * (length / t->radius - 1);
    if (!(t->shift > b->low && t->shift < b->high))
        t->shift = b->low < b->floor
                       ? b->floor
                       : fmin(b->low + 0.1 * (b->high - b->low), sqrt(b->low * b->high));
    t->shift = fmax(t->shift, b->floor);
    return true;
}

static bool try_shift(dgf_trust_problem *t, bracket *b, bool *done)
{
    size_t size = (size_t)t->hessian->size;
    dgf_factor_result factored = dgf_cholesky_factor(t->cholesky, t->hessian, t->shift);
    if (factored != DGF_FACTORED)
        return factored == DGF_NOT_POSITIVE && raise_past_curvature(t, b);
    for (size_t k = 0; k < size; k++)
        t->step[k] = -t->gradient[k];
    if (!dgf_cholesky_solve(t->cholesky, t->step))
        return false;
    double length = sqrt(dgf_inner(t->step, t->step, size));
    bool inside = length < t->radius;
    /* The model can fall below its value at this step by lambda radius^2 / 2 at most. */
    bool near_least =
        t->shift * dgf_square(t->radius) <= -SLACK * dgf_inner(t->gradient, t->step, size);
    *done = fabs(length - t->radius) <= SLACK * t->radius ||
            (inside && (t->shift <= 4 * b->floor || near_least));
    *(inside ? &b->high : &b->low) = t->shift;
    if (!*done && inside && !try_hard_case(t, b, length, done))
        return false;
    return *done || next_shift(t, b, length);
}

bool dgf_trust_step(dgf_trust_problem *t)
{
    size_t size = (size_t)t->hessian->size;
    bracket b = first_bracket(t);
    bool done = false;
    memset(t->step, 0, size * sizeof *t->step);
    t->shift = dgf_clamp(t->shift, fmax(b.low, b.floor), b.high);
    for (int k = 0; k < MOST_FACTORISATIONS && !done; k++)
        if (!try_shift(t, &b, &done))
            return false;
    dgf_sparse_times(t->hessian, t->step, t->work);
    t->predicted = dgf_inner(t->gradient, t->step, size) + dgf_inner(t->step, t->work, size) / 2;
    return true;
}
