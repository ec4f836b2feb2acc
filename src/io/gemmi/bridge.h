/* All that the project asks of Gemmi, in C. No exception passes these functions. */
#ifndef DGF_IO_GEMMI_BRIDGE_H
#define DGF_IO_GEMMI_BRIDGE_H

#ifdef __cplusplus
extern "C" {
#endif

#include "base/output.h"
#include "chem/structure.h"
#include "io/star.h"

/* The end of the number that starts at `first`, or NULL. */
const char *dgf_scan_double(const char *first, const char *end, double *value);

/* Both fill in the models and the header. A PDB file's atoms come in the order of their serial
 * numbers, and an mmCIF file's in that of its rows. */
bool dgf_gemmi_read_pdb(const char *text, size_t size, dgf_structure *structure, dgf_error *error);
bool dgf_gemmi_read_mmcif(const char *text, size_t size, dgf_structure *structure,
                          dgf_error *error);

bool dgf_gemmi_read_star(dgf_arena *arena, const dgf_text *text, dgf_tables *tables,
                         dgf_error *error);

/* `content` is a dgf_structure. */
dgf_writer dgf_gemmi_write_pdb, dgf_gemmi_write_mmcif;

/* Records a CONECT between the atoms of two PDB records, for the PDB writer. */
bool dgf_gemmi_keep_bond(dgf_structure *structure, const char *first, const char *second);

/* The k-th residue that the header lists for an atom's chain (SEQRES); NULL past the last. */
const char *dgf_gemmi_declared_residue(const dgf_structure *structure, const dgf_atom *atom,
                                       size_t k);

/* Gives `to` a copy of the header of `from`, if that has one. */
bool dgf_gemmi_copy_header(dgf_structure *to, const dgf_structure *from);

#ifdef __cplusplus
}
#endif

#endif
