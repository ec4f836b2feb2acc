/* Matrix files: see dgfold-matrix(5). */
#ifndef DGF_IO_MATRIX_H
#define DGF_IO_MATRIX_H

#include "base/notes.h"
#include "base/vec3.h"
#include "io/text.h"

#include <dgfold/matrix.h>
#include <dgfold/problem.h>

enum { DGF_MAX_DENSE_POINTS = 20000 };

#define DGF_NPY_MAGIC "\x93NUMPY"

/* What lies behind every dgf_matrix. */
typedef struct {
    dgf_matrix public;
    dgf_arena arena;
    dgf_notes notes;
    const char *source; /* for messages; may be NULL */
    long *line;         /* of each row in the source; may be NULL */
    bool owns_bytes;    /* of a native .npy, which then serve as the values */
} dgf_matrix_store;

static inline dgf_matrix_store *dgf_store_of(const dgf_matrix *matrix)
{
    return (dgf_matrix_store *)matrix;
}

/* Each row as a point. */
static inline dgf_points dgf_matrix_points(const dgf_matrix *matrix)
{
    return (dgf_points){matrix->values, matrix->rows, matrix->columns};
}

static inline double *dgf_matrix_row(const dgf_matrix *matrix, int row)
{
    return dgf_point(dgf_matrix_points(matrix), row);
}

/* Visits all j < i < n in bands of 32 columns, so that both triangles stay in the cache. */
#define DGF_EACH_PAIR(i, j, n)                                                                     \
    for (int band = 0; band < (n); band += 32)                                                     \
        for (int i = band; i < (n); i++)                                                           \
            for (int j = band; j < DGF_MIN(i, band + 32); j++)

/* Parses bytes as dgf_text_load leaves them: .npy, or text in any encoding. */
dgf_matrix *dgf_matrix_parse(dgf_arena *arena, dgf_text *text, dgf_matrix_kind kind,
                             dgf_error *error);

/* The same for .npy, or for text that is decoded already, which it leaves as it is. */
dgf_matrix *dgf_matrix_parse_decoded(const dgf_text *text, dgf_matrix_kind kind, dgf_error *error);

static inline bool dgf_is_npy(const dgf_text *text)
{
    return strncmp(text->bytes, DGF_NPY_MAGIC, strlen(DGF_NPY_MAGIC)) == 0;
}

/* Whether the bytes are .npy with doubles laid out as a dgf_matrix has them. */
bool dgf_is_native_npy(const dgf_text *text);

/* Hands a matrix, which may be NULL after an error, to an arena that frees it. */
dgf_matrix *dgf_matrix_adopt(dgf_arena *arena, dgf_matrix *matrix, dgf_error *error);

/* Gives `to` copies of the labels of `from`, for its rows and, if asked, its columns. */
bool dgf_matrix_copy_labels(dgf_matrix *to, const dgf_matrix *from, bool columns);

/* Whether the values suit the kind. Only distances may have gaps, and only if `gaps` says so. */
bool dgf_matrix_check(const dgf_matrix *matrix, dgf_matrix_kind kind, bool gaps, dgf_error *error);

/* If the text, decoded or .npy, is a matrix rather than a list of distances, sets `problem` to its
 * distances, or to NULL with an error, and returns true. */
bool dgf_matrix_as_instance(const dgf_text *text, dgf_problem **problem, dgf_error *error);

/* The steps of reading. The first checks the limits, and allocates unless there are values. */
bool dgf_matrix_allocate(dgf_matrix_store *store, size_t rows, size_t columns, dgf_error *error);
bool dgf_matrix_from_npy(dgf_matrix_store *store, const dgf_text *text, dgf_matrix_kind kind,
                         dgf_error *error);
bool dgf_matrix_from_text(dgf_matrix_store *store, const dgf_text *text, dgf_matrix_kind kind,
                          dgf_error *error);

/* Fills gaps, or a triangle of zeros, from across the diagonal of a square matrix. */
void dgf_matrix_mirror(dgf_matrix_store *store, dgf_matrix_kind kind);

#endif
