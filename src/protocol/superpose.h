/* Which atoms a superposition fits, and how much each counts. */
#ifndef DGF_PROTOCOL_SUPERPOSE_H
#define DGF_PROTOCOL_SUPERPOSE_H

#include <dgfold/superpose.h>

#include "chem/structure.h"

/* A caller's options, completed with the defaults. */
dgf_superpose_options dgf_superpose_settings(const dgf_superpose_options *given);

/* The target's selected atoms of positive weight, in the order of their file. */
typedef struct {
    dgf_model atoms;
    double *weights;
} dgf_anchors;

bool dgf_anchors_of(dgf_arena *arena, const dgf_structure *target,
                    const dgf_superpose_options *options, dgf_anchors *anchors, dgf_error *error);

/* The anchors that a model has too. */
typedef struct {
    dgf_points moving, target;
    double *weights;
    int *atom;                     /* the index in the model of each */
    int renamed;                   /* pairs whose residues have different names */
    bool across_chains;            /* each side has one chain, and their names differ */
    const dgf_atom *first_missing; /* among the anchors; NULL if all are matched */
} dgf_atom_pairs;

bool dgf_pair_atoms(dgf_arena *arena, const dgf_model *model, const dgf_anchors *anchors,
                    dgf_atom_pairs *pairs);

#endif
