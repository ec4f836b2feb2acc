/* The closed form for p = k; otherwise sweeps and Newton's method from several starts, until one
 * ends where it is provably the global minimum. */
#include "solve/procrustes/procrustes.h"

#include "base/random.h"
#include "linalg/dense.h"

#include <string.h>

enum { SWEEPS = 3, MOST_STARTS = 50, FEW_STARTS = 8, LARGE = 2000, RESTORING_STEPS = 20 };

/* The first starts trust the rows whose singular value is above these shares of the largest. */
static const double trusted[] = {1e-13, 1e-7};

static double least_trusted(const dgf_stiefel *s, double share)
{
    return share * s->sigma[0] + 1e-100;
}

/* Eq. 1.7: the minimum of the linear term alone. */
static bool start_linear(const dgf_stiefel *s, dgf_points q)
{
    dgf_points_copy(q, s->a);
    for (int i = 0; i < q.count; i++)
        dgf_rescale(dgf_point(q, i), s->sigma[i], (size_t)q.dimension);
    return dgf_polar(q);
}

/* One Gauss-Newton step towards Q'Q = I that changes Sigma Q least: Q gains Sigma^-2 Q L, where
 * M L + L M = I - Q'Q and M = Q' Sigma^-2 Q. With Sigma^-1 Q = U S V', M is diagonal in V. */
static bool restore_step(const dgf_stiefel *s, dgf_points q, dgf_points lack)
{
    DGF_SCRATCH(scratch);
    int p = q.count, k = q.dimension;
    dgf_points work = DGF_NEW_POINTS(&scratch, p, k), u = DGF_NEW_POINTS(&scratch, p, k);
    dgf_points vt = DGF_NEW_POINTS(&scratch, k, k), half = DGF_NEW_POINTS(&scratch, k, k);
    double *values = DGF_NEW(&scratch, double, k), least = least_trusted(s, trusted[0]);
    if (scratch.failed)
        return false;
    for (int i = 0; i < p; i++)
        dgf_add_multiple(dgf_point(work, i), 1 / (s->sigma[i] + least), dgf_point(q, i), (size_t)k);
    if (!dgf_svd(work.x, p, k, u.x, values, vt.x))
        return false;
    dgf_multiply(DGF_AB, vt, lack, half);
    dgf_multiply(DGF_A_BT, half, vt, lack);
    for (int a = 0; a < k; a++)
        for (int b = 0; b < k; b++)
            lack.x[a * k + b] *=
                values[a] / (dgf_square(values[a]) + dgf_square(values[b]) + 1e-300);
    dgf_multiply(DGF_AB, lack, vt, half);
    dgf_multiply(DGF_AB, u, half, work);
    for (int i = 0; i < p; i++)
        dgf_add_multiple(dgf_point(q, i), 1 / (s->sigma[i] + least), dgf_point(work, i), (size_t)k);
    return true;
}

/* Sets I - Q'Q, and returns its norm. */
static double find_lack(dgf_points q, dgf_points lack)
{
    int k = q.dimension;
    dgf_multiply(DGF_AT_B, q, q, lack);
    for (int j = 0; j < k * k; j++)
        lack.x[j] = (j % (k + 1) == 0) - lack.x[j];
    return sqrt(dgf_inner(lack.x, lack.x, dgf_points_size(lack)));
}

/* Dividing by a small sigma magnifies rounding, which the polar factor alone would spread to the
 * rows that count most. */
static bool restore(const dgf_stiefel *s, dgf_points q, dgf_points lack)
{
    for (int step = 0; step < RESTORING_STEPS; step++) {
        double norm = find_lack(q, lack);
        if (norm < 1e-15 * q.dimension || !(norm < 0.5))
            break;
        if (!restore_step(s, q, lack))
            return false;
    }
    return dgf_polar(q);
}

/* Solves Sigma Q = A in the trusted rows, and fills the others with a root of I - Q'Q. That is the
 * solution if an exact one exists. */
