/* The misfit of a configuration, and its descent by L-BFGS. Each point's share is summed on its own
 * from one row of the matrix, so the threads cannot change the rounding. */
#include "solve/nearest/nearest.h"

#include "base/simd.h"

#include <omp.h>

enum { LEAST_PARALLEL_WORK = 1 << 20, ROUND = 100 };

/* These turn squared lengths into half the derivative of each term by them, and return the sum of
 * the terms. */
DGF_VECTORISED static double squared_errors(double *restrict row, const double *squared, int n)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < n; j++) {
        row[j] -= squared[j];
        sum += row[j] * row[j];
    }
    return sum;
}

DGF_VECTORISED static double weighted_errors(double *restrict row, const double *squared,
                                             const float *weights, int n)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < n; j++) {
        double length = sqrt(row[j]), error = length - sqrt(DGF_MAX(squared[j], 0));
        sum += weights[j] * error * error;
        row[j] = weights[j] * error / (2 * length + 1e-100);
    }
    return sum;
}

/* Eq. 4.3. */
DGF_VECTORISED static void pull_on(dgf_points axes, int i, const double *row, double *gradient)
{
    for (int k = 0; k < axes.count; k++) {
        const double *axis = dgf_point(axes, k), own = axis[i];
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int j = 0; j < axes.dimension; j++)
            sum += row[j] * (own - axis[j]);
        gradient[(size_t)k * (size_t)axes.dimension + (size_t)i] = 8 * sum;
    }
}

static int threads_for(const dgf_sstress *s)
{
    size_t work = dgf_points_size(s->repair->squared) * (size_t)s->rank;
    return work < LEAST_PARALLEL_WORK ? 1 : s->repair->job->run.threads;
}

static double evaluate(void *context, const double *x, double *gradient)
{
    dgf_sstress *s = context;
    int n = s->repair->squared.count;
    dgf_points axes = {(double *)x, s->rank, n};
#pragma omp parallel for schedule(dynamic, 32) num_threads(threads_for(s))
    for (int i = 0; i < n; i++) {
        double *row = s->scratch + (size_t)omp_get_thread_num() * (size_t)n;
        const double *squared = dgf_point(s->repair->squared, i);
        dgf_squared_row(axes, i, row);
        s->row_values[i] = s->weights
                               ? weighted_errors(row, squared, s->weights + (size_t)i * (size_t)n, n)
                               : squared_errors(row, squared, n);
        pull_on(axes, i, row, gradient);
    }
    double value = 0;
    for (int i = 0; i < n; i++)
        value += s->row_values[i];
    s->improvements += value < s->lowest;
    s->lowest = DGF_MIN(value, s->lowest);
    return value;
}

dgf_objective dgf_sstress_objective(dgf_arena *arena, dgf_sstress *s)
{
    size_t n = (size_t)s->repair->squared.count;
    s->row_values = DGF_NEW(arena, double, n);
    s->scratch = DGF_NEW(arena, double, (n * (size_t)threads_for(s)));
    s->lowest = INFINITY;
    return (dgf_objective){.size = n * (size_t)s->rank, .context = s, .evaluate = evaluate};
}

bool dgf_sstress_at(dgf_repair *repair, dgf_points axes, double *value, double *slope)
{
    DGF_SCRATCH(scratch);
    dgf_sstress s = {.repair = repair, .rank = axes.count};
    dgf_objective objective = dgf_sstress_objective(&scratch, &s);
    double *gradient = DGF_NEW(&scratch, double, objective.size);
    if (scratch.failed)
        return false;
    *value = evaluate(&s, axes.x, gradient);
    *slope = sqrt(dgf_inner(gradient, gradient, objective.size));
    return true;
}

/* On principal axes, the Gauss-Newton diagonal of phi is 16 sum_j (x_ki - x_kj)^2. The floor stands
 * for the residuals' curvature, which is all that a short axis has. */
static void precondition(dgf_points axes, bool weighted, double floor, float *inverse)
{
    size_t n = (size_t)axes.dimension;
    for (int k = 0; k < axes.count; k++) {
        const double *axis = dgf_point(axes, k);
        double spread = dgf_inner(axis, axis, n) + floor;
        for (size_t i = 0; i < n; i++)
            *inverse++ = (float)(1 / (weighted ? 4.0 * (double)n : 16 * (spread + (double)n * axis[i] * axis[i])));
    }
}

/* Between rounds the axes are straightened, which keeps the diagonal close to the Hessian. */
static bool descend_round(dgf_repair *repair, dgf_points *axes, const float *weights,
                          dgf_stopping stopping, dgf_descent *descent)
{
    DGF_SCRATCH(scratch);
    dgf_sstress s = {.repair = repair, .rank = axes->count, .weights = weights};
    dgf_objective objective = dgf_sstress_objective(&scratch, &s);
    float *inverse = DGF_NEW(&scratch, float, objective.size);
    if (scratch.failed)
        return false;
    precondition(*axes, weights, 1e-3 * repair->norm / axes->count, inverse);
    objective.preconditioner = inverse;
    if (!dgf_lbfgs(&objective, axes->x, stopping, repair->job, descent))
        return false;
    repair->line_searches += s.improvements - 1;
    return dgf_straighten(axes);
}

bool dgf_descend_limited(dgf_repair *repair, dgf_points *axes, const float *weights, int iterations,
                         double stall)
{
    dgf_descent descent = {.ran_out = true};
    bool ok = dgf_straighten(axes);
    for (; ok && descent.ran_out && iterations > 0 && axes->count > 0; iterations -= ROUND) {
        dgf_stopping stopping = {DGF_MIN(iterations, ROUND), dgf_square(1e-15 * repair->norm), stall};
        ok = descend_round(repair, axes, weights, stopping, &descent);
    }
    return ok;
}
