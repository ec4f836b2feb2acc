#include "protocol/make_steps.h"

#include "base/limits.h"

bool dgf_check_noise(double noise, dgf_error *error)
{
    return (noise >= 0 && noise < 1) || dgf_fail(error, "the noise must be at least 0 and below 1");
}

bool dgf_check_distance_count(double count, dgf_error *error)
{
    return count <= DGF_MAX_DISTANCES ||
           dgf_fail(error,
                    "this gives about %.0f million distances: the limit is 100 million distances",
                    count / 1e6);
}

dgf_vec3 *dgf_places_of(dgf_arena *arena, const dgf_model *atoms)
{
    dgf_vec3 *place = DGF_NEW(arena, dgf_vec3, atoms->count);
    for (size_t i = 0; place && i < atoms->count; i++)
        place[i] = atoms->items[i].position;
    return place;
}

dgf_problem *dgf_instance_for(const dgf_model *atoms, dgf_error *error)
{
    dgf_problem *problem = dgf_problem_new((int)atoms->count, error);
    return dgf_keep_instance(
        problem, problem && dgf_had_memory(dgf_problem_name_points(problem, atoms->items), error));
}

dgf_problem *dgf_keep_instance(dgf_problem *problem, bool complete)
{
    if (complete)
        return problem;
    dgf_problem_free(problem);
    return NULL;
}

static double perturbed(double length, double noise, dgf_random *random)
{
    if (noise >= 0)
        return dgf_blurred(length, noise, random);
    return length < 3 ? length
                      : dgf_random_uniform(random, DGF_MAX(3, length / M_SQRT2), length * M_SQRT2);
}

bool dgf_add_perturbed(dgf_problem *problem, const dgf_vec3 *place, const bool *moves, double noise,
                       dgf_random *random, dgf_error *error)
{
    int count = problem->point_count;
    for (int i = 0; i < count; i++)
        if (!moves[i] && !dgf_problem_fix_point(problem, i, place[i], error))
            return false;
    double moving = dgf_free_count(problem);
    if (!dgf_check_distance_count(moving * (problem->fixed_count + (moving - 1) / 2), error))
        return false;
    for (int i = 0; i < count; i++)
        for (int j = 0; moves[i] && j < count; j++) {
            if (moves[j] && j <= i)
                continue;
            double length = perturbed(dgf_gap(place[i], place[j]), noise, random);
            if (!dgf_problem_add_distance(problem, i, j, length, length, 1, error))
                return false;
        }
    return true;
}
