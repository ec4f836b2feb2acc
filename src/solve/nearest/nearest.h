/* The nearest Euclidean distance matrix. Equations are those of Al-Homidan and Fletcher, "Hybrid
 * methods for finding the nearest Euclidean distance matrix", whose F is minus our `squared`.
 *
 * A configuration is held as in their eq. 4.1, with one row of n numbers for each axis. */
#ifndef DGF_SOLVE_NEAREST_H
#define DGF_SOLVE_NEAREST_H

#include "base/arena.h"
#include "base/job.h"
#include "base/random.h"
#include "linalg/product.h"
#include "optim/objective.h"

#include <dgfold/nearest.h>

/* A configuration whose rank can change. */
typedef struct {
    dgf_points axes;
    size_t capacity;
} dgf_configuration;

typedef struct {
    dgf_points squared; /* symmetric, with a zero diagonal, and entries near 1 */
    double norm;        /* |F| */
    double tolerance;
    int start_rank; /* 0: the method's own */
    bool rough;     /* the result at a limited rank is only a start for dgf_repair_fit_distances */
    dgf_job *job;
    dgf_arena *arena;
    dgf_random random;

    dgf_configuration best;
    double bound; /* on |D(best) - D*| / |F|; infinite if there is none */
    int projections, line_searches;
    DGF_ARRAY(dgf_nearest_stage) stages;
} dgf_repair;

/* The methods. Each leaves its result in `best`, even if the job is stopped. */
bool dgf_repair_by_projection(dgf_repair *repair);
bool dgf_repair_unconstrained(dgf_repair *repair);
bool dgf_repair_hybrid1(dgf_repair *repair);
bool dgf_repair_hybrid2(dgf_repair *repair);
bool dgf_repair_by_newton(dgf_repair *repair);

/* Solves by that method, in at most `rank` dimensions unless that is 0. */
bool dgf_repair_solve(dgf_repair *repair, dgf_nearest_method method, int rank);

/* Moves `best` to fit the distances themselves, each weighted by the noise that the residuals show
 * at its length. Sets `proportional` to the share of that noise which grows with the length. */
bool dgf_repair_fit_distances(dgf_repair *repair, double *proportional);

static inline bool dgf_repair_done(dgf_repair *repair)
{
    return repair->bound <= repair->tolerance || dgf_job_should_stop(repair->job);
}

/* Sets the rank, keeping the axes there are; new ones are zero. */
bool dgf_configuration_resize(dgf_repair *repair, dgf_configuration *x, int rank);
bool dgf_configuration_copy(dgf_repair *repair, dgf_configuration *to, dgf_points axes);

/* Centres the points and turns them to their principal axes, longest first, dropping flat ones. */
bool dgf_straighten(dgf_points *axes);

/* Makes these axes the best, unless the best has a smaller bound. */
bool dgf_repair_offer(dgf_repair *repair, dgf_points axes, double bound);

/* The squared distances from point i to the first `count` points. */
void dgf_squared_lengths(dgf_points axes, int i, int count, double *row);

static inline void dgf_squared_row(dgf_points axes, int i, double *row)
{
    dgf_squared_lengths(axes, i, axes.dimension, row);
}

/* The number of pairs among the points before point i. */
static inline size_t dgf_pairs_before(int i)
{
    return ((size_t)i * (size_t)i - (size_t)i) / 2;
}

/* |D(a) - D(b)|. */
bool dgf_configurations_differ(dgf_points a, dgf_points b, double *difference);

/* Classical scaling (eq. 4.4, about the centroid), by a block Krylov method. */
bool dgf_classical_start(dgf_repair *repair, int rank, dgf_configuration *x);

/* The function phi of eq. 4.2, or a weighted sum of squared errors in the distances. */
typedef struct {
    dgf_repair *repair;
    int rank;
    const float *weights; /* of the pairs j < i, row by row; NULL for phi */
    dgf_points shares;
    double lowest;
    int improvements; /* evaluations that lowered `lowest` */
} dgf_sstress;

dgf_objective dgf_sstress_objective(dgf_arena *arena, dgf_sstress *sstress);

/* phi and the length of its gradient. */
bool dgf_sstress_at(dgf_repair *repair, dgf_points axes, double *value, double *slope);

/* Minimises by L-BFGS; `stall` is as in dgf_stopping. The axes are left straight. */
bool dgf_descend_limited(dgf_repair *repair, dgf_points *axes, const float *weights, int iterations,
                         double stall);

/* The inverse Hessian of the BFGS method, which outlives a descent. Starts zeroed. */
typedef struct {
    dgf_arena arena;
    dgf_points inverse;
    double scale; /* of the unit matrix that new variables start from */
} dgf_curvature;

/* Minimises phi by BFGS, or by L-BFGS if the Hessian would not fit. If the configuration has gained
 * axes since `curvature` was last used, that grows with it. */
bool dgf_descend_bfgs(dgf_repair *repair, dgf_points *axes, dgf_curvature *curvature);

/* The projection D = P_M(F + Delta) of eq. 3.9, by the eigenpairs that make it. */
typedef struct {
    double *shift;    /* Delta */
    double *diagonal; /* Diag(D), which is the gradient of `dual` */
    double dual;      /* |D|^2 / 2, which the solution's Delta minimises */
    double bound;     /* on the relative error of the points that D gives */
    int rank;
    double *values;
    dgf_points vectors; /* orthogonal to e; those of positive values first */
    dgf_points work;    /* n x n, free between projections */
} dgf_projection;

dgf_projection dgf_projection_new(dgf_arena *arena, int n);

/* Projects at `shift`, and offers the points. `whole` asks for the other eigenpairs too. */
bool dgf_project(dgf_repair *repair, dgf_projection *p, bool whole);

/* The points of the last projection (eq. 5.4), in its `work`. */
dgf_points dgf_projected_axes(const dgf_projection *p);

/* Eq. 5.3: the Delta that belongs to a configuration. */
void dgf_shift_of(const dgf_repair *repair, dgf_points axes, dgf_projection *p);

/* Eq. 3.13 and a projection, until done, or until the rank has held for `settled` steps if that is
 * not 0. Starts with a projection at the present shift. */
bool dgf_alternate(dgf_repair *repair, dgf_projection *p, int settled);

#endif
