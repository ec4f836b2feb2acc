#include "linalg/fit.h"

#include "linalg/dense.h"

#include <string.h>

enum { MOST = DGF_MOTION_DIMENSIONS };

void dgf_centroid(dgf_points points, const double *weights, double *centre)
{
    double total = 0;
    memset(centre, 0, sizeof *centre * (size_t)points.dimension);
    for (int i = 0; i < points.count; i++) {
        double weight = weights ? weights[i] : 1;
        total += weight;
        for (int k = 0; k < points.dimension; k++)
            centre[k] += weight * dgf_point(points, i)[k];
    }
    for (int k = 0; total > 0 && k < points.dimension; k++)
        centre[k] /= total;
}

/* sum w_i (a_i - a_centre)' (b_i - b_centre), added to `out`. */
static void add_covariance(dgf_points a, const double *a_centre, dgf_points b,
                           const double *b_centre, const double *weights, double *out)
{
    int n = a.dimension;
    for (int i = 0; i < a.count; i++)
        for (int r = 0; r < n; r++) {
            double left = (weights ? weights[i] : 1) * (dgf_point(a, i)[r] - a_centre[r]);
            for (int c = 0; c < n; c++)
                out[r * n + c] += left * (dgf_point(b, i)[c] - b_centre[c]);
        }
}

/* U diag(1, ..., 1, last) Vt. */
static void compose(const double *u, const double *vt, int n, double last, double *out)
{
    for (int r = 0; r < n; r++)
        for (int c = 0; c < n; c++) {
            out[r * n + c] = 0;
            for (int k = 0; k < n; k++)
                out[r * n + c] += u[r * n + k] * vt[k * n + c] * (k == n - 1 ? last : 1);
        }
}

/* Kabsch: with covariance U S Vt, the best orthogonal map is U Vt, and the best of the other hand
 * reverses the axis of the least singular value. */
bool dgf_fit(dgf_points moving, dgf_points target, const double *weights, dgf_hand_rule rule,
             dgf_motion *motion)
{
    int n = motion->dimension = moving.dimension;
    double work[MOST * MOST] = {0}, u[MOST * MOST] = {0}, vt[MOST * MOST] = {0}, s[MOST];
    dgf_centroid(moving, weights, motion->from);
    dgf_centroid(target, weights, motion->to);
    add_covariance(moving, motion->from, target, motion->to, weights, work);
    if (!dgf_svd(work, n, n, u, s, vt))
        return false;
    compose(u, vt, n, 1, work);
    bool mirrors = dgf_determinant(work, n) < 0;
    bool reverse = rule == (mirrors ? DGF_KEEP_HAND : DGF_OTHER_HAND);
    compose(u, vt, n, reverse ? -1 : 1, motion->rotation);
    return true;
}

void dgf_motion_apply(const dgf_motion *motion, dgf_points points)
{
    int n = motion->dimension;
    for (int i = 0; i < points.count; i++) {
        double *p = dgf_point(points, i), moved[MOST];
        for (int c = 0; c < n; c++) {
            moved[c] = motion->to[c];
            for (int r = 0; r < n; r++)
                moved[c] += (p[r] - motion->from[r]) * motion->rotation[r * n + c];
        }
        memcpy(p, moved, sizeof *p * (size_t)n);
    }
}

bool dgf_shape_of(dgf_points points, dgf_shape *shape)
{
    *shape = (dgf_shape){0};
    dgf_centroid(points, NULL, shape->centre);
    add_covariance(points, shape->centre, points, shape->centre, NULL, shape->axes);
    for (int k = 0; k < points.dimension * points.dimension; k++)
        shape->axes[k] /= DGF_MAX(points.count, 1);
    return dgf_eigen_symmetric(shape->axes, points.dimension, shape->variance);
}
