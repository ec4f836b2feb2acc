#include "../support.h"

#include "base/heap.h"

Test(arena, keeps_the_items_of_arrays_that_grow_in_turn)
{
    DGF_SCRATCH(arena);
    dgf_ints up = {0}, down = {0};
    for (int k = 0; k < 5000; k++)
        cr_assert(DGF_PUSH(&arena, up, k) && DGF_PUSH(&arena, down, -k));
    for (int k = 0; k < 5000; k++)
        cr_assert(up.items[k] == k && down.items[k] == -k);
}

Test(arena, remembers_a_size_that_overflows)
{
    DGF_SCRATCH(arena);
    cr_assert_null(DGF_NEW(&arena, double, SIZE_MAX / 4));
    cr_assert_not_null(DGF_NEW(&arena, double, 1));
    cr_assert(arena.failed);
}

Test(heap, pops_in_the_order_of_the_lowest_keys_given)
{
    DGF_SCRATCH(arena);
    dgf_heap heap = dgf_heap_new(&arena, 100);
    dgf_random random = dgf_random_stream(1, 0);
    double key[100] = {0}, last = -INFINITY;
    for (int k = 0; k < 1000; k++) {
        int item = dgf_random_below(&random, 100);
        key[item] -= dgf_random_uniform(&random, 0, 1);
        dgf_heap_lower(&heap, item, key[item]);
    }
    cr_assert_eq(heap.count, 100);
    while (heap.count > 0) {
        double next = key[dgf_heap_pop(&heap)];
        cr_assert_geq(next, last);
        last = next;
    }
}
