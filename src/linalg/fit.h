/* Superposition of point sets: the one routine for it in the project. */
#ifndef DGF_LINALG_FIT_H
#define DGF_LINALG_FIT_H

#include "base/vec3.h"

enum { DGF_MOTION_DIMENSIONS = 8 };

/* The map p -> (p - from) R + to, on row vectors. */
typedef struct {
    int dimension;
    double rotation[DGF_MOTION_DIMENSIONS * DGF_MOTION_DIMENSIONS];
    double from[DGF_MOTION_DIMENSIONS], to[DGF_MOTION_DIMENSIONS];
} dgf_motion;

typedef enum { DGF_KEEP_HAND, DGF_EITHER_HAND, DGF_OTHER_HAND } dgf_hand_rule;

/* The motion that minimises sum w_i |motion(moving_i) - target_i|^2. NULL weights are all 1. */
bool dgf_fit(dgf_points moving, dgf_points target, const double *weights, dgf_hand_rule rule,
             dgf_motion *motion);

void dgf_motion_apply(const dgf_motion *motion, dgf_points points);

/* NULL weights are all 1. */
void dgf_centroid(dgf_points points, const double *weights, double *centre);

/* The centroid, the principal axes as rows, and the variance along each, largest first. */
typedef struct {
    double centre[DGF_MOTION_DIMENSIONS], variance[DGF_MOTION_DIMENSIONS];
    double axes[DGF_MOTION_DIMENSIONS * DGF_MOTION_DIMENSIONS];
} dgf_shape;

bool dgf_shape_of(dgf_points points, dgf_shape *shape);

#endif
