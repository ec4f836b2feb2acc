/* A sequence with all its atoms and bonds. */
#ifndef DGF_CHEM_MOLECULE_H
#define DGF_CHEM_MOLECULE_H

#include "chem/names.h"
#include "chem/sequence.h"

typedef struct {
    const dgf_residue *residue;
    const dgf_template *template;
    int first, end;    /* its atoms */
    int *atom_of_site; /* -1 for sites that are left out */
    int before, after; /* the units that the backbone joins it to, or -1 */
} dgf_unit;

typedef struct {
    int i, j;
    const dgf_bond *inner; /* the template's; NULL for a link between residues */
} dgf_molecule_bond;

typedef struct {
    dgf_model atoms; /* their positions are those in the templates */
    int *unit_of, *site_of;
    DGF_ARRAY(dgf_unit) units;
    DGF_ARRAY(dgf_molecule_bond) bonds;
    dgf_graph graph;
} dgf_molecule;

/* The sequence must outlive the molecule. */
bool dgf_molecule_build(dgf_arena *arena, const dgf_sequence *sequence, dgf_library *library,
                        dgf_molecule *molecule, dgf_error *error);

/* The atom of that exact name, or -1; also -1 for the unit -1. */
int dgf_unit_atom(const dgf_molecule *molecule, int unit, const char *name);

/* The atoms of a named torsion (see dgf_find_torsion); false if one is absent. */
bool dgf_unit_torsion(const dgf_molecule *molecule, int unit, const char *angle, int *atoms);

static inline const dgf_site *dgf_site_of(const dgf_molecule *molecule, int atom)
{
    return &molecule->units.items[molecule->unit_of[atom]]
                .template->sites.items[molecule->site_of[atom]];
}

/* A hydrogen's heavy atom; any other atom, or a hydrogen without bonds, itself. */
static inline int dgf_bearer(const dgf_molecule *molecule, int atom)
{
    const dgf_graph *graph = &molecule->graph;
    bool borne = dgf_is_hydrogen(&molecule->atoms.items[atom]) && dgf_degree(graph, atom) > 0;
    return borne ? graph->links[graph->first[atom]].other : atom;
}

/* Ideal geometry: from the template within a residue, and by rule across a link. */
double dgf_ideal_length(const dgf_molecule *molecule, int a, int b);
double dgf_ideal_angle(const dgf_molecule *molecule, int a, int centre, int b);
bool dgf_is_planar(const dgf_molecule *molecule, int atom);
/* A hydroxyl's or an amine's hydrogen, whose place the heavy atoms do not tell. */
bool dgf_turns_freely(const dgf_molecule *molecule, int hydrogen);
bool dgf_is_peptide_bond(const dgf_molecule *molecule, int a, int b);

/* The centre and three neighbours whose volume holds a planar or tetrahedral atom, and that
 * volume. False where nothing needs holding, as in a methyl group or an amine. */
bool dgf_ideal_volume(const dgf_molecule *molecule, int centre, int *atoms, double *volume);

/* Matches a model's atoms to the molecule made from it. `source` gets each atom's index in the
 * model, or -1 if the model lacks it. */
bool dgf_match_atoms(const dgf_molecule *molecule, const dgf_model *model, int *source);

/* Gives ideal places to as many `wanted` atoms as the `placed` ones determine, up to turns about
 * side-chain bonds, and marks them placed. It does not grow a chain into the next residue. */
void dgf_place_atoms(const dgf_molecule *molecule, const bool *wanted, bool *placed,
                     dgf_vec3 *position);

#endif
