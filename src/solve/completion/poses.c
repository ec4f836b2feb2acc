/* Fits a rigid body to its ties by Levenberg-Marquardt, from several starts in each hand. */
#include "solve/completion/bodies.h"

#include "base/limits.h"
#include "linalg/dense.h"

#include <string.h>

enum {
    MOST = DGF_MAX_DIMENSION,
    MOST_FREEDOMS = MOST * (MOST + 1) / 2,
    ITERATIONS = 60,
    POINT_STARTS = 4,
    BODY_STARTS = 32,
    DECISIVE_SURPLUS = 5, /* with so many conditions to spare, one pose that fits is the only one */
    PROBES = 16
};

/* The normal equations in a shift, then a turn in each plane of two axes. */
typedef struct {
    int dimension, size;
    double misfit, normal[MOST_FREEDOMS * MOST_FREEDOMS], right[MOST_FREEDOMS];
} equations;

/* A residual that grows as a point, at `arm` from the body's pivot, moves along `unit`. */
static void add_residual(equations *e, const double *arm, const double *unit, double residual)
{
    double row[MOST_FREEDOMS];
    int at = 0;
    for (; at < e->dimension; at++)
        row[at] = unit[at];
    for (int a = 1; at < e->size; a++)
        for (int b = 0; b < a; b++)
            row[at++] = unit[a] * arm[b] - unit[b] * arm[a];
    for (int r = 0; r < at; r++) {
        e->right[r] -= row[r] * residual;
        for (int c = 0; c <= r; c++)
            e->normal[r * e->size + c] += row[r] * row[c];
    }
    e->misfit += residual * residual;
}

static void add_tie(equations *e, const dgf_tie *tie, const double *at, const double *pivot,
                    const double *anchor)
{
    int d = e->dimension;
    double arm[MOST] = {0}, unit[MOST] = {0},
           length = sqrt(dgf_squared_gap(at, anchor, d) + 1e-200);
    for (int k = 0; k < d; k++)
        arm[k] = at[k] - pivot[k];
    for (int k = 0; k < d; k++) {
        unit[k] = tie->bounds ? (at[k] - anchor[k]) / length : 1;
        if (!tie->bounds) {
            add_residual(e, arm, unit, at[k] - anchor[k]);
            unit[k] = 0;
        }
    }
    if (tie->bounds && (dgf_excess(tie->bounds, length) != 0 || dgf_is_exact(tie->bounds)))
        add_residual(e, arm, unit, dgf_excess(tie->bounds, length));
}

static void moved_member(const dgf_body *body, int m, const dgf_motion *motion, double *at)
{
    dgf_points point = {at, 1, motion->dimension};
    dgf_point_copy(point, 0, body->points, m);
    dgf_motion_apply(motion, point);
}

static void linearise(const dgf_joint *joint, dgf_points placed, const dgf_motion *motion,
                      equations *e)
{
    int d = e->dimension = placed.dimension;
    e->size = joint->body.points.count > 1 ? d * (d + 1) / 2 : d;
    e->misfit = 0;
    memset(e->normal, 0, sizeof *e->normal * (size_t)(e->size * e->size));
    memset(e->right, 0, sizeof e->right);
    for (const dgf_tie *tie = joint->ties; tie < joint->ties + joint->tie_count; tie++) {
        double at[MOST] = {0};
        moved_member(&joint->body, tie->member, motion, at);
        add_tie(e, tie, at, motion->to, dgf_point(placed, tie->anchor));
    }
}

static bool take_step(const equations *e, double damping, dgf_motion *motion)
{
    int n = e->size, d = e->dimension;
    double factor[MOST_FREEDOMS * MOST_FREEDOMS], step[MOST_FREEDOMS];
    memcpy(factor, e->normal, sizeof *factor * (size_t)(n * n));
    memcpy(step, e->right, sizeof step);
    for (int k = 0; k < n; k++)
        factor[k * n + k] += damping * (k < d ? 1 : dgf_square(DGF_USUAL_LENGTH));
    if (!dgf_small_cholesky(factor, n, 0))
        return false;
    dgf_small_solve(factor, n, step);
    for (int k = 0; k < d; k++)
        motion->to[k] += step[k];
    for (int a = 1, at = d; at < n; a++)
        for (int b = 0; b < a; b++, at++) {
            double cosine = 1 / sqrt(1 + step[at] * step[at]), sine = step[at] * cosine;
            for (double *row = motion->rotation; row < motion->rotation + d * d; row += d) {
                double first = row[a];
                row[a] = cosine * first + sine * row[b];
                row[b] = cosine * row[b] - sine * first;
            }
        }
    return true;
}

