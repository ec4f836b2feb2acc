/* Which points can move, or flip, while every distance holds?
 *
 * In d dimensions, points that d or fewer others cut off from the rest can be reflected through
 * those (Hendrickson's first condition). So a point belongs to the rigid core only if d + 1 paths
 * that share no point lead from it to the core. The condition is necessary, not sufficient: every
 * point reported is loose, but a sparse graph can hide other motions. */
#include "solve/solver.h"

#include "linalg/fit.h"

typedef enum { UNKNOWN, CORE, LOOSE } standing;

/* For the search for disjoint paths each point is two nodes, 2 p (in) and 2 p + 1 (out), joined by
 * an arc that one path may use. */
typedef struct {
    const dgf_graph *graph;
    int needed;
    standing *state;
    int *support;   /* distinct neighbours in the core */
    int *counted;   /* the last core point that added to `support`, plus 1 */
    int *fed_by;    /* the point before this one on a path, or -1 */
    int *came_from; /* for each node: where the current search reached it from, or -1 */
    int *queue, reached;
    int *used, used_count; /* the points whose fed_by may be set */
} analysis;

/* Adds a point to the core, and then every point with enough neighbours there. */
static void join_core(analysis *a, int start)
{
    int count = 0;
    a->state[start] = CORE;
    a->queue[count++] = start;
    for (int head = 0; head < count; head++)
        DGF_EACH_LINK (link, a->graph, a->queue[head]) {
            int other = link->other;
            if (a->state[other] != UNKNOWN || a->counted[other] == a->queue[head] + 1)
                continue;
            a->counted[other] = a->queue[head] + 1;
            if (++a->support[other] >= a->needed) {
                a->state[other] = CORE;
                a->queue[count++] = other;
            }
        }
}

static void reach(analysis *a, int node, int from)
{
    if (a->came_from[node] < 0) {
        a->came_from[node] = from;
        a->queue[a->reached++] = node;
    }
}

static void augment(analysis *a, int node, int source)
{
    for (; node != source; node = a->came_from[node]) {
        int point = node / 2, previous = a->came_from[node] / 2;
        if (node % 2 == 1)
            continue;
        a->fed_by[point] = previous == point ? -1 : previous;
        a->used[a->used_count++] = point;
    }
}

/* Finds one more path from a point to the core, rerouting earlier ones if need be. */
static bool add_path(analysis *a, int start)
{
    for (int k = 0; k < a->reached; k++)
        a->came_from[a->queue[k]] = -1;
    a->reached = 0;
    reach(a, 2 * start + 1, 2 * start + 1);
    for (int head = 0; head < a->reached; head++) {
        int node = a->queue[head], point = node / 2;
        if (node % 2 == 1) {
            DGF_EACH_LINK (link, a->graph, point)
                if (link->other != start)
                    reach(a, 2 * link->other, node);
            if (a->fed_by[point] >= 0)
                reach(a, node - 1, node);
        } else if (a->fed_by[point] >= 0) {
            reach(a, 2 * a->fed_by[point] + 1, node);
        } else if (a->state[point] == CORE) {
            augment(a, node, 2 * start + 1);
            return true;
        } else {
            reach(a, node + 1, node);
        }
    }
    return false;
}

static void classify(analysis *a, int point)
{
    int paths = 0;
    while (paths < a->needed && add_path(a, point))
        paths++;
    /* A search that failed has visited exactly the points behind the cut. */
    for (; a->reached > 0; a->reached--) {
        int node = a->queue[a->reached - 1];
        a->came_from[node] = -1;
        if (paths < a->needed && node % 2 == 1 && a->state[node / 2] == UNKNOWN)
            a->state[node / 2] = LOOSE;
    }
    for (; a->used_count > 0; a->used_count--)
        a->fed_by[a->used[a->used_count - 1]] = -1;
    if (paths == a->needed)
        join_core(a, point);
}

/* The fixed points; or, if they are too few to hold the rest, a simplex around `seed`, so that
 * only the shape is judged. */
static void seed_core(analysis *a, const dgf_problem *problem, int seed)
{
    if (problem->fixed_count >= a->needed) {
        for (int i = dgf_free_count(problem); i < problem->point_count; i++)
            if (a->state[i] != CORE)
                join_core(a, i);
        return;
    }
    join_core(a, seed);
    for (int size = 1; size < a->needed; size++) {
        int best = -1;
        DGF_EACH_LINK (link, a->graph, seed)
            if (a->state[link->other] == UNKNOWN && a->support[link->other] >= size &&
                (best < 0 || dgf_degree(a->graph, link->other) > dgf_degree(a->graph, best)))
                best = link->other;
        DGF_EACH_LINK (link, a->graph, seed)
            if (best < 0 && a->state[link->other] == UNKNOWN &&
                dgf_degree(a->graph, link->other) >= a->needed)
                best = link->other;
        if (best >= 0)
            join_core(a, best);
    }
}

