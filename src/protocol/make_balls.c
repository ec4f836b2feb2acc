/* The random problems of Najfeld and Havel, "Embedding with a rigid substructure", section 7.1. */
#include "protocol/make_steps.h"

#include "base/limits.h"
#include "linalg/fit.h"

DGF_DEFINE_DEFAULTS(dgf_balls, .fixed = 30, .points = 30)

static bool check_options(const dgf_balls_options *options, dgf_error *error)
{
    double moving = options->points;
    if (options->fixed < 2 || options->points < 1)
        return dgf_fail(error, "the balls need at least 2 fixed points and 1 free point");
    if (moving + options->fixed > DGF_MAX_ATOMS)
        return dgf_fail(error, "the limit is 2 million atoms");
    if (!(options->separation >= 0 && options->separation <= 1e6))
        return dgf_fail(error, "the separation must be 0 to 1e6");
    return dgf_check_noise(options->noise, error) &&
           dgf_check_distance_count(moving * (options->fixed + (moving - 1) / 2), error);
}

static dgf_vec3 in_unit_ball(dgf_random *random)
{
    for (;;) {
        dgf_vec3 p;
        p.x = dgf_random_uniform(random, -1, 1);
        p.y = dgf_random_uniform(random, -1, 1);
        p.z = dgf_random_uniform(random, -1, 1);
        if (dgf_dot(p, p) <= 1)
            return p;
    }
}

/* Principal axes of the fixed points, with their largest moment scaled to 1. */
static bool standardise(dgf_points points, int fixed, dgf_vec3 *place)
{
    dgf_shape shape;
    if (!dgf_shape_of((dgf_points){points.x, fixed, 3}, &shape))
        return false;
    dgf_points axes = {shape.axes, 3, 3}, centre = {shape.centre, 1, 3};
    for (int i = 0; i < points.count; i++) {
        dgf_vec3 p = dgf_scale(dgf_sub(dgf_point_vec3(points, i), dgf_point_vec3(centre, 0)),
                               1 / sqrt(fixed * shape.variance[0]));
        place[i] =
            (dgf_vec3){dgf_dot(p, dgf_point_vec3(axes, 0)), dgf_dot(p, dgf_point_vec3(axes, 1)),
                       dgf_dot(p, dgf_point_vec3(axes, 2))};
    }
    return true;
}

static bool fill(dgf_problem *problem, const dgf_balls_options *options, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_points points = DGF_NEW_POINTS(&scratch, problem->point_count, 3);
    dgf_vec3 *place = DGF_NEW(&scratch, dgf_vec3, points.count);
    bool *moves = DGF_NEW(&scratch, bool, points.count);
    if (scratch.failed)
        return dgf_fail_memory(error);
    dgf_random random = dgf_random_stream(options->run.seed, 0);
    const double radius[] = {cbrt(options->fixed), cbrt(options->points)};
    for (int i = 0; i < points.count; i++) {
        moves[i] = i >= options->fixed;
        dgf_vec3 p = dgf_scale(in_unit_ball(&random), radius[moves[i]]);
        p.x += moves[i] ? options->separation * (radius[0] + radius[1]) : 0;
        dgf_point_set(points, i, p);
    }
    return dgf_had_memory(standardise(points, options->fixed, place), error) &&
           dgf_add_perturbed(problem, place, moves, options->noise, &random, error);
}

dgf_problem *dgf_make_balls(const dgf_balls_options *given, dgf_error *error)
{
    dgf_balls_options options = dgf_balls_options_of(given);
    if (!check_options(&options, error))
        return NULL;
    dgf_problem *problem = dgf_problem_new(options.fixed + options.points, error);
    return dgf_keep_instance(problem, problem && fill(problem, &options, error));
}
