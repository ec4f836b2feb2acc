/* Choosing the reader or writer for a structure. */
#ifndef DGF_IO_STRUCTURE_FILE_H
#define DGF_IO_STRUCTURE_FILE_H

#include "chem/structure.h"
#include "io/text.h"

/* PDB or mmCIF, by content. */
dgf_structure *dgf_structure_parse(dgf_text *text, dgf_error *error);

/* Whether the text has atom records of either format. */
bool dgf_looks_like_structure(const dgf_text *text);

/* Whether the name is one of a PDB or mmCIF file. */
bool dgf_names_structure(const char *path);
bool dgf_names_mmcif(const char *path);

/* Whether these atoms could be written to `path`, by its extension and its format's limits. */
bool dgf_model_writable(const dgf_model *model, const char *path, dgf_error *error);

/* Rows of coordinates, as .xyz or .csv. `atoms` gives the elements, and may be NULL. */
typedef struct {
    dgf_points points;
    const dgf_model *atoms;
} dgf_point_table;

bool dgf_points_write(const dgf_point_table *table, const char *path, dgf_error *error);

#endif
