/* The summaries of a matrix, of its repair, and of a Procrustes problem. */
#include <dgfold/nearest.h>
#include <dgfold/procrustes.h>

#include "report/summary.h"

dgf_summary *dgf_matrix_summary(const dgf_matrix *matrix, dgf_error *error)
{
    json_t *members = json_pack("{si si}", "rows", matrix->rows, "columns", matrix->columns);
    return dgf_summary_of(DGF_SOLVED, members, matrix->notes, error);
}

dgf_summary *dgf_repaired_summary(const dgf_repaired *r, dgf_error *error)
{
    json_t *stages = json_array();
    for (int k = 0; k < r->stage_count; k++)
        stages = dgf_json_push(stages, json_pack("{si si}", "rank", r->stages[k].rank,
                                                 "line_searches", r->stages[k].line_searches));
    // clang-format off
    json_t *members = json_pack("{si si so so so so si si so}",
        "points", r->matrix->rows,
        "rank", r->rank,
        "residual", dgf_json_number(r->residual),
        "relative_residual", dgf_json_number(r->relative_residual),
        "error_bound", dgf_json_number(r->error_bound),
        "gradient", dgf_json_number(r->gradient),
        "projections", r->projections,
        "line_searches", r->line_searches,
        "stages", stages);
    // clang-format on
    return dgf_summary_of(r->status, members, r->notes, error);
}

dgf_summary *dgf_alignment_summary(const dgf_alignment *a, dgf_error *error)
{
    json_t *history = json_array();
    for (int k = 0; k < a->history_count; k++)
        history = dgf_json_push(history, dgf_json_number(a->history[k]));
    json_t *members = json_pack("{so sb si so}", "residual", dgf_json_number(a->residual),
                                "certified", a->certified, "starts", a->starts, "history", history);
    return dgf_summary_of(a->status, members, a->notes, error);
}
