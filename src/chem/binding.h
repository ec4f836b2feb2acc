/* Restraints as terms over a molecule's atoms. */
#ifndef DGF_CHEM_BINDING_H
#define DGF_CHEM_BINDING_H

#include "chem/finder.h"

typedef struct {
    const dgf_restraints *restraints;
    dgf_terms terms;                     /* sums, pairs and torsions only */
    dgf_ints sum_source, torsion_source; /* the restraint behind each */
    int dihedral_count, skipped;
} dgf_binding;

/* Restraints that match no atom are counted and noted. If they are many, that is an error which
 * names the likely cause. `restraints` may be NULL. */
bool dgf_bind(dgf_arena *arena, const dgf_restraints *restraints, const dgf_molecule *molecule,
              bool widen, dgf_binding *binding, dgf_notes *notes, dgf_error *error);

/* Whether some row of the restraint has an atom on every side. */
bool dgf_restraint_matches(dgf_finder *finder, const dgf_restraint *restraint);

/* Reports why so many restraints of a list, or of all for -1, match no atom. */
bool dgf_explain_mismatch(dgf_finder *finder, int list, const dgf_ints *unmatched,
                          dgf_error *error);

/* Appends the restraint's first row, as in "A 12 LYS HA - A 15 ALA H". */
void dgf_phrase_add_restraint(dgf_phrase *phrase, const dgf_restraints *restraints,
                              const dgf_restraint *restraint);

/* Appends "file:line". */
void dgf_phrase_add_place(dgf_phrase *phrase, const dgf_restraints *restraints,
                          const dgf_restraint *restraint);

#endif
