/* Molecular dynamics on an objective, for simulated annealing. */
#ifndef DGF_OPTIM_DYNAMICS_H
#define DGF_OPTIM_DYNAMICS_H

#include "base/random.h"
#include "optim/objective.h"

/* The objective's preconditioner serves as the inverse masses. That gives all variables about the
 * same fastest period, so that the step can be long; a variable where it is zero stays put. */
typedef struct {
    const dgf_objective *objective;
    double *velocity, *gradient; /* of the objective's size */
    double step;
} dgf_dynamics;

/* Draws velocities from Maxwell's distribution; Boltzmann's constant is 1. */
void dgf_dynamics_heat(const dgf_dynamics *dynamics, double temperature, dgf_random *random);

/* Leapfrog steps under Berendsen's thermostat. */
void dgf_dynamics_run(const dgf_dynamics *dynamics, double *x, int steps, double temperature,
                      dgf_job *job);

#endif
