/* The planar Procrustes problem, as a projection on an ellipse (sections 4 and 5). */
#include "solve/procrustes/procrustes.h"

enum { MOST_STEPS = 200 };

/* Minimises gap c^2 - 2 y1 c - 2 y2 s in the first quadrant, where gap = z1^2 - z2^2 and y = Z C.
 * Nothing is divided by z, so an ellipse may be flattened to a segment or a point. */
static dgf_turn project(double gap, double y1, double y2)
{
    if (y2 == 0) { /* C is on the major axis, inside or outside the evolute */
        double c = y1 >= gap ? 1 : y1 / gap;
        return (dgf_turn){c, sqrt((1 - c) * (1 + c))};
    }
    if (y1 <= 1e-9 * (gap + y2)) /* on the minor axis, or so near that the first order is exact */
        return (dgf_turn){y1 / (gap + y2), 1};
    /* Newton's method on the convex g(t) of eq. 5.5 falls to its root from t0. */
    double t = (gap + y2) / y1;
    for (int step = 0; step < MOST_STEPS; step++) {
        double c = 1 / sqrt(1 + t * t), slope = y1 - gap * c * c * c;
        double next = (y2 + gap * t * t * t * c * c * c) / slope; /* t - g / g', simplified */
        if (!(slope > 0 && next < t))
            break;
        t = next;
    }
    return (dgf_turn){1 / sqrt(1 + t * t), t / sqrt(1 + t * t)};
}

dgf_turn dgf_planar_minimum(double h11, double h12, double h22, double y1, double y2)
{
    /* The major axis u of H, by the half-angle formula that does not cancel. */
    double gap = hypot(h11 - h22, 2 * h12);
    dgf_turn u = h11 >= h22 ? (dgf_turn){gap + (h11 - h22), 2 * h12}
                            : (dgf_turn){2 * h12, gap + (h22 - h11)};
    double length = hypot(u.c, u.s);
    u = length > 0 ? (dgf_turn){u.c / length, u.s / length} : (dgf_turn){1, 0};
    double along = u.c * y1 + u.s * y2, across = u.c * y2 - u.s * y1;
    dgf_turn q = project(gap, fabs(along), fabs(across));
    q = (dgf_turn){along < 0 ? -q.c : q.c, across < 0 ? -q.s : q.s};
    q = (dgf_turn){u.c * q.c - u.s * q.s, u.s * q.c + u.c * q.s};
    length = hypot(q.c, q.s);
    return (dgf_turn){q.c / length, q.s / length};
}
