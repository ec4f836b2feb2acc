#include "solve/landmarks.h"

#include "linalg/dense.h"
#include "linalg/fit.h"
#include "solve/paths.h"

bool dgf_landmarks_choose(dgf_arena *arena, const dgf_problem *problem, dgf_points points,
                          int count, dgf_random *random, int threads, dgf_landmarks *landmarks)
{
    DGF_SCRATCH(scratch);
    int total = problem->point_count;
    count = DGF_MIN(count, total);
    *landmarks = (dgf_landmarks){count, total, DGF_NEW(arena, int, count),
                                 DGF_NEW(arena, float, (size_t)count *(size_t)total)};
    dgf_road_map map = dgf_road_map_of(&scratch, problem, points, dgf_typical_length);
    if (arena->failed || scratch.failed)
        return false;
    /* One from each stretch of the numbering, which tends to spread them through space. */
    for (int k = 0; k < count; k++) {
        int from = (int)((int64_t)k * total / count), to = (int)((int64_t)(k + 1) * total / count);
        landmarks->point[k] = from + dgf_random_below(random, to - from);
    }
    return dgf_shortest_paths(&map, landmarks->point, count, threads, landmarks->path);
}

/* A path is longer than the straight line it stands for. */
static double random_square(double path, dgf_random *random)
{
    return dgf_square(path * dgf_random_uniform(random, 0.8, 1.0));
}

/* -J D J / 2 for the landmarks' squared distances D; `mean` gets the row means of D. */
static void landmark_gram(const dgf_landmarks *landmarks, dgf_random *random, double *gram,
                          double *mean)
{
    int n = landmarks->count;
    double overall = 0;
    for (int a = 0; a < n; a++)
        for (int b = 0; b < a; b++) {
            size_t at = (size_t)a * (size_t)landmarks->point_count + (size_t)landmarks->point[b];
            double squared = gram[a * n + b] = gram[b * n + a] =
                random_square(landmarks->path[at], random);
            mean[a] += squared / n;
            mean[b] += squared / n;
            overall += 2 * squared / n / n;
        }
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++)
            gram[a * n + b] = (mean[a] + mean[b] - gram[a * n + b] - overall) / 2;
}

/* x_k = -v_k . (d^2 - mean) / (2 sqrt(lambda_k)). Dividing by a small eigenvalue would magnify the
 * noise, so those are raised. */
static void triangulate(const dgf_landmarks *landmarks, const double *vectors, const double *values,
                        const double *mean, dgf_random *random, dgf_points points)
{
    int n = landmarks->count, axes = DGF_MIN(points.dimension, n);
    double factor[DGF_MOTION_DIMENSIONS];
    for (int k = 0; k < axes; k++)
        factor[k] = -0.5 / sqrt(DGF_MAX(values[k], 0.02 * values[0] + 1e-9));
    for (int i = 0; i < points.count; i++) {
        double *p = dgf_point(points, i);
        for (int k = 0; k < points.dimension; k++)
            p[k] = dgf_random_uniform(random, -0.3, 0.3); /* no two points may coincide */
        for (int a = 0; a < n; a++) {
            float path = landmarks->path[(size_t)a * (size_t)points.count + (size_t)i];
            double excess = dgf_square(0.9 * path) - mean[a];
            for (int k = 0; k < axes; k++)
                p[k] += factor[k] * vectors[k * n + a] * excess;
        }
    }
}

bool dgf_landmarks_embed(const dgf_landmarks *landmarks, const dgf_problem *problem,
                         dgf_random *random, dgf_points points)
{
    DGF_SCRATCH(scratch);
    int n = landmarks->count;
    double *gram = DGF_NEW(&scratch, double, (size_t)n *(size_t)n);
    double *mean = DGF_NEW(&scratch, double, n), *values = DGF_NEW(&scratch, double, n);
    dgf_points start = DGF_NEW_POINTS(&scratch, points.count, points.dimension);
    if (scratch.failed)
        return false;
    landmark_gram(landmarks, random, gram, mean);
    if (!dgf_eigen_symmetric(gram, n, values))
        return false;
    triangulate(landmarks, gram, values, mean, random, start);
    return dgf_adopt_start(problem, start, points);
}

bool dgf_adopt_start(const dgf_problem *problem, dgf_points start, dgf_points points)
{
    if (problem->fixed_count > 0) {
        dgf_motion motion;
        if (!dgf_fit(dgf_fixed_points(problem, start), dgf_fixed_points(problem, points), NULL,
                     DGF_EITHER_HAND, &motion))
            return false;
        dgf_motion_apply(&motion, start);
    }
    points.count = dgf_free_count(problem);
    dgf_points_copy(points, start);
    return true;
}
