/* Shortest paths through a problem's distances. */
#ifndef DGF_SOLVE_PATHS_H
#define DGF_SOLVE_PATHS_H

#include "problem/part.h"

typedef struct {
    dgf_graph graph;
    float *length; /* of each link */
} dgf_road_map;

/* The part's distances, measured by `length_of`, and roads from each fixed point to a few others
 * that are spread widely. */
dgf_road_map dgf_road_map_of(dgf_arena *arena, const dgf_problem *problem, dgf_points points,
                             double (*length_of)(const dgf_distance *));

/* Dijkstra's algorithm from each source; a row of `paths` for each. A point that cannot be reached
 * gets the longest length in the row. */
bool dgf_shortest_paths(const dgf_road_map *map, const int *sources, int count, int threads,
                        float *paths);

#endif
