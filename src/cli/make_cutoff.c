#include "cli.h"

static void run(call *c)
{
    dgf_cutoff_options options = dgf_cutoff_defaults();
    const flag flags[] = {
        {"--select", "SEL", "atoms to use (polymer)", .text = &options.select},
        {"--radius", "R", "longest distance to list (6)", .number = &options.radius, .high = 1e30},
        {"--keep", "F", "random share of the distances to keep (1)", .number = &options.keep,
         .high = 1},
        {"--noise", "E", "multiply each by a random factor of 1-E to 1+E (0)",
         .number = &options.noise, .high = 1},
        {0}};
    if (!parse(c, flags, "write the instance: .dg (standard output)", &options.run))
        return;
    dgf_structure *structure = read_structure(c, c->words[0]);
    if (structure)
        deliver_instance(c, dgf_make_cutoff(structure, &options, &c->error));
    dgf_structure_free(structure);
}

const command make_cutoff_command = {
    "make cutoff", "STRUCTURE", "An instance of a structure's short distances", 1, 1, run};