/* Returns the sum of the squared violations. */
static double settle(const dgf_joint *joint, dgf_points placed, dgf_motion *motion, int *work)
{
    equations both[2], *now = both;
    double damping = 1e-2;
    linearise(joint, placed, motion, now);
    for (int k = 0; k < ITERATIONS && now->misfit > 1e-25 && damping < 1e3; k++) {
        equations *next = now == both ? both + 1 : both;
        dgf_motion trial = *motion;
        if (!take_step(now, damping, &trial))
            break;
        linearise(joint, placed, &trial, next);
        *work += joint->tie_count;
        bool better = next->misfit<now->misfit, stalled = next->misfit> 0.999 * now->misfit;
        damping = better ? DGF_MAX(damping / 10, 1e-12) : 8 * damping;
        if (better) {
            *motion = trial;
            now = next;
        }
        if (stalled && (better || now->misfit < 1e-18))
            break;
    }
    return now->misfit;
}

/* Superposes the tied members on random places near their anchors. If common points settle the pose
 * but for its hand, only they count. */
static bool start_body(const dgf_joint *joint, dgf_points placed, int attempt, dgf_random *random,
                       dgf_motion *motion)
{
    int d = placed.dimension, count = joint->shared >= d ? joint->shared : joint->tie_count;
    double own_x[DGF_MOST_TIES * MOST], near_x[DGF_MOST_TIES * MOST];
    dgf_points own = {own_x, count, d}, near = {near_x, count, d};
    for (int t = 0; t < count; t++) {
        const dgf_tie *tie = &joint->ties[t];
        double spread = tie->bounds ? (1 + attempt % 3) * dgf_typical_length(tie->bounds) : 0;
        dgf_point_copy(own, t, joint->body.points, tie->member);
        for (int k = 0; k < d; k++)
            dgf_point(near, t)[k] =
                dgf_point(placed, tie->anchor)[k] + spread * dgf_random_uniform(random, -1, 1);
    }
    return dgf_fit(own, near, NULL, attempt % 2 ? DGF_OTHER_HAND : DGF_KEEP_HAND, motion);
}

/* Every second start is the last result inverted through the anchors' centroid, which puts it on
 * the other side of their plane. */
static void start_point(const dgf_joint *joint, dgf_points placed, int attempt, dgf_random *random,
                        dgf_motion *motion)
{
    motion->dimension = placed.dimension;
    for (int k = 0; k < placed.dimension; k++) {
        double centre = 0;
        for (int t = 0; t < joint->tie_count; t++)
            centre += dgf_point(placed, joint->ties[t].anchor)[k] / joint->tie_count;
        motion->to[k] = attempt % 2 ? 2 * centre - motion->to[k]
                                    : centre + DGF_USUAL_LENGTH * dgf_random_uniform(random, -1, 1);
    }
}

static bool is_known(const dgf_body *body, const dgf_poses *poses, const dgf_motion *motion)
{
    for (const dgf_motion *known = poses->motion; known < poses->motion + poses->count; known++) {
        double gap = 0, a[MOST] = {0}, b[MOST] = {0};
        for (int m = 0; m < body->points.count; m += body->points.count / PROBES + 1) {
            moved_member(body, m, known, a);
            moved_member(body, m, motion, b);
            gap += dgf_squared_gap(a, b, motion->dimension);
        }
        if (gap < 1e-7)
            return true;
    }
    return false;
}

/* Whether the ties have more than `few` distinct members, and as many anchors. Fewer lie in a
 * hyperplane, and however many ties they have, the body can be mirrored through that. */
static bool spans_more_than(const dgf_joint *joint, int few)
{
    int members = 0, anchors = 0;
    for (const dgf_tie *tie = joint->ties; tie < joint->ties + joint->tie_count; tie++) {
        bool new_member = true, new_anchor = true;
        for (const dgf_tie *earlier = joint->ties; earlier < tie; earlier++) {
            new_member &= earlier->member != tie->member;
            new_anchor &= earlier->anchor != tie->anchor;
        }
        members += new_member;
        anchors += new_anchor;
    }
    return anchors > few && (members > few || joint->body.points.count == 1);
}

bool dgf_find_poses(const dgf_joint *joint, dgf_points placed, double allowed, dgf_random random,
                    dgf_poses *poses)
{
    bool single = joint->body.points.count == 1;
    int starts = single ? POINT_STARTS : joint->shared >= placed.dimension ? 2 : BODY_STARTS;
    int wanted = single ? 2 : DGF_MOST_POSES;
    if (joint->surplus >= DECISIVE_SURPLUS && starts > 2 &&
        spans_more_than(joint, placed.dimension))
        wanted = 1;
    double least = INFINITY;
    dgf_motion motion = {0};
    poses->count = poses->work = 0;
    for (int attempt = 0; attempt < starts && poses->count < wanted; attempt++) {
        if (single)
            start_point(joint, placed, attempt, &random, &motion);
        else if (!start_body(joint, placed, attempt, &random, &motion))
            return false;
        double misfit = settle(joint, placed, &motion, &poses->work);
        bool fits = misfit <= allowed * allowed * joint->tie_count;
        if (fits && is_known(&joint->body, poses, &motion))
            continue;
        bool best = misfit < least || attempt == 0;
        if (fits && poses->count++ > 0)
            poses->motion[poses->count - 1] = best ? poses->motion[0] : motion;
        if (best)
            poses->motion[0] = motion;
        least = fmin(least, misfit);
    }
    return true;
}
