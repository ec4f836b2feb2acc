/* Molecular structures: one or more models, each a list of named atoms. */
#ifndef DGFOLD_STRUCTURE_H
#define DGFOLD_STRUCTURE_H

#include <dgfold/common.h>

typedef struct dgf_structure dgf_structure;

typedef enum { DGF_POLYMER, DGF_LIGAND, DGF_WATER } dgf_residue_role;

/* Only the library allocates atoms; later releases may add members at the end. */
typedef struct {
    dgf_vec3 position;
    char chain[12];
    char residue_name[8];
    char name[8];
    char element[4]; /* "C", "Zn"; "X" if unknown */
    int residue_number;
    char insertion; /* '\0' if none */
    char altloc;    /* '\0' if none */
    signed char charge;
    bool hetero; /* a HETATM record */
    dgf_residue_role role;
    float occupancy, b_factor;
    float anisotropy[6]; /* U11 U22 U33 U12 U13 U23; zero if isotropic */
    char segment[8];
    char label_chain[12]; /* mmCIF's label_asym_id, or empty */
    int label_number;     /* mmCIF's label_seq_id, or 0 */
} dgf_atom;

/* Reads PDB or mmCIF, gzipped or not, whole: all models, alternative locations and waters. */
DGF_API dgf_structure *dgf_structure_read(const char *path, dgf_error *error);

/* Writes .pdb, .cif or .xyz, each also .gz, by extension; "-" is PDB on standard output. The file
 * appears whole or not at all. */
DGF_API bool dgf_structure_write(const dgf_structure *structure, const char *path,
                                 dgf_error *error);

DGF_API int dgf_structure_model_count(const dgf_structure *structure);
DGF_API int dgf_structure_atom_count(const dgf_structure *structure, int model);

/* Models and atoms count from 0; NULL if either is out of range. */
DGF_API const dgf_atom *dgf_structure_atom(const dgf_structure *structure, int model, int index);

DGF_API const dgf_notes *dgf_structure_notes(const dgf_structure *structure);
DGF_API void dgf_structure_free(dgf_structure *structure);

#endif
