#include "problem/contradictions.h"

enum { MOST_FOUND = 4, MOST_STEPS = 4096, MOST_LOOKS = 20000000 };

typedef struct {
    const dgf_problem *problem;
    dgf_graph graph;
    double *length;
    int *edge, *round; /* by which each point was reached, and in which search */
    int queue[MOST_STEPS], looks;
} search;

/* Shortest paths from one end by Bellman and Ford's method, no further than `reach`. */
static bool reaches(search *s, int index, double reach)
{
    const dgf_distance *distances = s->problem->distances.items;
    int count = 1, start = s->queue[0] = distances[index].i;
    s->length[start] = 0;
    s->round[start] = index + 1;
    for (int head = 0; head < count && s->looks < MOST_LOOKS; head++)
        DGF_EACH_LINK (link, &s->graph, s->queue[head]) {
            double length = s->length[s->queue[head]] + distances[link->edge].upper;
            s->looks++;
            if (length >= reach || count == MOST_STEPS ||
                (s->round[link->other] == index + 1 && length >= s->length[link->other]))
                continue;
            s->length[link->other] = length;
            s->edge[link->other] = link->edge;
            s->round[link->other] = index + 1;
            s->queue[count++] = link->other;
        }
    return s->round[distances[index].j] == index + 1;
}

bool dgf_find_contradictions(dgf_arena *arena, const dgf_problem *problem, double slack,
                             dgf_contradictions *found)
{
    const dgf_distance *distances = problem->distances.items;
    search s = {problem,
                dgf_graph_of(arena, problem),
                DGF_NEW(arena, double, problem->point_count),
                DGF_NEW(arena, int, problem->point_count),
                DGF_NEW(arena, int, problem->point_count),
                {0},
                0};
    for (int k = 0;
         k < (int)problem->distances.count && found->count < MOST_FOUND && !arena->failed; k++) {
        if (distances[k].weight == 0 || distances[k].i == distances[k].j ||
            !reaches(&s, k, distances[k].lower - slack))
            continue;
        dgf_contradiction c = {.distance = k, .length = s.length[distances[k].j]};
        for (int at = distances[k].j; at != distances[k].i && DGF_PUSH(arena, c.path, s.edge[at]);)
            at = distances[s.edge[at]].i + distances[s.edge[at]].j - at;
        DGF_PUSH(arena, *found, c);
    }
    return !arena->failed;
}
