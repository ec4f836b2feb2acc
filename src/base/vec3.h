/* Arithmetic on points: dgf_vec3 in space, and plain arrays in any dimension. */
#ifndef DGF_BASE_VEC3_H
#define DGF_BASE_VEC3_H

#include <dgfold/common.h>

#include <math.h>

#define DGF_DEGREE (M_PI / 180)

/* Unlike fmin and fmax these compile to one instruction, and pass on a NaN in `b`. */
#define DGF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define DGF_MAX(a, b) ((a) > (b) ? (a) : (b))

static inline double dgf_clamp(double value, double low, double high)
{
    return value < low ? low : value > high ? high : value;
}

static inline double dgf_square(double value)
{
    return value * value;
}

static inline dgf_vec3 dgf_add(dgf_vec3 a, dgf_vec3 b)
{
    return (dgf_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline dgf_vec3 dgf_sub(dgf_vec3 a, dgf_vec3 b)
{
    return (dgf_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline dgf_vec3 dgf_scale(dgf_vec3 a, double factor)
{
    return (dgf_vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline double dgf_dot(dgf_vec3 a, dgf_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline dgf_vec3 dgf_cross(dgf_vec3 a, dgf_vec3 b)
{
    return (dgf_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double dgf_length(dgf_vec3 a)
{
    return sqrt(dgf_dot(a, a));
}

static inline double dgf_gap(dgf_vec3 a, dgf_vec3 b)
{
    return dgf_length(dgf_sub(a, b));
}

/* The determinant of the three vectors from `centre`: six times the signed volume. */
static inline double dgf_triple(dgf_vec3 centre, dgf_vec3 a, dgf_vec3 b, dgf_vec3 c)
{
    return dgf_dot(dgf_sub(a, centre), dgf_cross(dgf_sub(b, centre), dgf_sub(c, centre)));
}

/* Points stored row by row. The struct is a view: copies share the numbers. */
typedef struct {
    double *x;
    int count, dimension;
} dgf_points;

static inline double *dgf_point(dgf_points points, int index)
{
    return points.x + (size_t)index * (size_t)points.dimension;
}

static inline size_t dgf_points_size(dgf_points points)
{
    return (size_t)points.count * (size_t)points.dimension;
}

/* The first three coordinates of a point, padded with zeros. */
static inline dgf_vec3 dgf_point_vec3(dgf_points points, int index)
{
    const double *p = dgf_point(points, index);
    return (dgf_vec3){p[0], points.dimension > 1 ? p[1] : 0, points.dimension > 2 ? p[2] : 0};
}

static inline void dgf_point_set(dgf_points points, int index, dgf_vec3 position)
{
    const double values[3] = {position.x, position.y, position.z};
    for (int k = 0; k < points.dimension; k++)
        dgf_point(points, index)[k] = k < 3 ? values[k] : 0;
}

/* Copies one point, dropping coordinates or padding with zeros if the dimensions differ. */
static inline void dgf_point_copy(dgf_points to, int to_index, dgf_points from, int from_index)
{
    for (int k = 0; k < to.dimension; k++)
        dgf_point(to, to_index)[k] = k < from.dimension ? dgf_point(from, from_index)[k] : 0;
}

static inline void dgf_points_copy(dgf_points to, dgf_points from)
{
    for (int i = 0; i < to.count; i++)
        dgf_point_copy(to, i, from, i);
}

static inline double dgf_squared_gap(const double *a, const double *b, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++)
        sum += (a[k] - b[k]) * (a[k] - b[k]);
    return sum;
}

static inline double dgf_points_gap(dgf_points points, int i, int j)
{
    const double *a = dgf_point(points, i), *b = dgf_point(points, j);
    /* The usual dimension as a constant, so that its loop unrolls. */
    return sqrt(points.dimension == 3 ? dgf_squared_gap(a, b, 3)
                                      : dgf_squared_gap(a, b, points.dimension));
}

#define DGF_NEW_POINTS(arena, count, dimension)                                                    \
    ((dgf_points){DGF_NEW(arena, double, (size_t)(count) * (size_t)(dimension)), count, dimension})

#endif
