#include "matrices.h"

static dgf_structure *read_points(call *c, const dgf_structure *target,
                                  const dgf_superpose_options *options)
{
    dgf_matrix *points = read_matrix(c, c->words[0], DGF_MATRIX_TABLE);
    dgf_structure *structure =
        points ? dgf_structure_of_points(points, target, options, &c->error) : NULL;
    if (structure)
        pass_on(c, dgf_structure_notes(structure));
    dgf_matrix_free(points);
    return structure;
}

static void superpose(call *c, dgf_structure *moving, const dgf_structure *target,
                      const dgf_superpose_options *options)
{
    dgf_superposition *result = dgf_superpose(moving, target, options, &c->error);
    if (result && (!c->output || (dgf_superposition_apply(result, moving, &c->error) &&
                                  dgf_structure_write(moving, c->output, &c->error)))) {
        if (result->model_count == 1)
            say(c, "RMSD %.3f over %d atoms", result->rmsd, result->atoms);
        else
            say(c, "mean RMSD %.3f over %d atoms of %d models", result->rmsd, result->atoms,
                result->model_count);
        conclude(c, dgf_superposition_summary(result, &c->error), result->notes, true);
    }
    dgf_superposition_free(result);
}

static void run(call *c)
{
    dgf_superpose_options options = dgf_superpose_defaults();
    int weights = DGF_WEIGHTS_EQUAL, model = 1;
    bool points = false;
    const flag flags[] = {
        {"--select", "SEL", "the target's atoms to fit (backbone)", .text = &options.select},
        {"--within", "SEL", "only those that are in this selection too (all)",
         .text = &options.within},
        {"--weights", "equal|mass|occupancy|bfactor", "how much each atom counts (equal)",
         .choice = &weights},
        {"--target-model", "N", "the target's model to fit onto (1)", .count = &model, .low = 1,
         .high = INT_MAX},
        {"--allow-mirror", NULL, "take the mirror image where it fits better",
         .on = &options.allow_mirror},
        {"--points", NULL, "MOVING is a matrix of points, in any number of dimensions",
         .on = &points},
        {0}};
    if (!parse(c, flags, "write the moved structure: .pdb, .cif or .xyz", &options.run))
        return;
    options.weights = (dgf_weighting)weights;
    options.target_model = model - 1;
    dgf_structure *target = read_structure(c, c->words[1]), *moving = NULL;
    if (target)
        moving = points ? read_points(c, target, &options) : read_structure(c, c->words[0]);
    if (moving)
        superpose(c, moving, target, &options);
    dgf_structure_free(moving);
    dgf_structure_free(target);
}

const command superpose_command = {
    "superpose", "MOVING TARGET", "Fit a structure or ensemble onto another", 2, 2, run};
