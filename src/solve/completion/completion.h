/* Completion of a partial distance matrix: the method `auto`, and its stages. */
#ifndef DGF_SOLVE_COMPLETION_H
#define DGF_SOLVE_COMPLETION_H

#include "solve/solver.h"

dgf_method dgf_complete_auto;

/* Points whose mutual distances are all determined, in a frame of their own. */
typedef struct {
    int *member;
    dgf_points points;
} dgf_body;

typedef DGF_ARRAY(dgf_body) dgf_bodies;

/* Grows rigid bodies through the exact distances; they may overlap. The fixed points, if there are
 * any, seed the first, which is in their frame. Gives up, with no bodies, on noisy distances. */
bool dgf_grow_bodies(dgf_arena *arena, const dgf_part *part, dgf_bodies *bodies);

/* Sets every free point: `first` stays in its frame, and the other bodies and points are fitted to
 * what is already placed, one by one. */
bool dgf_assemble(dgf_part *part, const dgf_bodies *bodies, const dgf_body *first,
                  dgf_search *search);

/* A fresh start from shortest paths, relaxed through extra dimensions. */
bool dgf_relax_from_paths(dgf_part *part, dgf_search *search);

/* Lifts the present coordinates into extra dimensions, and relaxes from there. */
bool dgf_relax_from_here(dgf_part *part, dgf_search *search);

/* Descends to the nearest minimum in double precision. */
bool dgf_polish(dgf_part *part, dgf_search *search);

/* The same, for noisy data: there a slow bend of the whole hardly changes the energy. */
bool dgf_polish_patiently(dgf_part *part, dgf_search *search);

/* Solves the surroundings of the worst violations again, keeping what lowers the energy. */
bool dgf_repair(dgf_part *part, dgf_search *search);

/* Polishes and repairs, if there is need, and measures the result. */
bool dgf_refine_locally(dgf_part *part, dgf_search *search, dgf_misfit *misfit);

#endif
