#include "cli.h"

static void embed(call *c, const dgf_problem *problem, const dgf_embed_options *options)
{
    if (c->output && !dgf_embedding_writable(problem, options->dimension, c->output, &c->error))
        return;
    dgf_embedding *result = dgf_embed(problem, options, &c->error);
    if (result && (!c->output || dgf_embedding_write(result, problem, c->output, &c->error))) {
        say(c, "%s: %d points, %zu distances, largest relative error %.2g, %.2f s",
            dgf_status_name(result->status), result->point_count, result->distance_count,
            result->max_relative_error, now() - c->started);
        conclude(c, dgf_embedding_summary(result, &c->error), result->notes,
                 result->status == DGF_SOLVED);
    }
    dgf_embedding_free(result);
}

static void run(call *c)
{
    dgf_embed_options options = dgf_embed_defaults();
    int method = DGF_EMBED_AUTO;
    const flag flags[] = {{"--method", "auto", "how to solve (auto)", .choice = &method},
                          {"--dimension", "D", "dimension of the result (3)",
                           .count = &options.dimension, .low = 1, .high = 6},
                          {"--starts", "N", "the most starts to make (until they stop paying)",
                           .count = &options.starts, .low = 1, .high = INT_MAX},
                          {"--tolerance", "T",
                           "largest relative error that counts as solved (1e-5)",
                           .number = &options.tolerance, .low = 1e-300, .high = 1e300},
                          {0}};
    if (!parse(c, flags, "write the points: .pdb, .cif, .xyz or .csv", &options.run))
        return;
    options.method = (dgf_embed_method)method;
    dgf_problem *problem = dgf_problem_read(c->words[0], &c->error);
    if (problem) {
        pass_on(c, dgf_problem_notes(problem));
        embed(c, problem, &options);
    }
    dgf_problem_free(problem);
}

const command embed_command = {"embed", "INSTANCE", "Coordinates from a distance list", 1, 1, run};
