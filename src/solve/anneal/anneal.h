/* Simulated annealing of a problem with all its terms, through a fourth dimension. */
#ifndef DGF_SOLVE_ANNEAL_H
#define DGF_SOLVE_ANNEAL_H

#include "optim/dynamics.h"
#include "problem/field.h"

/* Energies are relative to a distance of weight 1. Dynamics glides from the stage before to these
 * values; a descent, which has the temperature 0, takes them at once. */
typedef struct {
    int steps;
    float temperature;
    float squeeze; /* on the fourth coordinate; DGF_FLAT drops it */
    float volumes; /* with the covalent torsions */
    float sums, dihedrals, isomers, preferences, repulsion, attraction;
    float doubt;
    bool coarse; /* large atoms only, and isomers not yet told apart */
} dgf_stage;

#define DGF_FLAT (-1.0F)

/* Stages end with one that has no steps. */
typedef struct {
    dgf_field *field;
    dgf_objective objective;
    dgf_dynamics dynamics;
    double *x, energy; /* the energy is that after the last descent */
    dgf_random *random;
    dgf_job *job;
    double effort; /* multiplies the steps of dynamics */
} dgf_annealer;

dgf_annealer *dgf_annealer_new(dgf_arena *arena, const dgf_problem *problem, const dgf_graph *graph,
                               dgf_random *random, dgf_job *job);

/* Runs the stages on `points`, which have four dimensions. */
bool dgf_anneal(dgf_annealer *annealer, const dgf_stage *stages, dgf_points points);

/* The share of the sums that the last stage left more than `limit` outside.
 */
double dgf_share_violated(const dgf_annealer *annealer, double limit);

/* Whether some volume has the opposite sign of a target that is far from zero. */
bool dgf_has_wrong_hand(const dgf_problem *problem, dgf_points points);

/* Starts the points that are not `known` on a random walk along the shortest distances, which in a
 * molecule are its bonds, in four dimensions. A piece that nothing known holds starts near the
 * points that its sums name. `known` is overwritten. */
bool dgf_start_by_walking(const dgf_problem *problem, const dgf_graph *graph, bool *known,
                          dgf_random *random, dgf_points points);

/* The distances, and as distances the sums that name one place and are trusted: enough for shortest
 * paths.
 */
dgf_problem *dgf_outline_of(dgf_arena *arena, const dgf_problem *problem);

#endif
