#include "solve/strain/inertia.h"

#include "linalg/dense.h"
#include "linalg/square.h"

bool dgf_inertia_init(dgf_inertia *inertia, dgf_arena *arena, const dgf_strain *strain)
{
    int n = strain->count;
    *inertia = (dgf_inertia){n, strain->moment, DGF_NEW(arena, double, n),
                             DGF_COPY(arena, strain->c, (size_t)n * (size_t)n),
                             DGF_NEW(arena, dgf_vec3, n)};
    double *w = DGF_NEW(arena, double, 3 * n);
    if (arena->failed || !dgf_eigen_symmetric(inertia->basis, n, inertia->pole))
        return false;
    dgf_square_times(inertia->basis, n, strain->v, 3, w);
    for (int i = 0; i < n; i++)
        inertia->w[i] = dgf_column(w, n, i);
    return true;
}

dgf_tensor dgf_inertia_tensor(const dgf_inertia *inertia, double gamma, double delta)
{
    dgf_tensor s = inertia->moment;
    for (int i = 0; i < inertia->count; i++)
        s = dgf_tensor_sum(s, 1 / ((gamma - inertia->pole[i]) * (delta - inertia->pole[i])),
                           dgf_outer(inertia->w[i], inertia->w[i]));
    return s;
}

/* Eq. 64 has a stray G0, which does not depend on gamma. */
dgf_coupling dgf_coupling_of(const dgf_inertia *inertia, dgf_inertial_pair a, dgf_inertial_pair b)
{
    dgf_coupling c = {.by_axis = dgf_tensor_times(inertia->moment, b.axis)};
    for (int i = 0; i < inertia->count; i++) {
        double gap_a = a.moment - inertia->pole[i], gap_b = b.moment - inertia->pole[i];
        double term = dgf_dot(inertia->w[i], b.axis) / (gap_a * gap_a * gap_b);
        c.by_axis = dgf_moved(c.by_axis, term * gap_a, inertia->w[i]);
        c.by_moment -= term * dgf_dot(inertia->w[i], a.axis);
    }
    c.value = dgf_dot(a.axis, c.by_axis);
    return c;
}

void dgf_inertia_points(const dgf_inertia *inertia, const dgf_inertial_pair *pairs, dgf_vec3 *y)
{
    for (int i = 0; i < inertia->count; i++) {
        y[i] = (dgf_vec3){0};
        for (const dgf_inertial_pair *p = pairs; p < pairs + 3; p++)
            y[i] = dgf_moved(y[i], dgf_dot(inertia->w[i], p->axis) / (p->moment - inertia->pole[i]),
                             p->axis);
    }
}

double dgf_inertia_limit(const dgf_inertia *inertia, double moment, double change)
{
    double above = moment, below = moment;
    for (int i = 0; i < inertia->count; i++) {
        double gap = inertia->pole[i] - moment;
        if (gap < 0) {
            below = DGF_MIN(below, -gap);
            break;
        }
        above = DGF_MIN(above, gap);
    }
    return dgf_clamp(change, -0.7 * below, 0.7 * above);
}
