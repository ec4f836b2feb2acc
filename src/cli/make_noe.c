#include "modelling.h"

static void run(call *c)
{
    dgf_noe_options options = dgf_noe_defaults();
    const flag flags[] = {
        {"--select", "SEL", "atoms to use (polymer)", .text = &options.select},
        {"--radius", "R", "longest distance between protons that gives an NOE (5)",
         .number = &options.radius, .low = 1, .high = 20},
        {"--keep", "F", "random share of the NOEs to keep (1)", .number = &options.keep, .high = 1},
        {"--monomers", "PATH", "CIF files or folders for other residues, joined by ':'",
         .input = &options.monomers},
        {0}};
    if (!parse(c, flags, "write the restraints: .nef (standard output)", &options.run))
        return;
    dgf_structure *structure = read_structure(c, c->words[0]);
    if (structure)
        deliver_restraints(c, dgf_make_noe(structure, &options, &c->error));
    dgf_structure_free(structure);
}

const command make_noe_command = {
    "make noe", "STRUCTURE", "Simulated NOE and dihedral restraints, as NEF", 1, 1, run};
