/* Joins rigid bodies and single points. Each is fitted by alternating projections: move its tied
 * points to where their distances would hold, then superpose the body on those places. */
#include "solve/completion/completion.h"

#include "base/heap.h"
#include "base/limits.h"
#include "linalg/fit.h"

enum { ATTEMPTS = 24, PROJECTIONS = 80, MOST_TIES = 64 };

/* A restraint from a member of the moving body to a placed point. */
typedef struct {
    int member, anchor;
    dgf_distance bounds;
} tie;

typedef struct {
    dgf_part *part;
    dgf_random *random;
    bool *placed;
    int *body_of; /* the first body that holds each point; its own index, past them, if none */
    int *links;   /* from each body or single point to placed points */
    dgf_heap waiting;
    tie ties[MOST_TIES];
    int tie_count, ties_seen;
} assembly;

/* Keeps a random sample once there are more than enough. */
static void add_tie(assembly *a, tie fresh)
{
    int place =
        a->ties_seen < MOST_TIES ? a->tie_count++ : dgf_random_below(a->random, a->ties_seen + 1);
    a->ties_seen++;
    if (place < MOST_TIES)
        a->ties[place] = fresh;
}

static void collect_ties(assembly *a, const dgf_body *body)
{
    a->tie_count = a->ties_seen = 0;
    for (int m = 0; m < body->points.count; m++) {
        int point = body->member[m];
        if (a->placed[point]) {
            add_tie(a, (tie){m, point, {0}});
            continue;
        }
        DGF_EACH_LINK (link, &a->part->graph, point)
            if (a->placed[link->other])
                add_tie(a, (tie){m, link->other, a->part->problem->distances.items[link->edge]});
    }
}

/* Moves each tied point to the nearest place that meets its tie; returns the squared moves. */
static double project(const assembly *a, dgf_points tied)
{
    double misfit = 0;
    for (int t = 0; t < tied.count; t++) {
        double *p = dgf_point(tied, t);
        const double *anchor = dgf_point(a->part->points, a->ties[t].anchor);
        double length = sqrt(dgf_squared_gap(p, anchor, tied.dimension) + 1e-200);
        double excess = dgf_excess(&a->ties[t].bounds, length);
        for (int k = 0; k < tied.dimension; k++)
            p[k] -= (p[k] - anchor[k]) * excess / length;
        misfit += excess * excess;
    }
    return misfit;
}

static bool fit_from_random_start(assembly *a, dgf_points own, dgf_points tied, double spread,
                                  dgf_motion *motion, double *misfit)
{
    for (int t = 0; t < tied.count; t++)
        for (int k = 0; k < tied.dimension; k++)
            dgf_point(tied, t)[k] = dgf_point(a->part->points, a->ties[t].anchor)[k] +
                                    spread * dgf_random_normal(a->random);
    double before = INFINITY;
    for (int step = 0; step < PROJECTIONS; step++) {
        if (!dgf_fit(own, tied, NULL, DGF_EITHER_HAND, motion))
            return false;
        dgf_points_copy(tied, own);
        dgf_motion_apply(motion, tied);
        *misfit = project(a, tied);
        if (*misfit < 1e-12 || *misfit > 0.995 * before)
            break;
        before = *misfit;
    }
    return true;
}

static bool fit_body(assembly *a, const dgf_body *body)
{
    double own_x[MOST_TIES * DGF_MAX_DIMENSION], tied_x[MOST_TIES * DGF_MAX_DIMENSION];
    collect_ties(a, body);
    dgf_points own = {own_x, a->tie_count, body->points.dimension};
    dgf_points tied = {tied_x, a->tie_count, body->points.dimension};
    for (int t = 0; t < a->tie_count; t++)
        dgf_point_copy(own, t, body->points, a->ties[t].member);
    dgf_motion best = {0};
    double lowest = INFINITY;
    for (int attempt = 0; attempt < ATTEMPTS && lowest > 1e-6; attempt++) {
        dgf_motion motion;
        double misfit = 0;
        if (!fit_from_random_start(a, own, tied, attempt ? 3 * DGF_USUAL_LENGTH : 0.1, &motion,
                                   &misfit))
            return false;
        best = misfit < lowest ? motion : best;
        lowest = DGF_MIN(lowest, misfit);
    }
    dgf_motion_apply(&best, body->points);
    return true;
}

static void place_body(assembly *a, const dgf_body *body)
{
    for (int m = 0; m < body->points.count; m++) {
        int point = body->member[m];
        if (a->placed[point])
            continue;
        a->placed[point] = true;
        dgf_point_copy(a->part->points, point, body->points, m);
    }
    for (int m = 0; m < body->points.count; m++)
        DGF_EACH_LINK (link, &a->part->graph, body->member[m])
            if (!a->placed[link->other]) {
                int next = a->body_of[link->other];
                dgf_heap_lower(&a->waiting, next, -++a->links[next]);
            }
}

bool dgf_assemble(dgf_part *part, const dgf_bodies *bodies, const dgf_body *first,
                  dgf_search *search)
{
    DGF_SCRATCH(scratch);
    int count = part->points.count, body_count = (int)bodies->count;
    assembly a = {.part = part,
                  .random = &search->random,
                  .placed = DGF_NEW(&scratch, bool, count),
                  .body_of = DGF_NEW(&scratch, int, count),
                  .links = DGF_NEW(&scratch, int, body_count + count),
                  .waiting = dgf_heap_new(&scratch, body_count + count)};
    if (scratch.failed)
        return false;
    for (int i = 0; i < count; i++)
        a.body_of[i] = body_count + i;
    for (int b = body_count - 1; b >= 0; b--)
        for (int m = 0; m < bodies->items[b].points.count; m++)
            a.body_of[bodies->items[b].member[m]] = b;
    for (place_body(&a, first); a.waiting.count > 0;) {
        int next = dgf_heap_pop(&a.waiting), point = next - body_count;
        double place[DGF_MAX_DIMENSION] = {0};
        dgf_body single = {&point, {place, 1, part->points.dimension}};
        const dgf_body *body = next < body_count ? &bodies->items[next] : &single;
        if (!fit_body(&a, body))
            return false;
        place_body(&a, body);
    }
    return true;
}
