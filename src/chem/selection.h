/* The selections of --select and --free: see dgfold(1). */
#ifndef DGF_CHEM_SELECTION_H
#define DGF_CHEM_SELECTION_H

#include "chem/structure.h"

/* Marks the selected atoms. `missing` says which atoms the file lacked, and may be NULL. A chain,
 * range or residue name that matches nothing is an error. */
bool dgf_select(const dgf_model *model, const bool *missing, const char *selection, bool *chosen,
                dgf_error *error);

/* Beyond CB, or off a nucleotide's backbone; all of a ligand. */
bool dgf_in_side_chain(const dgf_atom *atom);

/* The selected atoms of a model, first alternative locations only; there must be some. */
bool dgf_selected_atoms(dgf_arena *arena, const dgf_structure *structure, int model,
                        const char *selection, dgf_model *atoms, dgf_error *error);

#endif
