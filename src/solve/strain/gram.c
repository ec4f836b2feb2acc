#include "solve/strain/strain.h"

#include "base/simd.h"
#include "linalg/fit.h"
#include "linalg/square.h"

/* Below this share of the largest moment, the fixed points have no extent along an axis. Files with
 * three decimals leave a plane about this thick. */
#define FLAT 1e-7

dgf_tensor dgf_moment_of(const double *a, const double *b, int count)
{
    dgf_tensor moment;
    size_t n = (size_t)count;
    for (size_t r = 0; r < 3; r++)
        for (size_t c = 0; c < 3; c++)
            moment.at[r][c] = dgf_inner(a + r * n, b + c * n, n);
    return moment;
}

static void centre_fixed(dgf_strain *s, dgf_points fixed)
{
    double centre[3];
    dgf_centroid(fixed, NULL, centre);
    s->centre = (dgf_vec3){centre[0], centre[1], centre[2]};
    for (int i = 0; i < fixed.count; i++)
        dgf_column_set(s->x, fixed.count, i, dgf_sub(dgf_point_vec3(fixed, i), s->centre));
    s->moment = dgf_moment_of(s->x, s->x, fixed.count);
    dgf_spectrum shape = dgf_spectrum_of(s->moment);
    for (int k = 0; k < 3; k++)
        s->rank += shape.value[k] > FLAT * shape.value[0];
}

/* Eq. 98: squared distances to the centroid of the fixed points, or of the free ones if there are
 * none. */
static void find_radii(const dgf_strain *s, dgf_points distances, double *radius)
{
    int first = s->fixed_count ? s->count : 0, count = distances.dimension - first;
    double gyration = dgf_tensor_dot(s->moment, DGF_UNIT_TENSOR) / count;
    for (int j = 0; j < s->count; j++) {
        const double *row = dgf_point(distances, j) + first;
        radius[j] = dgf_inner(row, row, (size_t)count) / count;
        gyration += s->fixed_count ? 0 : radius[j] / (2 * count);
    }
    for (int j = 0; j < s->count; j++)
        radius[j] -= gyration;
    for (int i = 0; i < s->fixed_count; i++) {
        dgf_vec3 x = dgf_column(s->x, s->fixed_count, i);
        radius[s->count + i] = dgf_dot(x, x);
    }
}

/* A row of eq. 99. */
static void products_from(const double *distances, const double *radius, double own, int count,
                          double *products)
{
    for (int k = 0; k < count; k++)
        products[k] = (own + radius[k] - dgf_square(distances[k])) / 2;
}

bool dgf_strain_init(dgf_strain *s, dgf_arena *arena, const dgf_part *part, const double *distances)
{
    int m = part->problem->fixed_count, n = dgf_free_count(part->problem);
    dgf_points table = {(double *)distances, n, n + m};
    dgf_points b = DGF_NEW_POINTS(arena, n, m), c = DGF_NEW_POINTS(arena, n, n);
    double *radius = DGF_NEW(arena, double, n + m);
    *s = (dgf_strain){m,        n,        .x = DGF_NEW(arena, double, 3 * m),
                      .b = b.x, .c = c.x, .v = DGF_NEW(arena, double, 3 * n)};
    if (arena->failed)
        return false;
    centre_fixed(s, dgf_fixed_points(part->problem, part->points));
    find_radii(s, table, radius);
    for (int j = 0; j < n; j++) {
        products_from(dgf_point(table, j), radius, radius[j], n, dgf_point(c, j));
        products_from(dgf_point(table, j) + n, radius + n, radius[j], m, dgf_point(b, j));
    }
    return true;
}

void dgf_strain_project(dgf_strain *s)
{
    size_t m = (size_t)s->fixed_count, n = (size_t)s->count;
    for (size_t j = 0; j < n; j++)
        for (size_t k = 0; k < 3; k++)
            s->v[k * n + j] = dgf_inner(s->b + j * m, s->x + k * m, m);
}

DGF_VECTORISED static double row_misfit(const double *products, const double *points, int count,
                                        dgf_vec3 p)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < count; i++)
        sum += dgf_square(points[i] * p.x + points[count + i] * p.y + points[2 * count + i] * p.z -
                          products[i]);
    return sum;
}

double dgf_strain_value(const dgf_strain *s, const double *y)
{
    double value = 0;
    for (int j = 0; j < s->count; j++) {
        dgf_vec3 p = dgf_column(y, s->count, j);
        value += row_misfit(s->b + (size_t)j * (size_t)s->fixed_count, s->x, s->fixed_count, p) +
                 row_misfit(s->c + (size_t)j * (size_t)s->count, y, s->count, p) / 2;
    }
    return value;
}

static void times_rest(const void *context, const double *vectors, int count, double *products)
{
    const dgf_strain_rest *rest = context;
    size_t n = (size_t)rest->strain->count;
    dgf_square_times(rest->strain->c, (int)n, vectors, count, products);
    for (size_t at = 0; at < (size_t)count * n; at += n)
        for (const double *axis = rest->y; axis < rest->y + 3 * n; axis += n)
            dgf_add_multiple(products + at, -rest->share * dgf_inner(axis, vectors + at, n), axis,
                             n);
}

dgf_operator dgf_strain_rest_operator(const dgf_strain_rest *rest)
{
    return (dgf_operator){rest->strain->count, rest, times_rest};
}
