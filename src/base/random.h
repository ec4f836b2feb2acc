/* Seeded random streams: SplitMix64 (Steele, Lea and Flood). Each start or conformer has its own
 * stream, which is why results do not depend on the number of threads. */
#ifndef DGF_BASE_RANDOM_H
#define DGF_BASE_RANDOM_H

#include <math.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} dgf_random;

static inline uint64_t dgf_random_bits(dgf_random *random)
{
    uint64_t z = random->state += 0x9e3779b97f4a7c15U;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    return z ^ z >> 31;
}

static inline dgf_random dgf_random_stream(uint64_t seed, uint64_t stream)
{
    dgf_random mixer = {seed};
    mixer.state = dgf_random_bits(&mixer) ^ stream;
    return (dgf_random){dgf_random_bits(&mixer)};
}

/* Uniform on [low, high). */
static inline double dgf_random_uniform(dgf_random *random, double low, double high)
{
    return low + (high - low) * ((double)(dgf_random_bits(random) >> 11) * 0x1p-53);
}

/* Uniform on 0 .. count - 1. */
static inline int dgf_random_below(dgf_random *random, int count)
{
    return (int)((dgf_random_bits(random) >> 32) * (uint64_t)count >> 32);
}

/* Standard normal, by Box and Muller's method. */
static inline double dgf_random_normal(dgf_random *random)
{
    double radius = sqrt(-2 * log(1 - dgf_random_uniform(random, 0, 1)));
    return radius * cos(dgf_random_uniform(random, 0, 2 * M_PI));
}

#endif
