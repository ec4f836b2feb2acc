/* The primitives of lanes_portable.h in AVX-512F. */
#include <immintrin.h>

typedef __m512 lanes;
typedef __mmask16 lane_mask;

typedef struct {
    lanes x, y, z, w;
} quad;

#define all _mm512_set1_ps
#define load _mm512_loadu_ps
#define smaller _mm512_min_ps
#define larger _mm512_max_ps
#define root _mm512_sqrt_ps
#define less(a, b) _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ)
#define pick(mask, if_set, otherwise) _mm512_mask_blend_ps(mask, otherwise, if_set)
#define load_ints(values) _mm512_cvtepi32_ps(_mm512_loadu_si512(values))
#define total _mm512_reduce_add_ps
#define interleave_low _mm512_unpacklo_ps
#define interleave_high _mm512_unpackhi_ps
#define shuffle _mm512_shuffle_ps

#define store _mm512_storeu_ps
#define nearest_whole(a) _mm512_roundscale_ps(a, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)
#define bits_as_number(a) _mm512_cvtepi32_ps(_mm512_castps_si512(a))
#define number_as_bits(a) _mm512_castsi512_ps(_mm512_cvtps_epi32(a))
#define lane_bits(mask) ((unsigned)(mask))

DGF_INLINE void keep_lanes(void *to, unsigned bits, const void *from)
{
    _mm512_storeu_si512(to, _mm512_maskz_compress_epi32((__mmask16)bits, _mm512_loadu_si512(from)));
}

/* Every fourth point, side by side. */
DGF_INLINE lanes load_points(const dgf_float4 *points, const int *index)
{
    lanes row = _mm512_castps128_ps512(_mm_load_ps(points[index[0]].at));
    row = _mm512_insertf32x4(row, _mm_load_ps(points[index[4]].at), 1);
    row = _mm512_insertf32x4(row, _mm_load_ps(points[index[8]].at), 2);
    return _mm512_insertf32x4(row, _mm_load_ps(points[index[12]].at), 3);
}

DGF_INLINE void add_to_points(dgf_float4 *points, const int *index, lanes values)
{
    *(__m128 *)&points[index[0]] += _mm512_castps512_ps128(values);
    *(__m128 *)&points[index[4]] += _mm512_extractf32x4_ps(values, 1);
    *(__m128 *)&points[index[8]] += _mm512_extractf32x4_ps(values, 2);
    *(__m128 *)&points[index[12]] += _mm512_extractf32x4_ps(values, 3);
}

#include "problem/kernels/transpose.h"
