/* Finding the atoms that a restraint names. */
#ifndef DGF_CHEM_FINDER_H
#define DGF_CHEM_FINDER_H

#include "base/sort.h"
#include "chem/molecule.h"
#include "chem/restraints.h"

typedef DGF_ARRAY(dgf_end) dgf_ends;

typedef struct {
    dgf_arena *arena;
    const dgf_restraints *restraints;
    const dgf_molecule *molecule;
    dgf_ranked *by_number; /* the units */
    int offset;
    bool widen;    /* take x and y names for both twins */
    int *group_of; /* each atom's group of twins, once a name has used it */
    int group_count;
    bool met_pseudo_atom;
    bool cased; /* some chain has a small letter in its name, so letter case counts */
} dgf_finder;

dgf_finder dgf_finder_new(dgf_arena *arena, const dgf_restraints *restraints,
                          const dgf_molecule *molecule);

/* Sets `found` to a node's atoms. */
void dgf_find(dgf_finder *finder, int node, dgf_dialect dialect, dgf_ends *found);

/* Appends a node as a user would write it. */
void dgf_phrase_add_node(dgf_phrase *phrase, const dgf_restraints *restraints, int index);

/* Whether a restraint's chain or segment name can mean this residue. */
bool dgf_chain_fits(const dgf_finder *finder, const char *chain, const dgf_residue *residue);

#endif
