#include "base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

/* Precedes each allocation. The list is doubly linked because realloc moves blocks. */
typedef struct dgf_block {
    alignas(max_align_t) struct dgf_block *next;
    struct dgf_block *previous;
    void (*release)(void *);
    void *object;
} block;

static bool block_size(size_t count, size_t size, size_t *bytes)
{
    return !__builtin_mul_overflow(count, size, bytes) &&
           !__builtin_add_overflow(*bytes, sizeof(block), bytes) && *bytes <= PTRDIFF_MAX;
}

/* Points the neighbours of a new or moved block at it. */
static void *link_block(dgf_arena *arena, block *fresh)
{
    if (fresh->next)
        fresh->next->previous = fresh;
    if (fresh->previous)
        fresh->previous->next = fresh;
    else
        arena->blocks = fresh;
    return fresh + 1;
}

/* Touching fresh memory page by page can take longer than the work done in it. */
static void ask_for_huge_pages(void *memory, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE)
        madvise((char *)memory + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

void *dgf_arena_alloc(dgf_arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    block *fresh = block_size(count, size, &bytes) ? calloc(1, bytes) : NULL;
    if (!fresh) {
        arena->failed = true;
        return NULL;
    }
    ask_for_huge_pages(fresh, bytes);
    fresh->next = arena->blocks;
    return link_block(arena, fresh);
}

void *dgf_arena_aligned(dgf_arena *arena, size_t count, size_t size)
{
    char *memory = dgf_arena_alloc(arena, count + (CACHE_LINE + size - 1) / size, size);
    return memory ? memory + -(uintptr_t)memory % CACHE_LINE : NULL;
}

void *dgf_arena_copy(dgf_arena *arena, const void *source, size_t count, size_t size)
{
    void *copy = dgf_arena_alloc(arena, count, size);
    return copy && count ? memcpy(copy, source, count * size) : copy;
}

char *dgf_arena_string(dgf_arena *arena, const char *text)
{
    return dgf_arena_copy(arena, text, strlen(text) + 1, 1);
}

void *dgf_arena_adopt(dgf_arena *arena, void *object, void (*release)(void *))
{
    if (!object || !dgf_arena_alloc(arena, 0, 1)) {
        if (object)
            release(object);
        arena->failed = true;
        return NULL;
    }
    arena->blocks->release = release;
    arena->blocks->object = object;
    return object;
}

void *dgf_arena_grow(dgf_arena *arena, void *items, size_t *capacity, size_t needed, size_t size)
{
    size_t wanted = needed > 2 * *capacity ? needed : 2 * *capacity;
    wanted = wanted < 8 ? 8 : wanted;
    if (!items) {
        items = dgf_arena_alloc(arena, wanted, size);
        *capacity = items ? wanted : 0;
        return items;
    }
    size_t bytes = 0;
    block *moved = block_size(wanted, size, &bytes) ? realloc((block *)items - 1, bytes) : NULL;
    if (!moved) {
        arena->failed = true;
        return items;
    }
    *capacity = wanted;
    return link_block(arena, moved);
}

void dgf_arena_free(dgf_arena *arena)
{
    /* The arena may itself live in one of its blocks. */
    block *next = arena->blocks;
    *arena = (dgf_arena){NULL, false};
    while (next) {
        block *current = next;
        next = current->next;
        if (current->release)
            current->release(current->object);
        free(current);
    }
}
