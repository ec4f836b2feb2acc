/* The reduction by the SVD of B (eq. 1.3), and the relaxation methods' outer loop. */
#include "solve/procrustes/procrustes.h"

#include "linalg/dense.h"

#include <float.h>

bool dgf_polar(dgf_points matrix)
{
    DGF_SCRATCH(scratch);
    int k = matrix.dimension;
    dgf_points u = DGF_NEW_POINTS(&scratch, matrix.count, k), vt = DGF_NEW_POINTS(&scratch, k, k);
    double *values = DGF_NEW(&scratch, double, k);
    if (scratch.failed || !dgf_svd(matrix.x, matrix.count, k, u.x, values, vt.x))
        return false;
    dgf_multiply(DGF_AB, u, vt, matrix);
    return true;
}

double dgf_stiefel_residual(const dgf_stiefel *s, dgf_points q)
{
    double sum = 0;
    for (int i = 0; i < q.count; i++)
        for (int j = 0; j < q.dimension; j++)
            sum += dgf_square(dgf_point(s->a, i)[j] - s->sigma[i] * dgf_point(q, i)[j]);
    return sqrt(sum);
}

bool dgf_stiefel_record(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search)
{
    double residual = s->scale * hypot(dgf_stiefel_residual(s, q), s->floor);
    if (search->method == DGF_PROCRUSTES_AUTO && search->history.count > 0 &&
        residual >= search->history.items[search->history.count - 1])
        return true;
    return DGF_PUSH(search->arena, search->history, residual);
}

/* The relaxations start from the identity in the SVD's basis, so its signs are fixed: each right
 * vector's largest entry is positive. A falling diagonal B is then its own Sigma. */
static void fix_signs(dgf_points u, dgf_points vt)
{
    for (int r = 0; r < vt.count; r++) {
        double *v = dgf_point(vt, r), largest = 0;
        for (int j = 0; j < vt.dimension; j++)
            largest = fabs(v[j]) > fabs(largest) ? v[j] : largest;
        if (largest > 0)
            continue;
        dgf_rescale(v, -1, (size_t)vt.dimension);
        for (int i = 0; i < u.count; i++)
            dgf_point(u, i)[r] *= -1;
    }
}

/* A power of two near the largest entry of either matrix. */
static double scale_of(dgf_points a, dgf_points b)
{
    double of_a = dgf_largest_magnitude(a.x, dgf_points_size(a));
    double of_b = dgf_largest_magnitude(b.x, dgf_points_size(b));
    return ldexp(1, ilogb(DGF_MAX(of_a, of_b) + 1e-300));
}

/* A scaled copy, with rows of zeros up to that count. */
static dgf_points padded(dgf_arena *arena, dgf_points matrix, int rows, double scale)
{
    dgf_points copy = DGF_NEW_POINTS(arena, rows, matrix.dimension);
    if (copy.x)
        dgf_add_multiple(copy.x, 1 / scale, matrix.x, dgf_points_size(matrix));
    return copy;
}

static bool reduce(dgf_arena *arena, dgf_points a, dgf_points b, dgf_stiefel *s)
{
    DGF_SCRATCH(scratch);
    int p = b.dimension, m = DGF_MAX(b.count, p);
    *s = (dgf_stiefel){DGF_NEW_POINTS(arena, p, a.dimension), DGF_NEW(arena, double, p),
                       DGF_NEW_POINTS(arena, p, p), .scale = scale_of(a, b)};
    a = padded(&scratch, a, m, s->scale);
    b = padded(&scratch, b, m, s->scale);
    dgf_points u = DGF_NEW_POINTS(&scratch, m, p), reached = {b.x, m, a.dimension};
    if (arena->failed || scratch.failed || !dgf_svd(b.x, m, p, u.x, s->sigma, s->vt.x))
        return false;
    fix_signs(u, s->vt);
    dgf_multiply(DGF_AT_B, u, a, s->a);
    dgf_multiply(DGF_AB, u, s->a, reached);
    dgf_add_multiple(a.x, -1, reached.x, dgf_points_size(a));
    s->floor = m > p ? sqrt(dgf_inner(a.x, a.x, dgf_points_size(a))) : 0;
    return true;
}

/* From Q = I, until a sweep moves Q by less than the paper's five units of rounding an entry. Where
 * the solution is not unique Q may drift for ever, so a residual that has stopped falling ends it
 * too. */
static bool relax(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search)
{
    enum { PATIENCE = 30 };
    DGF_SCRATCH(scratch);
    int p = q.count, k = q.dimension, idle = 0;
    dgf_points basis = DGF_NEW_POINTS(&scratch, p, p), before = DGF_NEW_POINTS(&scratch, p, k);
    if (scratch.failed)
        return false;
    for (int i = 0; i < p; i++)
        dgf_point(basis, i)[i] = 1;
    dgf_transpose(dgf_rows(basis, 0, k), q);
    search->starts = 1;
    for (double lowest = INFINITY; !search->converged && !dgf_job_should_stop(search->job) &&
                                   (int)search->history.count < search->most_sweeps;) {
        dgf_points_copy(before, q);
        if (search->method == DGF_PROCRUSTES_LEFT) {
            dgf_sweep_left(s, q);
        } else {
            dgf_sweep_right(s, basis);
            dgf_transpose(dgf_rows(basis, 0, k), q);
        }
        if (!dgf_stiefel_record(s, q, search))
            return false;
        double residual = dgf_stiefel_residual(s, q);
        idle = residual < lowest ? 0 : idle + 1;
        lowest = DGF_MIN(lowest, residual);
        search->converged = idle >= PATIENCE || dgf_squared_gap(q.x, before.x, p * k) <=
                                                    k * dgf_square(5 * DBL_EPSILON);
        dgf_job_progress(search->job, "sweeps",
                         (double)search->history.count / search->most_sweeps);
    }
    return true;
}

bool dgf_stiefel_solve(dgf_points a, dgf_points b, dgf_stiefel_search *search, dgf_points q)
{
    DGF_SCRATCH(scratch);
    dgf_stiefel s;
    dgf_points reduced = DGF_NEW_POINTS(&scratch, q.count, q.dimension);
    /* For p = k the relaxations could end at the wrong determinant, and a closed form exists. */
    bool automatic = search->method == DGF_PROCRUSTES_AUTO || q.count == q.dimension;
    if (!reduced.x || !reduce(&scratch, a, b, &s) ||
        !(automatic ? dgf_stiefel_auto : relax)(&s, reduced, search))
        return false;
    search->residual = s.scale * hypot(dgf_stiefel_residual(&s, reduced), s.floor);
    dgf_multiply(DGF_AT_B, s.vt, reduced, q);
    return true;
}
