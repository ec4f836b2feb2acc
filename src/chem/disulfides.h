/* Disulfides that a sequence does not list. */
#ifndef DGF_CHEM_DISULFIDES_H
#define DGF_CHEM_DISULFIDES_H

#include "chem/binding.h"

/* Restraints that hold sulfurs at bonding distance take their hydrogens away, and link them if the
 * pair is certain. Returns whether the sequence changed. */
bool dgf_take_restrained_disulfides(dgf_arena *arena, const dgf_molecule *molecule,
                                    const dgf_binding *binding, dgf_sequence *sequence,
                                    dgf_notes *notes);

/* Links cysteines that lack their sulfurs, where the backbone lets them form a sound bridge. The
 * sequence has one residue for each of the model's. */
bool dgf_guess_disulfides(dgf_arena *arena, const dgf_model *model, dgf_sequence *sequence,
                          dgf_notes *notes);

#endif
