/* Terms of four points: signed volumes and torsions. */
#include "problem/kernels/lanes.h"

DGF_INLINE quad cross(quad a, quad b)
{
    return (quad){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, all(0)};
}

DGF_INLINE lanes dot3(quad a, quad b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static double volumes(const dgf_volume_slice *slices, int count, float scale,
                      const dgf_frame *frame)
{
    dgf_float4 *x = frame->x, *gradient = frame->gradient;
    lanes energy = all(0);
    for (const dgf_volume_slice *slice = slices; slice < slices + count; slice++)
        for (int lane = 0; lane < DGF_SLICE; lane += DGF_LANES) {
            quad centre = gather(x, slice->point[0] + lane), arm[3], rest = quad_zero();
            for (int k = 0; k < 3; k++)
                arm[k] = quad_sub(gather(x, slice->point[k + 1] + lane), centre);
            lanes excess = dot3(arm[0], cross(arm[1], arm[2])) - load(slice->target + lane);
            lanes pull = all(scale) * load(slice->weight + lane) * excess;
            energy += pull * excess;
            for (int k = 0; k < 3; k++) {
                quad force = quad_scale(pull + pull, cross(arm[(k + 1) % 3], arm[(k + 2) % 3]));
                scatter_add(gradient, slice->point[k + 1] + lane, force);
                rest = quad_sub(rest, force);
            }
            scatter_add(gradient, slice->point[0] + lane, rest);
        }
    return total(energy);
}

/* atan2, to 1e-5: Abramowitz and Stegun's polynomial 4.4.47 on the first octant. */
DGF_INLINE lanes arc_tangent(lanes y, lanes x)
{
    lanes across = magnitude(x), up = magnitude(y);
    lanes t = smaller(across, up) / larger(larger(across, up), all(1e-20F)), s = t * t;
    lanes angle = t * (all(0.9998660F) +
                       s * (all(-0.3302995F) +
                            s * (all(0.1801410F) + s * (all(-0.0851330F) + s * all(0.0208351F)))));
    angle = pick(less(across, up), all(1.57079633F) - angle, angle);
    angle = pick(less(x, all(0)), all(3.14159265F) - angle, angle);
    return pick(less(y, all(0)), -angle, angle);
}

typedef struct {
    quad first, axis, last; /* the three bonds */
    quad near, far;         /* the normals of the two planes */
} hinge;

DGF_INLINE hinge hinge_at(const dgf_torsion_slice *slice, int lane, const dgf_float4 *x)
{
    quad b = gather(x, slice->point[1] + lane), c = gather(x, slice->point[2] + lane);
    quad first = quad_sub(b, gather(x, slice->point[0] + lane)), axis = quad_sub(c, b);
    quad last = quad_sub(gather(x, slice->point[3] + lane), c);
    return (hinge){first, axis, last, cross(first, axis), cross(axis, last)};
}

/* With e the excess and p its value on the ridge between two wells, the energy is
 * w e^2 (1 - e^2 / 2 p^2): quadratic at first, and smooth over the ridge. */
static double torsions(dgf_torsion_slice *slices, int count, const dgf_frame *frame)
{
    lanes energy = all(0);
    for (dgf_torsion_slice *slice = slices; slice < slices + count; slice++)
        for (int lane = 0; lane < DGF_SLICE; lane += DGF_LANES) {
            hinge h = hinge_at(slice, lane, frame->x);
            lanes angle =
                arc_tangent(root(dot3(h.axis, h.axis)) * dot3(h.first, h.far), dot3(h.near, h.far));
            lanes period = load(slice->period + lane), half = load(slice->half_width + lane);
            lanes off = angle - load(slice->centre + lane);
            off -= period * nearest_whole(off / period);
            lanes excess = off - clamp(off, -half, half);
            lanes u = excess / larger(all(0.5F) * period - half, all(1e-3F));
            lanes pull = load(slice->weight + lane) * excess;
            energy += pull * excess * (all(1) - all(0.5F) * u * u);
            store(slice->angle + lane, angle);
            store(slice->slope + lane, (pull + pull) * (all(1) - u * u));
        }
    return total(energy);
}

/* Blondel and Karplus's form of the gradient. It is infinite where three points line up, so the
 * normals are taken to be no shorter than they are in any sound molecule. */
static void twist(const dgf_torsion_slice *slices, int count, const dgf_frame *frame)
{
    for (const dgf_torsion_slice *slice = slices; slice < slices + count; slice++)
        for (int lane = 0; lane < DGF_SLICE; lane += DGF_LANES) {
            hinge h = hinge_at(slice, lane, frame->x);
            lanes axis_squared = larger(dot3(h.axis, h.axis), all(0.5F));
            lanes torque = load(slice->slope + lane) * root(axis_squared);
            quad a = quad_scale(-torque / larger(dot3(h.near, h.near), all(1)), h.near);
            quad d = quad_scale(torque / larger(dot3(h.far, h.far), all(1)), h.far);
            quad shared = quad_add_scaled(quad_scale(-dot3(h.first, h.axis) / axis_squared, a),
                                          dot3(h.last, h.axis) / axis_squared, d);
            scatter_add(frame->gradient, slice->point[0] + lane, a);
            scatter_add(frame->gradient, slice->point[1] + lane, quad_sub(shared, a));
            scatter_add(frame->gradient, slice->point[2] + lane,
                        quad_sub(quad_scale(all(-1), shared), d));
            scatter_add(frame->gradient, slice->point[3] + lane, d);
        }
}
