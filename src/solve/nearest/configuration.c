#include "solve/nearest/nearest.h"

#include "base/simd.h"
#include "linalg/dense.h"

#include <string.h>

/* An axis with less than this share of the first one's variance is rounding. */
static const double flat = 1e-12;

bool dgf_configuration_resize(dgf_repair *repair, dgf_configuration *x, int rank)
{
    size_t kept = dgf_points_size(x->axes), size = (size_t)rank * (size_t)repair->squared.count;
    if (size >= x->capacity)
        x->axes.x =
            dgf_arena_grow(repair->arena, x->axes.x, &x->capacity, size + 1, sizeof(double));
    if (size >= x->capacity)
        return false;
    if (size > kept)
        memset(x->axes.x + kept, 0, (size - kept) * sizeof(double));
    x->axes.count = rank;
    x->axes.dimension = repair->squared.count;
    return true;
}

bool dgf_configuration_copy(dgf_repair *repair, dgf_configuration *to, dgf_points axes)
{
    if (!dgf_configuration_resize(repair, to, axes.count))
        return false;
    memmove(to->axes.x, axes.x, dgf_points_size(axes) * sizeof(double));
    return true;
}

bool dgf_repair_offer(dgf_repair *repair, dgf_points axes, double bound)
{
    if (bound > repair->bound)
        return true;
    repair->bound = bound;
    dgf_job_progress(repair->job, "repairing",
                     dgf_clamp(log(bound) / log(repair->tolerance), 0, 1));
    return dgf_configuration_copy(repair, &repair->best, axes);
}

bool dgf_straighten(dgf_points *axes)
{
    DGF_SCRATCH(scratch);
    int rank = axes->count, n = axes->dimension;
    dgf_points turn = DGF_NEW_POINTS(&scratch, rank, rank);
    double *variance = DGF_NEW(&scratch, double, rank);
    if (scratch.failed || rank == 0)
        return !scratch.failed;
    for (int k = 0; k < rank; k++) {
        double *axis = dgf_point(*axes, k), mean = 0;
        for (int i = 0; i < n; i++)
            mean += axis[i] / n;
        for (int i = 0; i < n; i++)
            axis[i] -= mean;
    }
    dgf_multiply(DGF_A_BT, *axes, *axes, turn);
    if (!dgf_eigen_symmetric(turn.x, rank, variance))
        return false;
    dgf_points before = {DGF_COPY(&scratch, axes->x, dgf_points_size(*axes)), rank, n};
    if (!before.x)
        return false;
    dgf_multiply(DGF_AB, turn, before, *axes);
    while (axes->count > 0 && !(variance[axes->count - 1] > flat * variance[0]))
        axes->count--;
    return true;
}

DGF_VECTORISED static void add_squares(const double *axis, double own, int count, double *row)
{
#pragma omp simd
    for (int j = 0; j < count; j++)
        row[j] += (axis[j] - own) * (axis[j] - own);
}

/* A stretch at a time, which stays in the first cache through all the axes. */
void dgf_squared_lengths(dgf_points axes, int i, int count, double *row)
{
    enum { STRETCH = 1024 };
    for (int first = 0; first < count; first += STRETCH) {
        int length = DGF_MIN(STRETCH, count - first);
        memset(row + first, 0, sizeof *row * (size_t)length);
        for (int k = 0; k < axes.count; k++)
            add_squares(dgf_point(axes, k) + first, dgf_point(axes, k)[i], length, row + first);
    }
}

bool dgf_configurations_differ(dgf_points a, dgf_points b, double *difference)
{
    DGF_SCRATCH(scratch);
    int n = a.dimension;
    double *rows = DGF_NEW(&scratch, double, 2 * n), sum = 0;
    for (int i = 0; rows && i < n; i++) {
        dgf_squared_row(a, i, rows);
        dgf_squared_row(b, i, rows + n);
        sum += dgf_squared_gap(rows, rows + n, n);
    }
    *difference = sqrt(sum);
    return rows != NULL;
}