/* Marks the loose points as seen from a seed, and returns their number. */
static int analyse(analysis *a, const dgf_problem *problem, int seed, int *order, bool *seen)
{
    int count = problem->point_count, loose = 0;
    for (int i = 0; i < count; i++) {
        a->state[i] = UNKNOWN;
        a->support[i] = a->counted[i] = 0;
        a->fed_by[i] = a->came_from[2 * (size_t)i] = a->came_from[2 * (size_t)i + 1] = -1;
    }
    seed_core(a, problem, seed);
    int known = 0;
    for (int i = 0; i < count; i++) {
        seen[i] = a->state[i] == CORE;
        if (seen[i])
            order[known++] = i;
    }
    dgf_graph_spread(a->graph, order, known, count, seen); /* so that paths are short */
    for (int k = known; k < count; k++) {
        if (a->state[order[k]] == UNKNOWN)
            classify(a, order[k]);
        loose += a->state[order[k]] == LOOSE;
    }
    return loose;
}

static int best_connected(const dgf_graph *graph, int count, const bool *among)
{
    int best = -1;
    for (int i = 0; i < count; i++)
        if ((!among || among[i]) && (best < 0 || dgf_degree(graph, i) > dgf_degree(graph, best)))
            best = i;
    return best;
}

/* A point whose neighbours lie in one hyperplane, and which does not, has a mirror image. */
static bool mark_if_mirrorable(const dgf_part *part, int point, dgf_points around, bool *loose)
{
    int last = around.dimension - 1;
    dgf_shape shape;
    around.count = 0;
    DGF_EACH_LINK (link, &part->graph, point)
        dgf_point_copy(around, around.count++, part->points, link->other);
    if (!dgf_shape_of(around, &shape))
        return false;
    double height = 0;
    for (int k = 0; k <= last; k++)
        height += (dgf_point(part->points, point)[k] - shape.centre[k]) *
                  shape.axes[last * around.dimension + k];
    loose[point] |= shape.variance[last] < 1e-12 && fabs(height) > 1e-2;
    return true;
}

static bool mark_mirrorable(const dgf_part *part, dgf_arena *arena, bool *loose)
{
    enum { FEW = 12 }; /* more neighbours than this hardly lie in one plane */
    int count = part->points.count, dimension = part->points.dimension;
    dgf_points around = DGF_NEW_POINTS(arena, FEW, dimension);
    for (int i = 0; around.x && count > FEW + 1 && i < dgf_free_count(part->problem); i++)
        if (!loose[i] && dgf_degree(&part->graph, i) <= FEW &&
            !mark_if_mirrorable(part, i, around, loose))
            return false;
    return !arena->failed;
}

bool dgf_find_loose(const dgf_part *part, bool *loose)
{
    DGF_SCRATCH(scratch);
    int count = part->points.count, free_count = dgf_free_count(part->problem);
    int needed = DGF_MIN(part->points.dimension + 1, count - 1); /* a simplex is rigid */
    analysis a = {.graph = &part->graph,
                  .needed = needed,
                  .state = DGF_NEW(&scratch, standing, count),
                  .support = DGF_NEW(&scratch, int, count),
                  .counted = DGF_NEW(&scratch, int, count),
                  .fed_by = DGF_NEW(&scratch, int, count),
                  .came_from = DGF_NEW(&scratch, int, 2 * count),
                  .queue = DGF_NEW(&scratch, int, 2 * count),
                  .used = DGF_NEW(&scratch, int, (size_t)needed *(size_t)count)};
    int *order = DGF_NEW(&scratch, int, count);
    bool *seen = DGF_NEW(&scratch, bool, count);
    if (scratch.failed)
        return false;
    /* A seed on the small side of a hinge makes the large side look loose: try from there too. */
    for (int attempt = 0, fewest = count + 1; attempt < 2 && 2 * fewest > count; attempt++) {
        int seed = best_connected(&part->graph, free_count, attempt ? loose : NULL);
        int found = seed < 0 ? fewest : analyse(&a, part->problem, seed, order, seen);
        for (int i = 0; found < fewest && i < free_count; i++)
            loose[i] = a.state[i] == LOOSE;
        fewest = DGF_MIN(fewest, found);
    }
    return mark_mirrorable(part, &scratch, loose);
}
