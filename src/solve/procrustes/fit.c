#include "solve/procrustes/fit.h"

#include "linalg/fit.h"
#include "solve/procrustes/procrustes.h"

/* The points less their centre, each times the root of its weight. */
static dgf_points centred(dgf_arena *arena, dgf_points points, const double *centre,
                          const double *weights)
{
    dgf_points copy = DGF_NEW_POINTS(arena, points.count, points.dimension);
    for (int i = 0; copy.x && i < points.count; i++)
        for (int k = 0; k < points.dimension; k++)
            dgf_point(copy, i)[k] =
                (dgf_point(points, i)[k] - centre[k]) * (weights ? sqrt(weights[i]) : 1);
    return copy;
}

bool dgf_fit_stiefel(dgf_points moving, dgf_points target, const double *weights, dgf_job *job,
                     dgf_points whole, dgf_points moved)
{
    DGF_SCRATCH(scratch);
    double *from = DGF_NEW(&scratch, double, moving.dimension);
    double *to = DGF_NEW(&scratch, double, target.dimension);
    dgf_points q = DGF_NEW_POINTS(&scratch, moving.dimension, target.dimension);
    if (scratch.failed)
        return false;
    dgf_centroid(moving, weights, from);
    dgf_centroid(target, weights, to);
    dgf_points a = centred(&scratch, target, to, weights);
    dgf_points b = centred(&scratch, moving, from, weights);
    dgf_points all = centred(&scratch, whole, from, NULL);
    dgf_stiefel_search search = {.job = job, .arena = &scratch};
    if (scratch.failed || !dgf_stiefel_solve(a, b, &search, q))
        return false;
    dgf_multiply(DGF_AB, all, q, moved);
    for (int i = 0; i < moved.count; i++)
        dgf_add_multiple(dgf_point(moved, i), 1, to, (size_t)moved.dimension);
    return true;
}
