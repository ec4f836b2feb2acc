/* The left- and right-sided relaxation methods (sections 3, 4 and 6). */
#include "solve/procrustes/procrustes.h"

/* (u, v) becomes G (u, hand v), with the rotation G of eq. 2.1: a reflection if `hand` is -1. */
static void turn_rows(double *u, double *v, int size, dgf_turn g, double hand)
{
    for (int j = 0; j < size; j++) {
        double first = u[j], second = hand * v[j];
        u[j] = g.c * first - g.s * second;
        v[j] = g.s * first + g.c * second;
    }
}

/* The best turn of rows r and t of Q in that hand, and its value of eq. 4.3. The planar problem is
 * posed by the rows' inner products, which makes the SVD of eq. 4.4 needless. */
static double best_left_turn(const dgf_stiefel *s, dgf_points q, int r, int t, double hand,
                             dgf_turn *g)
{
    const double *a = dgf_point(s->a, r), *b = dgf_point(s->a, t), *u = dgf_point(q, r);
    const double *v = dgf_point(q, t), high = s->sigma[r], low = s->sigma[t];
    double uu = 0, uv = 0, vv = 0, y1 = 0, y2 = 0, value = 0;
    for (int j = 0; j < q.dimension; j++) {
        uu += u[j] * u[j];
        uv += u[j] * v[j] * hand;
        vv += v[j] * v[j];
        y1 += high * a[j] * u[j] + low * b[j] * v[j] * hand;
        y2 += low * b[j] * u[j] - high * a[j] * v[j] * hand;
    }
    double spread = (high - low) * (high + low); /* a multiple of I in H changes nothing */
    *g = dgf_planar_minimum(spread * uu, -spread * uv, spread * vv, y1, y2);
    for (int j = 0; j < q.dimension; j++)
        value += dgf_square(a[j] - high * (g->c * u[j] - g->s * hand * v[j])) +
                 dgf_square(b[j] - low * (g->s * u[j] + g->c * hand * v[j]));
    return value;
}

/* All pairs of rows, as in section 4; the pseudocode's i <= k would not converge. */
void dgf_sweep_left(const dgf_stiefel *s, dgf_points q)
{
    for (int r = 0; r < q.count; r++)
        for (int t = r + 1; t < q.count; t++) {
            dgf_turn rotation, reflection;
            if (s->sigma[r] == 0)
                return; /* the remaining rows do not count */
            bool reflect = best_left_turn(s, q, r, t, -1, &reflection) <
                           best_left_turn(s, q, r, t, 1, &rotation);
            turn_rows(dgf_point(q, r), dgf_point(q, t), q.dimension,
                      reflect ? reflection : rotation, reflect ? -1 : 1);
        }
}

/* (Sigma q)' a_column. */
static double match(const dgf_stiefel *s, const double *q, int column)
{
    double sum = 0;
    for (int i = 0; i < s->a.count; i++)
        sum += s->sigma[i] * q[i] * dgf_point(s->a, i)[column];
    return sum;
}

/* Eq. 6.1, with reflections, as in the 2 x 2 SVD that it stands for. */
static void balanced_step(const dgf_stiefel *s, double *u, double *v, int r, int t)
{
    double ur = match(s, u, r), ut = match(s, u, t), vr = match(s, v, r), vt = match(s, v, t);
    double hand = hypot(ur - vt, ut + vr) > hypot(ur + vt, ut - vr) ? -1 : 1;
    turn_rows(u, v, s->a.count, dgf_planar_minimum(0, 0, 0, ur + hand * vt, ut - hand * vr), hand);
}

/* Eq. 6.2. The column of the complement turns too, to stay orthogonal. */
static void unbalanced_step(const dgf_stiefel *s, double *u, double *v, int r)
{
    double uu = 0, uv = 0, vv = 0;
    for (int i = 0; i < s->a.count; i++) {
        double weight = dgf_square(s->sigma[i]);
        uu += weight * u[i] * u[i];
        uv += weight * u[i] * v[i];
        vv += weight * v[i] * v[i];
    }
    turn_rows(u, v, s->a.count, dgf_planar_minimum(uu, -uv, vv, match(s, u, r), -match(s, v, r)),
              1);
}

void dgf_sweep_right(const dgf_stiefel *s, dgf_points basis)
{
    for (int r = 0; r < s->a.dimension; r++)
        for (int t = r + 1; t < basis.count; t++)
            if (t < s->a.dimension)
                balanced_step(s, dgf_point(basis, r), dgf_point(basis, t), r, t);
            else
                unbalanced_step(s, dgf_point(basis, r), dgf_point(basis, t), r);
}
