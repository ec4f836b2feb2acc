#include "solve/completion/bodies.h"

#include "base/heap.h"
#include "base/limits.h"

/* More conditions than this to spare make a placement no surer. */
#define AMPLE 6.0

/* The nodes of `holds` are the points, then the bodies. A candidate has its node's number. */
typedef struct {
    const dgf_part *part;
    const dgf_bodies *bodies;
    dgf_random *random;
    dgf_plan *plan;
    dgf_graph holds;
    int *index;       /* 0, 1, 2, ...: the member lists of single points */
    int *inside;      /* for each point: one more than the last candidate it was marked for */
    double *firmness; /* of each candidate: at least its surplus */
    dgf_heap waiting;
    dgf_tie ties[DGF_MOST_TIES];
    int ties_seen;
} planner;

static dgf_graph membership(dgf_arena *arena, int count, const dgf_bodies *bodies)
{
    typedef struct {
        int point, body;
    } pair;
    DGF_ARRAY(pair) pairs = {0};
    DGF_EACH (body, bodies->list)
        for (int m = 0; m < body->points.count; m++)
            DGF_PUSH(arena, pairs,
                     (pair){body->member[m], count + (int)(body - bodies->list.items)});
    return dgf_graph_of_pairs(arena, count + (int)bodies->list.count, pairs.items, pairs.count,
                              sizeof(pair), NULL);
}

static dgf_body body_of(const planner *p, int candidate)
{
    static const double origin[DGF_MAX_DIMENSION];
    int count = p->part->points.count;
    return candidate < count
               ? (dgf_body){&p->index[candidate], {(double *)origin, 1, p->part->points.dimension}}
               : p->bodies->list.items[candidate - count];
}

/* Keeps a random sample once there are more than enough, but always the first `sure`. */
static void add_tie(planner *p, dgf_tie fresh, int sure)
{
    int place = p->ties_seen < DGF_MOST_TIES
                    ? p->ties_seen
                    : sure + dgf_random_below(p->random, p->ties_seen + 1 - sure);
    p->ties_seen++;
    if (place < DGF_MOST_TIES)
        p->ties[place] = fresh;
}

/* The degrees of freedom that holding so many of a body's points takes away. */
static int pinned_freedoms(int points, int dimension)
{
    int held = DGF_MIN(points, dimension);
    return held * dimension - held * (held - 1) / 2;
}

/* Ties one member to the placed points outside its body, and counts the exact conditions. */
static int tie_member(planner *p, const dgf_joint *joint, int m, int candidate)
{
    int exact = 0;
    DGF_EACH_LINK (link, &p->part->graph, joint->body.member[m]) {
        const dgf_distance *bounds = &p->part->problem->distances.items[link->edge];
        if (p->plan->placed_by[link->other] < 0 || p->inside[link->other] == candidate + 1)
            continue;
        add_tie(p, (dgf_tie){m, link->other, bounds}, joint->shared);
        exact += dgf_is_exact(bounds);
    }
    return joint->body.points.count > 1 ? DGF_MIN(exact, p->part->points.dimension + 1) : exact;
}

/* The candidate as it would be joined now. False if all its points are placed. */
static bool examine(planner *p, int candidate, dgf_joint *joint)
{
    int d = p->part->points.dimension, placed = 0;
    *joint = (dgf_joint){.body = body_of(p, candidate), .ties = p->ties};
    const dgf_body *body = &joint->body;
    p->ties_seen = 0;
    for (int m = 0; m < body->points.count; m++) {
        p->inside[body->member[m]] = candidate + 1;
        if (p->plan->placed_by[body->member[m]] >= 0 && placed++ < DGF_MOST_TIES / 2)
            add_tie(p, (dgf_tie){m, body->member[m], NULL}, 0);
    }
    joint->shared = p->ties_seen;
    joint->surplus = pinned_freedoms(placed, d) + DGF_MAX(0, placed - d) -
                     pinned_freedoms(body->points.count, d);
    for (int m = 0; p->plan->joints.count > 0 && m < body->points.count; m++)
        if (p->plan->placed_by[body->member[m]] < 0)
            joint->surplus += tie_member(p, joint, m, candidate);
    joint->tie_count = DGF_MIN(p->ties_seen, DGF_MOST_TIES);
    return placed < body->points.count;
}

