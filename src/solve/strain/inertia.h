/* The inertial equations (eq. 20): six equations in the eigenvalues and eigenvectors of G0 + Y'Y
 * that hold exactly where the gradient of the STRAIN vanishes. */
#ifndef DGF_SOLVE_STRAIN_INERTIA_H
#define DGF_SOLVE_STRAIN_INERTIA_H

#include "solve/strain/strain.h"

/* The STRAIN in the eigenvectors of C = Q Sigma Q'. */
typedef struct {
    int count;
    dgf_tensor moment; /* G0 */
    double *pole;      /* sigma, largest first */
    double *basis;     /* Q' */
    dgf_vec3 *w;       /* Q'V */
} dgf_inertia;

bool dgf_inertia_init(dgf_inertia *inertia, dgf_arena *arena, const dgf_strain *strain);

/* S(gamma, delta) of eq. 19. */
dgf_tensor dgf_inertia_tensor(const dgf_inertia *inertia, double gamma, double delta);

/* An inertial pair: gamma and r. */
typedef struct {
    double moment;
    dgf_vec3 axis;
} dgf_inertial_pair;

/* a' S(gamma_a, gamma_b) b, and its derivatives with respect to a's members. */
typedef struct {
    double value, by_moment;
    dgf_vec3 by_axis;
} dgf_coupling;

dgf_coupling dgf_coupling_of(const dgf_inertia *inertia, dgf_inertial_pair a, dgf_inertial_pair b);

/* Eq. 25, as Q'Y. */
void dgf_inertia_points(const dgf_inertia *inertia, const dgf_inertial_pair *pairs, dgf_vec3 *y);

/* The change, cut short so that the moment stays positive and crosses no pole. */
double dgf_inertia_limit(const dgf_inertia *inertia, double moment, double change);

/* Where the moments of a global minimum lie: the first in one interval, the others in a second. */
typedef struct {
    double first_low, first_high;   /* eq. 35 */
    double second_low, second_high; /* eqs. 46 and 50 */
} dgf_moment_bounds;

dgf_moment_bounds dgf_moment_bounds_of(const dgf_inertia *inertia);

/* Where the ellipsoid S(gamma) / gamma meets the unit sphere (section 4.1). */
typedef struct {
    double moment;
    dgf_spectrum shape;
    bool exists;     /* eq. 27 */
    int role[3];     /* i and j, then the axis of symmetry k */
    double width[2]; /* beta_i and beta_j, eq. 29 */
} dgf_curve;

dgf_curve dgf_curve_at(const dgf_inertia *inertia, double moment);

/* Eqs. 30 and 31, and the derivatives by psi and by gamma. */
dgf_vec3 dgf_curve_point(const dgf_curve *curve, double angle);
dgf_vec3 dgf_curve_tangent(const dgf_curve *curve, double angle);
dgf_vec3 dgf_curve_drift(const dgf_curve *curve, const dgf_inertia *inertia, double angle);

/* Chooses that of the two curves which is nearer the direction, and returns the angle there. */
double dgf_curve_locate(dgf_curve *curve, dgf_vec3 direction);

/* Eq. 84. */
double dgf_curve_length(const dgf_curve *curve);

typedef DGF_ARRAY(dgf_curve) dgf_mesh;

/* Section 6.3: curves between two moments, whose lengths differ by about `spacing`. */
dgf_mesh dgf_mesh_between(dgf_arena *arena, const dgf_inertia *inertia, double low, double high,
                          double spacing);

/* One damped Newton step on three pairs (sections 5.2 and 5.3), or on Q'Y itself (section 5.1).
 * Each returns the relative size of the full step, which is infinite if there is none. */
double dgf_step_cayley(const dgf_inertia *inertia, dgf_inertial_pair *pairs);
double dgf_step_angular(const dgf_inertia *inertia, dgf_inertial_pair *pairs);
double dgf_step_kantorovich(const dgf_inertia *inertia, dgf_vec3 *y);

/* Makes the axes orthonormal, as the Cayley form needs. */
void dgf_square_up(dgf_inertial_pair *pairs);

/* The place of the equation or unknown k, l among the six. */
static inline int dgf_symmetric_place(int k, int l)
{
    return k == l ? k : 2 + k + l;
}

#endif
