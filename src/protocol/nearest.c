/* From a user's matrix to the solver's scaled squares, and back. */
#include "solve/nearest/nearest.h"

#include "io/matrix.h"

#include <stdlib.h>

DGF_DEFINE_DEFAULTS(dgf_nearest, .tolerance = 1e-8)

/* A descent at limited rank has converged if its relative gradient is below this. */
static const double level = 1e-4;

typedef struct {
    dgf_repaired public;
    dgf_arena arena;
    dgf_notes notes;
} repaired;

static bool check_options(const dgf_nearest_options *options, dgf_error *error)
{
    if ((unsigned)options->method > DGF_NEAREST_HYBRID2 ||
        (unsigned)options->fit > DGF_FIT_DISTANCES)
        return dgf_fail(error, "no such method");
    if ((unsigned)options->kind >= DGF_MATRIX_TABLE)
        return dgf_fail(error, "the matrix must be of distances, their squares or inner products");
    if (options->rank < 0 || options->start_rank < 0 || options->rank > DGF_MAX_DENSE_POINTS)
        return dgf_fail(error, "a rank must be 1 to 20,000");
    if (options->fit == DGF_FIT_DISTANCES && options->rank == 0)
        return dgf_fail(error, "fitting the distances themselves needs a rank");
    return options->tolerance > 0 || dgf_fail(error, "the tolerance must be positive");
}

/* A power of two near the longest distance, so that scaling by it is exact. */
static double unit_of(dgf_points given, dgf_matrix_kind kind)
{
    double largest = DGF_MAX(dgf_largest_magnitude(given.x, dgf_points_size(given)), 1e-300);
    return ldexp(1, kind == DGF_MATRIX_DISTANCES ? ilogb(largest) : ilogb(largest) / 2);
}

/* Mirrored entries, which may differ by rounding, are averaged. */
static void load_squares(dgf_points given, dgf_matrix_kind kind, double unit, dgf_points squared)
{
    double inverse = 1 / unit;
    DGF_EACH_PAIR (i, j, given.count) {
        double value = (dgf_point(given, i)[j] + dgf_point(given, j)[i]) / 2;
        if (kind == DGF_MATRIX_GRAM)
            value = dgf_point(given, i)[i] + dgf_point(given, j)[j] - 2 * value;
        dgf_point(squared, i)[j] = dgf_point(squared, j)[i] =
            kind == DGF_MATRIX_DISTANCES ? dgf_square(value * inverse) : value * inverse * inverse;
    }
}

/* Overwrites the scaled squares with the result. */
static bool store_matrix(dgf_points axes, dgf_matrix_kind kind, double unit, dgf_points out)
{
    for (int i = 0; i < out.count; i++) {
        double *row = dgf_point(out, i);
        dgf_squared_row(axes, i, row);
        for (int j = 0; j < out.count; j++)
            row[j] = kind == DGF_MATRIX_DISTANCES ? sqrt(row[j]) * unit : row[j] * unit * unit;
    }
    return kind != DGF_MATRIX_GRAM || dgf_gram_of_squared(out);
}

static dgf_matrix *coordinates_of(dgf_arena *arena, dgf_points axes, int rank, double unit)
{
    int columns = DGF_MAX(rank ? rank : axes.count, 1);
    dgf_matrix *m =
        dgf_matrix_adopt(arena, dgf_matrix_new(axes.dimension, columns, NULL, NULL), NULL);
    for (int k = 0; m && k < axes.count; k++)
        for (int i = 0; i < m->rows; i++)
            dgf_matrix_row(m, i)[k] = dgf_point(axes, k)[i] * unit;
    return m;
}

static bool measure(dgf_repair *repair, double unit, dgf_repaired *r)
{
    dgf_points axes = repair->best.axes;
    double value = 0, slope = 0;
    if (!dgf_sstress_at(repair, axes, &value, &slope))
        return false;
    double spread = sqrt(dgf_inner(axes.x, axes.x, dgf_points_size(axes)));
    r->rank = axes.count;
    r->residual = sqrt(value) * unit * unit;
    r->relative_residual = value > 0 ? sqrt(value) / repair->norm : 0;
    r->gradient = slope > 0 ? slope / (repair->norm * spread) : 0;
    /* F is no further from the solution than from any other distance matrix. */
    r->error_bound = r->relative_residual <= repair->tolerance
                         ? DGF_MIN(repair->bound, r->relative_residual)
                         : repair->bound;
    r->projections = repair->projections;
    r->line_searches = repair->line_searches;
    r->stages = repair->stages.items;
    r->stage_count = (int)repair->stages.count;
    return true;
}

