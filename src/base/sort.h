#ifndef DGF_BASE_SORT_H
#define DGF_BASE_SORT_H

#include <stddef.h>

typedef struct {
    double key;
    int index;
} dgf_ranked;

/* By rising key; ties go by index, so the order is the same with every C library. */
void dgf_sort_ranked(dgf_ranked *items, size_t count);

void dgf_sort_ints(int *items, size_t count);

/* Turns counts stored at first[1..n] into the start of each of n buckets, and the total. */
static inline void dgf_accumulate(int *first, int bucket_count)
{
    for (int k = 0; k < bucket_count; k++)
        first[k + 1] += first[k];
}

#endif
