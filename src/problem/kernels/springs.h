/* Distances between single points. */
#include "problem/kernels/lanes.h"

/* The energy and gradient of DGF_LANES points of a slice, from `lane` on. `planes` is a constant
 * at each call, so the loops over it unroll. */
DGF_INLINE float spring_lanes(const dgf_spring_slice *slice, int lane, const dgf_frame *frame,
                              int planes)
{
    const dgf_float4 *x[2] = {frame->x, frame->x + frame->stride};
    quad own[2], force[2], offset[2];
    lanes energy = all(0), free_count = all((float)frame->free_count);
    for (int p = 0; p < planes; p++) {
        own[p] = gather(x[p], slice->point + lane);
        force[p] = quad_zero();
    }
    for (int c = 0; c < slice->column_count; c++) {
        const dgf_spring_column *column = &slice->columns[c];
        lanes squared = all(1e-20F);
        for (int p = 0; p < planes; p++) {
            offset[p] = quad_sub(own[p], gather(x[p], column->other + lane));
            squared += quad_dot(offset[p], offset[p]);
        }
        lanes length = root(squared);
        lanes excess =
            length - clamp(length, load(column->lower + lane), load(column->upper + lane));
        lanes pull = load(column->weight + lane) * excess;
        /* A distance between two free points is met again from its other end. */
        lanes share = pick(less(load_ints(column->other + lane), free_count), all(0.5F), all(1));
        energy += share * pull * excess;
        pull = (pull + pull) / length;
        for (int p = 0; p < planes; p++)
            force[p] = quad_add_scaled(force[p], pull, offset[p]);
    }
    for (int p = 0; p < planes; p++)
        scatter_add(frame->gradient + (ptrdiff_t)p * frame->stride, slice->point + lane, force[p]);
    return total(energy);
}

static double springs(const dgf_spring_slice *slices, int count, const dgf_frame *frame)
{
    double energy = 0;
    for (int s = 0; s < count; s++)
        for (int lane = 0; lane < DGF_SLICE; lane += DGF_LANES)
            energy += frame->planes == 1 ? spring_lanes(&slices[s], lane, frame, 1)
                                         : spring_lanes(&slices[s], lane, frame, 2);
    return energy;
}
