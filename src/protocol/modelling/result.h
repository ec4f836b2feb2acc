/* The inside of a dgf_ensemble. Models share the atoms that do not move. */
#ifndef DGF_PROTOCOL_RESULT_H
#define DGF_PROTOCOL_RESULT_H

#include "base/job.h"
#include "io/ligands/ligand.h"
#include "protocol/modelling/scene.h"

#include <dgfold/modelling.h>

typedef struct {
    dgf_score score;
    int distance_count;       /* of restraints, which can differ between ligands */
    dgf_vec3 *moved;          /* the places of the result's `moving` atoms */
    dgf_model own;            /* atoms that follow the shared ones */
    int ligand_size;          /* the last so many of them are the ligand */
    const dgf_ligand *ligand; /* for its bonds; may be NULL */
} dgf_member;

/* What tells the shards of one run from those of another. */
typedef struct {
    int shard, count, keep;
    uint64_t fingerprint;
} dgf_shard;

typedef struct {
    dgf_ensemble ensemble; /* first, so that the two convert */
    dgf_arena arena;
    dgf_notes notes;
    dgf_structure *holder; /* has no models, only the header */
    dgf_model shared;
    dgf_ints moving;
    DGF_ARRAY(dgf_member *) members;
    DGF_ARRAY(const dgf_violation *) violations;
    DGF_ARRAY(const dgf_residue_score *) residues;
    DGF_ARRAY(const dgf_contact *) contacts;
    DGF_ARRAY(const dgf_ligand_outcome *) ligands;
    bool superposed;   /* the models have no frame of their own */
    bool ligands_only; /* merged from SDF */
    dgf_shard shard;
} dgf_result;

dgf_result *dgf_result_new(const char *job, dgf_error *error);

/* Fills in the public part and the verdict; frees the result and returns NULL unless `ok`. */
dgf_ensemble *dgf_result_finish(dgf_result *result, bool ok, dgf_job *job, dgf_error *error);

/* A member's atoms. */
dgf_model dgf_member_model(dgf_arena *arena, const dgf_result *result, const dgf_member *member);

static inline int dgf_member_size(const dgf_result *result, const dgf_member *member)
{
    return (int)(result->shared.count + member->own.count);
}

/* Whether at most 1% of the distances are violated and, for built atoms, the geometry is sound. */
bool dgf_member_passes(const dgf_result *result, const dgf_member *member);

/* The model that the verdict is about, among those of one ligand; NULL if there is none. */
const dgf_member *dgf_best_member(const dgf_result *result, int ligand);

/* Lays out the shared atoms from a scene, unless that has been done. Returns each of the scene's
 * atoms' index in a model, or -1. */
int *dgf_result_lay_out(dgf_result *result, const dgf_scene *scene);

/* Appends the scene as it stands. */
dgf_member *dgf_result_add(dgf_result *result, const dgf_scene *scene, const int *index);

/* Whether the name suits the job, and its format these atoms. `model` may be NULL. */
bool dgf_result_writable(const dgf_result *result, const dgf_model *model, const char *path,
                         dgf_error *error);

/* The backbone's spread about the mean, the ordered core and the precision. Superposes the members
 * on that core if they have no frame. */
bool dgf_measure_precision(dgf_result *result);

/* Lower energy first; the conformer's number settles ties. */
static inline bool dgf_ranks_before(double energy, int conformer, double other_energy, int other)
{
    return energy < other_energy || (energy == other_energy && conformer < other);
}

/* Whether two poses of one ligand differ, whichever of like atoms is where. */
bool dgf_poses_differ(const dgf_atom *a, const dgf_atom *b, int count);

#endif
