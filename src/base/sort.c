#include "base/sort.h"

#include <stdlib.h>

static int compare_ranked(const void *left, const void *right)
{
    const dgf_ranked *a = left, *b = right;
    return a->key < b->key ? -1 : a->key > b->key ? 1 : a->index - b->index;
}

void dgf_sort_ranked(dgf_ranked *items, size_t count)
{
    if (count > 1)
        qsort(items, count, sizeof *items, compare_ranked);
}

static int compare_ints(const void *left, const void *right)
{
    int a = *(const int *)left, b = *(const int *)right;
    return (a > b) - (a < b);
}

void dgf_sort_ints(int *items, size_t count)
{
    if (count > 1)
        qsort(items, count, sizeof *items, compare_ints);
}
