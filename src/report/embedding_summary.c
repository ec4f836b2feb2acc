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

static json_t *critical_points(const dgf_strain_report *report)
{
    json_t *list = json_array();
    for (int k = 0; k < report->critical_count; k++) {
        const dgf_critical_point *point = &report->critical[k];
        // clang-format off
        list = dgf_json_push(list, json_pack("{so s[ooo] sb sb}",
            "strain", dgf_json_number(point->strain),
            "moments", dgf_json_number(point->moments[0]), dgf_json_number(point->moments[1]),
                       dgf_json_number(point->moments[2]),
            "by_descent", point->by_descent,
            "by_search", point->by_search));
        // clang-format on
    }
    return list;
}

static json_t *with_strain(json_t *members, const dgf_strain_report *report)
{
    // clang-format off
    json_t *more = json_pack("{so sb si so sf s{s[ii] si si si}}",
        "strain", dgf_json_number(report->strain),
        "certified", report->certified,
        "critical_points", report->critical_count,
        "critical_point_list", critical_points(report),
        "strain_seconds", report->seconds,
        "search", "meshes", report->first_mesh, report->second_mesh,
                  "directions", report->directions,
                  "trials", report->trials,
                  "converged", report->converged);
    // clang-format on
    if (json_object_update_new(members, more) == 0)
        return members;
    json_decref(members);
    return NULL;
}

dgf_summary *dgf_embedding_summary(const dgf_embedding *e, dgf_error *error)
{
    json_t *undetermined = json_array();
    for (int k = 0; k < e->undetermined_count; k++)
        undetermined = dgf_json_push(undetermined, json_integer(e->undetermined[k] + 1));
    // clang-format off
    json_t *members = json_pack("{si sI si so so so sI sI sI si si si si so so}",
        "atoms", e->point_count,
        "distances", (json_int_t)e->distance_count,
        "dimension", e->dimension,
        "max_relative_error", dgf_json_number(e->max_relative_error),
        "max_violation", dgf_json_number(e->max_violation),
        "rms_violation", dgf_json_number(e->rms_violation),
        "evaluations", (json_int_t)e->evaluations,
        "gradient_evaluations", (json_int_t)e->gradient_evaluations,
        "hessian_evaluations", (json_int_t)e->hessian_evaluations,
        "starts", e->starts,
        "fine_starts", e->fine_starts,
        "coarse_starts", e->coarse_starts,
        "components", e->component_count,
        "component_sizes", component_sizes(e),
        "undetermined", undetermined);
    // clang-format on
    return dgf_summary_of(e->status, e->strain ? with_strain(members, e->strain) : members,
                          e->notes, error);
}
