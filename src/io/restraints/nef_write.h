#ifndef DGF_IO_RESTRAINTS_NEF_WRITE_H
#define DGF_IO_RESTRAINTS_NEF_WRITE_H

#include "base/output.h"
#include "chem/binding.h"

typedef struct {
    const dgf_molecule *molecule; /* of the restraints' sequence */
    const dgf_binding *binding;
    int *distances, *dihedrals; /* count those written */
} dgf_nef_content;

/* Selections become rows of names with wildcards. A restraint that matches no atom is written as
 * it was named, if it names single residues; otherwise it is left out. */
dgf_writer dgf_write_nef;

#endif
