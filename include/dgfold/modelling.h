/* The jobs that make or check an ensemble. Each returns NULL on an error; restraints that cannot be
 * met are not one: see the ensemble's `status`. The inputs may be freed before the result. */
#ifndef DGFOLD_MODELLING_H
#define DGFOLD_MODELLING_H

#include <dgfold/ensemble.h>
#include <dgfold/restraints.h>

typedef struct {
    size_t size;
    dgf_run run;
    int conformers, keep; /* to calculate, and to return; 0: the job's default */
    int shard,
        shard_count;  /* calculate only every shard_count-th conformer, from `shard`; 0 of 0 */
    double effort;    /* multiplies the length of the annealing; 1 */
    double threshold; /* list violations above this many A, or 20 times as many degrees; 0.5 */
    int model;        /* of the structure, from 1; 0: the first, or for a check all */
    bool widen;       /* score an x or y name as both of its twins */
    const char *free; /* the atoms that may move; NULL: the job's default */
    const char *ligand_chain; /* "L" */
    const char
        *output; /* where the result is to go, so that it can be refused early; may be NULL */
} dgf_modelling_options;

DGF_DECLARE_DEFAULTS(dgf_modelling)

/* Folds the restraints' sequence. The atoms of `fixed`, which may be NULL, keep their places. */
DGF_API dgf_ensemble *dgf_fold(const dgf_restraints *restraints, const dgf_structure *fixed,
                               const dgf_modelling_options *options, dgf_error *error);

/* Improves the coordinates, in their frame. */
DGF_API dgf_ensemble *dgf_refine(const dgf_structure *structure, const dgf_restraints *restraints,
                                 const dgf_modelling_options *options, dgf_error *error);

/* Builds the free atoms anew, without regard to where they were. `restraints` may be NULL. */
DGF_API dgf_ensemble *dgf_rebuild(const dgf_structure *structure, const dgf_restraints *restraints,
                                  const dgf_modelling_options *options, dgf_error *error);

/* Places each molecule of an SDF, MOL2, PDB or monomer CIF file. */
DGF_API dgf_ensemble *dgf_dock(const dgf_structure *receptor, const char *ligand_path,
                               const dgf_restraints *restraints,
                               const dgf_modelling_options *options, dgf_error *error);

/* Scores the models as they are, and keeps their order. `restraints` may be NULL. */
DGF_API dgf_ensemble *dgf_check(const dgf_structure *structure, const dgf_restraints *restraints,
                                const dgf_modelling_options *options, dgf_error *error);

/* Joins the files of all shards of one run into the ensemble that the whole run gives. */
DGF_API dgf_ensemble *dgf_merge(const char *const *paths, int count,
                                const dgf_modelling_options *options, dgf_error *error);

#endif
