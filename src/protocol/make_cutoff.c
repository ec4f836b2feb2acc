#include "protocol/make_steps.h"

#include "base/limits.h"
#include "base/sort.h"
#include "chem/selection.h"
#include "problem/cells.h"

DGF_DEFINE_DEFAULTS(dgf_cutoff, .select = "polymer", .radius = 6, .keep = 1)

static bool check_options(const dgf_cutoff_options *options, dgf_error *error)
{
    if (!(options->radius > 0 && options->radius <= DGF_MAX_MAGNITUDE))
        return dgf_fail(error, "the radius must be positive");
    if (!(options->keep > 0 && options->keep <= 1))
        return dgf_fail(error, "the share to keep must be above 0 and at most 1");
    return dgf_check_noise(options->noise, error);
}

/* Estimates the count from a sample of the atoms, so that a refusal comes before the memory. */
static bool check_size(dgf_arena *arena, const dgf_cells *cells, int count, double keep,
                       dgf_error *error)
{
    dgf_ints near = {0};
    double pairs = 0;
    for (int i = 0, step = count / 200 + 1; i < count; i += step) {
        if (!dgf_cells_near(cells, cells->position[i], arena, &near))
            return dgf_fail_memory(error);
        pairs += keep * step * ((double)near.count - 1) / 2;
    }
    return pairs < 1.02 * DGF_MAX_DISTANCES || dgf_check_distance_count(pairs, error);
}

static bool add_pairs(dgf_problem *problem, const dgf_model *atoms,
                      const dgf_cutoff_options *options, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    int count = problem->point_count;
    const dgf_vec3 *position = dgf_places_of(&scratch, atoms);
    dgf_cells cells = dgf_cells_new(&scratch, position, position ? count : 0, options->radius);
    dgf_random random = dgf_random_stream(options->run.seed, 0);
    dgf_ints near = {0};
    if (!dgf_had_memory(position && !scratch.failed, error) ||
        !check_size(&scratch, &cells, count, options->keep, error))
        return false;
    for (int i = 0; i < count; i++) {
        if (!dgf_cells_near(&cells, position[i], &scratch, &near))
            return dgf_fail_memory(error);
        dgf_sort_ints(near.items, near.count);
        DGF_EACH (j, near) {
            if (*j <= i || dgf_random_uniform(&random, 0, 1) >= options->keep)
                continue;
            double length =
                dgf_blurred(dgf_gap(position[i], position[*j]), options->noise, &random);
            if (!dgf_problem_add_distance(problem, i, *j, length, length, 1, error))
                return false;
        }
    }
    return true;
}

dgf_problem *dgf_make_cutoff(const dgf_structure *structure, const dgf_cutoff_options *given,
                             dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_cutoff_options options = dgf_cutoff_options_of(given);
    dgf_model atoms;
    if (!check_options(&options, error) ||
        !dgf_selected_atoms(&scratch, structure, 0, options.select, &atoms, error))
        return NULL;
    dgf_problem *problem = dgf_instance_for(&atoms, error);
    return dgf_keep_instance(problem, problem && add_pairs(problem, &atoms, &options, error));
}
