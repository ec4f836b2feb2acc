/* Bare points, in any number of dimensions, as a structure with the target's names. */
#include "protocol/superpose.h"

#include "chem/selection.h"
#include "io/matrix.h"
#include "solve/procrustes/fit.h"

/* The first of the three sets of the target's atoms that has one for each row. */
static bool find_names(dgf_arena *arena, const dgf_matrix *points, const dgf_structure *target,
                       const dgf_superpose_options *options, dgf_model *atoms, dgf_error *error)
{
    const char *const sets[] = {options->select, "polymer", "all"};
    size_t count[DGF_COUNT(sets)];
    for (int k = 0; k < DGF_COUNT(sets); k++) {
        bool found = dgf_selected_atoms(arena, target, options->target_model, sets[k], atoms, NULL);
        if (arena->failed)
            return dgf_fail_memory(error);
        count[k] = found ? atoms->count : 0;
        if ((int)count[k] == points->rows)
            return true;
    }
    return dgf_fail_at(error, dgf_store_of(points)->source, 0,
                       "%d points, but the target has %zu selected atoms, %zu of polymer and %zu "
                       "in all",
                       points->rows, count[0], count[1], count[2]);
}

static bool project(dgf_points points, const dgf_model *atoms, const dgf_anchors *anchors,
                    dgf_job *job, dgf_points flat)
{
    DGF_SCRATCH(scratch);
    dgf_atom_pairs pairs;
    if (!dgf_pair_atoms(&scratch, atoms, anchors, &pairs))
        return false;
    dgf_points chosen = DGF_NEW_POINTS(&scratch, pairs.target.count, points.dimension);
    for (int i = 0; chosen.x && i < chosen.count; i++)
        dgf_point_copy(chosen, i, points, pairs.atom[i]);
    return chosen.x && dgf_fit_stiefel(chosen, pairs.target, pairs.weights, job, points, flat);
}

static bool fill(dgf_structure *structure, dgf_points points, const dgf_model *atoms,
                 const dgf_anchors *anchors, dgf_job *job)
{
    DGF_SCRATCH(scratch);
    dgf_points flat = points.dimension > 3 ? DGF_NEW_POINTS(&scratch, points.count, 3) : points;
    dgf_model *model = dgf_structure_add_model(structure, atoms->items, atoms->count);
    if (!model || !flat.x || (points.dimension > 3 && !project(points, atoms, anchors, job, flat)))
        return false;
    for (int i = 0; i < points.count; i++) {
        model->items[i].position = dgf_point_vec3(flat, i);
        memset(model->items[i].anisotropy, 0, sizeof model->items[i].anisotropy);
    }
    if (points.dimension > 3)
        dgf_note(&structure->notes, "%d dimensions projected on the three that fit %s",
                 points.dimension, job->stopped ? "best so far: stopped early" : "best");
    return !structure->arena.failed;
}

dgf_structure *dgf_structure_of_points(const dgf_matrix *points, const dgf_structure *target,
                                       const dgf_superpose_options *given, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_superpose_options options = dgf_superpose_settings(given);
    dgf_anchors anchors;
    dgf_model atoms;
    dgf_job job;
    if (!dgf_job_start(&job, &options.run, error) ||
        !dgf_matrix_check(points, DGF_MATRIX_TABLE, false, error) ||
        !dgf_anchors_of(&scratch, target, &options, &anchors, error) ||
        !find_names(&scratch, points, target, &options, &atoms, error))
        return NULL;
    dgf_structure *structure = dgf_structure_new();
    if (structure && fill(structure, dgf_matrix_points(points), &atoms, &anchors, &job))
        return structure;
    dgf_structure_free(structure);
    dgf_fail_memory(error);
    return NULL;
}
