#include "optim/minimise.h"

#include "base/vec3.h"
#include "linalg/modified_cholesky.h"

#define LEAST_SHIFT 1e-11

typedef struct {
    dgf_minimiser kind;
    dgf_modified_factor dense;
    dgf_cholesky *sparse;
    double shift; /* the last that served, relative to the Hessian's diagonal */
} solver;

/* The modified factorisations pivot on values, which would undo a sparse ordering. So a multiple of
 * I is raised until the plain one succeeds. */
static bool solve_sparse(solver *s, const dgf_sparse *hessian, double *direction)
{
    double scale = dgf_sparse_scale(hessian);
    for (s->shift = DGF_MAX(LEAST_SHIFT, s->shift / 16); s->shift < 1e20; s->shift *= 4) {
        dgf_factor_result factored = dgf_cholesky_factor(s->sparse, hessian, s->shift * scale);
        if (factored != DGF_NOT_POSITIVE)
            return factored == DGF_FACTORED && dgf_cholesky_solve(s->sparse, direction);
    }
    return true;
}

static bool solve(solver *s, const dgf_sparse *hessian, double *direction)
{
    if (s->kind == DGF_MINIMISER_SPARSE)
        return solve_sparse(s, hessian, direction);
    dgf_sparse_expand(hessian, 0, s->dense.matrix);
    if (s->kind == DGF_MINIMISER_GMW)
        dgf_factor_gill_murray_wright(&s->dense);
    else
        dgf_factor_schnabel_eskow(&s->dense);
    dgf_modified_solve(&s->dense, direction);
    return true;
}

bool dgf_modified_newton(const dgf_objective *objective, dgf_minimiser kind, dgf_cholesky *cholesky,
                         double *x, dgf_stopping stopping, dgf_job *job, dgf_descent *result)
{
    DGF_SCRATCH(scratch);
    size_t size = objective->size, rows = kind == DGF_MINIMISER_SPARSE ? 0 : size;
    solver s = {kind,
                {(int)rows, DGF_NEW(&scratch, double, rows *rows), DGF_NEW(&scratch, int, rows),
                 DGF_NEW(&scratch, double, rows)},
                cholesky,
                1e-2};
    dgf_line line;
    if (!dgf_line_start(&line, &scratch, objective, x, job, result))
        return false;
    for (dgf_watch watch = {.stopping = stopping}; dgf_watch_continues(&watch, job, result);) {
        objective->update_hessian(objective->context, x);
        result->hessians++;
        for (size_t k = 0; k < size; k++)
            line.direction[k] = -line.gradient[k];
        if (!solve(&s, objective->hessian, line.direction))
            return false;
        double length = 1, value = 0;
        if (!dgf_line_search(&line, false, &length, &value))
            break;
        dgf_line_accept(&line, value);
    }
    return true;
}
