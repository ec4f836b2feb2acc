/* Starts from shortest paths: Fang and O'Leary's section 4. */
#include "solve/multistart/multistart.h"

#include "base/simd.h"
#include "linalg/fit.h"
#include "linalg/krylov.h"
#include "solve/landmarks.h"
#include "solve/paths.h"

#include <string.h>

enum { FACTORS = 4096, DEPTH = 6, ROUNDS = 10, SAMPLE_DEPTH = 3 };

static size_t entry(const dgf_geodesics *g, int i, int j)
{
    return (size_t)i * (size_t)g->count + (size_t)j;
}

/* The scaling treats all paths of three segments and more alike, so only two are told apart. */
static void count_segments(dgf_geodesics *g, const dgf_road_map *map, int i)
{
    const dgf_graph *graph = &map->graph;
    memset(&g->segments[entry(g, i, 0)], 3, (size_t)g->count);
    DGF_EACH_LINK (first, graph, i)
        DGF_EACH_LINK (second, graph, first->other) {
            float length = map->length[first - graph->links] + map->length[second - graph->links];
            if (length <= 1.000001F * g->squared[entry(g, i, second->other)])
                g->segments[entry(g, i, second->other)] = 2;
        }
}

static void specify(dgf_geodesics *g, int i, int j, double length)
{
    g->squared[entry(g, i, j)] = g->squared[entry(g, j, i)] =
        (float)dgf_square(DGF_MIN(length, 1e6));
    g->segments[entry(g, i, j)] = g->segments[entry(g, j, i)] = 1;
}

/* s is normal, with mean 1.5 and deviation 0.3, cut to [1, k]: first for k = 2, then for k = 3. */
static void draw_factors(float *factors)
{
    dgf_random random = {0};
    for (int k = 0; k < 2 * FACTORS;) {
        double s = 1.5 + 0.3 * dgf_random_normal(&random);
        if (s >= 1 && s <= (k < FACTORS ? 2 : 3))
            factors[k++] = (float)(1 / s);
    }
}

bool dgf_geodesics_find(dgf_geodesics *g, dgf_arena *arena, const dgf_part *part, int threads)
{
    DGF_SCRATCH(scratch);
    int count = part->points.count, *sources = DGF_NEW(&scratch, int, count);
    size_t size = (size_t)count * (size_t)count;
    *g = (dgf_geodesics){count, DGF_NEW(arena, float, size), DGF_NEW(arena, unsigned char, size),
                         DGF_NEW(arena, float, size), DGF_NEW(arena, float, 2 * FACTORS)};
    dgf_road_map map = dgf_road_map_of(&scratch, part->problem, part->points, dgf_typical_length);
    for (int i = 0; sources && i < count; i++)
        sources[i] = i;
    if (arena->failed || scratch.failed ||
        !dgf_shortest_paths(&map, sources, count, threads, g->squared))
        return false;
    for (int i = 0; i < count; i++)
        count_segments(g, &map, i);
    for (size_t k = 0; k < size; k++)
        g->squared[k] *= g->squared[k];
    DGF_EACH (distance, part->problem->distances)
        specify(g, distance->i, distance->j, dgf_typical_length(distance));
    for (int i = dgf_free_count(part->problem); i < count; i++)
        for (int j = i; j < count; j++)
            specify(g, i, j, dgf_points_gap(part->points, i, j));
    memcpy(g->scaled, g->squared, size * sizeof *g->scaled);
    draw_factors(g->factors);
    return true;
}

/* Section 4.2. Only the lower triangle is used. */
static void scale_paths(dgf_geodesics *g, dgf_random random)
{
    for (int i = 0; i < g->count; i++)
        for (size_t at = entry(g, i, 0); at < entry(g, i, i); at++) {
            int segments = g->segments[at], draw = dgf_random_below(&random, FACTORS);
            g->scaled[at] =
                g->squared[at] * (segments == 1 ? 1 : g->factors[(segments - 2) * FACTORS + draw]);
        }
}

