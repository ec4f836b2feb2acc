/* Newton's method on the Stiefel manifold, in a trust region. For f = |A - Sigma Q|^2 / 2 and the
 * multipliers L, the gradient is Sigma (Sigma Q - A) - Q L, and the Hessian takes a tangent Z to
 * the tangent part of Sigma^2 Z - Z L. Steps come from truncated conjugate gradients, and go back
 * to the manifold by the polar factor. */
#include "solve/procrustes/procrustes.h"

#include <float.h>
#include <string.h>

enum { MOST_ITERATIONS = 300, MOST_CG_STEPS = 5000 };

typedef struct {
    const dgf_stiefel *s;
    dgf_job *job;
    size_t size;
    double radius;
    dgf_points q, gradient, step, residual, direction, image, spare; /* p x k */
    dgf_points multipliers, normal;                                  /* k x k */
} newton;

/* z -= Q sym(Q'z), leaving that symmetric matrix in `normal`. */
static void make_tangent(dgf_points q, dgf_points z, dgf_points normal)
{
    int k = q.dimension;
    dgf_multiply(DGF_AT_B, q, z, normal);
    for (int a = 0; a < k; a++)
        for (int b = 0; b < a; b++)
            normal.x[a * k + b] = normal.x[b * k + a] =
                (normal.x[a * k + b] + normal.x[b * k + a]) / 2;
    for (int i = 0; i < q.count; i++)
        for (int a = 0; a < k; a++)
            dgf_add_multiple(dgf_point(z, i), -dgf_point(q, i)[a], dgf_point(normal, a), (size_t)k);
}

void dgf_stiefel_gradient(const dgf_stiefel *s, dgf_points q, dgf_points multipliers,
                          dgf_points gradient)
{
    for (int i = 0; i < q.count; i++)
        for (int j = 0; j < q.dimension; j++)
            dgf_point(gradient, i)[j] =
                s->sigma[i] * (s->sigma[i] * dgf_point(q, i)[j] - dgf_point(s->a, i)[j]);
    make_tangent(q, gradient, multipliers);
}

static void apply_hessian(const newton *n, dgf_points z, dgf_points out)
{
    dgf_multiply(DGF_AB, z, n->multipliers, out);
    for (int i = 0; i < z.count; i++)
        for (int j = 0; j < z.dimension; j++)
            dgf_point(out, i)[j] =
                dgf_square(n->s->sigma[i]) * dgf_point(z, i)[j] - dgf_point(out, i)[j];
    make_tangent(n->q, out, n->normal);
}

/* How far along the direction the step leaves the trust region. */
static double reach(const newton *n)
{
    double dd = dgf_inner(n->direction.x, n->direction.x, n->size);
    double sd = dgf_inner(n->step.x, n->direction.x, n->size);
    double room = dgf_square(n->radius) - dgf_inner(n->step.x, n->step.x, n->size);
    return (sqrt(sd * sd + dd * DGF_MAX(room, 0)) - sd) / dd;
}

/* Steihaug's method. Returns the fall in f that the model predicts. */
static double solve_step(const newton *n)
{
    for (size_t k = 0; k < n->size; k++) {
        n->step.x[k] = 0;
        n->direction.x[k] = n->residual.x[k] = -n->gradient.x[k];
    }
    double norm = dgf_inner(n->residual.x, n->residual.x, n->size), fall = 0;
    double goal = norm * dgf_clamp(norm, 1e-24, 1e-4);
    size_t most = DGF_MIN(20 * n->size, MOST_CG_STEPS);
    for (size_t k = 0; k < most && norm > goal && !dgf_job_should_stop(n->job); k++) {
        apply_hessian(n, n->direction, n->image);
        double curvature = dgf_inner(n->direction.x, n->image.x, n->size), limit = reach(n);
        bool inside = curvature * limit > norm;
        double length = inside ? norm / curvature : limit, before = norm;
        dgf_add_multiple(n->step.x, length, n->direction.x, n->size);
        fall += length * (norm - length * curvature / 2);
        if (!inside)
            break;
        dgf_add_multiple(n->residual.x, -length, n->image.x, n->size);
        make_tangent(n->q, n->residual, n->normal);
        norm = dgf_inner(n->residual.x, n->residual.x, n->size);
        dgf_rescale(n->direction.x, norm / before, n->size);
        dgf_add_multiple(n->direction.x, 1, n->residual.x, n->size);
    }
    return fall;
}

/* Tries one step; `converged` says that it could gain nothing beyond rounding. */
static bool iterate(newton *n, bool *converged)
{
    dgf_stiefel_gradient(n->s, n->q, n->multipliers, n->gradient);
    make_tangent(n->q, n->gradient, n->normal); /* again, for what rounding left of a large L */
    double predicted = solve_step(n), before = dgf_stiefel_residual(n->s, n->q);
    for (size_t k = 0; k < n->size; k++)
        n->spare.x[k] = n->q.x[k] + n->step.x[k];
    if (!dgf_polar(n->spare))
        return false;
    double after = dgf_stiefel_residual(n->s, n->spare);
    double fall = (before - after) * (before + after) / 2;
    double blur = 4 * DBL_EPSILON * (before + n->s->sigma[0] * sqrt(n->q.dimension));
    double noise = blur * (before + blur);
    *converged = predicted <= noise && !n->job->stopped;
    if (fall >= (*converged ? -noise : predicted / 100))
        memcpy(n->q.x, n->spare.x, n->size * sizeof(double));
    double length = sqrt(dgf_inner(n->step.x, n->step.x, n->size));
    n->radius = fall < predicted / 4       ? length / 4
                : fall > 3 * predicted / 4 ? dgf_clamp(2 * length, n->radius, 2)
                                           : n->radius;
    return true;
}

bool dgf_stiefel_newton(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search)
{
    DGF_SCRATCH(scratch);
    newton n = {s, search->job, dgf_points_size(q), 0.5, .q = q};
    dgf_points *tangents[] = {&n.gradient, &n.step, &n.residual, &n.direction, &n.image, &n.spare};
    for (int k = 0; k < DGF_COUNT(tangents); k++)
        *tangents[k] = DGF_NEW_POINTS(&scratch, q.count, q.dimension);
    n.multipliers = DGF_NEW_POINTS(&scratch, q.dimension, q.dimension);
    n.normal = DGF_NEW_POINTS(&scratch, q.dimension, q.dimension);
    bool ok = !scratch.failed;
    search->converged = false;
    for (int k = 0; ok && k < MOST_ITERATIONS && !search->converged && !dgf_job_should_stop(n.job);
         k++)
        ok = iterate(&n, &search->converged) && dgf_stiefel_record(s, q, search);
    return ok;
}
