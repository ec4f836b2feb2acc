/* What a job works on: a molecule, its restraints, the coordinates known, and which atoms move. */
#ifndef DGF_PROTOCOL_SCENE_H
#define DGF_PROTOCOL_SCENE_H

#include "chem/force_field.h"
#include "protocol/monomers.h"

typedef struct {
    dgf_arena *arena;
    dgf_notes *notes;
    dgf_error *error;
    const dgf_restraints *restraints; /* may be NULL */
    dgf_library library;
    dgf_sequence sequence;
    const dgf_structure *structure; /* may be NULL */
    const dgf_model *whole;         /* the model used */
    dgf_model given;                /* and its first alternative locations */
    bool given_only;                /* heavy atoms that the structure lacks are never built */
    int ligand;                     /* the unit being docked, or -1 */

    dgf_molecule molecule;
    dgf_binding binding;
    /* For each atom of the molecule: */
    int *source; /* its index in `given`, or -1 */
    dgf_vec3 *position;
    bool *placed;
    unsigned char *presence; /* a dgf_presence */
    bool *written;           /* whether an atom that was not given goes into the result */
} dgf_scene;

dgf_scene dgf_scene_new(dgf_arena *arena, const dgf_restraints *restraints, dgf_notes *notes,
                        dgf_error *error);

/* Takes the sequence from a model of the structure, counted from 1. */
bool dgf_scene_take_structure(dgf_scene *scene, const dgf_structure *structure, int model);

/* Adds the residues that the structure lacks, from the restraints' sequence or else its own header.
 * With `whole_chains`, also chains that it lacks altogether. */
bool dgf_scene_complete(dgf_scene *scene, bool whole_chains);

/* The same if the restraints' sequence fits, so that restraints on absent residues count as
 * unplaced and not as a mismatch. */
void dgf_scene_try_to_complete(dgf_scene *scene);

/* Takes a copy of a sequence, which may be the scene's own. */
bool dgf_scene_take_sequence(dgf_scene *scene, const dgf_sequence *sequence);

/* Builds the molecule and binds the restraints. Given atoms stand still, and the rest are absent.
 */
bool dgf_scene_build(dgf_scene *scene, bool widen);

/* Sets `position` and `placed` from a model of the same molecule, with ideal places for hydrogens
 * that it lacks. */
void dgf_scene_place(dgf_scene *scene, const dgf_model *model);

/* Lets the selected atoms move, with their hydrogens, and decides which are written. */
bool dgf_scene_free(dgf_scene *scene, const char *selection);

/* Forgets where the moving atoms were. */
void dgf_scene_forget(dgf_scene *scene);

static inline int dgf_scene_size(const dgf_scene *scene)
{
    return (int)scene->molecule.atoms.count;
}

static inline bool dgf_scene_moves(const dgf_scene *scene, int atom)
{
    return scene->presence[atom] == DGF_MOVING;
}

#endif
