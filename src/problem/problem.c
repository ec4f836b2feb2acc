#include "problem/problem.h"

#include "base/limits.h"

#include <stdlib.h>

dgf_problem *dgf_problem_new(int point_count, dgf_error *error)
{
    if (point_count < 0 || point_count > DGF_MAX_ATOMS) {
        dgf_fail(error, "%d points: the limit is 2 million atoms", point_count);
        return NULL;
    }
    dgf_problem *problem = calloc(1, sizeof *problem);
    if (!dgf_had_memory(problem != NULL, error))
        return NULL;
    problem->point_count = point_count;
    problem->notes.arena = &problem->arena;
    return problem;
}

void dgf_problem_free(dgf_problem *problem)
{
    if (problem)
        dgf_arena_free(&problem->arena);
    free(problem);
}

static void release(void *problem)
{
    dgf_problem_free(problem);
}

dgf_problem *dgf_problem_in(dgf_arena *arena, int point_count)
{
    return dgf_arena_adopt(arena, dgf_problem_new(point_count, NULL), release);
}

bool dgf_distance_check(double lower, double upper, double weight, dgf_error *error)
{
    if (lower < 0 || upper < 0)
        return dgf_fail(error, "distance %g is negative", DGF_MIN(lower, upper));
    if (lower > upper)
        return dgf_fail(error, "lower bound %.10g exceeds upper bound %.10g", lower, upper);
    if (!(lower <= DGF_MAX_MAGNITUDE && upper <= DGF_MAX_MAGNITUDE))
        return dgf_fail(error, "a distance must be a number no larger than %g", DGF_MAX_MAGNITUDE);
    if (!(weight >= 0 && weight <= DGF_MAX_MAGNITUDE))
        return dgf_fail(error, "weight %g is not between 0 and %g", weight, DGF_MAX_MAGNITUDE);
    return true;
}

static bool check_point(const dgf_problem *problem, int point, dgf_error *error)
{
    return (point >= 0 && point < problem->point_count) ||
           dgf_fail(error, "no point %d among %d", point, problem->point_count);
}

bool dgf_problem_add_distance(dgf_problem *problem, int i, int j, double lower, double upper,
                              double weight, dgf_error *error)
{
    if (!check_point(problem, i, error) || !check_point(problem, j, error) ||
        !dgf_distance_check(lower, upper, weight, error))
        return false;
    if (i == j)
        return dgf_fail(error, "a distance from point %d to itself", i);
    if (problem->distances.count >= DGF_MAX_DISTANCES)
        return dgf_fail(error, "the limit is 100 million distances");
    dgf_distance distance = {i, j, lower, upper, (float)weight, 0};
    return dgf_had_memory(DGF_PUSH(&problem->arena, problem->distances, distance), error);
}

bool dgf_problem_fix_point(dgf_problem *problem, int point, dgf_vec3 position, dgf_error *error)
{
    if (!check_point(problem, point, error))
        return false;
    if (!(dgf_length(position) <= DGF_MAX_MAGNITUDE))
        return dgf_fail(error, "coordinates must be numbers no larger than %g", DGF_MAX_MAGNITUDE);
    if (!problem->position)
        problem->position = DGF_NEW(&problem->arena, dgf_vec3, problem->point_count);
    if (problem->position && !problem->fixed)
        problem->fixed = DGF_NEW(&problem->arena, bool, problem->point_count);
    if (!problem->position || !problem->fixed)
        return dgf_fail_memory(error);
    problem->fixed_count += !problem->fixed[point];
    problem->fixed[point] = true;
    problem->position[point] = position;
    return true;
}

int dgf_problem_point_count(const dgf_problem *problem)
{
    return problem->point_count;
}

size_t dgf_problem_distance_count(const dgf_problem *problem)
{
    return problem->distances.count;
}

const dgf_notes *dgf_problem_notes(const dgf_problem *problem)
{
    return &problem->notes;
}

dgf_misfit dgf_misfit_of(const dgf_problem *problem, dgf_points points)
{
    dgf_misfit misfit = {0};
    double squares = 0;
    size_t used = 0;
    DGF_EACH (distance, problem->distances) {
        if (distance->weight == 0)
            continue;
        double length = dgf_points_gap(points, distance->i, distance->j);
        double excess = dgf_excess(distance, length);
        misfit.max_relative = DGF_MAX(misfit.max_relative, dgf_relative_error(distance, length));
        misfit.max_violation = DGF_MAX(misfit.max_violation, fabs(excess));
        misfit.energy += distance->weight * excess * excess;
        squares += excess * excess;
        used++;
    }
    misfit.rms_violation = used ? sqrt(squares / (double)used) : 0;
    if (isnan(squares))
        return (dgf_misfit){INFINITY, INFINITY, INFINITY, INFINITY};
    return misfit;
}
