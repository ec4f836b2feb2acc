#include "../support.h"

#include "optim/minimise.h"
#include "optim/trust_step.h"

/* (x^2 - 1)^2 + 5 (y - x^2)^2: minima at (+-1, 1), and a saddle at the origin. */
static double wells(void *context, const double *x, double *gradient)
{
    (void)context;
    double ring = x[0] * x[0] - 1, valley = x[1] - x[0] * x[0];
    gradient[0] = 4 * x[0] * (ring - 5 * valley);
    gradient[1] = 10 * valley;
    return ring * ring + 5 * valley * valley;
}

static void wells_hessian(void *values, const double *x)
{
    double *h = values;
    h[0] = 72 * x[0] * x[0] - 20 * x[1] - 4;
    h[1] = -20 * x[0];
    h[2] = 10;
}

static dgf_descent minimise(dgf_minimiser kind, double *x)
{
    DGF_SCRATCH(arena);
    int first[] = {0, 2, 3}, row[] = {0, 1, 1};
    double values[3];
    dgf_sparse hessian = {2, first, row, values};
    dgf_objective f = {.size = 2,
                       .context = values,
                       .evaluate = wells,
                       .update_hessian = wells_hessian,
                       .hessian = &hessian};
    dgf_cholesky *cholesky = kind == DGF_MINIMISER_TRUST ? dgf_cholesky_without_pattern(&arena, 2)
                                                         : dgf_cholesky_analyse(&arena, &hessian);
    dgf_stopping stopping = {.iterations = 100, .goal = 1e-20};
    dgf_descent descent;
    if (kind == DGF_MINIMISER_BFGS)
        cr_assert(dgf_bfgs(&f, x, stopping, NULL, &descent));
    else if (kind >= DGF_MINIMISER_TRUST)
        cr_assert(dgf_trust_newton(&f, cholesky, x, stopping, NULL, &descent));
    else
        cr_assert(dgf_modified_newton(&f, kind, cholesky, x, stopping, NULL, &descent));
    return descent;
}

Test(newton, every_minimiser_gets_down_from_an_indefinite_start)
{
    for (dgf_minimiser kind = DGF_MINIMISER_BFGS; kind <= DGF_MINIMISER_SPARSE_TRUST; kind++) {
        double x[] = {0.1, 2};
        dgf_descent descent = minimise(kind, x);
        cr_assert(fabs(fabs(x[0]) - 1) < 1e-8 && fabs(x[1] - 1) < 1e-8, "minimiser %d", kind);
        cr_assert(descent.evaluations < 100 &&
                  (descent.hessians == 0) == (kind == DGF_MINIMISER_BFGS));
    }
}

Test(newton, the_trust_region_leaves_a_saddle)
{
    for (dgf_minimiser kind = DGF_MINIMISER_TRUST; kind <= DGF_MINIMISER_SPARSE_TRUST; kind++)
        cr_assert_lt(minimise(kind, (double[]){0, 0}).value, 1e-16);
}

static double model(const double *h, const double *g, double x, double y)
{
    return g[0] * x + g[1] * y + (h[0] * x * x + 2 * h[1] * x * y + h[2] * y * y) / 2;
}

static double least_on_disc(const double *h, const double *g, double radius)
{
    double least = 0;
    for (int ring = 1; ring <= 40; ring++)
        for (int k = 0; k < 200; k++) {
            double r = radius * ring / 40, angle = M_PI * k / 100;
            least = fmin(least, model(h, g, r * cos(angle), r * sin(angle)));
        }
    return least;
}

/* Every third problem is the hard case: the gradient has no part along the lowest eigenvector. */
Test(newton, trust_steps_come_near_the_least_of_the_model)
{
    DGF_SCRATCH(arena);
    dgf_random random = {1};
    for (int trial = 0; trial < 90; trial++) {
        int first[] = {0, 2, 3}, row[] = {0, 1, 1};
        double h[3], g[2], lowest[2] = {0}, step[2], work[2];
        for (int k = 0; k < 5; k++)
            *(k < 3 ? &h[k] : &g[k - 3]) = dgf_random_normal(&random);
        if (trial % 3 == 0) {
            h[0] = -1 - fabs(h[2]);
            h[1] = g[0] = 0;
        }
        dgf_sparse hessian = {2, first, row, h};
        dgf_trust_problem p = {&hessian, dgf_cholesky_analyse(&arena, &hessian),
                               g,        dgf_random_uniform(&random, 0.2, 3),
                               0,        lowest,
                               step,     work,
                               0};
        cr_assert(dgf_trust_step(&p));
        cr_assert_leq(hypot(step[0], step[1]), 1.101 * p.radius);
        cr_assert_float_eq(p.predicted, model(h, g, step[0], step[1]), 1e-9);
        cr_assert_leq(p.predicted, 0.8 * least_on_disc(h, g, p.radius), "trial %d", trial);
    }
}
