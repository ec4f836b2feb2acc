/* Fitting a configuration onto one of fewer dimensions. */
#ifndef DGF_SOLVE_PROCRUSTES_FIT_H
#define DGF_SOLVE_PROCRUSTES_FIT_H

#include "base/job.h"
#include "base/vec3.h"

/* Finds the map x -> (x - c) Q + t, with Q'Q = I, that takes `moving` nearest to `target` in the
 * sum of weighted squares, and sets `moved` to the image of `whole`. `moving` has at least the
 * target's dimensions; in more, a mirror image is a rotation, so no hand is kept. NULL weights are
 * all 1. */
bool dgf_fit_stiefel(dgf_points moving, dgf_points target, const double *weights, dgf_job *job,
                     dgf_points whole, dgf_points moved);

#endif
