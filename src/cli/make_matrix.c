#include "matrices.h"

static void deliver(call *c, dgf_matrix *matrix)
{
    if (matrix && (!result_path(c) || dgf_matrix_write(matrix, result_path(c), &c->error))) {
        say(c, "%d points", matrix->rows);
        conclude(c, dgf_matrix_summary(matrix, &c->error), matrix->notes, true);
    }
    dgf_matrix_free(matrix);
}

static void run(call *c)
{
    dgf_make_matrix_options options = dgf_make_matrix_defaults();
    bool squared = false, gram = false;
    const flag flags[] = {
        {"--select", "SEL", "atoms to use (polymer)", .text = &options.select},
        {"--noise", "E", "multiply each distance by a random factor of 1-E to 1+E (0)",
         .number = &options.noise, .high = 1},
        {"--squared", NULL, "write the squares of the distances", .on = &squared},
        {"--gram", NULL, "write inner products about the centroid", .on = &gram},
        {"--labels", NULL, "name rows and columns after the atoms", .on = &options.labels},
        {0}};
    if (!parse(c, flags, "write the matrix: .csv, .tsv, .txt or .npy (standard output)",
               &options.run) ||
        !choose_kind(c, squared, gram, &options.kind) ||
        (c->output && !dgf_matrix_writable(c->output, &c->error)))
        return;
    dgf_structure *structure = read_structure(c, c->words[0]);
    if (structure)
        deliver(c, dgf_make_matrix(structure, &options, &c->error));
    dgf_structure_free(structure);
}

const command make_matrix_command = {
    "make matrix", "STRUCTURE", "A structure's distance or Gram matrix, with noise", 1, 1, run};
