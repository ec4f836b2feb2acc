/* Starting coordinates from shortest paths, in time and memory linear in the distances. */
#ifndef DGF_SOLVE_LANDMARKS_H
#define DGF_SOLVE_LANDMARKS_H

#include "base/random.h"
#include "problem/part.h"

/* Shortest paths from a random sample of points. They can serve many starts. */
typedef struct {
    int count, point_count;
    int *point;
    float *path; /* `count` rows of `point_count` lengths */
} dgf_landmarks;

/* `points` supplies the fixed points, which count as joined to each other. */
bool dgf_landmarks_choose(dgf_arena *arena, const dgf_problem *problem, dgf_points points,
                          int count, dgf_random *random, int threads, dgf_landmarks *landmarks);

/* Landmark MDS (de Silva and Tenenbaum) on those paths, each shortened by a random factor, as Fang
 * and O'Leary do in their section 4.2. The result is turned to fit the fixed points, which `points`
 * supplies and keeps. Its dimension may exceed theirs. */
bool dgf_landmarks_embed(const dgf_landmarks *landmarks, const dgf_problem *problem,
                         dgf_random *random, dgf_points points);

/* Turns `start` to fit the fixed points of `points`, and copies its free points there. */
bool dgf_adopt_start(const dgf_problem *problem, dgf_points start, dgf_points points);

#endif
