#include <dgfold/ensemble.h>

#include "report/ensemble_json.h"

// clang-format off
static json_t *score_json(const dgf_ensemble *e, const dgf_score *s)
{
    json_t *known = json_pack("{si so so si so}",
        "conformer", s->conformer,
        "energy", dgf_json_number(s->energy),
        "max_violation", dgf_json_number(s->max_violation),
        "violations", s->violations,
        "rmsd", dgf_json_number(s->rmsd));
    if (e->ligand_count > 0)
        known = dgf_json_join(known, json_pack("{si}", "ligand", s->ligand + 1));
    return !e->assessed ? known : dgf_json_join(known, json_pack("{si so so si si si si so s{si si si}}",
        "upper_violations", s->upper_violations,
        "rms_violation", dgf_json_number(s->rms_violation),
        "max_dihedral_violation", dgf_json_number(s->max_dihedral_violation),
        "dihedral_violations", s->dihedral_violations,
        "clashes", s->clashes,
        "wrong_hands", s->wrong_hands,
        "twisted_peptides", s->twisted_peptides,
        "bond_rms", dgf_json_number(s->bond_rms),
        "ramachandran", "favoured", s->favoured, "allowed", s->allowed, "outliers", s->outliers));
}

static json_t *violation_json(const dgf_ensemble *e, const dgf_violation *v)
{
    json_t *known = json_pack("{ss so si so so so so so so si}",
        "kind", v->dihedral ? "dihedral" : "distance",
        "file", dgf_json_text(v->file),
        "line", v->line,
        "atoms", dgf_json_text(v->atoms),
        "lower", dgf_json_number(v->lower),
        "upper", dgf_json_number(v->upper),
        "best", dgf_json_number(v->best),
        "mean", dgf_json_number(v->mean),
        "max", dgf_json_number(v->max),
        "models", v->models);
    return e->ligand_count > 0 ? dgf_json_join(known, json_pack("{si}", "ligand", v->ligand + 1)) : known;
}

static json_t *residue_json(const dgf_residue_score *r)
{
    return json_pack("{so si so so si si so so sb}",
        "chain", dgf_json_text(r->chain),
        "number", r->number,
        "insertion", dgf_json_text((char[]){r->insertion, '\0'}),
        "name", dgf_json_text(r->name),
        "restraints", r->restraints,
        "long_range", r->long_range,
        "violations", dgf_json_number(r->violations),
        "spread", dgf_json_number(r->spread),
        "ordered", r->ordered);
}

static json_t *ligand_json(const dgf_ligand_outcome *l)
{
    return json_pack("{so ss so}",
        "name", dgf_json_text(l->name),
        "status", dgf_status_name(l->status),
        "error", l->error ? dgf_json_text(l->error) : json_null());
}

json_t *dgf_ensemble_json(const dgf_ensemble *e)
{
    json_t *models = json_array(), *violations = json_array(), *residues = json_array();
    json_t *ligands = json_array();
    for (int k = 0; k < e->model_count; k++)
        models = dgf_json_push(models, score_json(e, e->models[k]));
    for (int k = 0; k < e->violation_count; k++)
        violations = dgf_json_push(violations, violation_json(e, e->violations[k]));
    for (int k = 0; k < e->residue_count; k++)
        residues = dgf_json_push(residues, residue_json(e->residues[k]));
    for (int k = 0; k < e->ligand_count; k++)
        ligands = dgf_json_push(ligands, ligand_json(e->ligands[k]));
    return json_pack("{si si si si si si so so so so so}",
        "atoms", e->atom_count,
        "moving_atoms", e->moving_count,
        "distance_restraints", e->distance_count,
        "dihedral_restraints", e->dihedral_count,
        "skipped_restraints", e->skipped_count,
        "conformers", e->conformer_count,
        "precision", dgf_json_number(e->precision),
        "models", models,
        "violations", violations,
        "residues", residues,
        "ligands", ligands);
}
// clang-format on

dgf_summary *dgf_ensemble_summary(const dgf_ensemble *e, dgf_error *error)
{
    return dgf_summary_of(e->status, dgf_ensemble_json(e), e->notes, error);
}
