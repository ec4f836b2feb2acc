/* From a molecule and its restraints to a problem: see docs/folding.md. */
#ifndef DGF_CHEM_FORCE_FIELD_H
#define DGF_CHEM_FORCE_FIELD_H

#include "chem/binding.h"

typedef enum { DGF_ABSENT, DGF_STILL, DGF_MOVING } dgf_presence;

/* A problem whose points are atoms: first those that move, then those that stand still. */
typedef struct {
    const dgf_molecule *molecule;
    dgf_problem *problem;
    int *point_of; /* of each atom; -1 if it is absent */
    int *atom_of;
} dgf_atom_problem;

/* Has every term whose atoms are all present and do not all stand still. `presence` has a
 * dgf_presence for each atom; NULL means that all move. */
bool dgf_atom_problem_new(dgf_arena *arena, const dgf_molecule *molecule,
                          const dgf_binding *binding, const unsigned char *presence,
                          dgf_atom_problem *result);

/* For the files that make it up. Each turns atoms into points and leaves out idle terms. */
void dgf_hold_distance(dgf_atom_problem *p, int a, int b, double length, double weight);
void dgf_hold_volume(dgf_atom_problem *p, dgf_volume volume);
int dgf_hold_torsion(dgf_atom_problem *p, dgf_torsion torsion,
                     bool even_if_still); /* -1 if left out */

void dgf_add_covalent_terms(dgf_atom_problem *p);
void dgf_add_preferences(dgf_atom_problem *p);
void dgf_add_contacts(dgf_atom_problem *p, const dgf_binding *binding);

/* A neighbour of `atom` other than `except` that is present, heavy if there is one; or -1. */
int dgf_outer_atom(const dgf_atom_problem *p, int atom, int except);

/* For each atom, those within three bonds: sets `near`, and returns their number. `seen` has an int
 * for each atom, zero at first. */
int dgf_within_three_bonds(const dgf_molecule *molecule, int atom, int *seen, int *near);
enum { DGF_MOST_NEAR = 256 };

#endif
