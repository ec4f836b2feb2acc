/* The life of a matrix, and the choice of its reader. */
#include "io/matrix.h"

#include "base/limits.h"

#include <stdlib.h>

static dgf_matrix_store *new_store(dgf_error *error)
{
    dgf_matrix_store *store = calloc(1, sizeof *store);
    if (!dgf_had_memory(store != NULL, error))
        return NULL;
    store->notes.arena = &store->arena;
    store->public = (dgf_matrix){.corner = "", .notes = &store->notes};
    return store;
}

bool dgf_matrix_allocate(dgf_matrix_store *store, size_t rows, size_t columns, dgf_error *error)
{
    const size_t most = DGF_MAX_DENSE_POINTS;
    if (rows == 0 || columns == 0)
        return dgf_fail_at(error, store->source, 0, "the matrix has no numbers");
    if (rows > DGF_MAX_ATOMS || columns > most || rows * columns > most * most)
        return dgf_fail_at(
            error, store->source, 0, "%zu rows and %zu columns: the limit is %s", rows, columns,
            rows > DGF_MAX_ATOMS ? "2 million atoms" : "20,000 points for a dense method");
    store->public.rows = (int)rows;
    store->public.columns = (int)columns;
    if (!store->public.values)
        store->public.values = DGF_NEW(&store->arena, double, (rows * columns));
    return dgf_had_memory(store->public.values != NULL, error);
}

dgf_matrix *dgf_matrix_new(int rows, int columns, const double *values, dgf_error *error)
{
    dgf_matrix_store *store = new_store(error);
    if (!store ||
        !dgf_matrix_allocate(store, (size_t)DGF_MAX(rows, 0), (size_t)DGF_MAX(columns, 0), error)) {
        dgf_matrix_free((dgf_matrix *)store);
        return NULL;
    }
    if (values && store->public.values)
        memcpy(store->public.values, values, sizeof *values * (size_t)rows * (size_t)columns);
    return &store->public;
}

void dgf_matrix_free(dgf_matrix *matrix)
{
    if (matrix)
        dgf_arena_free(&dgf_store_of(matrix)->arena);
    free(matrix);
}

static void release(void *matrix)
{
    dgf_matrix_free(matrix);
}

dgf_matrix *dgf_matrix_adopt(dgf_arena *arena, dgf_matrix *matrix, dgf_error *error)
{
    bool ok = matrix && dgf_had_memory(dgf_arena_adopt(arena, matrix, release) != NULL, error);
    return ok ? matrix : NULL;
}

static const char *const *copy_labels(dgf_arena *arena, const char *const *labels, int count)
{
    const char **copy = labels ? DGF_NEW(arena, const char *, count) : NULL;
    for (int k = 0; copy && k < count; k++)
        copy[k] = dgf_arena_string(arena, labels[k]);
    return copy;
}

bool dgf_matrix_copy_labels(dgf_matrix *to, const dgf_matrix *from, bool columns)
{
    dgf_arena *arena = &dgf_store_of(to)->arena;
    to->corner = dgf_arena_string(arena, from->corner);
    to->row_labels = copy_labels(
        arena, from->row_labels || columns ? from->row_labels : from->column_labels, to->rows);
    if (columns)
        to->column_labels = copy_labels(arena, from->column_labels, to->columns);
    return !arena->failed;
}

static bool fill(dgf_matrix_store *store, const dgf_text *text, dgf_matrix_kind kind,
                 dgf_error *error)
{
    store->source = dgf_arena_string(&store->arena, text->path);
    if (!(dgf_is_npy(text) ? dgf_matrix_from_npy : dgf_matrix_from_text)(store, text, kind, error))
        return false;
    if (kind != DGF_MATRIX_TABLE && store->public.rows == store->public.columns)
        dgf_matrix_mirror(store, kind);
    return dgf_had_memory(!store->arena.failed, error) &&
           dgf_matrix_check(&store->public, kind, true, error);
}

/* Takes over `owner`, the arena of the text, unless that is NULL. */
static dgf_matrix *build(const dgf_text *text, dgf_arena *owner, dgf_matrix_kind kind,
                         dgf_error *error)
{
    dgf_matrix_store *store = new_store(error);
    if (store && owner) {
        store->arena = *owner;
        store->owns_bytes = true;
        *owner = (dgf_arena){0};
    }
    if (store && fill(store, text, kind, error))
        return &store->public;
    dgf_matrix_free((dgf_matrix *)store);
    return NULL;
}

dgf_matrix *dgf_matrix_parse_decoded(const dgf_text *text, dgf_matrix_kind kind, dgf_error *error)
{
    return build(text, NULL, kind, error);
}

dgf_matrix *dgf_matrix_parse(dgf_arena *arena, dgf_text *text, dgf_matrix_kind kind,
                             dgf_error *error)
{
    if (text->size >= 4 && memcmp(text->bytes, "PK\3\4", 4) == 0) {
        dgf_fail_at(error, text->path, 0,
                    "this is a zip archive, such as .xlsx or .npz; save it as .csv or .npy");
        return NULL;
    }
    if (!dgf_is_npy(text) && !dgf_text_decode(arena, text, error))
        return NULL;
    return dgf_matrix_parse_decoded(text, kind, error);
}

dgf_matrix *dgf_matrix_read(const char *path, dgf_matrix_kind kind, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_text text;
    if (!dgf_text_load(&scratch, path, &text, error))
        return NULL;
    return dgf_is_native_npy(&text) ? build(&text, &scratch, kind, error)
                                    : dgf_matrix_parse(&scratch, &text, kind, error);
}
