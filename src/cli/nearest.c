#include "matrices.h"

typedef struct {
    dgf_nearest_options options;
    const char *coordinates, *structure;
    dgf_point_names names;
} request;

static void report(call *c, const dgf_repaired *result)
{
    char quality[64];
    if (result->error_bound < 1)
        snprintf(quality, sizeof quality, "within %.1e of the nearest", result->error_bound);
    else
        snprintf(quality, sizeof quality, "not proven nearest");
    say(c, "%s: %d points, rank %d, residual %.8g, %s, %.2f s", dgf_status_name(result->status),
        result->matrix->rows, result->rank, result->residual, quality, now() - c->started);
    conclude(c, dgf_repaired_summary(result, &c->error), result->notes,
             result->status == DGF_SOLVED);
}

/* The points go first, because PDB's columns may yet refuse them. */
static void repair(call *c, const dgf_matrix *matrix, const request *r)
{
    if (r->coordinates && !dgf_repaired_points_writable(matrix->rows, r->options.rank, r->names,
                                                        r->coordinates, &c->error))
        return;
    dgf_repaired *result = dgf_nearest(matrix, &r->options, &c->error);
    if (result &&
        (!r->coordinates ||
         dgf_repaired_write_points(result, r->names, r->coordinates, &c->error)) &&
        (!c->output || dgf_matrix_write(result->matrix, c->output, &c->error)))
        report(c, result);
    dgf_repaired_free(result);
}

static bool read_flags(call *c, request *r)
{
    dgf_nearest_options *options = &r->options;
    int method = DGF_NEAREST_AUTO, fit = -1;
    bool squared = false, gram = false;
    const flag flags[] = {
        {"--method", "auto|projection|unconstrained|hybrid1|hybrid2", "how to solve (auto)",
         .choice = &method},
        {"--rank", "R", "the most dimensions (any number)", .count = &options->rank, .low = 1,
         .high = 20000},
        {"--fit", "squared|distances",
         "what to fit at that rank (squared, unless only points are written)", .choice = &fit},
        {"--squared", NULL, "the matrix and the result hold squared distances", .on = &squared},
        {"--gram", NULL, "the matrix and the result hold inner products", .on = &gram},
        {"--coordinates", "FILE", "write the points: .csv, .npy, .xyz, .pdb or .cif",
         .output = &r->coordinates},
        {"--structure", "FILE", "name the points after its atoms", .input = &r->structure},
        {"--select", "SEL", "which atoms those are (polymer)", .text = &r->names.select},
        {"--start-rank", "R", "first rank of unconstrained and hybrid2 (up to 6)",
         .count = &options->start_rank, .low = 1, .high = 20000},
        {"--tolerance", "T", "relative distance from the nearest that counts as solved (1e-8)",
         .number = &options->tolerance, .low = 1e-300, .high = 0.1},
        {0}};
    if (!parse(c, flags, "write the matrix: .csv, .tsv, .txt or .npy", &options->run))
        return false;
    options->method = (dgf_nearest_method)method;
    /* Whoever asks for nothing but points wants the best points, not the nearest matrix. */
    bool only_points = r->coordinates && !c->output && options->rank && !squared && !gram &&
                       method == DGF_NEAREST_AUTO;
    options->fit = fit >= 0      ? (dgf_nearest_fit)fit
                   : only_points ? DGF_FIT_DISTANCES
                                 : DGF_FIT_SQUARED;
    if ((r->structure && !r->coordinates) || (r->names.select && !r->structure))
        return refuse(c, "--select needs --structure, and that needs --coordinates");
    return choose_kind(c, squared, gram, &options->kind) &&
           (!c->output || dgf_matrix_writable(c->output, &c->error));
}

static void run(call *c)
{
    request r = {.options = dgf_nearest_defaults()};
    if (!read_flags(c, &r))
        return;
    dgf_structure *structure = r.structure ? read_structure(c, r.structure) : NULL;
    dgf_matrix *matrix =
        structure || !r.structure ? read_matrix(c, c->words[0], r.options.kind) : NULL;
    r.names.structure = structure;
    if (matrix)
        repair(c, matrix, &r);
    dgf_matrix_free(matrix);
    dgf_structure_free(structure);
}

const command nearest_command = {"nearest", "MATRIX", "The nearest Euclidean distance matrix",
                                 1,         1,        run};
