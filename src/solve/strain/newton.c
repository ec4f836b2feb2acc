/* The three Newton iterations of section 5. */
#include "solve/strain/inertia.h"

#include "linalg/square.h"

/* The most that one step may turn an axis, or advance it along its curve, in radians. */
#define LONGEST_TURN 0.5

void dgf_square_up(dgf_inertial_pair *pairs)
{
    /* Newton and Schulz's iteration for the nearest orthogonal matrix. */
    for (int pass = 0; pass < 6; pass++) {
        dgf_tensor half = dgf_tensor_sum((dgf_tensor){0}, 1.5, DGF_UNIT_TENSOR);
        for (int k = 0; k < 3; k++)
            half = dgf_tensor_sum(half, -0.5, dgf_outer(pairs[k].axis, pairs[k].axis));
        for (int k = 0; k < 3; k++)
            pairs[k].axis = dgf_tensor_times(half, pairs[k].axis);
    }
}

/* Eq. 58, applied to a vector. */
static dgf_vec3 cayley_turn(dgf_vec3 omega, dgf_vec3 r)
{
    dgf_vec3 across = dgf_cross(omega, r);
    return dgf_moved(r, 2 / (1 + dgf_dot(omega, omega)), dgf_sub(dgf_cross(omega, across), across));
}

/* The transform is taken about the present axes, so eq. 63 is needed at omega = 0 only, and the
 * inverse transform not at all. */
double dgf_step_cayley(const dgf_inertia *inertia, dgf_inertial_pair *pairs)
{
    double jacobian[6][6] = {0}, step[6];
    for (int k = 0; k < 3; k++) {
        for (int l = 0; l < 3; l++) {
            dgf_coupling c = dgf_coupling_of(inertia, pairs[k], pairs[l]);
            double *row = jacobian[dgf_symmetric_place(k, l)], times = k == l ? 2 : 1;
            dgf_vec3 by_turn = dgf_scale(dgf_cross(c.by_axis, pairs[k].axis), 2 * times);
            row[k] += times * c.by_moment - (k == l);
            row[3] += by_turn.x;
            row[4] += by_turn.y;
            row[5] += by_turn.z;
            step[dgf_symmetric_place(k, l)] = (k == l ? pairs[k].moment : 0) - c.value;
        }
    }
    if (!dgf_square_solve((double *)jacobian, 6, step))
        return INFINITY;
    dgf_vec3 omega = {step[3], step[4], step[5]};
    double size = 2 * dgf_length(omega), damping = fmin(1, LONGEST_TURN / size);
    for (int k = 0; k < 3; k++) {
        size += fabs(step[k] / pairs[k].moment);
        pairs[k].moment += dgf_inertia_limit(inertia, pairs[k].moment, damping * step[k]);
        pairs[k].axis = cayley_turn(dgf_scale(omega, damping), pairs[k].axis);
    }
    return size;
}

/* The pair at this angle on a nearby curve; the change is halved until there is such a curve. */
static dgf_inertial_pair move_along(const dgf_inertia *inertia, const dgf_curve *from,
                                    double change, double angle)
{
    dgf_curve to = dgf_curve_at(inertia, from->moment + change);
    for (int k = 1; !to.exists; k++)
        to = k < 20 ? dgf_curve_at(inertia, from->moment + ldexp(change, -k)) : *from;
    dgf_vec3 *u = to.shape.axis;
    for (int k = 0; k < 3; k++)
        u[k] = dgf_scale(u[k], copysign(1, dgf_dot(u[k], from->shape.axis[k])));
    if (to.role[2] != from->role[2]) /* across a bifurcation, angles mean something else */
        angle = dgf_curve_locate(&to, dgf_curve_point(from, angle));
    return (dgf_inertial_pair){to.moment, dgf_curve_point(&to, angle)};
}

