/* Fitting structures and ensembles onto one another. */
#ifndef DGFOLD_SUPERPOSE_H
#define DGFOLD_SUPERPOSE_H

#include <dgfold/matrix.h>

/* Each is read from the target's atom. */
typedef enum {
    DGF_WEIGHTS_EQUAL,
    DGF_WEIGHTS_MASS,
    DGF_WEIGHTS_OCCUPANCY,
    DGF_WEIGHTS_B_FACTOR /* 1 / B */
} dgf_weighting;

typedef struct {
    size_t size;
    dgf_run run;
    dgf_weighting weights;
    int target_model;   /* counting from 0 */
    bool allow_mirror;  /* take the mirror image where it fits better; false */
    const char *select; /* the target's atoms to fit; "backbone" */
    const char *within; /* a second selection that they must be in too; "all" */
} dgf_superpose_options;

DGF_DECLARE_DEFAULTS(dgf_superpose)

/* The fit of one model: a point p, as a column, goes to rotation p + translation. */
typedef struct {
    double rmsd; /* weighted as the fit is */
    int atoms;
    bool mirrored;
    double rotation[3][3], translation[3];
} dgf_model_fit;

/* Only the library allocates results and fits; later releases may add members at the end. */
typedef struct {
    double rmsd; /* the mean over the models */
    int atoms;   /* the fewest in any model's fit */
    int model_count;
    const dgf_model_fit *const *models;
    const dgf_notes *notes;
} dgf_superposition;

/* Fits each model of `moving` onto one model of `target`. Atoms are matched by chain, residue
 * number and name, in their first alternative location. */
DGF_API dgf_superposition *dgf_superpose(const dgf_structure *moving, const dgf_structure *target,
                                         const dgf_superpose_options *options, dgf_error *error);

/* Moves every atom of each model by that model's fit, and turns anisotropic B-factors with it. */
DGF_API bool dgf_superposition_apply(const dgf_superposition *superposition, dgf_structure *moving,
                                     dgf_error *error);

/* Makes a structure of bare points, ready to be superposed. The rows of `points` are the target's
 * selected atoms, its polymer or all its atoms, in order. Points of four or more dimensions are
 * projected on the three in which the selected ones fit the target best. */
DGF_API dgf_structure *dgf_structure_of_points(const dgf_matrix *points,
                                               const dgf_structure *target,
                                               const dgf_superpose_options *options,
                                               dgf_error *error);

DGF_API dgf_summary *dgf_superposition_summary(const dgf_superposition *superposition,
                                               dgf_error *error);
DGF_API void dgf_superposition_free(dgf_superposition *superposition);

#endif
