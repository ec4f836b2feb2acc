/* The nearest Euclidean distance matrix. */
#ifndef DGFOLD_NEAREST_H
#define DGFOLD_NEAREST_H

#include <dgfold/matrix.h>

/* All but the first are those of Al-Homidan and Fletcher. */
typedef enum {
    DGF_NEAREST_AUTO, /* Newton's method on the dual; L-BFGS where the rank is limited */
    DGF_NEAREST_PROJECTION,
    DGF_NEAREST_UNCONSTRAINED,
    DGF_NEAREST_HYBRID1,
    DGF_NEAREST_HYBRID2
} dgf_nearest_method;

/* What is made to differ least. */
typedef enum {
    DGF_FIT_SQUARED,  /* the squared distances, in the Frobenius norm */
    DGF_FIT_DISTANCES /* the distances, each weighted by its estimated noise; needs a rank */
} dgf_nearest_fit;

typedef struct {
    size_t size;
    dgf_run run;
    dgf_nearest_method method;
    dgf_matrix_kind kind; /* of the matrix given and of the result; DGF_MATRIX_DISTANCES */
    dgf_nearest_fit fit;
    int rank;         /* the most dimensions; 0: any number */
    int start_rank;   /* of the unconstrained method and hybrid 2; 0: up to 6, by the size */
    double tolerance; /* solved when error_bound is no larger; 1e-8 */
} dgf_nearest_options;

DGF_DECLARE_DEFAULTS(dgf_nearest)

/* One call of the BFGS method. This struct will not grow. */
typedef struct {
    int rank, line_searches;
} dgf_nearest_stage;

/* Only the library allocates results; later releases may add members at the end. F and D are the
 * squared distances given and found, and norms are Frobenius norms. */
typedef struct {
    dgf_status status;
    const dgf_matrix *matrix;      /* of the kind given, with its labels */
    const dgf_matrix *coordinates; /* centred, on principal axes; padded to the rank asked for */
    int rank;
    double residual, relative_residual; /* |F - D|, and that over |F| */
    /* D is proven to lie within this share of |F| of the nearest matrix. Infinite where a limit on
     * the rank binds, for that problem is not convex. */
    double error_bound;
    double gradient; /* of |F - D|^2 by the coordinates X, over |F| |X|: zero at any minimum */
    int projections, line_searches;
    int stage_count;
    const dgf_nearest_stage *stages;
    double seconds;
    const dgf_notes *notes;
} dgf_repaired;

DGF_API dgf_repaired *dgf_nearest(const dgf_matrix *matrix, const dgf_nearest_options *options,
                                  dgf_error *error);

/* Names for the points: the selected atoms of a structure's first model, in order. The structure's
 * coordinates are not used. */
typedef struct {
    const dgf_structure *structure; /* NULL: the points have no names */
    const char *select;             /* NULL: "polymer" */
} dgf_point_names;

/* Writes the coordinates in a format of dgf_matrix_write, as .xyz, or as .pdb or .cif if they have
 * names. Named points get the natural hand. */
DGF_API bool dgf_repaired_write_points(const dgf_repaired *repaired, dgf_point_names names,
                                       const char *path, dgf_error *error);

/* Whether that many points could go to `path`; `rank` is as in the options. */
DGF_API bool dgf_repaired_points_writable(int count, int rank, dgf_point_names names,
                                          const char *path, dgf_error *error);

DGF_API dgf_summary *dgf_repaired_summary(const dgf_repaired *repaired, dgf_error *error);
DGF_API void dgf_repaired_free(dgf_repaired *repaired);

#endif
