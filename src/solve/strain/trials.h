/* Approximate solutions of the inertial equations, for Newton's method to start from. */
#ifndef DGF_SOLVE_STRAIN_TRIALS_H
#define DGF_SOLVE_STRAIN_TRIALS_H

#include "solve/strain/inertia.h"

typedef struct {
    dgf_inertial_pair pairs[3];
    double misfit;
} dgf_trial;

typedef struct {
    dgf_inertial_pair pair;
    size_t place; /* in the mesh */
    double misfit;
} dgf_survivor;

typedef struct {
    const dgf_inertia *inertia;
    dgf_mesh mesh;          /* for the second and third moments */
    dgf_tensor *among;      /* S for each two of those, as a lower triangle */
    dgf_tensor *with_first; /* S for each of them with the first moment */
    dgf_survivor *survivors;
} dgf_sieve;

bool dgf_sieve_init(dgf_sieve *sieve, dgf_arena *arena, const dgf_inertia *inertia, dgf_mesh mesh);
void dgf_sieve_set_first(dgf_sieve *sieve, double moment);

/* The best trials that complete a pair of the first moment; returns how many. Keeping only a few
 * does what the paper does by lowering its threshold. */
int dgf_sieve_trials(dgf_sieve *sieve, dgf_inertial_pair first, dgf_trial *best, int most);

#endif
