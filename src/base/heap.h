/* A priority queue of the items 0 .. capacity - 1, whose keys can change. Smallest key first. */
#ifndef DGF_BASE_HEAP_H
#define DGF_BASE_HEAP_H

#include "base/arena.h"
#include "base/sort.h"

typedef struct {
    dgf_ranked *entries; /* a binary heap from entries[1] */
    int *place;          /* of each item in `entries`; 0 if absent */
    int count;
} dgf_heap;

dgf_heap dgf_heap_new(dgf_arena *arena, int capacity);

/* Inserts the item, or lowers its key. */
void dgf_heap_lower(dgf_heap *heap, int item, double key);

/* Removes and returns the first item of a heap that is not empty. */
int dgf_heap_pop(dgf_heap *heap);

#endif
