/* The primitives in plain C, one lane wide. */
#include <math.h>
#include <string.h>

typedef float lanes;
typedef bool lane_mask;

typedef struct {
    lanes x, y, z, w;
} quad;

DGF_INLINE lanes all(float value)
{
    return value;
}

DGF_INLINE lanes load(const float *values)
{
    return *values;
}

DGF_INLINE lanes load_ints(const int *values)
{
    return (float)*values;
}

DGF_INLINE lanes smaller(lanes a, lanes b)
{
    return a < b ? a : b;
}

DGF_INLINE lanes larger(lanes a, lanes b)
{
    return a > b ? a : b;
}

DGF_INLINE lanes root(lanes a)
{
    return sqrtf(a);
}

DGF_INLINE lane_mask less(lanes a, lanes b)
{
    return a < b;
}

DGF_INLINE lanes pick(lane_mask mask, lanes if_set, lanes otherwise)
{
    return mask ? if_set : otherwise;
}

DGF_INLINE float total(lanes a)
{
    return a;
}

DGF_INLINE void store(float *to, lanes a)
{
    *to = a;
}

DGF_INLINE lanes nearest_whole(lanes a)
{
    return rintf(a);
}

/* A float's bits, read as an integer: roughly its logarithm. */
DGF_INLINE lanes bits_as_number(lanes a)
{
    int bits = 0;
    memcpy(&bits, &a, sizeof bits);
    return (float)bits;
}

DGF_INLINE lanes number_as_bits(lanes a)
{
    int bits = (int)a;
    memcpy(&a, &bits, sizeof bits);
    return a;
}

DGF_INLINE unsigned lane_bits(lane_mask mask)
{
    return mask;
}

/* Packs together those 32-bit items whose bit is set. It may overwrite a full vector at `to`. */
DGF_INLINE void keep_lanes(void *to, unsigned bits, const void *from)
{
    (void)bits;
    memcpy(to, from, sizeof(float));
}

DGF_INLINE quad gather(const dgf_float4 *points, const int *index)
{
    const float *p = points[*index].at;
    return (quad){p[0], p[1], p[2], p[3]};
}

/* An index may occur more than once. */
DGF_INLINE void scatter_add(dgf_float4 *points, const int *index, quad values)
{
    float *p = points[*index].at;
    p[0] += values.x;
    p[1] += values.y;
    p[2] += values.z;
    p[3] += values.w;
}
