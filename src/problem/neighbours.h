/* The pairs that are in or near contact, kept up to date through cell lists (a Verlet list). */
#ifndef DGF_PROBLEM_NEIGHBOURS_H
#define DGF_PROBLEM_NEIGHBOURS_H

#include "problem/kernels/kernels.h"
#include "problem/terms.h"

typedef struct {
    dgf_sorted_points points;
    int count;
    int *first;  /* of each cell in `points` */
    int side[3]; /* in cells */
    float corner[3], per_length;
} dgf_grid;

typedef struct {
    const dgf_contact_table *table;
    bool attracting;
    /* Renew the list when most points have moved far, not when any one has. That misses a contact
     * now and then, which dynamics forgives and a line search does not. */
    bool lax;
} dgf_contact_rule;

typedef struct {
    dgf_arena *arena; /* records a list that could not grow */
    const dgf_terms *terms;
    dgf_contact_rule rule;
    bool stale;
    float reach[DGF_KINDS], widest; /* two points interact within the sum of their reaches */
    dgf_grid moving, still;
    dgf_float4 *listed_at; /* the free points when the list was made */
    int *cell, *found, *exempt_from;
    DGF_ARRAY(dgf_contact_slice) slices;
} dgf_neighbours;

dgf_neighbours dgf_neighbours_new(dgf_arena *arena, const dgf_problem *problem);
void dgf_neighbours_set_rule(dgf_neighbours *neighbours, dgf_contact_rule rule);
void dgf_neighbours_update(dgf_neighbours *neighbours, const dgf_kernels *kernels,
                           const dgf_frame *frame);

#endif
