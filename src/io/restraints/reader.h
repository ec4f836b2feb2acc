/* What the readers of restraint files share. Each format is described in dgfold-restraints(5). */
#ifndef DGF_IO_RESTRAINTS_READER_H
#define DGF_IO_RESTRAINTS_READER_H

#include "chem/restraints.h"
#include "io/star.h"

typedef struct {
    dgf_restraints *restraints;
    const dgf_reading_options *options;
    dgf_text *text;
    dgf_sequence sequence; /* the file's own, if it has one */
    dgf_error *error;
} dgf_reader;

/* Recognises the format, adds the file's restraints, and says in a note what it held. */
bool dgf_restraints_parse(dgf_restraints *restraints, dgf_text *text,
                          const dgf_reading_options *options, dgf_error *error);

bool dgf_read_nef(dgf_reader *reader);
bool dgf_read_nmrstar(dgf_reader *reader);
bool dgf_read_cyana(dgf_reader *reader);
bool dgf_read_bundle(dgf_reader *reader);
bool dgf_read_talos(dgf_reader *reader);
bool dgf_read_contacts(dgf_reader *reader);

/* In a bundle, words between statements are counted and passed over. */
bool dgf_read_xplor(dgf_reader *reader, bool in_bundle);

/* Checks a row, and starts a restraint with it. */
bool dgf_reader_add(dgf_reader *reader, dgf_restraint restraint, dgf_row row);

/* Starts a list for the reader's file. */
void dgf_reader_begin(dgf_reader *reader, dgf_dialect dialect);

/* A note that starts with the file's name. */
void dgf_reader_note(dgf_reader *reader, const char *format, ...) DGF_PRINTF(2);

/* Appends amino acids from their letters, numbered on from `first`. Blanks are passed over. */
bool dgf_reader_add_letters(dgf_reader *reader, const char *letters, int first);

/* CYANA's lines, for its own files and for bundles. */
typedef enum { DGF_NO_CYANA, DGF_CYANA_LIMIT, DGF_CYANA_ANGLE } dgf_cyana_shape;
dgf_cyana_shape dgf_cyana_shape_of(const char *line);

/* Adds the line's restraint, a limit as an upper one unless `lower`. */
bool dgf_read_cyana_line(dgf_reader *reader, char *line, bool lower);

/* DYANA's names for glycine's protons are not CYANA's; the text shows which it has. */
dgf_dialect dgf_cyana_dialect(const dgf_text *text);

/* A STAR table of distances or dihedrals: its columns, and how a row names its atoms. */
typedef struct dgf_restraint_table {
    const dgf_table *table;
    bool dihedral;
    int id, combination, weight, lower, upper, target, uncertainty;
    dgf_node (*side)(const void *context, const dgf_table *table, int row, int side);
    const void *context;
} dgf_restraint_table;

bool dgf_read_restraint_table(dgf_reader *reader, const dgf_restraint_table *columns);

/* A node from four words; the number may have an insertion code. */
dgf_node dgf_node_of_words(const char *chain, const char *number, const char *residue,
                           const char *atom);

/* Appends a residue with NEF's linking, variant and cis flag, at a row of a table. */
bool dgf_reader_add_residue(dgf_reader *reader, long line, dgf_node name, const char *linking,
                            const char *variant, const char *cis);

#endif
