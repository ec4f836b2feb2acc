#include "matrices.h"

static void align(call *c, const dgf_matrix *a, const dgf_matrix *b,
                  const dgf_procrustes_options *options)
{
    dgf_alignment *result = dgf_procrustes(a, b, options, &c->error);
    if (result && (!c->output || dgf_matrix_write(result->q, c->output, &c->error))) {
        say(c, "%s: Q is %d x %d, residual %.8g%s, %.2f s", dgf_status_name(result->status),
            result->q->rows, result->q->columns, result->residual,
            result->certified ? ", a proven global minimum" : "", now() - c->started);
        /* Ending at the sweep that was asked for is no failure. */
        conclude(c, dgf_alignment_summary(result, &c->error), result->notes,
                 result->status != DGF_UNSOLVED && !result->interrupted);
    }
    dgf_alignment_free(result);
}

static void run(call *c)
{
    dgf_procrustes_options options = dgf_procrustes_defaults();
    int method = DGF_PROCRUSTES_AUTO, sweeps = 0;
    const flag flags[] = {{"--method", "auto|left|right", "how to solve (auto)", .choice = &method},
                          {"--sweeps", "N",
                           "the most sweeps (10000; for auto, 3 before each Newton descent)",
                           .count = &sweeps, .low = 1, .high = INT_MAX},
                          {0}};
    if (!parse(c, flags, "write Q: .csv, .tsv, .txt or .npy", &options.run) ||
        (c->output && !dgf_matrix_writable(c->output, &c->error)))
        return;
    options.method = (dgf_procrustes_method)method;
    options.sweeps = sweeps;
    dgf_matrix *a = read_matrix(c, c->words[0], DGF_MATRIX_TABLE);
    dgf_matrix *b = a ? read_matrix(c, c->words[1], DGF_MATRIX_TABLE) : NULL;
    if (b)
        align(c, a, b, &options);
    dgf_matrix_free(a);
    dgf_matrix_free(b);
}

const command procrustes_command = {
    "procrustes", "A B", "The Q with orthonormal columns that minimises |A - BQ|", 2, 2, run};
