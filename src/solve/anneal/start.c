/* Starting coordinates for annealing. */
#include "solve/anneal/anneal.h"

#include <stdlib.h>

/* No bond is longer, and few other distances are as short. */
#define LONGEST_STEP 2.1

static void step_from(dgf_points points, int from, int to, double length, dgf_random *random)
{
    for (int k = 0; k < points.dimension; k++)
        dgf_point(points, to)[k] =
            dgf_point(points, from)[k] + length / 2 * dgf_random_normal(random);
}

static int walk(const dgf_problem *problem, const dgf_graph *graph, int *queue, int count,
                bool *known, dgf_random *random, dgf_points points)
{
    for (int head = 0; head < count; head++)
        DGF_EACH_LINK (link, graph, queue[head]) {
            double length = problem->distances.items[link->edge].upper;
            if (!known[link->other] && length < LONGEST_STEP) {
                step_from(points, queue[head], link->other, length, random);
                known[link->other] = true;
                queue[count++] = link->other;
            }
        }
    return count;
}

/* Places a point beside the known one that a random sum ties it to; -1 if no sum does that. */
static int land(const dgf_terms *terms, const bool *known, dgf_random *random, dgf_points points)
{
    int from = -1, to = -1, seen = 0;
    DGF_EACH (pair, terms->pairs)
        if (known[pair->a.point] != known[pair->b.point] && dgf_random_below(random, ++seen) == 0) {
            from = known[pair->a.point] ? pair->a.point : pair->b.point;
            to = pair->a.point + pair->b.point - from;
        }
    if (to >= 0)
        step_from(points, from, to, 4, random);
    return to;
}

bool dgf_start_by_walking(const dgf_problem *problem, const dgf_graph *graph, bool *known,
                          dgf_random *random, dgf_points points)
{
    DGF_SCRATCH(scratch);
    int *queue = DGF_NEW(&scratch, int, points.count), count = 0, unknown = 0;
    if (!queue)
        return false;
    for (int i = 0; i < points.count; i++)
        if (known[i])
            queue[count++] = i;
    for (;;) {
        walk(problem, graph, queue, count, known, random, points);
        while (unknown < points.count && known[unknown])
            unknown++;
        if (unknown == points.count)
            return true;
        queue[0] = land(problem->terms, known, random, points);
        if (queue[0] < 0) { /* nothing places it: anywhere will do, but not on the others */
            queue[0] = unknown;
            step_from(points, unknown > 0 ? unknown - 1 : points.count - 1, unknown, 30, random);
        }
        known[queue[0]] = true;
        count = 1;
    }
}

static bool within_reach(const dgf_pair *a, const dgf_pair *b)
{
    enum { NEARBY = 24 }; /* points are numbered along the chain, about this many to a residue */
    return abs(a->a.point - b->a.point) < NEARBY && abs(a->b.point - b->b.point) < NEARBY;
}

dgf_problem *dgf_outline_of(dgf_arena *arena, const dgf_problem *problem)
{
    dgf_problem *outline = dgf_problem_in(arena, problem->point_count);
    if (!outline)
        return NULL;
    outline->fixed = problem->fixed;
    outline->fixed_count = problem->fixed_count;
    DGF_EACH (distance, problem->distances)
        DGF_PUSH(&outline->arena, outline->distances, *distance);
    DGF_EACH (sum, problem->terms->sums) {
        const dgf_pair *pairs = problem->terms->pairs.items + sum->first;
        if (sum->upper < 100 && (!sum->doubtful || sum->weight > 0.5) &&
            within_reach(pairs, pairs + sum->count - 1) && pairs->a.point != pairs->b.point)
            DGF_PUSH(&outline->arena, outline->distances,
                     (dgf_distance){pairs->a.point, pairs->b.point, 0,
                                    sum->upper * pow(sum->count, 1.0 / 6) * 1.2, 1, 0});
    }
    return outline->arena.failed ? NULL : outline;
}
