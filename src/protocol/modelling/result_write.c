/* Ensembles as files. */
#include "io/gemmi/bridge.h"
#include "io/structure_file.h"
#include "protocol/modelling/shards.h"

static bool names_sdf(const char *path)
{
    return dgf_has_extension(path, ".sdf");
}

bool dgf_result_writable(const dgf_result *r, const dgf_model *model, const char *path,
                         dgf_error *error)
{
    bool bonded = r->members.count ? r->members.items[0]->ligand != NULL
                                   : dgf_among(r->ensemble.job, "dock merge");
    if (names_sdf(path))
        return bonded || dgf_fail_at(error, path, 0,
                                     "SDF holds docked ligands with their bonds, and there are "
                                     "none here; use .pdb or .cif");
    if (r->shard.count > 0 && dgf_has_extension(path, ".xyz"))
        return dgf_fail_at(error, path, 0,
                           "a shard must be .pdb, .cif or .sdf, or it cannot be merged");
    if (r->ligands_only)
        return dgf_fail_at(
            error, path, 0,
            "the shards hold ligands without the receptor, so the name must end in .sdf");
    return dgf_model_writable(model, path, error);
}

dgf_structure *dgf_ensemble_structure(const dgf_ensemble *ensemble, dgf_error *error)
{
    const dgf_result *r = (const dgf_result *)ensemble;
    dgf_structure *structure = dgf_structure_new();
    bool ok = structure && dgf_gemmi_copy_header(structure, r->holder);
    for (size_t k = 0; ok && k < r->members.count; k++) {
        dgf_model model = dgf_member_model(&structure->arena, r, r->members.items[k]);
        ok = model.items && DGF_PUSH(&structure->arena, structure->models, model);
    }
    if (dgf_had_memory(ok, error))
        return structure;
    dgf_structure_free(structure);
    return NULL;
}

static bool write_sdf(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    const dgf_result *r = content;
    for (size_t k = 0, rank = 0; k < r->members.count; k++) {
        const dgf_member *member = r->members.items[k];
        rank =
            k > 0 && r->members.items[k - 1]->score.ligand == member->score.ligand ? rank + 1 : 1;
        dgf_sdf_write_record(output, member->ligand,
                             member->own.items + member->own.count - member->ligand_size);
        dgf_output_format(
            output,
            "> <dgfold_rank>\n%zu\n\n> <dgfold_energy>\n%.4f\n\n> <dgfold_max_violation>\n%.3f\n\n",
            rank, member->score.energy, member->score.max_violation);
        if (k == 0 && r->shard.count > 0) {
            dgf_output_text(output, "> <dgfold_shard>\n");
            dgf_shard_write(output, r, "# ");
            dgf_output_text(output, "\n");
        }
        dgf_output_text(output, "$$$$\n");
    }
    return true;
}

typedef struct {
    const dgf_result *result;
    const dgf_structure *structure;
    bool mmcif;
} shard_file;

static bool write_shard(dgf_output *output, const void *content, dgf_error *error)
{
    const shard_file *f = content;
    if (!f->mmcif)
        dgf_shard_write(output, f->result, "REMARK 999 ");
    if (!(f->mmcif ? dgf_gemmi_write_mmcif : dgf_gemmi_write_pdb)(output, f->structure, error))
        return false;
    if (f->mmcif)
        dgf_shard_write(output, f->result, "# ");
    return true;
}

bool dgf_ensemble_write(const dgf_ensemble *ensemble, const char *path, dgf_error *error)
{
    const dgf_result *r = (const dgf_result *)ensemble;
    if (!dgf_result_writable(r, NULL, path, error))
        return false;
    if (names_sdf(path))
        return dgf_write_file(path, write_sdf, r, error);
    dgf_structure *structure = dgf_ensemble_structure(ensemble, error);
    shard_file shard = {r, structure, dgf_names_mmcif(path)};
    bool ok = structure &&
              (r->shard.count == 0 ? dgf_structure_write(structure, path, error)
                                   : dgf_model_writable(structure->models.items, path, error) &&
                                         dgf_write_file(path, write_shard, &shard, error));
    dgf_structure_free(structure);
    return ok;
}
