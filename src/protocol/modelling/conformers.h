/* What fold, refine, rebuild and dock share: many conformers, of which the best become the result.
 */
#ifndef DGF_PROTOCOL_CONFORMERS_H
#define DGF_PROTOCOL_CONFORMERS_H

#include "protocol/modelling/assess.h"
#include "solve/anneal/anneal.h"

typedef struct {
    dgf_modelling_options options;
    dgf_job job;
    dgf_result *result;
    dgf_error *error;
} dgf_task;

/* Completes and checks the options, and starts the clock and the result. */
bool dgf_task_start(dgf_task *task, const char *job, const dgf_modelling_options *options,
                    dgf_error *error);

/* Sets the numbers of conformers and models that the caller left to the job. */
bool dgf_task_settle(dgf_task *task, int conformers, int keep);

/* One conformer in the making. The points start where the scene has them. */
typedef struct {
    dgf_arena *arena;
    int index;
    const dgf_scene *scene;
    const dgf_atom_problem *atoms;
    const dgf_graph *graph;
    dgf_points points;
    dgf_random random;
    dgf_annealer *annealer;
} dgf_conformer;

typedef struct {
    /* Leaves the points near a minimum; the last descent is common to all jobs. */
    bool (*build)(dgf_conformer *conformer, const void *context);
    const void *context;
    const dgf_stage *finish;
    int ligand; /* which one; the poses kept must differ */
} dgf_recipe;

/* The problem of the scene's atoms. Contradictions among its restraints are noted. */
bool dgf_scene_problem(dgf_task *task, const dgf_scene *scene, dgf_atom_problem *atoms);

/* Calculates the conformers of the task's shard, and adds the best to its result. */
bool dgf_run_conformers(dgf_task *task, dgf_scene *scene, const dgf_atom_problem *atoms,
                        const dgf_recipe *recipe);

/* Starts the atoms that the scene has not placed: see dgf_start_by_walking. */
bool dgf_conformer_walk(dgf_conformer *conformer);

#endif
