/* Kinds of atom, by size and by the hydrogen bonds they can make. */
#ifndef DGF_CHEM_KINDS_H
#define DGF_CHEM_KINDS_H

#include "chem/molecule.h"

typedef enum {
    DGF_HYDROGEN,
    DGF_DONATED_HYDROGEN,
    DGF_CARBON,
    DGF_FLAT_CARBON,
    DGF_BARE_CARBON, /* stands for its hydrogens too */
    DGF_DONOR,       /* nitrogen */
    DGF_ACCEPTOR,    /* oxygen, or nitrogen with a lone pair */
    DGF_POLAR,       /* either or both */
    DGF_SULFUR,      /* and other large atoms */
    DGF_THIOLATE,    /* may bond to its like */
    DGF_FLUORINE,
    DGF_METAL,
    DGF_KIND_COUNT
} dgf_kind;

dgf_kind dgf_kind_of(const dgf_molecule *molecule, int atom);

/* With all atoms; or, if `coarse`, with larger heavy atoms alone. */
void dgf_fill_contact_table(dgf_contact_table *table, bool coarse);

#endif
