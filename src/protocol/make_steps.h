/* What the builders of distance lists share. */
#ifndef DGF_PROTOCOL_MAKE_STEPS_H
#define DGF_PROTOCOL_MAKE_STEPS_H

#include <dgfold/make.h>

#include "base/job.h"
#include "base/random.h"
#include "io/instance.h"

bool dgf_check_noise(double noise, dgf_error *error);

/* Refuses an instance of so many distances, if they are past the limit. */
bool dgf_check_distance_count(double count, dgf_error *error);

/* The length times a factor that is uniform on 1 +- noise. */
static inline double dgf_blurred(double length, double noise, dgf_random *random)
{
    return length * (1 + dgf_random_uniform(random, -noise, noise));
}

dgf_vec3 *dgf_places_of(dgf_arena *arena, const dgf_model *atoms);

/* A problem with a named point for each atom. */
dgf_problem *dgf_instance_for(const dgf_model *atoms, dgf_error *error);

/* Returns the problem if it is complete, and otherwise frees it. */
dgf_problem *dgf_keep_instance(dgf_problem *problem, bool complete);

/* Fixes the points that do not move, and adds every distance to one that does. A negative noise
 * stands for the perturbation of Najfeld and Havel's section 7.2. */
bool dgf_add_perturbed(dgf_problem *problem, const dgf_vec3 *place, const bool *moves, double noise,
                       dgf_random *random, dgf_error *error);

#endif
