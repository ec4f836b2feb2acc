/* The stages of each job's annealing: see docs/folding.md. */
#ifndef DGF_PROTOCOL_SCHEDULES_H
#define DGF_PROTOCOL_SCHEDULES_H

#include "solve/anneal/anneal.h"

/* From the start to a chain that meets the distances, whatever its hand. */
extern const dgf_stage dgf_unfold[];

/* Enough of the other terms to tell the right hand from its mirror image. */
extern const dgf_stage dgf_try_hand[];

/* Hot in four dimensions, where the chain can pass through itself; then pressed flat, and cooled.
 */
extern const dgf_stage dgf_fold_stages[];

/* The second round, for a conformer that has not converged. */
extern const dgf_stage dgf_reheat[];

/* Loops and missing residues, from a random walk. */
extern const dgf_stage dgf_loop_stages[];

/* Coordinates that are nearly right. */
extern const dgf_stage dgf_warm[];

/* A ligand, from a random walk. */
extern const dgf_stage dgf_dock_stages[];

/* The last descent, whose energy ranks the conformers. */
extern const dgf_stage dgf_finish[];

/* The same for a ligand, with less attraction, which would drag loose ends onto the receptor. */
extern const dgf_stage dgf_dock_finish[];

/* A short descent, to compare two rounds or to ease given coordinates. */
extern const dgf_stage dgf_settle[];

#endif
