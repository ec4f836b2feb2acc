#include "solve/procrustes/procrustes.h"

#include "io/matrix.h"

#include <limits.h>
#include <stdlib.h>

DGF_DEFINE_DEFAULTS(dgf_procrustes, .method = DGF_PROCRUSTES_AUTO)

enum { USUAL_SWEEPS = 10000 };

typedef struct {
    dgf_alignment public;
    dgf_arena arena;
    dgf_notes notes;
} alignment;

static bool check_problem(const dgf_matrix *a, const dgf_matrix *b,
                          const dgf_procrustes_options *options, dgf_error *error)
{
    const char *source = dgf_store_of(b)->source;
    if ((unsigned)options->method > DGF_PROCRUSTES_RIGHT)
        return dgf_fail(error, "no such method");
    if (options->sweeps < 0 || options->sweeps > INT_MAX)
        return dgf_fail(error, "the number of sweeps must be 1 to %d", INT_MAX);
    if (a->rows != b->rows)
        return dgf_fail_at(error, source, 0, "B has %d rows, but A has %d", b->rows, a->rows);
    if (a->columns > b->columns)
        return dgf_fail_at(error, source, 0,
                           "B has %d columns, but A has %d: Q'Q = I needs at least as many in B",
                           b->columns, a->columns);
    return dgf_matrix_check(a, DGF_MATRIX_TABLE, false, error) &&
           dgf_matrix_check(b, DGF_MATRIX_TABLE, false, error);
}

/* Rows are paired by their order, which labels may show to be a mistake. */
static void compare_labels(const dgf_matrix *a, const dgf_matrix *b, dgf_notes *notes)
{
    for (int i = 0; a->row_labels && b->row_labels && i < a->rows; i++)
        if (!dgf_equal(a->row_labels[i], b->row_labels[i])) {
            dgf_note(notes, "row %d is '%.40s' in A but '%.40s' in B; rows are paired by order",
                     i + 1, a->row_labels[i], b->row_labels[i]);
            return;
        }
}

/* The rows of Q belong to the columns of B, and its columns to those of A. */
static bool label_result(dgf_matrix *q, const dgf_matrix *a, const dgf_matrix *b)
{
    dgf_matrix labels = {.row_labels = b->column_labels, .column_labels = a->column_labels, ""};
    return dgf_matrix_copy_labels(q, &labels, true);
}

static void judge(alignment *result, const dgf_stiefel_search *search, bool limited)
{
    dgf_alignment *r = &result->public;
    bool automatic = search->method == DGF_PROCRUSTES_AUTO;
    r->interrupted = !search->converged && search->job->stopped;
    r->status = search->converged                           ? DGF_SOLVED
                : r->interrupted || (limited && !automatic) ? DGF_STOPPED
                                                            : DGF_UNSOLVED;
    if (r->interrupted)
        dgf_note(&result->notes, "stopped early: a better Q may exist");
    else if (!search->converged && automatic)
        dgf_note(&result->notes, "Newton's method has not converged: a better Q may exist");
    else if (!search->converged)
        dgf_note(&result->notes, "not converged after %d sweep%s; the method auto goes further",
                 r->history_count, dgf_plural((size_t)r->history_count));
}

static bool solve(alignment *result, const dgf_matrix *a, const dgf_matrix *b,
                  const dgf_procrustes_options *options, dgf_job *job)
{
    bool limited = options->sweeps > 0 || options->method == DGF_PROCRUSTES_AUTO;
    dgf_stiefel_search search = {options->method, limited ? (int)options->sweeps : USUAL_SWEEPS,
                                 job, .arena = &result->arena};
    dgf_matrix *q =
        dgf_matrix_adopt(&result->arena, dgf_matrix_new(b->columns, a->columns, NULL, NULL), NULL);
    if (!q || !dgf_stiefel_solve(dgf_matrix_points(a), dgf_matrix_points(b), &search,
                                 dgf_matrix_points(q)))
        return false;
    result->public = (dgf_alignment){.q = q,
                                     .residual = search.residual,
                                     .history = search.history.items,
                                     .history_count = (int)search.history.count,
                                     .starts = search.starts,
                                     .certified = search.certified,
                                     .seconds = dgf_job_seconds(job),
                                     .notes = &result->notes};
    compare_labels(a, b, &result->notes);
    judge(result, &search, limited);
    return label_result(q, a, b) && !result->arena.failed;
}

dgf_alignment *dgf_procrustes(const dgf_matrix *a, const dgf_matrix *b,
                              const dgf_procrustes_options *given, dgf_error *error)
{
    dgf_procrustes_options options = dgf_procrustes_options_of(given);
    dgf_job job;
    if (!check_problem(a, b, &options, error) || !dgf_job_start(&job, &options.run, error))
        return NULL;
    alignment *result = calloc(1, sizeof *result);
    if (result) {
        result->notes.arena = &result->arena;
        if (solve(result, a, b, &options, &job))
            return &result->public;
    }
    dgf_alignment_free((dgf_alignment *)result);
    dgf_fail_memory(error);
    return NULL;
}

void dgf_alignment_free(dgf_alignment *result)
{
    if (result)
        dgf_arena_free(&((alignment *)result)->arena);
    free(result);
}
