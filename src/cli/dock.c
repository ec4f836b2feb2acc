#include "modelling.h"

static void run(call *c)
{
    settings s = default_settings();
    const flag flags[] = {
        {"--free", "SEL", "residues whose side chains may move (none)", .text = &s.options.free},
        {"--conformers", "N", "starts for each ligand (128)", .count = &s.options.conformers,
         .low = 1, .high = 1e6},
        {"--keep", "N", "best distinct poses to write (10)", .count = &s.options.keep, .low = 1,
         .high = 1e6},
        {"--ligand-chain", "NAME", "the ligand's chain (L)", .text = &s.options.ligand_chain},
        {0}};
    if (!parse_modelling(c, &s, flags, READING | CALCULATING | SHARDING | REPORTING | ON_STRUCTURE,
                         "write complexes as .pdb or .cif, or the poses alone as .sdf"))
        return;
    dgf_structure *receptor = read_structure(c, c->words[0]);
    dgf_restraints *restraints = receptor ? read_restraints(c, &s, 2) : NULL;
    if (restraints)
        deliver_ensemble(c, &s, dgf_dock(receptor, c->words[1], restraints, &s.options, &c->error));
    dgf_restraints_free(restraints);
    dgf_structure_free(receptor);
}

const command dock_command = {
    "dock", "RECEPTOR LIGAND RESTRAINTS...", "A flexible ligand into a fixed receptor", 3, INT_MAX,
    run};
