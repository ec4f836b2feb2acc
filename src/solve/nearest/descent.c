/* The descent of a misfit by L-BFGS. */
#include "solve/nearest/nearest.h"

enum { ROUND = 100 };

/* On principal axes, the Gauss-Newton diagonal of phi is 16 sum_j (x_ki - x_kj)^2. The floor stands
 * for the residuals' curvature, which is all that a short axis has. */
static void precondition(dgf_points axes, bool weighted, double floor, float *inverse)
{
    size_t n = (size_t)axes.dimension;
    for (int k = 0; k < axes.count; k++) {
        const double *axis = dgf_point(axes, k);
        double spread = dgf_inner(axis, axis, n) + floor;
        for (size_t i = 0; i < n; i++)
            *inverse++ = (float)(1 / (weighted ? 4.0 * (double)n
                                               : 16 * (spread + (double)n * axis[i] * axis[i])));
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
        dgf_stopping stopping = {DGF_MIN(iterations, ROUND), dgf_square(1e-15 * repair->norm),
                                 stall};
        ok = descend_round(repair, axes, weights, stopping, &descent);
    }
    return ok;
}
