#include "solve/paths.h"

#include "base/heap.h"

enum { HUBS = 24 };

typedef struct {
    int i, j;
    float length;
} road;

dgf_road_map dgf_road_map_of(dgf_arena *arena, const dgf_problem *problem, dgf_points points,
                             double (*length_of)(const dgf_distance *))
{
    DGF_SCRATCH(scratch);
    DGF_ARRAY(road) roads = {0};
    DGF_EACH (distance, problem->distances)
        DGF_PUSH(&scratch, roads,
                 (road){distance->i, distance->j, (float)DGF_MIN(length_of(distance), 1e6)});
    int first = dgf_free_count(problem), step = problem->fixed_count / HUBS + 1;
    for (int hub = first; hub < problem->point_count; hub += step)
        for (int i = first; i < problem->point_count; i++)
            if (i != hub)
                DGF_PUSH(&scratch, roads, (road){hub, i, (float)dgf_points_gap(points, hub, i)});
    dgf_road_map map = {dgf_graph_of_pairs(arena, problem->point_count, roads.items, roads.count,
                                           sizeof(road), NULL),
                        DGF_NEW(arena, float, 2 * roads.count)};
    arena->failed |= scratch.failed;
    for (size_t k = 0; !arena->failed && k < 2 * roads.count; k++)
        map.length[k] = roads.items[map.graph.links[k].edge].length;
    return map;
}

static bool paths_from(const dgf_road_map *map, int source, float *path)
{
    DGF_SCRATCH(scratch);
    int count = map->graph.point_count, point = source;
    dgf_heap heap = dgf_heap_new(&scratch, count);
    if (scratch.failed)
        return false;
    for (int i = 0; i < count; i++)
        path[i] = INFINITY;
    path[source] = 0;
    for (dgf_heap_lower(&heap, source, 0); heap.count > 0;) {
        point = dgf_heap_pop(&heap);
        DGF_EACH_LINK (link, &map->graph, point) {
            float length = path[point] + map->length[link - map->graph.links];
            if (length < path[link->other]) {
                path[link->other] = length;
                dgf_heap_lower(&heap, link->other, length);
            }
        }
    }
    for (int i = 0; i < count; i++)
        path[i] = DGF_MIN(path[i], path[point]);
    return true;
}

bool dgf_shortest_paths(const dgf_road_map *map, const int *sources, int count, int threads,
                        float *paths)
{
    size_t row = (size_t)map->graph.point_count;
    int failures = 0;
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (row > 500) reduction(+ : failures)
    for (int k = 0; k < count; k++)
        failures += !paths_from(map, sources[k], paths + (size_t)k * row);
    return failures == 0;
}
