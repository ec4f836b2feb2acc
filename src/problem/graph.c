#include "problem/graph.h"

#include "base/sort.h"

dgf_graph dgf_graph_of_pairs(dgf_arena *arena, int point_count, const void *pairs, size_t count,
                             size_t size, bool (*keep)(const void *pair))
{
    dgf_graph graph = {point_count, DGF_NEW(arena, int, point_count + 2),
                       DGF_NEW(arena, dgf_link, 2 * count)};
    if (!graph.first || !graph.links)
        return graph;
    /* Counting two places ahead leaves each offset right once it has served as a cursor. */
    int *cursor = graph.first + 1;
    for (size_t k = 0; k < count; k++) {
        const int *ends = (const int *)((const char *)pairs + k * size);
        if (!keep || keep(ends)) {
            cursor[ends[0] + 1]++;
            cursor[ends[1] + 1]++;
        }
    }
    dgf_accumulate(cursor, point_count);
    for (size_t k = 0; k < count; k++) {
        const int *ends = (const int *)((const char *)pairs + k * size);
        if (!keep || keep(ends)) {
            graph.links[cursor[ends[0]]++] = (dgf_link){ends[1], (int)k};
            graph.links[cursor[ends[1]]++] = (dgf_link){ends[0], (int)k};
        }
    }
    return graph;
}

static bool has_weight(const void *distance)
{
    return ((const dgf_distance *)distance)->weight > 0;
}

dgf_graph dgf_graph_of(dgf_arena *arena, const dgf_problem *problem)
{
    return dgf_graph_of_pairs(arena, problem->point_count, problem->distances.items,
                              problem->distances.count, sizeof(dgf_distance), has_weight);
}

int dgf_graph_spread(const dgf_graph *graph, int *queue, int count, int most, bool *seen)
{
    for (int head = 0; head < count && count < most; head++)
        DGF_EACH_LINK (link, graph, queue[head])
            if (!seen[link->other] && count < most) {
                seen[link->other] = true;
                queue[count++] = link->other;
            }
    return count;
}
