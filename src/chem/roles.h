/* What can be told of residues and atoms from their names, where a file does not say. */
#ifndef DGF_CHEM_ROLES_H
#define DGF_CHEM_ROLES_H

#include "chem/structure.h"

bool dgf_is_amino_acid(const char *residue_name);
bool dgf_is_nucleotide(const char *residue_name);

/* Sets each atom's role. A residue is polymer if mmCIF numbers it so, if it is a standard one in
 * ATOM records, or if a peptide or phosphodiester bond joins it to polymer. */
void dgf_assign_roles(dgf_model *model);

/* Sets the element from the names of the atom and its residue. `two_letters` is the hint that PDB
 * gives by starting a name in column 13. */
void dgf_guess_element(dgf_atom *atom, bool two_letters);

/* Sets the element to a symbol in any letter case; false if there is no such element. */
bool dgf_set_element(dgf_atom *atom, const char *symbol);

#endif
