/* The one problem type. It knows points and restraints, and nothing of chemistry or files. */
#ifndef DGF_PROBLEM_PROBLEM_H
#define DGF_PROBLEM_PROBLEM_H

#include "base/notes.h"
#include "base/vec3.h"

#include <dgfold/problem.h>

typedef struct {
    int i, j;
    double lower, upper;
    float weight;
    int line; /* in the problem's source; 0 if it has none */
} dgf_distance;

struct dgf_problem {
    dgf_arena arena;
    int point_count, fixed_count;
    bool *fixed;        /* NULL if no point is */
    dgf_vec3 *position; /* of the fixed points, as the user gave them */
    DGF_ARRAY(dgf_distance) distances;
    struct dgf_terms *terms; /* NULL if there are only distances */

    /* For messages and output only. */
    const char *source;
    const struct dgf_structure *atoms; /* one for each point, or NULL */
    dgf_notes notes;
};

/* Explains why these cannot be the bounds and weight of a distance. */
bool dgf_distance_check(double lower, double upper, double weight, dgf_error *error);

/* A problem that `arena` frees. */
dgf_problem *dgf_problem_in(dgf_arena *arena, int point_count);

static inline bool dgf_is_fixed(const dgf_problem *problem, int point)
{
    return problem->fixed && problem->fixed[point];
}

static inline int dgf_free_count(const dgf_problem *problem)
{
    return problem->point_count - problem->fixed_count;
}

/* How far a length lies outside the bounds: positive if too long. */
static inline double dgf_excess(const dgf_distance *distance, double length)
{
    return length - dgf_clamp(length, distance->lower, distance->upper);
}

/* Fang and O'Leary's eq. 6.1 against the nearer bound; absolute where that bound is zero. */
static inline double dgf_relative_error(const dgf_distance *distance, double length)
{
    double bound = dgf_clamp(length, distance->lower, distance->upper);
    return fabs((length - bound) * (length + bound)) / (bound > 0 ? bound * bound : 1);
}

/* One length to stand for an interval. A far upper bound usually means "no limit". */
static inline double dgf_typical_length(const dgf_distance *distance)
{
    double lower = distance->lower, upper = distance->upper;
    return lower > 0 ? (lower + DGF_MIN(upper, 4 * lower)) / 2 : 0.75 * upper;
}

typedef struct {
    double max_relative, max_violation, rms_violation;
    double energy; /* sum of weight x violation^2 */
} dgf_misfit;

dgf_misfit dgf_misfit_of(const dgf_problem *problem, dgf_points points);

#endif
