/* Delimited text as lines of cells, before any of them is known to be a label or a value. */
#ifndef DGF_IO_MATRIX_CELLS_H
#define DGF_IO_MATRIX_CELLS_H

#include "io/text.h"

typedef enum { DGF_CELL_NUMBER, DGF_CELL_GAP, DGF_CELL_TEXT } dgf_cell_kind;

typedef struct {
    const char *start;
    long number;
    int length;
    int cells, width; /* all of them, and without the empty ones at the end */
    bool open_quote;
} dgf_sheet_line;

typedef struct {
    DGF_ARRAY(dgf_sheet_line) lines; /* but for comments and lines of empty cells */
    char delimiter;                  /* ' ' for any run of blanks */
    int margin;                      /* empty columns at the left, which are passed over */
    char *buffer, **cell;            /* of the line last split */
} dgf_sheet;

/* Finds the lines and the delimiter. The text is left as it is. */
bool dgf_sheet_open(dgf_arena *arena, const dgf_text *text, dgf_sheet *sheet, dgf_error *error);

/* The cells of a line, trimmed and unquoted; they last until the next call. */
char **dgf_sheet_split(dgf_sheet *sheet, dgf_sheet_line *line);

/* A number may have a decimal comma. The value of anything else is NaN. */
dgf_cell_kind dgf_cell_value(const char *cell, double *value);

/* Whether a spreadsheet would run this label as a formula, unless an apostrophe came first. */
bool dgf_is_formula(const char *label);

#endif
