/* Conjugate gradients on the STRAIN. Along a line it is a quartic, so the line search is exact and
 * needs one product with C; and the inertial tensor is nearly its whole Hessian, so that serves as
 * the preconditioner. */
#include "solve/strain/strain.h"

#include "linalg/square.h"

enum { MOST_ITERATIONS = 5000 };

/* The length of the gradient that counts as zero, relative to that of its terms. */
#define VANISHED 1e-11

typedef struct {
    const dgf_strain *strain;
    double *y, *cy;         /* Y and C Y */
    double *residual;       /* eq. 10: half the gradient */
    double *scaled;         /* the residual over the inertial tensor */
    double *direction, *cd; /* D and C D */
    dgf_tensor inertial;
} state;

bool dgf_strain_guess(const dgf_strain *s, double *y)
{
    DGF_SCRATCH(scratch);
    int n = s->count;
    dgf_spectrum shape = dgf_spectrum_of(s->moment);
    dgf_tensor inverse = {0};
    for (int k = 0; k < s->rank; k++)
        inverse =
            dgf_tensor_sum(inverse, 1 / shape.value[k], dgf_outer(shape.axis[k], shape.axis[k]));
    for (int j = 0; j < n; j++)
        dgf_column_set(y, n, j, dgf_tensor_times(inverse, dgf_column(s->v, n, j)));
    if (s->rank == 3)
        return true;
    double values[3];
    dgf_eigenpairs pairs = {DGF_MIN(3 - s->rank, n), values, DGF_NEW(&scratch, double, 3 * n)};
    dgf_strain_rest rest = {s, y, 1};
    dgf_operator matrix = dgf_strain_rest_operator(&rest);
    if (scratch.failed || !dgf_krylov_leading(&matrix, 10, 20, pairs))
        return false;
    for (int k = 0; k < pairs.count; k++)
        for (int j = 0; j < n; j++) {
            double height = sqrt(fmax(values[k], 0)) * pairs.vectors[k * n + j];
            dgf_column_set(y, n, j,
                           dgf_moved(dgf_column(y, n, j), height, shape.axis[s->rank + k]));
        }
    return true;
}

/* Returns whether the gradient has vanished. */
static bool find_residual(state *s)
{
    int n = s->strain->count;
    size_t size = 3 * (size_t)n;
    s->inertial = dgf_tensor_sum(s->strain->moment, 1, dgf_moment_of(s->y, s->y, n));
    for (int j = 0; j < n; j++) {
        dgf_vec3 pull = dgf_add(dgf_column(s->cy, n, j), dgf_column(s->strain->v, n, j));
        dgf_column_set(s->residual, n, j,
                       dgf_sub(dgf_tensor_times(s->inertial, dgf_column(s->y, n, j)), pull));
    }
    double terms = dgf_tensor_dot(s->inertial, s->inertial) * dgf_inner(s->y, s->y, size);
    return !(dgf_inner(s->residual, s->residual, size) > dgf_square(VANISHED) * terms);
}

static void precondition(state *s)
{
    int n = s->strain->count;
    dgf_spectrum shape = dgf_spectrum_of(s->inertial);
    dgf_tensor inverse = {0};
    for (int k = 0; k < 3; k++)
        inverse = dgf_tensor_sum(inverse, 1 / (shape.value[k] + 1e-6 * shape.value[0]),
                                 dgf_outer(shape.axis[k], shape.axis[k]));
    for (int j = 0; j < n; j++)
        dgf_column_set(s->scaled, n, j, dgf_tensor_times(inverse, dgf_column(s->residual, n, j)));
}

/* A root of a cubic that is negative at 0 and rises in the end. */
static double rising_root(const double *c)
{
    double low = 0, high = 1;
    for (int k = 0; k < 200 && high - low > 1e-9 * high; k++) {
        double at = (low + high) / 2;
        if (c[0] + high * (c[1] + high * (c[2] + high * c[3])) < 0)
            high *= 2;
        else if (c[0] + at * (c[1] + at * (c[2] + at * c[3])) < 0)
            low = at;
        else
            high = at;
    }
    return high;
}

/* With P = Y'D + D'Y and Q = D'D, half the slope of f(Y + a D) is
 * <R, D> + a (<G, Q> - <D, C D> + |P|^2 / 2) + 3 a^2 <P, Q> / 2 + a^3 |Q|^2. */
static void move_to_least(state *s)
{
    int n = s->strain->count;
    size_t size = 3 * (size_t)n;
    dgf_square_times(s->strain->c, n, s->direction, 3, s->cd);
    dgf_tensor p = dgf_tensor_sum(dgf_moment_of(s->y, s->direction, n), 1,
                                  dgf_moment_of(s->direction, s->y, n));
    dgf_tensor q = dgf_moment_of(s->direction, s->direction, n);
    const double slope[] = {dgf_inner(s->residual, s->direction, size),
                            dgf_tensor_dot(s->inertial, q) - dgf_inner(s->direction, s->cd, size) +
                                dgf_tensor_dot(p, p) / 2,
                            1.5 * dgf_tensor_dot(p, q), dgf_tensor_dot(q, q)};
    double length = rising_root(slope);
    dgf_add_multiple(s->y, length, s->direction, size);
    dgf_add_multiple(s->cy, length, s->cd, size);
}

bool dgf_strain_descend(const dgf_strain *strain, double *y, dgf_job *job, bool *critical)
{
    DGF_SCRATCH(scratch);
    size_t size = 3 * (size_t)strain->count;
    double *v = DGF_NEW(&scratch, double, 5 * size), before = INFINITY;
    if (!v)
        return false;
    state s = {strain, y, v, v + size, v + 2 * size, v + 3 * size, .cd = v + 4 * size};
    dgf_square_times(strain->c, strain->count, y, 3, s.cy);
    for (int k = 0; k < MOST_ITERATIONS; k++) {
        if (job)
            job->evaluations++;
        *critical = find_residual(&s);
        if (*critical || dgf_job_should_stop(job))
            break;
        double overlap = dgf_inner(s.residual, s.scaled, size);
        precondition(&s);
        double now = dgf_inner(s.residual, s.scaled, size);
        double memory = fmax(0, (now - overlap) / before); /* Polak and Ribiere */
        for (size_t i = 0; i < size; i++)
            s.direction[i] = memory * s.direction[i] - s.scaled[i];
        before = now;
        move_to_least(&s);
    }
    return true;
}