/* One row of the lower triangle, and its mirror image, times the vector less its mean. */
DGF_VECTORISED static void add_row(const float *row, int i, const double *vector, double mean,
                                   double *restrict product)
{
    double sum = 0, own = vector[i] - mean;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < i; j++) {
        sum += row[j] * (vector[j] - mean);
        product[j] += row[j] * own;
    }
    product[i] = sum;
}

static double mean_of(const double *vector, int count)
{
    double mean = 0;
    dgf_centroid((dgf_points){(double *)vector, count, 1}, NULL, &mean);
    return mean;
}

/* T(F) = -J F J / 2, where J subtracts the mean. */
static void times_gram(const void *context, const double *vectors, int count, double *products)
{
    const dgf_geodesics *g = context;
    double means[DGF_MOTION_DIMENSIONS];
    for (int k = 0; k < count; k++)
        means[k] = mean_of(&vectors[entry(g, k, 0)], g->count);
    for (int i = 0; i < g->count; i++)
        for (int k = 0; k < count; k++)
            add_row(&g->scaled[entry(g, i, 0)], i, &vectors[entry(g, k, 0)], means[k],
                    &products[entry(g, k, 0)]);
    for (int k = 0; k < count; k++) {
        double *product = &products[entry(g, k, 0)], mean = mean_of(product, g->count);
        for (int i = 0; i < g->count; i++)
            product[i] = (mean - product[i]) / 2;
    }
}

/* `axes` holds a guess at the eigenvectors, which is improved. An axis without a positive
 * eigenvalue keeps a trace of extent: no gradient could bring the points out of a plane. */
static bool embed(const dgf_geodesics *g, dgf_level *level, double stretch, bool roughly,
                  double *axes)
{
    DGF_SCRATCH(scratch);
    const dgf_problem *problem = level->part.problem;
    dgf_points points = DGF_NEW_POINTS(&scratch, g->count, level->part.points.dimension);
    double values[DGF_MOTION_DIMENSIONS];
    dgf_eigenpairs pairs = {DGF_MIN(points.dimension, g->count), values, axes};
    dgf_operator gram = {g->count, g, times_gram};
    if (!points.x ||
        !dgf_krylov_leading(&gram, roughly ? SAMPLE_DEPTH : DEPTH, roughly ? 1 : ROUNDS, pairs))
        return false;
    for (int k = 0; k < pairs.count; k++)
        for (int i = 0; i < g->count; i++)
            dgf_point(points, i)[k] = stretch * sqrt(fmax(values[k], 1e-6)) * axes[entry(g, k, i)];
    return dgf_adopt_start(problem, points, level->part.points);
}

bool dgf_geodesics_embed(const dgf_geodesics *g, dgf_level *level, double stretch)
{
    DGF_SCRATCH(scratch);
    double *axes = DGF_NEW(&scratch, double, dgf_points_size(level->part.points));
    return axes && embed(g, level, stretch, false, axes);
}

bool dgf_geodesics_sample(dgf_geodesics *g, dgf_level *level, int samples, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    size_t size = dgf_points_size(level->part.points);
    double *axes = DGF_NEW(&scratch, double, size), *gradient = DGF_NEW(&scratch, double, size);
    dgf_objective quartic = dgf_stress_objective(&level->stress);
    dgf_random best = {0};
    double least = INFINITY;
    for (int k = 0; k < samples && !dgf_job_should_stop(search->job); k++) {
        dgf_random random = {dgf_random_bits(&search->random)};
        scale_paths(g, random);
        if (scratch.failed || !embed(g, level, 1, k > 0, axes))
            return false;
        /* Not counted as an evaluation, as in the paper's tables. */
        double value = quartic.evaluate(quartic.context, level->part.points.x, gradient);
        best = value < least ? random : best;
        least = fmin(least, value);
    }
    scale_paths(g, best);
    return true;
}
