/* The misfit of a configuration. Large matrices are dealt row by row to a fixed number of shares,
 * each with a gradient of its own, so the threads cannot change the rounding. */
#include "solve/nearest/nearest.h"

#include "base/simd.h"

#include <string.h>

enum { MOST_SHARES = 16, POINTS_PER_SHARE = 200 };

/* The pairs of point i with the points before it. */
typedef struct {
    int i;
    const double *squared;
    const float *weights;
} pairs;

/* One pair's term, and a quarter of the factor of x_i - x_j in its derivative (eq. 4.3). */
typedef struct {
    double value, pull;
} term;

static inline term squared_term(double found, double given)
{
    return (term){dgf_square(found - given), found - given};
}

static inline term weighted_term(double found, double given, double weight)
{
    double length = sqrt(found), error = length - sqrt(DGF_MAX(given, 0));
    return (term){weight * error * error, weight * error / (2 * length + 1e-100)};
}

/* Three axes fit in registers, so one pass does all; `weighted` is a constant once inlined. */
__attribute__((always_inline)) static inline double sum_in_space(dgf_points axes, pairs p,
                                                                 bool weighted, double *gradient)
{
    size_t n = (size_t)axes.dimension;
    const double *x = axes.x, *y = x + n, *z = y + n, xi = x[p.i], yi = y[p.i], zi = z[p.i];
    double *gx = gradient, *gy = gx + n, *gz = gy + n, sum = 0, sx = 0, sy = 0, sz = 0;
#pragma omp simd reduction(+ : sum, sx, sy, sz)
    for (int j = 0; j < p.i; j++) {
        double dx = xi - x[j], dy = yi - y[j], dz = zi - z[j], found = dx * dx + dy * dy + dz * dz;
        double pull = weighted ? weighted_term(found, p.squared[j], p.weights[j]).pull
                               : squared_term(found, p.squared[j]).pull;
        sum += weighted ? weighted_term(found, p.squared[j], p.weights[j]).value
                        : squared_term(found, p.squared[j]).value;
        sx += pull * dx;
        sy += pull * dy;
        sz += pull * dz;
        gx[j] -= pull * dx;
        gy[j] -= pull * dy;
        gz[j] -= pull * dz;
    }
    gx[p.i] += sx;
    gy[p.i] += sy;
    gz[p.i] += sz;
    return sum;
}

DGF_VECTORISED static double add_in_space(dgf_points axes, pairs p, double *gradient)
{
    return p.weights ? sum_in_space(axes, p, true, gradient)
                     : sum_in_space(axes, p, false, gradient);
}

DGF_VECTORISED static double add_at_any_rank(dgf_points axes, pairs p, double *restrict row,
                                             double *gradient)
{
    double sum = 0;
    dgf_squared_lengths(axes, p.i, p.i, row);
    for (int j = 0; j < p.i; j++) {
        term t = p.weights ? weighted_term(row[j], p.squared[j], p.weights[j])
                           : squared_term(row[j], p.squared[j]);
        sum += t.value;
        row[j] = t.pull;
    }
    for (int k = 0; k < axes.count; k++, gradient += axes.dimension) {
        const double *axis = dgf_point(axes, k), own = axis[p.i];
        double total = 0;
#pragma omp simd reduction(+ : total)
        for (int j = 0; j < p.i; j++) {
            total += row[j] * (own - axis[j]);
            gradient[j] -= row[j] * (own - axis[j]);
        }
        gradient[p.i] += total;
    }
    return sum;
}

/* A share's row holds its gradient, room for n lengths, and its value. */
static void sum_share(const dgf_sstress *s, dgf_points axes, int share)
{
    double *gradient = dgf_point(s->shares, share), *row = gradient + dgf_points_size(axes);
    double value = 0;
    memset(gradient, 0, dgf_points_size(axes) * sizeof *gradient);
    for (int i = share; i < axes.dimension; i += s->shares.count) {
        pairs p = {i, dgf_point(s->repair->squared, i),
                   s->weights ? s->weights + dgf_pairs_before(i) : NULL};
        value += axes.count == 3 ? add_in_space(axes, p, gradient)
                                 : add_at_any_rank(axes, p, row, gradient);
    }
    row[axes.dimension] = value;
}

static double evaluate(void *context, const double *x, double *gradient)
{
    dgf_sstress *s = context;
    dgf_points axes = {(double *)x, s->rank, s->repair->squared.count};
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(DGF_MIN(s->shares.count, s->repair->job->run.threads))
    for (int share = 0; share < s->shares.count; share++)
        sum_share(s, axes, share);
    double value = 0;
    memset(gradient, 0, dgf_points_size(axes) * sizeof *gradient);
    for (int share = 0; share < s->shares.count; share++) { /* the norm counts each pair twice */
        value += 2 * dgf_point(s->shares, share)[s->shares.dimension - 1];
        dgf_add_multiple(gradient, 8, dgf_point(s->shares, share), dgf_points_size(axes));
    }
    s->improvements += value < s->lowest;
    s->lowest = DGF_MIN(value, s->lowest);
    return value;
}

dgf_objective dgf_sstress_objective(dgf_arena *arena, dgf_sstress *s)
{
    int n = s->repair->squared.count;
    int shares = DGF_MIN(DGF_MIN(n / POINTS_PER_SHARE, n / (s->rank + 1) / 4) + 1, MOST_SHARES);
    s->shares = DGF_NEW_POINTS(arena, shares, n * (s->rank + 1) + 1);
    s->lowest = INFINITY;
    return (dgf_objective){.size = (size_t)n * (size_t)s->rank, .context = s, .evaluate = evaluate};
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
