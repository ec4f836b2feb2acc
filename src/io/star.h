/* STAR and CIF text as plain tables. */
#ifndef DGF_IO_STAR_H
#define DGF_IO_STAR_H

#include "io/text.h"

/* A loop, or as one row the single items of a category. */
typedef struct {
    const char *frame;    /* the save frame that holds it, or else the data block */
    const char *category; /* "_nef_sequence" */
    const char **tags;    /* what follows the dot */
    const char **values;  /* row by row, without quotes; empty for . and ? */
    const int *lines;     /* of each row */
    int width, row_count;
} dgf_table;

typedef DGF_ARRAY(dgf_table) dgf_tables;

/* Parses the text from text->at on. The tables belong to `arena`. */
bool dgf_star_parse(dgf_arena *arena, dgf_text *text, dgf_tables *tables, dgf_error *error);

/* The first table of a category, in `frame` unless that is NULL; NULL if there is none. */
const dgf_table *dgf_find_table(const dgf_tables *tables, const char *category, const char *frame);

/* The column with that tag, or with "tag_side" if `side` is not 0; -1 if there is none. */
int dgf_column(const dgf_table *table, const char *tag, int side);

static inline bool dgf_table_is(const dgf_table *table, const char *category)
{
    return strcasecmp(table->category, category) == 0;
}

/* Empty for the column -1. */
static inline const char *dgf_cell(const dgf_table *table, int row, int column)
{
    return column < 0 ? "" : table->values[(size_t)row * (size_t)table->width + (size_t)column];
}

static inline const char *dgf_value(const dgf_table *table, int row, const char *tag, int side)
{
    return dgf_cell(table, row, dgf_column(table, tag, side));
}

/* Leaves `value` as it is if the cell is empty. */
bool dgf_cell_number(const dgf_table *table, int row, int column, const char *path, double *value,
                     dgf_error *error);

#endif
