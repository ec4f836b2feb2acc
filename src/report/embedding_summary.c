#include <dgfold/embed.h>

#include "problem/problem.h"
#include "report/summary.h"

dgf_summary *dgf_problem_summary(const dgf_problem *problem, dgf_error *error)
{
    json_t *members =
        json_pack("{si sI si}", "atoms", problem->point_count, "distances",
                  (json_int_t)problem->distances.count, "fixed", problem->fixed_count);
    return dgf_summary_of(DGF_SOLVED, members, &problem->notes, error);
}

static json_t *component_sizes(const dgf_embedding *e)
{
    DGF_SCRATCH(scratch);
    int *size = DGF_NEW(&scratch, int, e->component_count);
    if (!size)
        return NULL;
    for (int i = 0; i < e->point_count; i++)
        size[e->component[i]]++;
    json_t *list = json_array();
    for (int k = 0; k < e->component_count; k++)
        list = dgf_json_push(list, json_integer(size[k]));
    return list;
}

dgf_summary *dgf_embedding_summary(const dgf_embedding *e, dgf_error *error)
{
    json_t *undetermined = json_array();
    for (int k = 0; k < e->undetermined_count; k++)
        undetermined = dgf_json_push(undetermined, json_integer(e->undetermined[k] + 1));
    // clang-format off
    json_t *members = json_pack("{si sI si so so so sI si si so so}",
        "atoms", e->point_count,
        "distances", (json_int_t)e->distance_count,
        "dimension", e->dimension,
        "max_relative_error", dgf_json_number(e->max_relative_error),
        "max_violation", dgf_json_number(e->max_violation),
        "rms_violation", dgf_json_number(e->rms_violation),
        "evaluations", (json_int_t)e->evaluations,
        "starts", e->starts,
        "components", e->component_count,
        "component_sizes", component_sizes(e),
        "undetermined", undetermined);
    // clang-format on
    return dgf_summary_of(e->status, members, e->notes, error);
}
