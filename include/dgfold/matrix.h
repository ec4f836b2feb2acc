/* Dense matrices and their files: see dgfold-matrix(5). */
#ifndef DGFOLD_MATRIX_H
#define DGFOLD_MATRIX_H

#include <dgfold/structure.h>
#include <dgfold/summary.h>

/* Only the library allocates matrices; later releases may add members at the end. */
typedef struct {
    int rows, columns;
    double *values;                   /* row by row; NaN where a distance is missing */
    const char *const *row_labels;    /* NULL if there are none */
    const char *const *column_labels; /* the same */
    const char *corner;               /* the heading of the row labels; may be empty */
    const dgf_notes *notes;
} dgf_matrix;

/* What a matrix holds. All but a table are symmetric, so a file may give one triangle only. */
typedef enum {
    DGF_MATRIX_DISTANCES,
    DGF_MATRIX_SQUARED, /* squared distances */
    DGF_MATRIX_GRAM,    /* inner products */
    DGF_MATRIX_TABLE    /* any finite numbers, in any shape */
} dgf_matrix_kind;

/* Copies `values`; NULL gives zeros. */
DGF_API dgf_matrix *dgf_matrix_new(int rows, int columns, const double *values, dgf_error *error);

/* Reads delimited text or .npy, gzipped or not, and checks that it is of that kind. */
DGF_API dgf_matrix *dgf_matrix_read(const char *path, dgf_matrix_kind kind, dgf_error *error);

/* Writes .csv, .tsv, .txt or .npy, each also .gz, whole or not at all; "-" is CSV on standard
 * output. Only text keeps the labels. */
DGF_API bool dgf_matrix_write(const dgf_matrix *matrix, const char *path, dgf_error *error);

/* Whether the name is one that dgf_matrix_write accepts. */
DGF_API bool dgf_matrix_writable(const char *path, dgf_error *error);

DGF_API dgf_summary *dgf_matrix_summary(const dgf_matrix *matrix, dgf_error *error);
DGF_API void dgf_matrix_free(dgf_matrix *matrix);

typedef struct {
    size_t size;
    dgf_run run;
    const char *select;   /* the atoms to use; "polymer" */
    dgf_matrix_kind kind; /* DGF_MATRIX_DISTANCES */
    bool labels;          /* name rows and columns after the atoms; false */
    double noise;         /* each distance is multiplied by 1 +- noise, uniformly; 0 */
} dgf_make_matrix_options;

DGF_DECLARE_DEFAULTS(dgf_make_matrix)

/* All distances of a structure's first model, with simulated noise. The Gram matrix is that of the
 * noisy distances, about the centroid. */
DGF_API dgf_matrix *dgf_make_matrix(const dgf_structure *structure,
                                    const dgf_make_matrix_options *options, dgf_error *error);

#endif
