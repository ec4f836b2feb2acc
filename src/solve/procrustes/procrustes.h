/* min |A - B Q| over Q'Q = I. Equations are those of Bojanczyk and Lutoborski, "The Procrustes
 * problem for orthogonal Stiefel matrices". */
#ifndef DGF_SOLVE_PROCRUSTES_H
#define DGF_SOLVE_PROCRUSTES_H

#include "base/arena.h"
#include "base/job.h"
#include "linalg/product.h"

#include <dgfold/procrustes.h>

/* The reduced problem, min |A - Sigma Q| (eq. 1.4), scaled so that no number is far above 1. */
typedef struct {
    dgf_points a;  /* p x k */
    double *sigma; /* falling */
    dgf_points vt; /* the original Q is vt' times ours */
    double scale;  /* by which the original was divided */
    double floor;  /* the norm of the part of A that B cannot reach */
} dgf_stiefel;

typedef struct {
    dgf_procrustes_method method;
    int most_sweeps; /* for `auto`, before each Newton descent; 0: its own choice */
    dgf_job *job;
    dgf_arena *arena; /* of the history */
    DGF_ARRAY(double) history;
    double residual;
    int starts;
    bool converged, certified;
} dgf_stiefel_search;

/* Solves the whole problem: A is m x k, B is m x p, and Q is p x k with p >= k. */
bool dgf_stiefel_solve(dgf_points a, dgf_points b, dgf_stiefel_search *search, dgf_points q);

/* |A - Sigma Q|. */
double dgf_stiefel_residual(const dgf_stiefel *s, dgf_points q);

/* Appends the original problem's residual at q to the history, unless that ends lower. */
bool dgf_stiefel_record(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search);

/* Replaces a matrix by the nearest with orthonormal columns (eq. 1.7). */
bool dgf_polar(dgf_points matrix);

typedef struct {
    double c, s;
} dgf_turn;

/* The planar problem: the unit vector q that minimises q'Hq - 2 y'q. */
dgf_turn dgf_planar_minimum(double h11, double h12, double h22, double y1, double y2);

/* One sweep of each relaxation method. `basis` is p x p, and its rows are the columns of
 * (Q, Q-perp). */
void dgf_sweep_left(const dgf_stiefel *s, dgf_points q);
void dgf_sweep_right(const dgf_stiefel *s, dgf_points basis);

/* The Riemannian trust-region Newton method. Sets `converged`. */
bool dgf_stiefel_newton(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search);

/* The multipliers sym(Q' Sigma (Sigma Q - A)), k x k, and half the gradient on the manifold. */
void dgf_stiefel_gradient(const dgf_stiefel *s, dgf_points q, dgf_points multipliers,
                          dgf_points gradient);

/* The closed form, or descents from several starts. */
bool dgf_stiefel_auto(const dgf_stiefel *s, dgf_points q, dgf_stiefel_search *search);

#endif
