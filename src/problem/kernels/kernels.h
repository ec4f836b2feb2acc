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

/* Sixteen sums; column c has the c-th pair of each, or a pair with `present` 0. */
typedef struct {
    int i[DGF_SLICE], j[DGF_SLICE];
    float present[DGF_SLICE];
    float factor[DGF_SLICE]; /* scratch */
} dgf_sum_column;

typedef struct {
    float lower[DGF_SLICE], upper[DGF_SLICE], weight[DGF_SLICE], doubtful[DGF_SLICE];
    dgf_sum_column *columns;
    int column_count;
} dgf_sum_slice;

typedef struct {
    int point[4][DGF_SLICE];
    float target[DGF_SLICE], weight[DGF_SLICE];
} dgf_volume_slice;

typedef struct {
    int point[4][DGF_SLICE];
    float centre[DGF_SLICE], half_width[DGF_SLICE], period[DGF_SLICE], weight[DGF_SLICE];
    float angle[DGF_SLICE], slope[DGF_SLICE]; /* results; the second is dE / d angle */
} dgf_torsion_slice;

typedef struct {
    int i[DGF_SLICE], j[DGF_SLICE];
    float contact[DGF_SLICE], depth[DGF_SLICE];
} dgf_contact_slice;

/* How far past the contact distance attraction reaches. */
#define DGF_WELL_WIDTH 1.2F

/* Points sorted by cell, coordinate by coordinate; each array has a slice to spare. */
typedef struct {
    float *x[4], *reach;
    int *point;
} dgf_sorted_points;

typedef struct {
    int from, to;
} dgf_stretch;

/* All but `springs` work on the first plane only, and multiply their energy by `scale`. */
typedef struct {
    const char *name;
    /* sum w (d - clamp(d, lower, upper))^2 */
    double (*springs)(const dgf_spring_slice *slices, int count, const dgf_frame *frame);
    /* See dgf_sum_loss. */
    double (*sums)(const dgf_sum_slice *slices, int count, float scale, float doubt,
                   const dgf_frame *frame);
    double (*volumes)(const dgf_volume_slice *slices, int count, float scale,
                      const dgf_frame *frame);
    /* Sets the angles and slopes; `twist` then turns the slopes into forces. */
    double (*torsions)(dgf_torsion_slice *slices, int count, const dgf_frame *frame);
    void (*twist)(const dgf_torsion_slice *slices, int count, const dgf_frame *frame);
    double (*contacts)(const dgf_contact_slice *slices, int count, float repulsion,
                       float attraction, const dgf_frame *frame);
    /* Lists the points in the stretches that are closer to `centre` than `reach` plus their own.
     * `found` needs a slice to spare. */
    int (*near)(const dgf_sorted_points *points, const dgf_stretch *stretches, int count,
                const dgf_float4 *centre, float reach, int *found);
} dgf_kernels;

/* The kernels of that name, or NULL if this machine cannot run them. */
const dgf_kernels *dgf_kernels_named(const char *name);

/* The widest that can run, or those that the environment variable DGFOLD_KERNEL names. */
const dgf_kernels *dgf_kernels_best(void);

#endif
