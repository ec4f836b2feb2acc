/* NumPy's .npy: a magic word, a version, a Python dictionary as text, and the raw numbers. */
#include "io/matrix.h"

#include <stdlib.h>

typedef struct {
    char type; /* 'f', 'i' or 'u' */
    size_t item_size;
    bool big_endian, by_column;
    size_t shape[2];
    int axes;
    const unsigned char *data;
    size_t data_size;
} array;

static uint64_t unsigned_at(const unsigned char *bytes, size_t size, bool big_endian)
{
    uint64_t bits = 0;
    if (size == sizeof bits && big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__))
        memcpy(&bits, bytes, sizeof bits);
    else
        for (size_t k = 0; k < size; k++)
            bits = bits << 8 | bytes[big_endian ? k : size - 1 - k];
    return bits;
}

static double item_at(const array *a, size_t index)
{
    uint64_t bits = unsigned_at(a->data + index * a->item_size, a->item_size, a->big_endian);
    uint64_t sign = 1ULL << (8 * a->item_size - 1);
    if (a->type != 'f')
        return a->type == 'i' && bits & sign ? -(double)(~bits & (sign - 1)) - 1 : (double)bits;
    union {
        uint64_t bits;
        double value;
    } wide = {bits};
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    return a->item_size == sizeof wide ? wide.value : narrow.value;
}

/* What follows a key of the dictionary; empty if the key is absent. */
static const char *value_of(const char *header, const char *key)
{
    const char *at = strstr(header, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static bool parse_type(const char *descr, array *a)
{
    if (!descr[0] || !strchr("<>|=", descr[0]) || !descr[1] || !strchr("fiu", descr[1]) ||
        !descr[2] || !strchr(descr[1] == 'f' ? "48" : "1248", descr[2]) || dgf_is_digit(descr[3]))
        return false;
    a->big_endian = descr[0] == '>';
    a->type = descr[1];
    a->item_size = (size_t)(descr[2] - '0');
    return true;
}

static bool parse_shape(const char *at, array *a)
{
    if (*at++ != '(')
        return false;
    a->shape[1] = 1;
    for (a->axes = 0; a->axes < 2 && dgf_is_digit(*at); a->axes++) {
        char *end = NULL;
        a->shape[a->axes] = strtoull(at, &end, 10);
        at = end + strspn(end, "L, ");
    }
    return a->axes > 0 && *at == ')';
}

static bool parse_header(const dgf_text *text, array *a, dgf_error *error)
{
    const unsigned char *bytes = (const unsigned char *)text->bytes;
    size_t start = text->size > 6 && bytes[6] == 1 ? 10 : 12;
    size_t length = text->size >= start ? unsigned_at(bytes + 8, start - 8, false) : 0;
    if (length == 0 || length > text->size - start || bytes[6] < 1 || bytes[6] > 3)
        return dgf_fail_at(error, text->path, 0, "the .npy header is damaged or cut short");
    char header[512] = "";
    memcpy(header, bytes + start, DGF_MIN(length, sizeof header - 1));
    a->data = bytes + start + length;
    a->data_size = text->size - start - length;
    a->by_column = *value_of(header, "fortran_order") == 'T';
    if (!parse_type(value_of(header, "descr"), a))
        return dgf_fail_at(error, text->path, 0,
                           "the array's type is '%.4s', not float64, float32 or an integer",
                           value_of(header, "descr"));
    return parse_shape(value_of(header, "shape"), a) ||
           dgf_fail_at(error, text->path, 0, "the array must have one or two axes");
}

/* SciPy's pdist lists the upper triangle row by row. */
static void expand_condensed(const array *a, const dgf_matrix *m)
{
    size_t index = 0;
    for (int i = 0; i < m->rows; i++)
        for (int j = i + 1; j < m->rows; j++)
            dgf_matrix_row(m, i)[j] = dgf_matrix_row(m, j)[i] = item_at(a, index++);
}

static void copy_items(const array *a, const dgf_matrix *m)
{
    size_t rows = (size_t)m->rows, columns = (size_t)m->columns;
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            m->values[i * columns + j] = item_at(a, a->by_column ? j * rows + i : i * columns + j);
}

bool dgf_is_native_npy(const dgf_text *text)
{
    array a = {0};
    return dgf_is_npy(text) && parse_header(text, &a, NULL) && a.axes == 2 && a.type == 'f' &&
           a.item_size == sizeof(double) && !a.by_column &&
           (uintptr_t)a.data % sizeof(double) == 0 &&
           a.big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

bool dgf_matrix_from_npy(dgf_matrix_store *store, const dgf_text *text, dgf_matrix_kind kind,
                         dgf_error *error)
{
    array a = {.item_size = 1, .data = (const unsigned char *)text->bytes};
    if (!parse_header(text, &a, error))
        return false;
    size_t rows = a.shape[0], columns = a.shape[1];
    bool condensed = a.axes == 1 && kind != DGF_MATRIX_TABLE && kind != DGF_MATRIX_GRAM;
    if (condensed)
        rows = columns = (size_t)ceil(sqrt(2 * (double)a.shape[0]));
    if (columns <= DGF_MAX_DENSE_POINTS) { /* else the limit is the first thing to tell */
        double needed = (double)a.shape[0] * (double)a.shape[1] * (double)a.item_size;
        if (needed != (double)a.data_size)
            return dgf_fail_at(error, text->path, 0,
                               "the array needs %.0f bytes, but the file has %zu after its header",
                               needed, a.data_size);
        if (condensed && rows * (rows - 1) / 2 != a.shape[0])
            return dgf_fail_at(error, text->path, 0, "%zu numbers are no triangle of a matrix",
                               a.shape[0]);
    }
    if (store->owns_bytes)
        store->public.values = (double *)a.data;
    if (!dgf_matrix_allocate(store, rows, columns, error))
        return false;
    if (!store->owns_bytes)
        (condensed ? expand_condensed : copy_items)(&a, &store->public);
    return true;
}
