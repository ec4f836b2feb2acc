/* What the commands on matrices share. */
#ifndef DGF_CLI_MATRICES_H
#define DGF_CLI_MATRICES_H

#include "cli.h"

#include <malloc.h>

/* Reads a matrix and passes on its notes. Matrices, and the bytes of their files, are kept off the
 * heap, where each one freed would leave a hole that stays resident. */
static inline dgf_matrix *read_matrix(call *c, const char *path, dgf_matrix_kind kind)
{
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 1 << 20);
    malloc_trim(0);
#endif
    dgf_matrix *matrix = dgf_matrix_read(path, kind, &c->error);
    if (matrix)
        pass_on(c, matrix->notes);
    return matrix;
}

/* The kind that --squared and --gram ask for. */
static inline bool choose_kind(call *c, bool squared, bool gram, dgf_matrix_kind *kind)
{
    *kind = gram ? DGF_MATRIX_GRAM : squared ? DGF_MATRIX_SQUARED : DGF_MATRIX_DISTANCES;
    return !(squared && gram) || refuse(c, "give --squared or --gram, not both");
}

#endif
