/* Small molecules from SDF, MOL2, PDB and monomer CIF files. */
#ifndef DGF_IO_LIGAND_H
#define DGF_IO_LIGAND_H

#include "base/output.h"
#include "chem/template.h"
#include "io/star.h"

typedef struct {
    const char *title;
    const char *error;             /* why there is no template */
    dgf_template *template;        /* not yet analysed */
    const char *properties, *data; /* lines of an SDF record that are passed on as they are */
    char chain[12];                /* from a PDB file; else empty */
    int number;
    long line;
} dgf_ligand;

typedef DGF_ARRAY(dgf_ligand) dgf_ligands;

/* A molecule that cannot be read gets an `error`, and the rest are still read. */
bool dgf_sdf_parse(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands);
bool dgf_mol2_parse(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands);

/* The part of a record up to its closing $$$$, for the caller to add data to. */
void dgf_sdf_write_record(dgf_output *output, const dgf_ligand *ligand, const dgf_atom *atoms);

/* A wwPDB component or CCP4 monomer. The dictionary's lengths, angles, hands and planes, if it has
 * any, become `geometry`, whose points are the sites. */
bool dgf_monomer_parse(dgf_arena *arena, dgf_text *text, dgf_template **template,
                       dgf_problem **geometry, dgf_error *error);

/* For the readers. A site without a name gets its element and its place in the file, as in CL4. */
dgf_ligand dgf_ligand_new(dgf_arena *arena, const char *title, long line);
bool dgf_add_site(dgf_arena *arena, dgf_template *template, const char *name, const char *element,
                  dgf_vec3 position, dgf_error *error);
bool dgf_add_bond(dgf_arena *arena, dgf_template *template, int i, int j, int order,
                  dgf_error *error);

/* Appends the ligand, without its template if `error` is one of input. */
bool dgf_ligand_keep(dgf_arena *arena, dgf_ligands *ligands, dgf_ligand ligand,
                     const dgf_error *error);

#endif
