/* What the commands on matrices share. */
#ifndef DGF_CLI_MATRICES_H
#define DGF_CLI_MATRICES_H

#include "cli.h"

#include <malloc.h>

/* Reads a matrix and passes on its notes. */
static inline dgf_matrix *read_matrix(call *c, const char *path, dgf_matrix_kind kind)
{
    dgf_matrix *matrix = dgf_matrix_read(path, kind, &c->error);
#ifdef __GLIBC__
    malloc_trim(0); /* or the heap would keep the file's bytes: one matrix more */
#endif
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