/* Bodies go before points that are held as firmly; the random part breaks ties. */
static void enqueue(planner *p, int candidate)
{
    double bonus =
        (candidate >= p->part->points.count ? 0.5 : 0) + dgf_random_uniform(p->random, 0, 0.1);
    dgf_heap_lower(&p->waiting, candidate, -DGF_MIN(p->firmness[candidate], AMPLE) - bonus);
}

static void strengthen(planner *p, int candidate, double gain)
{
    bool ample = p->firmness[candidate] >= AMPLE;
    p->firmness[candidate] += gain;
    if (!ample)
        enqueue(p, candidate);
}

static void tell_neighbours(planner *p, int point)
{
    DGF_EACH_LINK (holder, &p->holds, point)
        strengthen(p, holder->other, p->part->points.dimension);
    DGF_EACH_LINK (link, &p->part->graph, point) {
        if (p->plan->placed_by[link->other] >= 0)
            continue;
        strengthen(p, link->other, 1);
        DGF_EACH_LINK (holder, &p->holds, link->other)
            strengthen(p, holder->other, 1);
    }
}

static void adopt(planner *p, dgf_arena *arena, dgf_joint joint)
{
    int number = (int)p->plan->joints.count, *placed_by = p->plan->placed_by;
    joint.ties = DGF_COPY(arena, p->ties, joint.tie_count);
    DGF_PUSH(arena, p->plan->joints, joint);
    p->plan->slack_joints += number > 0 && joint.surplus < 0;
    for (int m = 0; m < joint.body.points.count; m++)
        if (placed_by[joint.body.member[m]] < 0)
            placed_by[joint.body.member[m]] = number;
    for (int m = 0; m < joint.body.points.count; m++)
        if (placed_by[joint.body.member[m]] == number)
            tell_neighbours(p, joint.body.member[m]);
}

bool dgf_plan_assembly(dgf_arena *arena, const dgf_part *part, const dgf_bodies *bodies, int first,
                       dgf_random *random, dgf_plan *plan)
{
    DGF_SCRATCH(scratch);
    int count = part->points.count, body_count = (int)bodies->list.count;
    *plan = (dgf_plan){.placed_by = DGF_NEW(arena, int, count)};
    planner p = {part,
                 bodies,
                 random,
                 plan,
                 membership(&scratch, count, bodies),
                 DGF_NEW(arena, int, count),
                 DGF_NEW(&scratch, int, count),
                 DGF_NEW(&scratch, double, count + body_count),
                 .waiting = dgf_heap_new(&scratch, count + body_count)};
    if (scratch.failed || arena->failed)
        return false;
    for (int i = 0; i < count; i++) {
        p.index[i] = i;
        plan->placed_by[i] = -1;
    }
    for (int k = 0; k < count + body_count; k++)
        p.firmness[k] = -pinned_freedoms(body_of(&p, k).points.count, part->points.dimension);
    for (enqueue(&p, first < body_count ? count + first : first - body_count);
         p.waiting.count > 0;) {
        int next = dgf_heap_pop(&p.waiting);
        dgf_joint joint;
        if (!examine(&p, next, &joint))
            continue;
        bool overrated = joint.surplus < DGF_MIN(p.firmness[next], AMPLE);
        p.firmness[next] = overrated ? (double)joint.surplus : HUGE_VAL;
        if (overrated)
            enqueue(&p, next);
        else
            adopt(&p, arena, joint);
    }
    return !arena->failed;
}