/* Eqs. 66 and 67 in the unknowns gamma_1..3 and psi_1..3, with eqs. 68 and 73 for the Jacobian. */
double dgf_step_angular(const dgf_inertia *inertia, dgf_inertial_pair *pairs)
{
    double jacobian[6][6] = {0}, step[6], angle[3];
    dgf_curve curve[3];
    for (int k = 0; k < 3; k++) {
        curve[k] = dgf_curve_at(inertia, pairs[k].moment);
        if (!curve[k].exists)
            return INFINITY;
        angle[k] = dgf_curve_locate(&curve[k], pairs[k].axis);
    }
    for (int k = 0; k < 3; k++) {
        dgf_vec3 drift = dgf_curve_drift(&curve[k], inertia, angle[k]);
        dgf_vec3 tangent = dgf_curve_tangent(&curve[k], angle[k]);
        for (int l = (k + 1) % 3; l != k; l = (l + 1) % 3) {
            dgf_coupling c = dgf_coupling_of(inertia, pairs[k], pairs[l]);
            int bilinear = dgf_symmetric_place(k, l), orthogonal = bilinear - 3;
            jacobian[bilinear][k] = c.by_moment + dgf_dot(drift, c.by_axis);
            jacobian[bilinear][3 + k] = dgf_dot(tangent, c.by_axis);
            jacobian[orthogonal][k] = dgf_dot(drift, pairs[l].axis);
            jacobian[orthogonal][3 + k] = dgf_dot(tangent, pairs[l].axis);
            step[bilinear] = -c.value;
            step[orthogonal] = -dgf_dot(pairs[k].axis, pairs[l].axis);
        }
    }
    if (!dgf_square_solve((double *)jacobian, 6, step))
        return INFINITY;
    double size = dgf_length((dgf_vec3){step[3], step[4], step[5]}),
           damping = fmin(1, LONGEST_TURN / size);
    for (int k = 0; k < 3; k++) {
        size += fabs(step[k] / pairs[k].moment);
        double change = dgf_inertia_limit(inertia, pairs[k].moment, damping * step[k]);
        pairs[k] = move_along(inertia, &curve[k], change, angle[k] + damping * step[3 + k]);
    }
    return size;
}

/* One point's coordinates, residuals of eq. 10 and 1 / (gamma - sigma), along the inertial axes. */
typedef struct {
    double y[3], residual[3], give[3];
} row_terms;

static row_terms terms_of(const dgf_inertia *inertia, const dgf_spectrum *frame, dgf_vec3 y, int i)
{
    row_terms t;
    for (int k = 0; k < 3; k++) {
        double gap = frame->value[k] - inertia->pole[i];
        t.y[k] = dgf_dot(y, frame->axis[k]);
        t.residual[k] = t.y[k] * gap - dgf_dot(inertia->w[i], frame->axis[k]);
        t.give[k] = 1 / gap;
    }
    return t;
}

static void add_row(const row_terms *t, double system[6][6], double *right)
{
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++) {
            double factor = (a == b ? 2 : 1) * t->y[b] * t->give[a];
            right[dgf_symmetric_place(a, b)] -= factor * t->residual[a];
            for (int l = 0; l < 3; l++)
                system[dgf_symmetric_place(a, b)][dgf_symmetric_place(l, a)] += factor * t->y[l];
        }
}

/* In the eigenvectors of C and of the inertial tensor, eq. 53 reads
 *
 *     (gamma_k - sigma_i) Delta_ik + (Y E)_ik = -Phi_ik,   E = Y' Delta + Delta' Y.
 *
 * So the 3N equations of eq. 54 reduce to six for E, and give the same step. */
double dgf_step_kantorovich(const dgf_inertia *inertia, dgf_vec3 *y)
{
    double system[6][6] = {0}, e[6] = {0}, moved = 0, extent = 0;
    dgf_tensor inertial = inertia->moment;
    for (int i = 0; i < inertia->count; i++)
        inertial = dgf_tensor_sum(inertial, 1, dgf_outer(y[i], y[i]));
    dgf_spectrum frame = dgf_spectrum_of(inertial);
    for (int k = 0; k < 6; k++)
        system[k][k] = 1;
    for (int i = 0; i < inertia->count; i++) {
        row_terms t = terms_of(inertia, &frame, y[i], i);
        add_row(&t, system, e);
    }
    if (!dgf_square_solve((double *)system, 6, e))
        return INFINITY;
    for (int i = 0; i < inertia->count; i++) {
        row_terms t = terms_of(inertia, &frame, y[i], i);
        for (int k = 0; k < 3; k++) {
            for (int l = 0; l < 3; l++)
                t.residual[k] += t.y[l] * e[dgf_symmetric_place(l, k)];
            y[i] = dgf_moved(y[i], -t.residual[k] * t.give[k], frame.axis[k]);
            moved += dgf_square(t.residual[k] * t.give[k]);
            extent += dgf_square(t.y[k]);
        }
    }
    return sqrt(moved / extent);
}
