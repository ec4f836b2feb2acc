#include "problem/part.h"

/* Numbers the members' outside neighbours after the members; `local` counts from 1. Returns the
 * number of distances that touch a member. */
static size_t add_boundary(dgf_arena *arena, const dgf_graph *graph, int *local, dgf_ints *origin)
{
    int count = (int)origin->count;
    size_t distances = 0;
    for (int k = 0; k < count; k++)
        DGF_EACH_LINK (link, graph, origin->items[k]) {
            if (!local[link->other] && DGF_PUSH(arena, *origin, link->other))
                local[link->other] = (int)origin->count;
            distances += local[link->other] > k + 1;
        }
    return distances;
}

static void copy_distances(const dgf_part *whole, const int *local, dgf_part *part)
{
    dgf_problem *problem = part->problem;
    for (int k = 0; k < dgf_free_count(problem); k++)
        DGF_EACH_LINK (link, &whole->graph, part->origin[k])
            if (local[link->other] > k + 1) {
                dgf_distance *copy = &problem->distances.items[problem->distances.count++];
                *copy = whole->problem->distances.items[link->edge];
                copy->i = k;
                copy->j = local[link->other] - 1;
            }
}

static bool fill(dgf_arena *arena, const dgf_part *whole, const int *local, int free_count,
                 size_t distances, dgf_part *part)
{
    dgf_problem *problem = part->problem;
    int count = problem->point_count;
    problem->fixed = DGF_NEW(arena, bool, count);
    part->points = DGF_NEW_POINTS(arena, count, whole->points.dimension);
    if (arena->failed || !DGF_RESERVE(&problem->arena, problem->distances, distances))
        return false;
    problem->fixed_count = count - free_count;
    for (int k = 0; k < count; k++) {
        problem->fixed[k] = k >= free_count;
        dgf_point_copy(part->points, k, whole->points, part->origin[k]);
    }
    copy_distances(whole, local, part);
    part->graph = dgf_graph_of(arena, problem);
    return !arena->failed;
}

bool dgf_part_cut(dgf_arena *arena, const dgf_part *whole, const int *members, int count,
                  int *local, dgf_part *part)
{
    dgf_ints origin = {0};
    for (int k = 0; k < count; k++)
        if (DGF_PUSH(arena, origin, members[k]))
            local[members[k]] = (int)origin.count;
    size_t distances = add_boundary(arena, &whole->graph, local, &origin);
    *part = (dgf_part){.problem = dgf_problem_in(arena, (int)origin.count), .origin = origin.items};
    bool ok = !arena->failed && fill(arena, whole, local, count, distances, part);
    DGF_EACH (point, origin)
        local[*point] = 0;
    return ok;
}

void dgf_part_paste(const dgf_part *part, dgf_points whole)
{
    for (int k = 0; k < dgf_free_count(part->problem); k++)
        dgf_point_copy(whole, part->origin[k], part->points, k);
}
