#include "cli.h"

static void run(call *c)
{
    dgf_hendrickson_options options = dgf_hendrickson_defaults();
    int residues = 0;
    const flag flags[] = {
        {"--select", "SEL", "atoms to use (polymer)", .text = &options.select},
        {"--residues", "N", "use only the first N residues (all)", .count = &residues, .low = 1,
         .high = INT_MAX},
        {"--reduce", NULL, "leave out atoms that can be put back uniquely", .on = &options.reduce},
        {0}};
    if (!parse(c, flags, "write the instance: .dg (standard output)", &options.run))
        return;
    options.residues = residues;
    dgf_structure *structure = read_structure(c, c->words[0]);
    if (structure)
        deliver_instance(c, dgf_make_hendrickson(structure, &options, &c->error));
    dgf_structure_free(structure);
}

const command make_hendrickson_command = {"make hendrickson",
                                          "STRUCTURE",
                                          "An instance of rigid residues and hydrogen contacts",
                                          1,
                                          1,
                                          run};
