/* The meshes of section 6.3. The paper steps by the derivative of the curve's length (eq. 87), and
 * treats tangencies, bifurcations and poles apart. Halving each interval until eq. 86 holds needs
 * no such cases. */
#include "solve/strain/inertia.h"

enum { LEAST_DEPTH = 2, MOST_DEPTH = 30, MOST_CURVES = 1500 };

/* Narrow curves get half the spacing. */
#define NARROW 0.2

typedef struct {
    dgf_arena *arena;
    const dgf_inertia *inertia;
    double spacing;
    dgf_mesh mesh;
} mesher;

/* The length, continued past the bifurcation so that it keeps rising as the ellipsoid shrinks. */
static double progress(const dgf_curve *c)
{
    return c->role[2] == 0 ? dgf_curve_length(c) : 4 * M_PI - dgf_curve_length(c);
}

/* The curve is where this form vanishes. Between poles it can turn while keeping its length. */
static dgf_tensor cone_of(const dgf_curve *c)
{
    dgf_tensor cone = {0};
    for (int k = 0; k < 3; k++)
        cone = dgf_tensor_sum(cone, c->shape.value[k] - 1,
                              dgf_outer(c->shape.axis[k], c->shape.axis[k]));
    return dgf_tensor_sum((dgf_tensor){0}, 1 / dgf_tensor_norm(cone), cone);
}

static bool differ(const dgf_curve *a, const dgf_curve *b, double spacing)
{
    if (fmin(a->width[0], a->width[1]) < NARROW * fmax(a->width[0], a->width[1]))
        spacing /= 2;
    return fabs(progress(a) - progress(b)) > spacing ||
           dgf_tensor_norm(dgf_tensor_sum(cone_of(a), -1, cone_of(b))) > spacing / 2;
}

static void divide(mesher *m, const dgf_curve *low, const dgf_curve *high, int depth)
{
    dgf_curve middle = dgf_curve_at(m->inertia, (low->moment + high->moment) / 2);
    bool finer =
        depth < LEAST_DEPTH || differ(low, high, m->spacing) || differ(&middle, low, m->spacing);
    if (finer && depth < MOST_DEPTH && m->mesh.count < MOST_CURVES) {
        divide(m, low, &middle, depth + 1);
        divide(m, &middle, high, depth + 1);
    } else if (middle.exists) {
        DGF_PUSH(m->arena, m->mesh, middle);
    }
}

dgf_mesh dgf_mesh_between(dgf_arena *arena, const dgf_inertia *inertia, double low, double high,
                          double spacing)
{
    mesher m = {arena, inertia, spacing, {0}};
    for (int i = 0; high > low; i++) {
        double end = i < inertia->count ? fmax(inertia->pole[i], low) : low;
        if (end >= high)
            continue;
        double clearance = 1e-8 * (high - end);
        dgf_curve from = dgf_curve_at(inertia, end + clearance),
                  to = dgf_curve_at(inertia, high - clearance);
        divide(&m, &from, &to, 0);
        high = end;
    }
    return m.mesh;
}
