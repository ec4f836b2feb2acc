/* The torsions that amino acids prefer, as energies in kT: see docs/folding.md. */
#ifndef DGF_CHEM_PREFERENCES_H
#define DGF_CHEM_PREFERENCES_H

#include "chem/molecule.h"

/* The levels of a dgf_map over phi and psi; NULL if the unit is no built-in amino acid. */
const char *dgf_backbone_map(const dgf_molecule *molecule, int unit);

/* That of most amino acids. */
const char *dgf_general_backbone_map(void);

/* 0 in the favoured regions, which hold 98% of the map's probability; 1 in the allowed ones, which
 * bring that to 99.6%; else 2. */
int dgf_backbone_region(const char *map, double phi, double psi);

typedef struct {
    const char *residue;
    const char *joint;        /* over chi1 and chi2, or chi1 and psi where there is no chi2 */
    const char *chi1_well[3]; /* over phi and psi, for chi1 near 60, 180 and 300 degrees */
} dgf_side_chain_maps;

/* NULL for residues without chi1. */
const dgf_side_chain_maps *dgf_side_chain_maps_of(const dgf_template *template);

typedef struct {
    const char *residue;
    short chi[4]; /* degrees */
    float energy; /* given the well of chi1 */
} dgf_rotamer;

/* The first of `count` rotamers. */
const dgf_rotamer *dgf_rotamers_of(const dgf_template *template, int *count);

#endif
