#include "solve/strain/inertia.h"

enum { QUADRATURE_POINTS = 24 };

dgf_curve dgf_curve_at(const dgf_inertia *inertia, double moment)
{
    dgf_curve c = {moment, .shape = dgf_spectrum_of(dgf_inertia_tensor(inertia, moment, moment))};
    double *lambda = c.shape.value;
    for (int k = 0; k < 3; k++)
        lambda[k] /= moment;
    c.exists = lambda[2] < 1 && 1 < lambda[0] && isfinite(lambda[0]);
    int pierced = c.role[2] = lambda[1] < 1 ? 0 : 2;
    for (int m = 0; m < 2; m++) {
        c.role[m] = m + (pierced == 0);
        c.width[m] =
            c.exists ? sqrt((lambda[pierced] - 1) / (lambda[pierced] - lambda[c.role[m]])) : 0;
    }
    return c;
}

/* The point xi of eq. 30, in the order i, j, k. */
static dgf_vec3 own_point(const dgf_curve *c, double angle)
{
    double i = c->width[0] * cos(angle), j = c->width[1] * sin(angle);
    return (dgf_vec3){i, j, sqrt(DGF_MAX(1 - i * i - j * j, 1e-30))};
}

static dgf_vec3 in_space(const dgf_curve *c, const dgf_vec3 *axes, dgf_vec3 xi)
{
    return dgf_moved(dgf_moved(dgf_scale(axes[c->role[0]], xi.x), xi.y, axes[c->role[1]]), xi.z,
                     axes[c->role[2]]);
}

/* The change of a point on the unit sphere, given that of its first two coordinates. */
static dgf_vec3 along_sphere(const dgf_curve *c, dgf_vec3 xi, double di, double dj)
{
    return in_space(c, c->shape.axis, (dgf_vec3){di, dj, -(xi.x * di + xi.y * dj) / xi.z});
}

dgf_vec3 dgf_curve_point(const dgf_curve *c, double angle)
{
    return in_space(c, c->shape.axis, own_point(c, angle));
}

dgf_vec3 dgf_curve_tangent(const dgf_curve *c, double angle)
{
    return along_sphere(c, own_point(c, angle), -c->width[0] * sin(angle),
                        c->width[1] * cos(angle));
}

/* The derivative of S(gamma) / gamma. */
static dgf_tensor ellipsoid_rate(const dgf_inertia *inertia, double moment)
{
    dgf_tensor rate = dgf_tensor_sum((dgf_tensor){0}, -1 / (moment * moment), inertia->moment);
    for (int i = 0; i < inertia->count; i++) {
        double gap = moment - inertia->pole[i];
        rate = dgf_tensor_sum(rate, -(2 / gap + 1 / moment) / (gap * gap * moment),
                              dgf_outer(inertia->w[i], inertia->w[i]));
    }
    return rate;
}

/* Eq. 75, from the derivatives of the eigenvalues (71), eigenvectors (72) and widths (76). */
dgf_vec3 dgf_curve_drift(const dgf_curve *c, const dgf_inertia *inertia, double angle)
{
    dgf_tensor rate = ellipsoid_rate(inertia, c->moment);
    const double *lambda = c->shape.value;
    const dgf_vec3 *u = c->shape.axis;
    double lambda_rate[3], log_rate[2];
    dgf_vec3 turn[3] = {0}, xi = own_point(c, angle);
    for (int a = 0; a < 3; a++) {
        lambda_rate[a] = dgf_tensor_form(u[a], rate, u[a]);
        for (int b = 0; b < 3; b++)
            if (lambda[a] != lambda[b])
                turn[a] = dgf_moved(
                    turn[a], dgf_tensor_form(u[b], rate, u[a]) / (lambda[a] - lambda[b]), u[b]);
    }
    for (int m = 0, k = c->role[2]; m < 2; m++)
        log_rate[m] =
            lambda_rate[k] / (lambda[k] - 1) / 2 -
            (lambda_rate[k] - lambda_rate[c->role[m]]) / (lambda[k] - lambda[c->role[m]]) / 2;
    return dgf_add(in_space(c, turn, xi),
                   along_sphere(c, xi, xi.x * log_rate[0], xi.y * log_rate[1]));
}

double dgf_curve_locate(dgf_curve *c, dgf_vec3 direction)
{
    dgf_vec3 *u = c->shape.axis;
    u[c->role[2]] = dgf_scale(u[c->role[2]], copysign(1, dgf_dot(u[c->role[2]], direction)));
    return atan2(dgf_dot(u[c->role[1]], direction) * c->width[0],
                 dgf_dot(u[c->role[0]], direction) * c->width[1]);
}

/* The integrand is periodic, so the midpoint rule converges fast. */
double dgf_curve_length(const dgf_curve *c)
{
    double step = M_PI / 2 / QUADRATURE_POINTS, length = 0;
    for (int k = 0; k < QUADRATURE_POINTS; k++)
        length += 4 * step * dgf_length(dgf_curve_tangent(c, (k + 0.5) * step));
    return length;
}
