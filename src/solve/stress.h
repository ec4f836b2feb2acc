/* A part's distances as an objective in double precision, with second derivatives. The variables
 * are the free points' coordinates, row by row: the start of the part's own array. */
#ifndef DGF_SOLVE_STRESS_H
#define DGF_SOLVE_STRESS_H

#include "optim/objective.h"
#include "problem/part.h"

/* One distance's term at offset r: its gradient is `slope` r, and its Hessian
 * `isotropic` I + `radial` r r'. */
typedef struct {
    double value, slope, isotropic, radial;
} dgf_term;

typedef struct dgf_stress dgf_stress;
typedef dgf_term dgf_potential(const dgf_stress *stress, const dgf_distance *distance,
                               double squared_length);

struct dgf_stress {
    const dgf_problem *problem;
    const dgf_graph *graph;
    dgf_points points; /* for the fixed points */
    dgf_potential *potential;
    double smoothing;   /* lambda, for dgf_quartic_potential */
    double power, unit; /* for dgf_power_potential */
    dgf_sparse blocks;  /* which free points share a distance */
    dgf_sparse hessian;
    int *block_of; /* each distance's place in its column of `blocks` */
};

/* w (d - clamp(d))^2, with the Gauss-Newton approximation to its Hessian. */
dgf_potential dgf_violation_potential;

/* w (d^2 - clamp(d)^2)^2, Fang and O'Leary's eq. 3.6; with smoothing, its Gaussian transform. */
dgf_potential dgf_quartic_potential;

/* |relative error / unit|^power, with the Gauss-Newton approximation to its Hessian. */
dgf_potential dgf_power_potential;

dgf_stress dgf_stress_of(const dgf_part *part, dgf_potential *potential);

/* The Hessian is included once it has been laid out. */
dgf_objective dgf_stress_objective(dgf_stress *stress);

/* Fills in `blocks`, from which the cost of a factorisation can be judged cheaply. */
bool dgf_stress_find_blocks(dgf_stress *stress, dgf_arena *arena);

/* Lays out `hessian`, after `blocks`. */
bool dgf_stress_lay_out_hessian(dgf_stress *stress, dgf_arena *arena);

#endif
