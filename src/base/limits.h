/* The sizes past which input is refused, before any large allocation. */
#ifndef DGF_BASE_LIMITS_H
#define DGF_BASE_LIMITS_H

#define DGF_MAX_ATOMS 2000000
#define DGF_MAX_RESIDUES (DGF_MAX_ATOMS / 7) /* glycine is the smallest */
#define DGF_MAX_NESTING 64
#define DGF_MAX_DISTANCES 100000000
#define DGF_MAX_TEXT_BYTES (4ULL << 30)
#define DGF_MAX_LINE_BYTES (1U << 20)
#define DGF_MAX_THREADS 1024
#define DGF_MAX_DIMENSION 6

/* Lengths and weights beyond this would overflow when squared and summed. */
#define DGF_MAX_MAGNITUDE 1e30

#endif
