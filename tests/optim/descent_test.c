#include "../support.h"

static double rosenbrock(void *context, const double *x, double *gradient)
{
    (void)context;
    double valley = x[1] - x[0] * x[0];
    gradient[0] = -400 * valley * x[0] - 2 * (1 - x[0]);
    gradient[1] = 200 * valley;
    return 100 * valley * valley + dgf_square(1 - x[0]);
}

static void rosenbrock_hessian(void *values, const double *x)
{
    double *h = values;
    h[0] = 1200 * x[0] * x[0] - 400 * x[1] + 2;
    h[1] = -400 * x[0];
    h[2] = 200;
}

Test(descent, both_methods_find_the_bottom_of_rosenbrocks_valley)
{
    DGF_SCRATCH(arena);
    int first[] = {0, 2, 3}, row[] = {0, 1, 1};
    double values[3], a[] = {-1.2, 1}, b[] = {-1.2, 1};
    dgf_sparse hessian = {2, first, row, values};
    dgf_objective objective = {.size = 2,
                               .context = values,
                               .evaluate = rosenbrock,
                               .update_hessian = rosenbrock_hessian,
                               .hessian = &hessian};
    dgf_stopping stopping = {.iterations = 200, .goal = 1e-20};
    dgf_descent descent;
    cr_assert(dgf_lbfgs(&objective, a, stopping, NULL, &descent));
    cr_assert(fabs(a[0] - 1) < 1e-8 && descent.evaluations < 100);
    cr_assert(dgf_damped_newton(&objective, dgf_cholesky_analyse(&arena, &hessian), b, stopping,
                                NULL, &descent));
    cr_assert(fabs(b[0] - 1) < 1e-8 && descent.hessians < 50);
}
