#include "modelling.h"

static void run(call *c)
{
    settings s = default_settings();
    const char *fixed_path = NULL;
    const flag flags[] = {
        {"--conformers", "N", "conformers to calculate (40)", .count = &s.options.conformers,
         .low = 1, .high = 1e6},
        {"--keep", "N", "best models to write (20)", .count = &s.options.keep, .low = 1,
         .high = 1e6},
        {"--fixed", "STRUCTURE", "these atoms keep their places", .input = &fixed_path},
        {0}};
    if (!parse_modelling(c, &s, flags, READING | CALCULATING | SHARDING | REPORTING | ON_STRUCTURE,
                         "write the models: .pdb or .cif"))
        return;
    dgf_structure *fixed = fixed_path ? read_structure(c, fixed_path) : NULL;
    dgf_restraints *restraints = fixed || !fixed_path ? read_restraints(c, &s, 0) : NULL;
    if (restraints)
        deliver_ensemble(c, &s, dgf_fold(restraints, fixed, &s.options, &c->error));
    dgf_restraints_free(restraints);
    dgf_structure_free(fixed);
}

const command fold_command = {
    "fold", "RESTRAINTS...", "An ensemble from NMR restraints or contacts", 1, INT_MAX, run};
