#include "io/matrix.h"

#include "base/output.h"
#include "io/matrix_cells.h"

#include <stdio.h>

typedef struct {
    const dgf_matrix *matrix;
    const char *delimiter;
} table;

static void write_label(dgf_output *output, const char *label, const char *delimiter)
{
    bool quoted = strpbrk(label, ",;\t\"#") || (*delimiter == ' ' && !*label) || strchr(label, ' ');
    dgf_output_text(output, quoted ? "\"" : "");
    dgf_output_text(output, dgf_is_formula(label) ? "'" : "");
    for (const char *c = label; *c; c++)
        dgf_output_bytes(output, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    dgf_output_text(output, quoted ? "\"" : "");
}

static void write_heading(dgf_output *output, const table *t)
{
    const dgf_matrix *m = t->matrix;
    for (int j = m->row_labels ? -1 : 0; j < m->columns; j++) {
        write_label(output, j < 0 ? m->corner : m->column_labels[j], t->delimiter);
        dgf_output_text(output, j + 1 < m->columns ? t->delimiter : "\n");
    }
}

static bool write_text(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    const table *t = content;
    const dgf_matrix *m = t->matrix;
    if (m->column_labels)
        write_heading(output, t);
    for (int i = 0; i < m->rows; i++) {
        if (m->row_labels) {
            write_label(output, m->row_labels[i], t->delimiter);
            dgf_output_text(output, t->delimiter);
        }
        for (int j = 0; j < m->columns; j++)
            dgf_output_format(output, "%.17g%s", dgf_matrix_row(m, i)[j],
                              j + 1 < m->columns ? t->delimiter : "\n");
    }
    return true;
}

static bool write_npy(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    enum { PREFIX = 10, HEADER = 128 }; /* the data must start at a multiple of 64 bytes */
    const dgf_matrix *m = content;
    char dictionary[HEADER];
    snprintf(dictionary, sizeof dictionary,
             "{'descr': '%cf8', 'fortran_order': False, 'shape': (%d, %d), }",
             __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', m->rows, m->columns);
    dgf_output_text(output, DGF_NPY_MAGIC);
    dgf_output_bytes(output, (const char[]){1, 0, HEADER - PREFIX, 0}, 4);
    dgf_output_format(output, "%-*s\n", HEADER - PREFIX - 1, dictionary);
    for (int i = 0; i < m->rows; i++)
        dgf_output_bytes(output, dgf_matrix_row(m, i), sizeof(double) * (size_t)m->columns);
    return true;
}

/* NULL if the name is not one of a text matrix. */
static const char *delimiter_for(const char *path)
{
    if (dgf_has_extension(path, ".tsv"))
        return "\t";
    if (dgf_has_extension(path, ".txt"))
        return " ";
    return dgf_has_extension(path, ".csv") || dgf_is_stream(path) ? "," : NULL;
}

bool dgf_matrix_writable(const char *path, dgf_error *error)
{
    return delimiter_for(path) || dgf_has_extension(path, ".npy") ||
           dgf_fail_at(error, path, 0, "the name of a matrix must end in .csv, .tsv, .txt or .npy");
}

bool dgf_matrix_write(const dgf_matrix *matrix, const char *path, dgf_error *error)
{
    if (dgf_has_extension(path, ".npy"))
        return dgf_write_file(path, write_npy, matrix, error);
    return dgf_matrix_writable(path, error) &&
           dgf_write_file(path, write_text, &(table){matrix, delimiter_for(path)}, error);
}
