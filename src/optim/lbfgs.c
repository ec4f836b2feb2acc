/* L-BFGS with a backtracking line search. The history is only a model of the curvature, so it is
 * kept in single precision: the recursion is bound by memory traffic, which that halves. */
#include "optim/objective.h"

#include "base/simd.h"
#include "base/vec3.h"

#include <string.h>

enum { MEMORY = 6, MOST_BACKTRACKS = 20 };

typedef struct {
    float *step, *change; /* s and y, both divided by |s| so that they cannot underflow */
    double rho;           /* 1 / s.y */
} correction;

typedef struct {
    size_t size;
    correction history[MEMORY]; /* newest first */
    int stored;
    double gamma; /* the initial inverse Hessian is gamma times the diagonal */
    const float *diagonal;
    float *direction; /* to be scaled by `reach` */
    double reach;
    double *x, *gradient, *trial, *trial_gradient;
} state;

/* q += a u, returning q . v: one pass serves two steps of the recursion. */
DGF_VECTORISED static double add_and_dot(float *restrict q, float a, const float *u, const float *v,
                                         size_t size)
{
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t k = 0; k < size; k++) {
        q[k] += a * u[k];
        sum += q[k] * v[k];
    }
    return sum;
}

/* Sets the direction to minus the unit gradient, and returns the gradient's length. */
DGF_VECTORISED static double start_direction(const state *s)
{
    double sum = 0;
    const double *gradient = s->gradient;
    float *direction = s->direction;
#pragma omp simd reduction(+ : sum)
    for (size_t k = 0; k < s->size; k++)
        sum += gradient[k] * gradient[k];
    double factor = sum > 0 ? -1 / sqrt(sum) : 0;
#pragma omp simd
    for (size_t k = 0; k < s->size; k++)
        direction[k] = (float)(factor * gradient[k]);
    return sqrt(sum);
}

DGF_VECTORISED static double scale_and_dot(float *restrict q, float a, const float *diagonal,
                                           const float *v, size_t size)
{
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t k = 0; k < size; k++) {
        q[k] *= a * diagonal[k];
        sum += q[k] * v[k];
    }
    return sum;
}

/* The two-loop recursion for -H g. */
static void choose_direction(state *s)
{
    const correction *h = s->history;
    float *q = s->direction;
    double alpha[MEMORY] = {0};
    int last = s->stored - 1;
    s->reach = start_direction(s);
    double dot = add_and_dot(q, 0, h[0].step, h[0].step, s->size);
    for (int k = 0; k <= last; k++) {
        alpha[k] = h[k].rho * dot;
        dot = add_and_dot(q, (float)-alpha[k], h[k].change, h[DGF_MIN(k + 1, last)].step, s->size);
    }
    dot = scale_and_dot(q, (float)s->gamma, s->diagonal, h[DGF_MAX(last, 0)].change, s->size);
    for (int k = last; k >= 0; k--)
        dot = add_and_dot(q, (float)(alpha[k] - h[k].rho * dot), h[k].step,
                          h[DGF_MAX(k - 1, 0)].change, s->size);
}

/* Sets the trial point, and returns the change in value that the gradient predicts there. */
DGF_VECTORISED static double place_trial(const state *s, double length)
{
    double slope = 0, *trial = s->trial;
    const double *x = s->x, *gradient = s->gradient;
    const float *direction = s->direction;
#pragma omp simd reduction(+ : slope)
    for (size_t k = 0; k < s->size; k++) {
        trial[k] = x[k] + length * direction[k];
        slope += gradient[k] * direction[k];
    }
    return slope * length;
}

/* Stores the step just taken, unless it shows no positive curvature. */
DGF_VECTORISED static void remember(state *s, double length)
{
    correction fresh = s->history[MEMORY - 1];
    const double *after = s->trial_gradient, *before = s->gradient;
    const float *direction = s->direction, *diagonal = s->diagonal;
    double inverse = 1 / length;
    float sy = 0, yy = 0;
#pragma omp simd reduction(+ : sy, yy)
    for (size_t k = 0; k < s->size; k++) {
        float y = (float)((after[k] - before[k]) * inverse);
        fresh.step[k] = direction[k];
        fresh.change[k] = y;
        sy += direction[k] * y;
        yy += y * y * diagonal[k];
    }
    if (!(sy > 1e-30F && yy > 1e-30F && yy < 1e30F)) {
        s->stored = DGF_MIN(s->stored, MEMORY - 1);
        s->gamma *= 2;
        return;
    }
    fresh.rho = 1 / (double)sy;
    memmove(s->history + 1, s->history, (MEMORY - 1) * sizeof fresh);
    s->history[0] = fresh;
    s->stored = DGF_MIN(s->stored + 1, MEMORY);
    s->gamma = (double)sy / yy;
}

static void swap(double **a, double **b)
{
    double *first = *a;
    *a = *b;
    *b = first;
}

/* Armijo's rule, shortening by quadratic interpolation. False if no step lowers the value. */
static bool take_step(state *s, const dgf_objective *objective, dgf_job *job, dgf_descent *result)
{
    double length = s->reach;
    for (int attempt = 0; attempt < MOST_BACKTRACKS; attempt++) {
        double predicted = place_trial(s, length);
        if (!(predicted < 0))
            return false;
        double value = dgf_evaluate(objective, s->trial, s->trial_gradient, job, result);
        double change = value - result->value;
        if (change <= 1e-4 * predicted) {
            remember(s, length);
            swap(&s->x, &s->trial);
            swap(&s->gradient, &s->trial_gradient);
            result->value = value;
            return true;
        }
        length *=
            isfinite(value) ? dgf_clamp(predicted / (2 * (predicted - change)), 0.1, 0.5) : 0.1;
    }
    return false;
}

static state allocate(dgf_arena *arena, const dgf_objective *objective)
{
    size_t size = objective->size;
    state s = {.size = size, .gamma = 1, .diagonal = objective->preconditioner};
    for (int k = 0; k < MEMORY; k++) {
        s.history[k].step = dgf_arena_aligned(arena, size, sizeof(float));
        s.history[k].change = dgf_arena_aligned(arena, size, sizeof(float));
    }
    s.direction = dgf_arena_aligned(arena, size, sizeof(float));
    double **vectors[] = {&s.x, &s.gradient, &s.trial, &s.trial_gradient};
    for (int k = 0; k < DGF_COUNT(vectors); k++)
        *vectors[k] = dgf_arena_aligned(arena, size, sizeof(double));
    if (!s.diagonal) {
        float *ones = dgf_arena_aligned(arena, size, sizeof(float));
        for (size_t k = 0; ones && k < size; k++)
            ones[k] = 1;
        s.diagonal = ones;
    }
    return s;
}

bool dgf_lbfgs(const dgf_objective *objective, double *x, dgf_stopping stopping, dgf_job *job,
               dgf_descent *result)
{
    DGF_SCRATCH(scratch);
    state s = allocate(&scratch, objective);
    if (scratch.failed)
        return false;
    memcpy(s.x, x, s.size * sizeof *x);
    *result = (dgf_descent){0};
    result->value = dgf_evaluate(objective, s.x, s.gradient, job, result);
    for (dgf_watch watch = {.stopping = stopping}; dgf_watch_continues(&watch, job, result);) {
        choose_direction(&s);
        if (take_step(&s, objective, job, result))
            continue;
        if (s.stored == 0)
            break;
        s.stored = 0; /* a stale history may be to blame: try steepest descent */
    }
    memcpy(x, s.x, s.size * sizeof *x);
    return true;
}
