/* Allocations that are freed together. A failure is remembered, so a function can allocate all it
 * needs and test `failed` once. A zeroed dgf_arena is ready for use; one thread at a time. */
#ifndef DGF_BASE_ARENA_H
#define DGF_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct dgf_arena {
    struct dgf_block *blocks;
    bool failed;
} dgf_arena;

/* Zeroed memory, or NULL. */
void *dgf_arena_alloc(dgf_arena *arena, size_t count, size_t size) __attribute__((malloc));

/* The same, starting on a cache line. It cannot be resized. */
void *dgf_arena_aligned(dgf_arena *arena, size_t count, size_t size);

void *dgf_arena_copy(dgf_arena *arena, const void *source, size_t count, size_t size);
char *dgf_arena_string(dgf_arena *arena, const char *text);

/* Calls release(object) when the arena is freed, or at once if that cannot be recorded. Returns
 * `object`, or NULL on failure; a NULL object counts as a failed allocation. */
void *dgf_arena_adopt(dgf_arena *arena, void *object, void (*release)(void *));

void dgf_arena_free(dgf_arena *arena);

/* Makes room for `needed` items; returns the array, which is unchanged on failure. */
void *dgf_arena_grow(dgf_arena *arena, void *items, size_t *capacity, size_t needed, size_t size);

/* Declares an arena that is freed when its scope ends. */
#define DGF_SCRATCH(name) __attribute__((cleanup(dgf_arena_free))) dgf_arena name = {NULL, false}

#define DGF_NEW(arena, type, count) ((type *)dgf_arena_alloc(arena, (size_t)(count), sizeof(type)))
#define DGF_COPY(arena, source, count)                                                             \
    dgf_arena_copy(arena, source, (size_t)(count), sizeof *(source))

/* A growing array whose memory belongs to an arena. */
#define DGF_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* True if the array has, or could be given, room for `needed` items. */
#define DGF_RESERVE(arena, array, needed)                                                          \
    ((needed) <= (array).capacity ||                                                               \
     ((array).items = dgf_arena_grow(arena, (array).items, &(array).capacity, needed,              \
                                     sizeof(__typeof__(*(array).items))),                          \
      (needed) <= (array).capacity))

/* Appends a value; false if memory ran out. */
#define DGF_PUSH(arena, array, ...)                                                                \
    __extension__({                                                                                \
        bool dgf_pushed = DGF_RESERVE(arena, array, (array).count + 1);                            \
        if (dgf_pushed) {                                                                          \
            (array).items[(array).count] = (__VA_ARGS__);                                          \
            (array).count++;                                                                       \
        }                                                                                          \
        dgf_pushed;                                                                                \
    })

/* Loops with `item` pointing at each element. The array must not grow meanwhile. */
#define DGF_EACH(item, array)                                                                      \
    for (__typeof__(*(array).items) *item = (array).items;                                         \
         (item) && (item) < (array).items + (array).count; (item)++)

#define DGF_COUNT(fixed_array) ((int)(sizeof(fixed_array) / sizeof((fixed_array)[0])))

typedef DGF_ARRAY(int) dgf_ints;

#endif
