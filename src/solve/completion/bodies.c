/* Geometric build-up. From a simplex, always place the point with the most placed neighbours: each
 * is then overdetermined, so rounding errors average out instead of compounding. */
#include "solve/completion/bodies.h"

#include "base/heap.h"
#include "base/limits.h"
#include "linalg/dense.h"

#include <string.h>

enum { MOST = DGF_MAX_DIMENSION, SEED_ATTEMPTS = 6 };

typedef struct {
    const double *centre;
    double radius;
} sphere;

typedef struct {
    const dgf_problem *problem;
    dgf_graph graph;           /* of the exact distances */
    dgf_points at;             /* in the frame of the body being grown */
    int body;                  /* its number, from 1 */
    int *placed_in;            /* the last body that each point was placed in */
    int *owner;                /* the first */
    int *support, *support_in; /* placed neighbours, and the body they were counted for */
    int *members, member_count;
    dgf_heap waiting;
    sphere *spheres;
    int *common; /* while seeding: how many of the simplex's corners a point is joined to */
    int placements, misfits;
    double roughness; /* summed over the points that fitted */
} builder;

static bool is_exact(const void *pair)
{
    return dgf_is_exact(pair);
}

static double length_of(const builder *b, const dgf_link *link)
{
    const dgf_distance *distance = &b->problem->distances.items[link->edge];
    return (distance->lower + distance->upper) / 2;
}

/* With q the centres less their mean, the differences of the spheres' equations give
 * (sum q q') y = sum q (|q|^2 - r^2) / 2. False if the centres lie in a hyperplane. */
static inline bool intersect(const sphere *spheres, int count, int d, double *x)
{
    double mean[MOST] = {0}, normal[MOST * MOST] = {0}, right[MOST] = {0}, trace = 0;
    for (int s = 0; s < count; s++)
        for (int k = 0; k < d; k++)
            mean[k] += spheres[s].centre[k];
    for (int k = 0; k < d; k++)
        mean[k] /= count;
    for (int s = 0; s < count; s++) {
        double squared = dgf_squared_gap(spheres[s].centre, mean, d);
        trace += squared;
        for (int r = 0; r < d; r++) {
            double q = spheres[s].centre[r] - mean[r];
            right[r] += q * (squared - dgf_square(spheres[s].radius)) / 2;
            for (int c = 0; c <= r; c++)
                normal[r * d + c] += q * (spheres[s].centre[c] - mean[c]);
        }
    }
    if (!dgf_small_cholesky(normal, d, 1e-5 * trace))
        return false;
    dgf_small_solve(normal, d, right);
    for (int k = 0; k < d; k++)
        x[k] = mean[k] + right[k];
    return true;
}

/* One Gauss-Newton step on sum (|x - c| - r)^2. Returns the relative misfit before the step. */
static inline double improve(const sphere *spheres, int count, int d, double *x)
{
    double normal[MOST * MOST] = {0}, step[MOST] = {0}, misfit = 0, size = 1e-300;
    for (int s = 0; s < count; s++) {
        double length = sqrt(dgf_squared_gap(x, spheres[s].centre, d) + 1e-200), unit[MOST];
        double excess = length - spheres[s].radius, inverse = 1 / length;
        misfit += excess * excess;
        size += dgf_square(spheres[s].radius);
        for (int r = 0; r < d; r++) {
            unit[r] = (x[r] - spheres[s].centre[r]) * inverse;
            step[r] += unit[r] * excess;
            for (int c = 0; c <= r; c++)
                normal[r * d + c] += unit[r] * unit[c];
        }
    }
    if (dgf_small_cholesky(normal, d, 1e-6)) {
        dgf_small_solve(normal, d, step);
        for (int k = 0; k < d; k++)
            x[k] -= step[k];
    }
    return sqrt(misfit / size);
}

static inline __attribute__((always_inline)) bool locate_in(builder *b, int point, int d)
{
    int count = 0;
    DGF_EACH_LINK (link, &b->graph, point)
        if (b->placed_in[link->other] == b->body)
            b->spheres[count++] = (sphere){dgf_point(b->at, link->other), length_of(b, link)};
    double x[MOST];
    if (!intersect(b->spheres, count, d, x))
        return false;
    double misfit = improve(b->spheres, count, d, x);
    for (int step = 0; step < 2 && misfit > 1e-7; step++)
        misfit = improve(b->spheres, count, d, x);
    b->placements++;
    b->misfits += !(misfit < 5e-3);
    b->roughness += misfit < 5e-3 ? misfit : 0;
    memcpy(dgf_point(b->at, point), x, sizeof *x * (size_t)d);
    return misfit < 5e-3;
}

static bool locate(builder *b, int point)
{
    return b->at.dimension == 3 ? locate_in(b, point, 3) : locate_in(b, point, b->at.dimension);
}

static bool touches_new_member(const builder *b, int point)
{
    DGF_EACH_LINK (link, &b->graph, point)
        if (b->owner[link->other] == b->body)
            return true;
    return false;
}

static void admit(builder *b, int point)
{
    b->placed_in[point] = b->body;
    b->owner[point] = b->owner[point] ? b->owner[point] : b->body;
    b->members[b->member_count++] = point;
    DGF_EACH_LINK (link, &b->graph, point) {
        int other = link->other;
        if (b->placed_in[other] == b->body)
            continue;
        b->support[other] = b->support_in[other] == b->body ? b->support[other] + 1 : 1;
        b->support_in[other] = b->body;
        if (b->support[other] > b->at.dimension)
            dgf_heap_lower(&b->waiting, other, -b->support[other]);
    }
}

static bool seems_noisy(const builder *b)
{
    return b->misfits > 30 && 3 * b->misfits > b->placements;
}

