#include "cli.h"

static void run(call *c)
{
    dgf_perturb_options options = dgf_perturb_defaults();
    const flag flags[] = {
        {"--free", "SEL", "atoms that move; the rest are fixed", .text = &options.free},
        {"--select", "SEL", "atoms to use (polymer, and the free ligands)",
         .text = &options.select},
        {"--noise", "E", "multiply by 1-E to 1+E (those over 3 by 0.71 to 1.41)",
         .number = &options.noise, .high = 1},
        {0}};
    if (!parse(c, flags, "write the instance: .dg (standard output)", &options.run) ||
        !(options.free || refuse(c, "make perturb needs --free SEL")))
        return;
    dgf_structure *structure = read_structure(c, c->words[0]);
    if (structure)
        deliver_instance(c, dgf_make_perturb(structure, &options, &c->error));
    dgf_structure_free(structure);
}

const command make_perturb_command = {
    "make perturb", "STRUCTURE", "An instance of noisy distances to the free atoms", 1, 1, run};
