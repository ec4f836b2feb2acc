/* Triangle bound smoothing with fixed points (section 8), by Dress and Havel's shortest paths:
 *
 *     u(i, j) = the shortest path through upper bounds,
 *     l(i, j) = max over given pairs k, m of l(k, m) - u(i, k) - u(m, j).
 *
 * Distances among the fixed points are known, and are computed as needed. */
#include "solve/strain/strain.h"

#include "base/heap.h"

/* Stands for no upper bound, in the units of a part. */
#define FARTHEST 1e6

/* A long path is seldom straight, but seldom more than this much longer than its chord. */
#define LEAST_STRAIGHTNESS 0.6

typedef struct {
    const dgf_part *part;
    dgf_heap heap;
    bool *direct; /* last improved by other than a step between fixed points */
} router;

static void offer(router *r, double *key, int point, double value, bool direct)
{
    if (value < key[point]) {
        key[point] = value;
        r->direct[point] = direct;
        dgf_heap_lower(&r->heap, point, value);
    }
}

/* Dijkstra's algorithm from the points offered. Two steps in a row between fixed points are never
 * shorter than one. */
static void spread(router *r, double *key)
{
    const dgf_part *part = r->part;
    int first_fixed = dgf_free_count(part->problem);
    while (r->heap.count > 0) {
        int point = dgf_heap_pop(&r->heap);
        DGF_EACH_LINK (link, &part->graph, point)
            offer(r, key, link->other,
                  key[point] + DGF_MIN(part->problem->distances.items[link->edge].upper, FARTHEST),
                  true);
        for (int f = first_fixed;
             point >= first_fixed && r->direct[point] && f < part->points.count; f++)
            offer(r, key, f, key[point] + dgf_points_gap(part->points, point, f), false);
    }
}

static void smooth_row(router *r, int source, double *lower, double *upper)
{
    const dgf_part *part = r->part;
    int count = part->points.count, first_fixed = dgf_free_count(part->problem);
    for (int j = 0; j < count; j++) {
        upper[j] = INFINITY;
        lower[j] = 0; /* negated until the end */
    }
    offer(r, upper, source, 0, true);
    spread(r, upper);
    for (int k = first_fixed; k < count; k++)
        for (int m = first_fixed; m < count; m++)
            offer(r, lower, m, upper[k] - dgf_points_gap(part->points, k, m), true);
    DGF_EACH (d, part->problem->distances) {
        offer(r, lower, d->j, upper[d->i] - d->lower, true);
        offer(r, lower, d->i, upper[d->j] - d->lower, true);
    }
    spread(r, lower);
    for (int j = 0; j < count; j++)
        lower[j] = -lower[j];
}

/* Marks the given pairs and sets those that are exact; of several on one pair, the last holds.
 * Returns the number of pairs. */
static size_t enter_given(dgf_bound_table *table, const dgf_problem *problem)
{
    size_t count = (size_t)problem->point_count, pairs = 0;
    DGF_EACH (d, problem->distances) {
        size_t at = (size_t)d->i * count + (size_t)d->j;
        size_t back = d->j < dgf_free_count(problem) ? (size_t)d->j * count + (size_t)d->i : at;
        pairs += !table->given[at];
        table->given[at] = table->given[back] = true;
        if (d->lower == d->upper) {
            table->lower[at] = table->lower[back] = d->lower;
            table->upper[at] = table->upper[back] = d->upper;
        }
    }
    return pairs;
}

static bool smooth(dgf_bound_table *table, const dgf_part *part, dgf_job *job)
{
    DGF_SCRATCH(scratch);
    int count = part->points.count, free_count = dgf_free_count(part->problem);
    router r = {part, dgf_heap_new(&scratch, count), DGF_NEW(&scratch, bool, count)};
    for (int i = 0; !scratch.failed && i < free_count && !dgf_job_should_stop(job); i++) {
        double *lower = table->lower + (size_t)i * (size_t)count;
        double *upper = table->upper + (size_t)i * (size_t)count;
        dgf_job_progress(job, "smoothing", (double)i / free_count);
        smooth_row(&r, i, lower, upper);
        for (int j = i + 1; j < count; j++)
            table->contradictions += lower[j] > upper[j] + 1e-3 * DGF_USUAL_LENGTH;
    }
    /* A measured distance is better than what noise in the others implies for it. */
    enter_given(table, part->problem);
    return !scratch.failed;
}

bool dgf_smooth_bounds(dgf_bound_table *table, dgf_arena *arena, const dgf_part *part, dgf_job *job)
{
    const dgf_problem *problem = part->problem;
    size_t n = (size_t)dgf_free_count(problem), size = n * (size_t)problem->point_count;
    *table =
        (dgf_bound_table){DGF_NEW(arena, double, size), NULL, DGF_NEW(arena, bool, size), true, 0};
    table->upper = table->lower;
    if (arena->failed)
        return false;
    table->exact = enter_given(table, problem) == size - n * (n + 1) / 2;
    DGF_EACH (d, problem->distances)
        table->exact &= d->lower == d->upper;
    if (table->exact)
        return true;
    table->upper = DGF_NEW(arena, double, size);
    return table->upper && smooth(table, part, job);
}

void dgf_choose_trial_distances(const dgf_bound_table *table, const dgf_problem *problem,
                                dgf_random *random, double *distances)
{
    size_t count = (size_t)problem->point_count, free_count = (size_t)dgf_free_count(problem);
    for (size_t i = 0; i < free_count; i++)
        for (size_t j = i + 1, at = i * count + j; j < count; j++, at++) {
            double upper = table->upper[at], lower = DGF_MIN(table->lower[at], upper);
            if (!table->given[at])
                lower = DGF_MAX(lower, LEAST_STRAIGHTNESS * upper);
            else if (lower > 0) /* a far upper bound usually means "no limit" */
                upper = DGF_MIN(upper, 4 * lower);
            distances[at] = dgf_random_uniform(random, lower, upper);
            if (j < free_count)
                distances[j * count + i] = distances[at];
        }
}
