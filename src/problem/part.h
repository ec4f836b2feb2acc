/* A part of a problem: chosen points that move, and the neighbours that hold them, fixed.
 *
 * Solvers work on parts. They rely on the free points coming first, and take the fixed points'
 * coordinates from the array they are given, so that any dimension will do. */
#ifndef DGF_PROBLEM_PART_H
#define DGF_PROBLEM_PART_H

#include "problem/graph.h"

typedef struct {
    dgf_problem *problem;
    dgf_graph graph;
    dgf_points points;
    int *origin; /* each point's index in the whole */
} dgf_part;

/* Cuts `members` out of `whole`, with their coordinates, in time proportional to the part. `local`
 * is scratch space, an int for each point of the whole: zero before and after. */
bool dgf_part_cut(dgf_arena *arena, const dgf_part *whole, const int *members, int count,
                  int *local, dgf_part *part);

/* Copies the free points' coordinates back. */
void dgf_part_paste(const dgf_part *part, dgf_points whole);

/* The coordinates of a part's fixed points. */
static inline dgf_points dgf_fixed_points(const dgf_problem *problem, dgf_points points)
{
    return (dgf_points){dgf_point(points, dgf_free_count(problem)), problem->fixed_count,
                        points.dimension};
}

#endif
