/* The energy kernels, in single precision, and the layouts they read. One source, kernels.c, is
 * compiled for each instruction set. */
#ifndef DGF_PROBLEM_KERNELS_H
#define DGF_PROBLEM_KERNELS_H

#include <stdbool.h>
#include <stddef.h>

/* Terms are stored in slices of this many, whatever the width of the machine's vectors. */
enum { DGF_SLICE = 16 };

typedef struct {
    _Alignas(16) float at[4];
} dgf_float4;

/* Coordinates and the gradient that kernels add to. Dimensions past the fourth lie in a second
 * plane, `stride` points further on. */
typedef struct {
    dgf_float4 *x, *gradient;
    int planes, stride;
    int free_count;
} dgf_frame;

/* Distances in sliced ELLPACK form: a slice has 16 points, and each of its columns one neighbour of
 * each. A distance is stored at both ends. That doubles the arithmetic, but forces add up in
 * registers and no two slices write to one point, so threads need no locks. */
typedef struct {
    int other[DGF_SLICE];
    float lower[DGF_SLICE], upper[DGF_SLICE], weight[DGF_SLICE];
} dgf_spring_column;

typedef struct {
    int point[DGF_SLICE];
    const dgf_spring_column *columns;
    int column_count;
} dgf_spring_slice;

typedef struct {
    const char *name;
    /* sum w (d - clamp(d, lower, upper))^2 */
    double (*springs)(const dgf_spring_slice *slices, int count, const dgf_frame *frame);
} dgf_kernels;

/* The kernels of that name, or NULL if this machine cannot run them. */
const dgf_kernels *dgf_kernels_named(const char *name);

/* The widest that can run, or those that the environment variable DGFOLD_KERNEL names. */
const dgf_kernels *dgf_kernels_best(void);

#endif
