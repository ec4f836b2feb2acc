#include "base/heap.h"

dgf_heap dgf_heap_new(dgf_arena *arena, int capacity)
{
    return (dgf_heap){DGF_NEW(arena, dgf_ranked, capacity + 1), DGF_NEW(arena, int, capacity), 0};
}

static void put(dgf_heap *heap, int place, dgf_ranked entry)
{
    heap->entries[place] = entry;
    heap->place[entry.index] = place;
}

void dgf_heap_lower(dgf_heap *heap, int item, double key)
{
    int place = heap->place[item] ? heap->place[item] : ++heap->count;
    for (; place > 1 && heap->entries[place / 2].key > key; place /= 2)
        put(heap, place, heap->entries[place / 2]);
    put(heap, place, (dgf_ranked){key, item});
}

int dgf_heap_pop(dgf_heap *heap)
{
    int first = heap->entries[1].index, place = 1;
    dgf_ranked last = heap->entries[heap->count--];
    for (int child = 2; child <= heap->count; place = child, child *= 2) {
        child += child < heap->count && heap->entries[child + 1].key < heap->entries[child].key;
        if (heap->entries[child].key >= last.key)
            break;
        put(heap, place, heap->entries[child]);
    }
    put(heap, place, last);
    heap->place[first] = 0;
    return first;
}
