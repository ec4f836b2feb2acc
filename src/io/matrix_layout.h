/* Where the titles, labels and values of a sheet are. */
#ifndef DGF_IO_MATRIX_LAYOUT_H
#define DGF_IO_MATRIX_LAYOUT_H

#include "io/matrix_cells.h"

#include <dgfold/matrix.h>

typedef struct {
    int first, count; /* the lines of values; titles and a heading come before them */
    int labelled;     /* 1 if each of them starts with a label, else 0 */
    int rows, columns;
    /* Value j of line i belongs in row i + row_shift, column j + column_shift + slant * i. */
    int row_shift, column_shift, slant;
    bool numbered; /* the labels are numbers */
    bool triangle, no_diagonal;
} dgf_layout;

bool dgf_layout_of(dgf_sheet *sheet, const char *path, dgf_matrix_kind kind, dgf_layout *layout,
                   dgf_error *error);

#endif
