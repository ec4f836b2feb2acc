#ifndef DGF_IO_PDB_H
#define DGF_IO_PDB_H

#include "chem/structure.h"
#include "io/text.h"

bool dgf_pdb_read(dgf_text *text, dgf_structure *structure, dgf_error *error);

/* Whether PDB's columns can hold these atoms; the message suggests .cif. */
bool dgf_pdb_can_hold(const dgf_model *model, const char *path, dgf_error *error);

#endif
