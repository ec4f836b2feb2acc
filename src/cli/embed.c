#include "cli.h"

static void describe_strain(call *c, const dgf_strain_report *report)
{
    say(c, "STRAIN %.8g, %s", report->strain,
        report->certified ? "proved to be the global minimum" : "the lowest found, not proved");
    for (int k = 0; k < report->critical_count; k++) {
        const dgf_critical_point *point = &report->critical[k];
        say(c, "  critical point %d: STRAIN %.8g, moments %.6g %.6g %.6g", k + 1, point->strain,
            point->moments[0], point->moments[1], point->moments[2]);
    }
}

static void embed(call *c, const dgf_problem *problem, const dgf_embed_options *options)
{
    if (c->output && !dgf_embedding_writable(problem, options->dimension, c->output, &c->error))
        return;
    dgf_embedding *result = dgf_embed(problem, options, &c->error);
    if (result && (!c->output || dgf_embedding_write(result, problem, c->output, &c->error))) {
        say(c, "%s: %d points, %zu distances, largest relative error %.2g, %.2f s",
            dgf_status_name(result->status), result->point_count, result->distance_count,
            result->max_relative_error, now() - c->started);
        if (result->strain)
            describe_strain(c, result->strain);
        conclude(c, dgf_embedding_summary(result, &c->error), result->notes,
                 result->status == DGF_SOLVED);
    }
    dgf_embedding_free(result);
}

static bool read_options(call *c, dgf_embed_options *o)
{
    int method = DGF_EMBED_AUTO, minimiser = -1, start = -1, reduction = -1, newton = -1;
    const flag flags[] = {
        {"--method", "auto|multistart|relax|continuation|strain", "how to solve (auto)",
         .choice = &method},
        {"--dimension", "D", "dimension of the result (3)", .count = &o->dimension, .low = 1,
         .high = 6},
        {"--starts", "N", "the most starts to make (as the method sees fit)", .count = &o->starts,
         .low = 1, .high = INT_MAX},
        {"--tolerance", "T", "largest relative error that counts as solved (1e-5)",
         .number = &o->tolerance, .low = 1e-300, .high = 1e300},
        {"--minimax", NULL, "if unsolved, lower the largest error at the end", .on = &o->minimax},
        {"--minimiser", "bfgs|gmw|se|sparse|trust|sparse-trust",
         "multistart, relax, continuation: how to descend (by size)", .choice = &minimiser},
        {"--start", "paths|random", "where these begin (paths; continuation: random)",
         .choice = &start},
        {"--every-start", NULL, "make all their starts, to count the successes",
         .on = &o->every_start},
        {"--samples", "N", "paths: scalings to choose each start from (100)", .count = &o->samples,
         .low = 1, .high = INT_MAX},
        {"--stretch", "F", "paths: enlarge each start by this factor (2)", .number = &o->stretch,
         .low = 1e-3, .high = 1e3},
        {"--box", "B", "random: side of the cube (the longest distance)", .number = &o->box,
         .low = 1e-300, .high = 1e30},
        {"--max-dimension", "D", "relax: highest dimension to use (two extra)",
         .count = &o->max_dimension, .low = 1, .high = 8},
        {"--dimension-step", "N", "relax: dimensions to leave at a time (1)",
         .count = &o->dimension_step, .low = 1, .high = 8},
        {"--reduction", "linear|nlp|nlp-pairs", "relax: how to leave them (nlp)",
         .choice = &reduction},
        {"--lambda", "L", "continuation: first smoothing (RMS distance / 2.24)",
         .number = &o->lambda, .low = 1e-300, .high = 1e30},
        {"--steps", "N", "continuation: steps down to no smoothing (40)", .count = &o->steps,
         .low = 1, .high = 1e6},
        {"--search", NULL, "strain: search even if the minimum is proved", .on = &o->force_search},
        {"--newton", "cayley|angular|kantorovich", "strain: the search's iteration (cayley)",
         .choice = &newton},
        {"--no-refine", NULL, "strain: write the minimum of the STRAIN as it is",
         .on = &o->unrefined},
        {0}};
    if (!parse(c, flags, "write the points: .pdb, .cif, .xyz or .csv", &o->run))
        return false;
    o->method = (dgf_embed_method)method;
    /* These four lists start with the default, which has no word. */
    o->minimiser = (dgf_minimiser)(minimiser + 1);
    o->start = (dgf_start)(start + 1);
    o->reduction = (dgf_reduction)(reduction + 1);
    o->newton = (dgf_newton)(newton + 1);
    return true;
}

static void run(call *c)
{
    dgf_embed_options options = dgf_embed_defaults();
    if (!read_options(c, &options))
        return;
    dgf_problem *problem = dgf_problem_read(c->words[0], &c->error);
    if (problem) {
        pass_on(c, dgf_problem_notes(problem));
        embed(c, problem, &options);
    }
    dgf_problem_free(problem);
}

const command embed_command = {"embed", "INSTANCE", "Coordinates from a distance list", 1, 1, run};
