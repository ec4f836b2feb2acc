/* `lanes` is DGF_LANES floats that take + - * / together; a `quad` is that many 4D points.
 * Each instruction set supplies the same few primitives, and the kernels are written on those. */
#ifndef DGF_PROBLEM_LANES_H
#define DGF_PROBLEM_LANES_H

#include "problem/kernels/kernels.h"

#define DGF_INLINE static inline __attribute__((always_inline))

#if DGF_LANES == 16
#include "problem/kernels/lanes_avx512.h"
#elif DGF_LANES == 8
#include "problem/kernels/lanes_avx2.h"
#else
#include "problem/kernels/lanes_portable.h"
#endif

DGF_INLINE lanes clamp(lanes value, lanes low, lanes high)
{
    return smaller(larger(value, low), high);
}

DGF_INLINE lanes magnitude(lanes a)
{
    return larger(a, -a);
}

DGF_INLINE quad quad_scale(lanes factor, quad a)
{
    return (quad){factor * a.x, factor * a.y, factor * a.z, factor * a.w};
}

DGF_INLINE quad quad_zero(void)
{
    return (quad){all(0), all(0), all(0), all(0)};
}

DGF_INLINE quad quad_sub(quad a, quad b)
{
    return (quad){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

/* a + factor b */
DGF_INLINE quad quad_add_scaled(quad a, lanes factor, quad b)
{
    return (quad){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z, a.w + factor * b.w};
}

DGF_INLINE lanes quad_dot(quad a, quad b)
{
    return (a.x * b.x + a.y * b.y) + (a.z * b.z + a.w * b.w);
}

#endif
