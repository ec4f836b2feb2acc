/* The primitives of lanes_portable.h in AVX2. */
#include <immintrin.h>

typedef __m256 lanes;
typedef __m256 lane_mask;

typedef struct {
    lanes x, y, z, w;
} quad;

#define all _mm256_set1_ps
#define load _mm256_loadu_ps
#define smaller _mm256_min_ps
#define larger _mm256_max_ps
#define root _mm256_sqrt_ps
#define less(a, b) _mm256_cmp_ps(a, b, _CMP_LT_OQ)
#define pick(mask, if_set, otherwise) _mm256_blendv_ps(otherwise, if_set, mask)
#define load_ints(values) _mm256_cvtepi32_ps(_mm256_loadu_si256((const __m256i *)(values)))
#define interleave_low _mm256_unpacklo_ps
#define interleave_high _mm256_unpackhi_ps
#define shuffle _mm256_shuffle_ps

#define store _mm256_storeu_ps
#define nearest_whole(a) _mm256_round_ps(a, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)
#define bits_as_number(a) _mm256_cvtepi32_ps(_mm256_castps_si256(a))
#define number_as_bits(a) _mm256_castsi256_ps(_mm256_cvtps_epi32(a))
#define lane_bits(mask) ((unsigned)_mm256_movemask_ps(mask))

/* Each bit is widened to a byte, which then picks its lane's number out of 7 ... 0. */
DGF_INLINE void keep_lanes(void *to, unsigned bits, const void *from)
{
    unsigned long long order =
        _pext_u64(0x0706050403020100U, _pdep_u64(bits, 0x0101010101010101U) * 0xff);
    __m256i index = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)order));
    _mm256_storeu_si256(to, _mm256_permutevar8x32_epi32(_mm256_loadu_si256(from), index));
}

DGF_INLINE float total(lanes a)
{
    __m128 half = _mm256_castps256_ps128(a) + _mm256_extractf128_ps(a, 1);
    half += _mm_movehl_ps(half, half);
    return half[0] + half[1];
}

/* Every fourth point, side by side. */
DGF_INLINE lanes load_points(const dgf_float4 *points, const int *index)
{
    return _mm256_loadu2_m128(points[index[4]].at, points[index[0]].at);
}

DGF_INLINE void add_to_points(dgf_float4 *points, const int *index, lanes values)
{
    *(__m128 *)&points[index[0]] += _mm256_castps256_ps128(values);
    *(__m128 *)&points[index[4]] += _mm256_extractf128_ps(values, 1);
}

#include "problem/kernels/transpose.h"