static bool start_exact(const dgf_stiefel *s, double share, dgf_points q)
{
    DGF_SCRATCH(scratch);
    int k = q.dimension, rank = 0;
    dgf_points lack = DGF_NEW_POINTS(&scratch, k, k);
    double *values = DGF_NEW(&scratch, double, k);
    if (scratch.failed)
        return false;
    memset(q.x, 0, dgf_points_size(q) * sizeof(double));
    for (; rank < q.count && s->sigma[rank] > least_trusted(s, share); rank++)
        dgf_add_multiple(dgf_point(q, rank), 1 / s->sigma[rank], dgf_point(s->a, rank), (size_t)k);
    find_lack(q, lack);
    if (!dgf_eigen_symmetric(lack.x, k, values))
        return false;
    for (int j = 0; j < k && rank + j < q.count && values[j] > 0; j++)
        dgf_add_multiple(dgf_point(q, q.count - 1 - j), sqrt(values[j]), dgf_point(lack, j),
                         (size_t)k);
    return restore(s, q, lack);
}

static bool make_start(const dgf_stiefel *s, int index, uint64_t seed, dgf_points q)
{
    if (index < DGF_COUNT(trusted))
        return start_exact(s, trusted[index], q);
    if (index == DGF_COUNT(trusted))
        return start_linear(s, q);
    dgf_random random = dgf_random_stream(seed, (uint64_t)index);
    for (size_t j = 0; j < dgf_points_size(q); j++)
        q.x[j] = dgf_random_normal(&random);
    return dgf_polar(q);
}

static bool is_exact(const dgf_stiefel *s, dgf_points q)
{
    return dgf_stiefel_residual(s, q) <= 1e-14 * s->sigma[0] * sqrt(q.dimension);
}

/* A critical point is the global minimum if the Lagrangian is convex: if no eigenvalue of the
 * multipliers exceeds the least sigma^2. */
static bool certify(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search)
{
    DGF_SCRATCH(scratch);
    dgf_points gradient = DGF_NEW_POINTS(&scratch, q.count, q.dimension);
    dgf_points multipliers = DGF_NEW_POINTS(&scratch, q.dimension, q.dimension);
    double *values = DGF_NEW(&scratch, double, q.dimension);
    if (scratch.failed)
        return false;
    dgf_stiefel_gradient(s, q, multipliers, gradient);
    if (!dgf_eigen_symmetric(multipliers.x, q.dimension, values))
        return false;
    /* What the Lagrangian lacks of convexity, times |Q - Q*|^2 <= 4 k, bounds the loss in f. */
    double loss = 4 * q.dimension * (values[0] - dgf_square(s->sigma[q.count - 1]));
    double value = dgf_square(dgf_stiefel_residual(s, q));
    bool critical = sqrt(dgf_inner(gradient.x, gradient.x, dgf_points_size(q))) <=
                    1e-6 * fabs(loss) / q.dimension;
    search->certified = is_exact(s, q) || (search->converged && critical && loss <= 1e-14 * value);
    search->converged |= search->certified;
    return true;
}

/* Sweeps can reflect, so they leave basins that Newton's method cannot. */
static bool descend(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search)
{
    bool ok = dgf_stiefel_record(s, q, search);
    int sweeps = search->most_sweeps ? search->most_sweeps : SWEEPS;
    for (int k = 0; ok && k < sweeps && !is_exact(s, q) && !dgf_job_should_stop(search->job); k++) {
        dgf_sweep_left(s, q);
        ok = dgf_stiefel_record(s, q, search);
    }
    return ok && (is_exact(s, q) || dgf_stiefel_newton(s, q, search)) && certify(s, q, search);
}

bool dgf_stiefel_auto(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search)
{
    DGF_SCRATCH(scratch);
    if (q.count == q.dimension) {
        search->starts = 1;
        search->converged = search->certified = true;
        /* The product Sigma A squares the condition; an exact solution need not suffer that. */
        return start_exact(s, trusted[0], q) && (is_exact(s, q) || start_linear(s, q)) &&
               dgf_stiefel_record(s, q, search);
    }
    dgf_points trial = DGF_NEW_POINTS(&scratch, q.count, q.dimension);
    int most = dgf_points_size(q) > LARGE ? FEW_STARTS : MOST_STARTS;
    double lowest = INFINITY;
    bool converged = false;
    do {
        dgf_job_progress(search->job, "starts", (double)search->starts / most);
        if (!trial.x || !make_start(s, search->starts++, search->job->run.seed, trial) ||
            !descend(s, trial, search))
            return false;
        if (dgf_stiefel_residual(s, trial) < lowest) {
            lowest = dgf_stiefel_residual(s, trial);
            converged = search->converged;
            dgf_points_copy(q, trial);
        }
    } while (!search->certified && search->starts < most && !dgf_job_should_stop(search->job));
    search->converged = search->certified || (converged && !search->job->stopped);
    return true;
}
