#include <dgfold/superpose.h>

#include "report/summary.h"

static json_t *triple(const double *v)
{
    return json_pack("[ooo]", dgf_json_number(v[0]), dgf_json_number(v[1]), dgf_json_number(v[2]));
}

static json_t *fit_summary(const dgf_model_fit *fit)
{
    // clang-format off
    return json_pack("{so si sb s[ooo] so}",
        "rmsd", dgf_json_number(fit->rmsd),
        "atoms", fit->atoms,
        "mirrored", fit->mirrored,
        "rotation", triple(fit->rotation[0]), triple(fit->rotation[1]), triple(fit->rotation[2]),
        "translation", triple(fit->translation));
    // clang-format on
}

dgf_summary *dgf_superposition_summary(const dgf_superposition *s, dgf_error *error)
{
    json_t *models = json_array();
    for (int k = 0; k < s->model_count; k++)
        models = dgf_json_push(models, fit_summary(s->models[k]));
    json_t *members = json_pack("{so si so}", "rmsd", dgf_json_number(s->rmsd), "atoms", s->atoms,
                                "models", models);
    return dgf_summary_of(DGF_SOLVED, members, s->notes, error);
}
