/* A part's energy, ready for fast evaluation in up to eight dimensions.
 *
 * The variables are the free points' coordinates, four to a point, plane after plane. Coordinates
 * past the field's dimension are zero and feel no force. */
#ifndef DGF_PROBLEM_FIELD_H
#define DGF_PROBLEM_FIELD_H

#include "problem/extras.h"
#include "problem/pack.h"

typedef struct {
    const dgf_kernels *kernels;
    int threads;
    /* Adds squeeze[k] x^2 for coordinate k of each free point, to press it out of a dimension. */
    float squeeze[8];

    size_t size;           /* the number of variables */
    float *preconditioner; /* see dgf_field_precondition */

    const dgf_problem *problem;
    dgf_frame frame;
    dgf_spring_slices springs;
    dgf_extras *extras; /* NULL if there are only distances */
    double *chunk_energy;
    float *stiffness; /* of each free point: the sum of its distances' weights */
} dgf_field;

dgf_field *dgf_field_new(dgf_arena *arena, const dgf_problem *problem, const dgf_graph *graph,
                         int dimension);

/* Takes the fixed points' places from `points`, and sets the variables to the free points'. */
void dgf_field_load(dgf_field *field, dgf_points points, double *x);

/* Sets the free points from the variables. */
void dgf_field_store(const dgf_field *field, const double *x, dgf_points points);

/* Brings `preconditioner` up to date with `squeeze`. */
void dgf_field_precondition(dgf_field *field);

/* The energy and its gradient; `context` is a dgf_field. The same bits for any number of threads.
 */
double dgf_field_evaluate(void *context, const double *x, double *gradient);

#endif