/* Points of earlier bodies join only along the border, to keep the total work linear. */
static void grow(builder *b)
{
    while (b->waiting.count > 0) {
        int point = dgf_heap_pop(&b->waiting);
        if (b->placed_in[point] != b->body && !seems_noisy(b) &&
            (!b->owner[point] || touches_new_member(b, point)) && locate(b, point))
            admit(b, point);
    }
}

/* Gives each point joined to all corners so far its coordinate along the newest corner's axis.
 * The next coordinate holds the point's height above their span. */
static void add_corner(builder *b, const int *corners, int axis)
{
    const double *corner = dgf_point(b->at, corners[axis + 1]);
    DGF_EACH_LINK (link, &b->graph, corners[axis + 1]) {
        if (b->common[link->other] != axis + 1)
            continue;
        b->common[link->other]++;
        double *p = dgf_point(b->at, link->other), height = p[axis];
        double across = dgf_square(length_of(b, link)) - dgf_squared_gap(p, corner, axis);
        p[axis] = (height * height + corner[axis] * corner[axis] - across) / (2 * corner[axis]);
        p[axis + 1] = sqrt(DGF_MAX(0, height * height - p[axis] * p[axis]));
    }
}

static int highest_candidate(const builder *b, int centre, int axis)
{
    int best = -1;
    double highest = 0.3;
    DGF_EACH_LINK (link, &b->graph, centre)
        if (b->common[link->other] == axis + 1 && dgf_point(b->at, link->other)[axis] > highest) {
            best = link->other;
            highest = dgf_point(b->at, best)[axis];
        }
    return best;
}

/* Completes corners[0] and corners[1] to a well-shaped simplex, greedily. */
static bool find_simplex(builder *b, int *corners)
{
    int d = b->at.dimension, axis = 0;
    memset(dgf_point(b->at, corners[0]), 0, sizeof(double) * (size_t)d);
    DGF_EACH_LINK (link, &b->graph, corners[0]) {
        b->common[link->other] = 1;
        memset(dgf_point(b->at, link->other), 0, sizeof(double) * (size_t)d);
        dgf_point(b->at, link->other)[0] = length_of(b, link);
    }
    bool found = dgf_point(b->at, corners[1])[0] > 0.3;
    for (; found && axis + 1 < d; axis++) {
        add_corner(b, corners, axis);
        corners[axis + 2] = highest_candidate(b, corners[0], axis + 1);
        found = corners[axis + 2] >= 0;
    }
    DGF_EACH_LINK (link, &b->graph, corners[0])
        b->common[link->other] = 0;
    return found;
}

static bool seed_at(builder *b, int point)
{
    int degree = dgf_degree(&b->graph, point), corners[MOST + 1] = {point};
    int attempts = DGF_MIN(degree, SEED_ATTEMPTS);
    for (int k = 0; k < attempts && degree >= b->at.dimension; k++) {
        corners[1] = b->graph.links[b->graph.first[point] + k * degree / attempts].other;
        if (!find_simplex(b, corners))
            continue;
        for (int c = 0; c <= b->at.dimension; c++)
            admit(b, corners[c]);
        return true;
    }
    return false;
}

static void finish_body(builder *b, dgf_arena *arena, dgf_bodies *bodies)
{
    grow(b);
    dgf_body body = {DGF_COPY(arena, b->members, b->member_count),
                     DGF_NEW_POINTS(arena, b->member_count, b->at.dimension)};
    for (int k = 0; !arena->failed && k < b->member_count; k++)
        dgf_point_copy(body.points, k, b->at, b->members[k]);
    DGF_PUSH(arena, bodies->list, body);
    b->member_count = 0;
    b->body++;
}

bool dgf_grow_bodies(dgf_arena *arena, const dgf_part *part, dgf_bodies *bodies)
{
    DGF_SCRATCH(scratch);
    const dgf_problem *problem = part->problem;
    int count = problem->point_count, widest = 0;
    bool all_exact = true;
    for (int i = 0; i < count; i++)
        widest = DGF_MAX(widest, dgf_degree(&part->graph, i));
    DGF_EACH (distance, problem->distances)
        all_exact &= is_exact(distance);
    builder b = {.problem = problem,
                 .graph = all_exact ? part->graph
                                    : dgf_graph_of_pairs(&scratch, count, problem->distances.items,
                                                         problem->distances.count,
                                                         sizeof(dgf_distance), is_exact),
                 .at = DGF_NEW_POINTS(&scratch, count, part->points.dimension),
                 .body = 1,
                 .waiting = dgf_heap_new(&scratch, count),
                 .spheres = DGF_NEW(&scratch, sphere, widest)};
    int **lists[] = {&b.placed_in, &b.owner, &b.support, &b.support_in, &b.members, &b.common};
    for (int k = 0; k < DGF_COUNT(lists); k++)
        *lists[k] = DGF_NEW(&scratch, int, count);
    dgf_ranked *order = DGF_NEW(&scratch, dgf_ranked, count);
    if (scratch.failed)
        return false;
    dgf_points_copy(b.at, part->points);
    for (int i = dgf_free_count(problem); i < count; i++)
        admit(&b, i);
    if (b.member_count > 0)
        finish_body(&b, arena, bodies);
    for (int i = 0; i < count; i++)
        order[i] = (dgf_ranked){-dgf_degree(&b.graph, i), i};
    dgf_sort_ranked(order, (size_t)count);
    for (int k = 0; k < count && !seems_noisy(&b) && !arena->failed; k++)
        if (!b.owner[order[k].index] && seed_at(&b, order[k].index))
            finish_body(&b, arena, bodies);
    bodies->noisy = seems_noisy(&b);
    bodies->roughness = b.roughness / DGF_MAX(b.placements - b.misfits, 1);
    return !arena->failed;
}
