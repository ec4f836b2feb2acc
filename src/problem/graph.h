/* The distance graph of a problem, as adjacency lists. Distances of weight 0 are left out. */
#ifndef DGF_PROBLEM_GRAPH_H
#define DGF_PROBLEM_GRAPH_H

#include "problem/problem.h"

typedef struct {
    int other; /* the point at the far end */
    int edge;  /* which pair or distance this is */
} dgf_link;

typedef struct {
    int point_count;
    int *first; /* point_count + 1 offsets into `links` */
    dgf_link *links;
} dgf_graph;

#define DGF_EACH_LINK(link, graph, point)                                                          \
    for (const dgf_link *link = (graph)->links + (graph)->first[point],                            \
                        *link##_end = (graph)->links + (graph)->first[(point) + 1];                \
         (link) < link##_end; (link)++)

static inline int dgf_degree(const dgf_graph *graph, int point)
{
    return graph->first[point + 1] - graph->first[point];
}

/* From any array of structs that start with the two ints i and j. `keep` may be NULL. */
dgf_graph dgf_graph_of_pairs(dgf_arena *arena, int point_count, const void *pairs, size_t count,
                             size_t size, bool (*keep)(const void *pair));

dgf_graph dgf_graph_of(dgf_arena *arena, const dgf_problem *problem);

/* Breadth-first search. `queue` holds `count` starting points, already marked in `seen`; unmarked
 * points are marked and appended until none is left or there are `most`. Returns the new count. */
int dgf_graph_spread(const dgf_graph *graph, int *queue, int count, int most, bool *seen);

#endif
