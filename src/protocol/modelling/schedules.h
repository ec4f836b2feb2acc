/* The stages of each job's annealing: see docs/folding.md. */
#ifndef DGF_PROTOCOL_SCHEDULES_H
#define DGF_PROTOCOL_SCHEDULES_H

#include "solve/anneal/anneal.h"

/* From the start to a chain that meets the distances, whatever its hand. */
extern dgf_stage dgf_unfold[16];

/* Enough of the other terms to tell the right hand from its mirror image. */
extern dgf_stage dgf_try_hand[16];

/* Hot in four dimensions, where the chain can pass through itself; then pressed flat, and cooled.
 */
extern dgf_stage dgf_fold_stages[16];

/* The second round, for a conformer that has not converged. */
extern dgf_stage dgf_reheat[16];

/* Loops and missing residues, from a random walk. */
extern dgf_stage dgf_loop_stages[16];

/* Coordinates that are nearly right. */
extern dgf_stage dgf_warm[16];

/* A ligand, from a random walk. */
extern dgf_stage dgf_dock_stages[16];

/* The last descent, whose energy ranks the conformers. */
extern dgf_stage dgf_finish[16];

/* A short one, to compare two rounds. */
extern dgf_stage dgf_settle[16];

#endif
