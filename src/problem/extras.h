/* A problem's dgf_terms laid out for the kernels: the part of a field beyond its distances. */
#ifndef DGF_PROBLEM_EXTRAS_H
#define DGF_PROBLEM_EXTRAS_H

#include "base/random.h"
#include "problem/neighbours.h"

/* Factors on each kind of term; that of the distances is always 1. */
typedef struct {
    float sums, volumes, torsions[DGF_ORIGINS], maps, repulsion, attraction;
    float doubt;        /* of the doubtful sums: see dgf_sum_loss */
    bool either_isomer; /* else an isomeric torsion has no alternative */
    bool coarse;        /* which table of contacts */
    bool lax;           /* see dgf_contact_rule */
} dgf_strengths;

typedef struct {
    const dgf_terms *terms;
    dgf_strengths strengths;
    DGF_ARRAY(dgf_sum_slice) sums;
    DGF_ARRAY(dgf_volume_slice) volumes;
    DGF_ARRAY(dgf_torsion_slice) torsions; /* in the order of the terms */
    dgf_neighbours neighbours;
    int *place_of_sum; /* slice x DGF_SLICE + lane */
    bool *swapped;     /* of each group */
    bool *dormant;     /* of each torsion: an alternative to it counts instead */
    dgf_graph sums_of_group;
} dgf_extras;

dgf_extras *dgf_extras_new(dgf_arena *arena, const dgf_problem *problem);
void dgf_extras_set_strengths(dgf_extras *extras, const dgf_strengths *strengths);

/* Returns the energy, and adds to the frame's gradient. */
double dgf_extras_evaluate(dgf_extras *extras, const dgf_kernels *kernels, const dgf_frame *frame);

double dgf_extras_sum_length(const dgf_extras *extras, const dgf_sum *sum, const dgf_frame *frame);

/* Writes a sum's pairs into its slice, as `swapped` has them. */
void dgf_extras_place_sum(dgf_extras *extras, int index);

/* Swaps groups by Metropolis's rule, and chooses among alternative torsions, for the frame as it
 * was last evaluated. */
void dgf_extras_reassign(dgf_extras *extras, const dgf_frame *frame, double temperature,
                         dgf_random *random);

#endif
