/* Lays a problem's terms out for the kernels. Unused places point at the spare point that follows
 * the problem's own, with weight 0. */
#ifndef DGF_PROBLEM_PACK_H
#define DGF_PROBLEM_PACK_H

#include "problem/graph.h"
#include "problem/kernels/kernels.h"

typedef DGF_ARRAY(dgf_spring_slice) dgf_spring_slices;

/* One row for each free point. */
dgf_spring_slices dgf_pack_springs(dgf_arena *arena, const dgf_problem *problem,
                                   const dgf_graph *graph);

#endif
