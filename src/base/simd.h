#ifndef DGF_BASE_SIMD_H
#define DGF_BASE_SIMD_H

#include <stdint.h> /* for __GLIBC__ */

/* Marks a plain loop for compilation at several vector widths; the loader picks one. That happens
 * before ThreadSanitizer has started, which it does not survive. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define DGF_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define DGF_VECTORISED
#endif

#endif
