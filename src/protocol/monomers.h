/* Templates from files: monomers by name, and ligands. */
#ifndef DGF_PROTOCOL_MONOMERS_H
#define DGF_PROTOCOL_MONOMERS_H

#include "io/ligands/ligand.h"

/* A library that also has the monomers at `path`: files or folders joined by ':', or NULL. */
dgf_library dgf_library_with_monomers(dgf_arena *arena, const char *path);

/* The first monomer of the text, analysed, at coordinates that agree with its dictionary. */
dgf_template *dgf_monomer_of_text(dgf_arena *arena, dgf_text *text, dgf_error *error);

/* Analyses a template, after checking that its coordinates are those of a molecule in space. */
bool dgf_template_accept(dgf_arena *arena, dgf_template *template, dgf_error *error);

/* Every molecule of an SDF, MOL2, PDB, mmCIF or monomer file, analysed and with whole bond orders.
 */
bool dgf_ligands_of_text(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands, dgf_error *error);

#endif
