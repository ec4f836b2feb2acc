/* Fitting the distances themselves. The norm on squared distances weights a pair by its squared
 * length, though long distances are seldom the better known. Generalised least squares comes closer
 * to the true points: it weights each error by the inverse of its variance, which is taken as
 * a + b d^2 and estimated from the residuals. */
#include "solve/nearest/nearest.h"

#include "base/simd.h"

enum { PASSES = 2, FIRST_ITERATIONS = 5, MOST_ITERATIONS = 1000, SAMPLED_ROWS = 500 };

/* The least share of the variance that is constant, so that no short distance gets all the weight.
 */
static const double least_constant = 0.02;

/* Regresses the squared errors on the squared lengths. Returns the share of the mean variance that
 * is b d^2, and sets the mean of d^2. */
static double proportional_share(const dgf_repair *repair, double *row, double *mean_square)
{
    int n = repair->squared.count;
    double x = 0, y = 0, xx = 0, xy = 0, pairs = 0;
    for (int i = n - 1; i > 0; i -= n / SAMPLED_ROWS + 1) {
        pairs += i;
        dgf_squared_lengths(repair->best.axes, i, i, row);
        const double *squared = dgf_point(repair->squared, i);
        for (int j = 0; j < i; j++) {
            double error = dgf_square(sqrt(row[j]) - sqrt(DGF_MAX(squared[j], 0)));
            x += row[j];
            y += error;
            xx += row[j] * row[j];
            xy += row[j] * error;
        }
    }
    *mean_square = x / pairs;
    double share = (xy - x * y / pairs) / (xx - x * x / pairs) * x / y;
    return share > 0 ? DGF_MIN(share, 1 - least_constant) : 0;
}

/* Weights from the measured lengths would favour those that noise has shortened. */
DGF_VECTORISED static void set_weights(dgf_points axes, double a, double b, double *row,
                                       float *weights)
{
    for (int i = 0; i < axes.dimension; weights += i++) {
        dgf_squared_lengths(axes, i, i, row);
#pragma omp simd
        for (int j = 0; j < i; j++)
            weights[j] = (float)(1 / (a + b * row[j]));
    }
}

bool dgf_repair_fit_distances(dgf_repair *repair, double *proportional)
{
    DGF_SCRATCH(scratch);
    int n = repair->squared.count;
    float *weights = DGF_NEW(&scratch, float, dgf_pairs_before(n));
    double *row = DGF_NEW(&scratch, double, n), mean_square = 0;
    bool ok = !scratch.failed;
    repair->bound = INFINITY;
    for (int pass = 0; ok && pass < PASSES && repair->best.axes.count > 0; pass++) {
        double share = *proportional = proportional_share(repair, row, &mean_square);
        set_weights(repair->best.axes, 1 - share, share / mean_square, row, weights);
        dgf_job_progress(repair->job, "fitting the distances", (double)pass / PASSES);
        ok = dgf_descend_limited(repair, &repair->best.axes, weights,
                                 pass + 1 < PASSES ? FIRST_ITERATIONS : MOST_ITERATIONS, 1e-6);
    }
    return ok;
}
