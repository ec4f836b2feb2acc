/* Completion of a partial distance matrix: the method `auto`, and its stages. */
#ifndef DGF_SOLVE_COMPLETION_H
#define DGF_SOLVE_COMPLETION_H

#include "solve/solver.h"

dgf_method dgf_complete_auto;

/* With fewer than three distances for each coordinate, local minima abound. */
static inline bool dgf_is_sparse(const dgf_part *part)
{
    return (double)part->problem->distances.count <
           3.0 * dgf_free_count(part->problem) * part->points.dimension;
}

/* Builds the part up from its exact distances; `*built` is false if they are too few or noisy. */
bool dgf_build_up(dgf_part *part, dgf_search *search, bool *built);

/* A fresh start from shortest paths, relaxed through extra dimensions. */
bool dgf_relax_from_paths(dgf_part *part, dgf_search *search);

/* Lifts the present coordinates into extra dimensions, and relaxes from there. */
bool dgf_relax_from_here(dgf_part *part, dgf_search *search);

/* The same by simulated annealing, which is slower but turns mirrored pieces over. */
bool dgf_relax_with_heat(dgf_part *part, dgf_search *search);

/* Descends to the nearest minimum in double precision. */
bool dgf_polish(dgf_part *part, dgf_search *search);

/* The same, for noisy data: there a slow bend of the whole hardly changes the energy. */
bool dgf_polish_patiently(dgf_part *part, dgf_search *search);

/* Solves the surroundings of the worst violations again, keeping what lowers the energy. */
bool dgf_repair(dgf_part *part, dgf_search *search);

/* Polishes and repairs, if there is need, and measures the result. */
bool dgf_refine_locally(dgf_part *part, dgf_search *search, dgf_misfit *misfit);

/* Takes over the regions that another solution has at a lower energy. */
bool dgf_graft(dgf_part *part, dgf_points donor, dgf_search *search);

#endif