static void judge(repaired *result, const dgf_nearest_options *options, bool stopped)
{
    dgf_repaired *r = &result->public;
    bool local = options->rank > 0 && isinf(r->error_bound);
    bool met = local ? !stopped && (options->fit == DGF_FIT_DISTANCES || r->gradient <= level)
                     : r->error_bound <= options->tolerance;
    r->status = met ? DGF_SOLVED : stopped ? DGF_STOPPED : DGF_UNSOLVED;
    if (met)
        return;
    const char *how = stopped ? "stopped early" : "the method stalled";
    if (isinf(r->error_bound))
        dgf_note(&result->notes, "%s: the result is Euclidean, but a nearer one may exist", how);
    else
        dgf_note(&result->notes,
                 "%s: the result is Euclidean, and within %.2g of the nearest; the tolerance is %g",
                 how, r->error_bound, options->tolerance);
}

static bool fit_distances(dgf_repair *repair, dgf_notes *notes)
{
    double proportional = 0;
    if (repair->bound <= 1e-12 && repair->projections == 0) /* they are met already */
        return true;
    if (!dgf_repair_fit_distances(repair, &proportional))
        return false;
    dgf_note(notes,
             "fitted to the distances rather than their squares, for noise of which %.0f%% grows "
             "with the distance",
             100 * proportional);
    return true;
}

static bool solve(repaired *result, const dgf_matrix *given, const dgf_nearest_options *options,
                  dgf_job *job)
{
    dgf_arena *arena = &result->arena;
    dgf_matrix *out =
        dgf_matrix_adopt(arena, dgf_matrix_new(given->rows, given->rows, NULL, NULL), NULL);
    if (!out)
        return false;
    dgf_points squared = dgf_matrix_points(out);
    double unit = unit_of(dgf_matrix_points(given), options->kind);
    load_squares(dgf_matrix_points(given), options->kind, unit, squared);
    dgf_repair repair = {.squared = squared,
                         .norm = sqrt(dgf_inner(squared.x, squared.x, dgf_points_size(squared))),
                         .tolerance = options->tolerance,
                         .start_rank = options->start_rank,
                         .rough = options->fit == DGF_FIT_DISTANCES,
                         .job = job,
                         .arena = arena,
                         .random = dgf_random_stream(options->run.seed, 0)};
    if (!dgf_repair_solve(&repair, options->method, options->rank) ||
        (options->fit == DGF_FIT_DISTANCES && !fit_distances(&repair, &result->notes)) ||
        !measure(&repair, unit, &result->public))
        return false;
    dgf_matrix *points = coordinates_of(arena, repair.best.axes, options->rank, unit);
    result->public.matrix = out;
    result->public.coordinates = points;
    judge(result, options, job->stopped);
    return points && store_matrix(repair.best.axes, options->kind, unit, squared) &&
           dgf_matrix_copy_labels(out, given, true) &&
           dgf_matrix_copy_labels(points, given, false) && !arena->failed;
}

dgf_repaired *dgf_nearest(const dgf_matrix *matrix, const dgf_nearest_options *given,
                          dgf_error *error)
{
    dgf_nearest_options options = dgf_nearest_options_of(given);
    dgf_job job;
    if (!check_options(&options, error) || !dgf_job_start(&job, &options.run, error) ||
        !dgf_matrix_check(matrix, options.kind, false, error))
        return NULL;
    repaired *result = calloc(1, sizeof *result);
    if (result) {
        result->notes.arena = &result->arena;
        result->public.notes = &result->notes;
        if (solve(result, matrix, &options, &job)) {
            result->public.seconds = dgf_job_seconds(&job);
            return &result->public;
        }
    }
    dgf_repaired_free((dgf_repaired *)result);
    dgf_fail_memory(error);
    return NULL;
}

void dgf_repaired_free(dgf_repaired *result)
{
    if (result)
        dgf_arena_free(&((repaired *)result)->arena);
    free(result);
}
