/* From a sheet and its layout to a matrix. */
#include "io/matrix.h"

#include "io/matrix_layout.h"

typedef struct {
    dgf_matrix_store *store;
    dgf_sheet sheet;
    dgf_layout layout;
    const char **row_labels;
    long comma_line, point_line; /* the last lines with each decimal mark */
    bool comma_is_decimal;       /* some comma cannot be one between thousands */
} reader;

/* Takes off the apostrophe that keeps a spreadsheet from running a label. */
static const char *keep_label(reader *r, const char *cell)
{
    return dgf_arena_string(&r->store->arena, cell + (*cell == '\'' && dgf_is_formula(cell + 1)));
}

static void note_decimal_mark(reader *r, const char *cell, long line)
{
    const char *digits = cell + (*cell == '-' || *cell == '+'), *mark = digits;
    while (dgf_is_digit(*mark))
        mark++;
    if (*mark == '.')
        r->point_line = line;
    if (*mark != ',')
        return;
    r->comma_line = line;
    r->comma_is_decimal |= r->sheet.delimiter == ';' || strlen(mark) != 4 || mark == digits ||
                           mark - digits > 3 || *digits == '0';
}

static bool read_row(reader *r, int index, dgf_error *error)
{
    const dgf_layout *layout = &r->layout;
    dgf_sheet_line *line = &r->sheet.lines.items[layout->first + index];
    char **cell = dgf_sheet_split(&r->sheet, line);
    int row = index + layout->row_shift;
    double *value =
        dgf_matrix_row(&r->store->public, row) + layout->column_shift + layout->slant * index;
    r->store->line[row] = line->number;
    if (layout->labelled)
        r->row_labels[row] = keep_label(r, cell[0]);
    for (int j = layout->labelled; j < line->width; j++) {
        if (dgf_cell_value(cell[j], value++) == DGF_CELL_TEXT)
            return dgf_fail_at(error, r->store->source, line->number,
                               "'%.60s' in column %d is not a finite number", cell[j],
                               r->sheet.margin + j + 1);
        note_decimal_mark(r, cell[j], line->number);
    }
    return true;
}

static bool check_decimal_marks(const reader *r, dgf_error *error)
{
    if (r->comma_line && r->point_line)
        return dgf_fail_at(error, r->store->source, r->comma_line,
                           "a number has a comma, but one on line %ld has a point; use one decimal "
                           "mark, and none between thousands",
                           r->point_line);
    if (r->comma_line && !r->comma_is_decimal)
        return dgf_fail_at(error, r->store->source, r->comma_line,
                           "the commas in the numbers could mark decimals or thousands; use "
                           "decimal points, or semicolons between the columns");
    return true;
}

/* Takes the line above the values as the column labels, if it has one for each. A triangle without
 * its diagonal may lack the last, as R prints it. */
static bool read_heading(reader *r)
{
    dgf_matrix *m = &r->store->public;
    if (r->layout.first == 0)
        return false;
    dgf_sheet_line *line = &r->sheet.lines.items[r->layout.first - 1];
    char **cell = dgf_sheet_split(&r->sheet, line);
    int corner = r->layout.labelled && (line->width == m->columns + 1 || !*cell[0]);
    int count = line->width - corner;
    bool lacks_last = r->layout.row_shift && r->row_labels && count == m->columns - 1;
    const char **labels = count == m->columns || lacks_last
                              ? DGF_NEW(&r->store->arena, const char *, m->columns)
                              : NULL;
    if (!labels)
        return false;
    for (int j = 0; j < m->columns; j++)
        labels[j] = j < count || !lacks_last ? keep_label(r, cell[corner + j]) : r->row_labels[j];
    m->column_labels = labels;
    m->corner = corner ? keep_label(r, cell[0]) : "";
    return true;
}

static void read_labels(reader *r)
{
    dgf_matrix_store *store = r->store;
    const dgf_matrix *m = &store->public;
    int titles = r->layout.first - read_heading(r);
    for (int i = 0; r->row_labels && i < m->rows; i++)
        if (!r->row_labels[i]) /* the row that a triangle leaves out */
            r->row_labels[i] = m->column_labels && i < m->columns ? m->column_labels[i] : "";
    store->public.row_labels = r->row_labels;
    if (titles > 0)
        dgf_note(&store->notes, "%s:%ld: %d line%s of title passed over", store->source,
                 r->sheet.lines.items[0].number, titles, dgf_plural((size_t)titles));
    if (r->layout.numbered)
        dgf_note(&store->notes,
                 "%s: the numbers in the first column are taken as labels, which leaves %d rows "
                 "and %d columns",
                 store->source, m->rows, m->columns);
    if (r->layout.no_diagonal)
        dgf_note(&store->notes, "%s: read as a triangle without its diagonal, for %d points",
                 store->source, m->rows);
}

bool dgf_matrix_from_text(dgf_matrix_store *store, const dgf_text *text, dgf_matrix_kind kind,
                          dgf_error *error)
{
    DGF_SCRATCH(scratch);
    reader r = {.store = store};
    const dgf_layout *layout = &r.layout;
    if (!dgf_sheet_open(&scratch, text, &r.sheet, error))
        return false;
    if (kind != DGF_MATRIX_TABLE && r.sheet.lines.count > DGF_MAX_DENSE_POINTS + 100)
        return dgf_fail_at(error, text->path, 0,
                           "%zu rows: the limit is 20,000 points for a dense method",
                           r.sheet.lines.count);
    if (!dgf_layout_of(&r.sheet, text->path, kind, &r.layout, error) ||
        !dgf_matrix_allocate(store, (size_t)layout->rows, (size_t)layout->columns, error))
        return false;
    store->line = DGF_NEW(&store->arena, long, layout->rows);
    r.row_labels = layout->labelled ? DGF_NEW(&store->arena, const char *, layout->rows) : NULL;
    if (store->arena.failed)
        return dgf_fail_memory(error);
    for (size_t k = 0; k < dgf_points_size(dgf_matrix_points(&store->public)); k++)
        store->public.values[k] = NAN;
    for (int i = 0; i < layout->count; i++)
        if (!read_row(&r, i, error))
            return false;
    read_labels(&r);
    return check_decimal_marks(&r, error);
}
