#include "io/matrix_layout.h"

#include "base/notes.h"
#include "base/vec3.h"

/* What a line looks like. */
typedef struct {
    int width;
    dgf_cell_kind lead; /* of the first cell */
    double first, next; /* the values of the first two cells */
    int numbers, texts; /* leaving out a first cell of text */
    bool counts, blank; /* the numbers go 0, 1, 2... or 1, 2, 3...; the first cell is empty */
} look;

static look look_at(dgf_sheet *sheet, int index)
{
    if (index < 0 || index >= (int)sheet->lines.count)
        return (look){.lead = DGF_CELL_GAP, .first = NAN, .next = NAN};
    char **cell = dgf_sheet_split(sheet, &sheet->lines.items[index]);
    look l = {.width = sheet->lines.items[index].width, .next = NAN, .blank = !*cell[0]};
    l.lead = dgf_cell_value(cell[0], &l.first);
    int from = l.lead != DGF_CELL_NUMBER, origin = 0;
    l.counts = l.width > from + 1;
    for (int j = 0; j < l.width; j++) {
        double value = 0;
        int whole = 0;
        dgf_cell_kind kind = dgf_cell_value(cell[j], &value);
        l.next = j == 1 ? value : l.next;
        l.numbers += kind == DGF_CELL_NUMBER;
        l.texts += kind == DGF_CELL_TEXT && j > 0;
        origin = j == from ? value == 1 : origin;
        l.counts &= j < from || (dgf_parse_int(cell[j], &whole) && whole == origin + j - from);
    }
    return l;
}

static bool holds_values(look l)
{
    return l.numbers > 0 && l.numbers >= l.texts;
}

/* Whether a line of numbers is a heading, as pandas and R write them. */
static bool is_numeric_heading(dgf_sheet *sheet, int index, bool square)
{
    int below = (int)sheet->lines.count - index - 1;
    look l = look_at(sheet, index), next = look_at(sheet, index + 1);
    look last = look_at(sheet, index + below);
    if (l.lead == DGF_CELL_GAP && !l.blank && next.lead == DGF_CELL_NUMBER)
        return false; /* NaN stands for a value, and is no corner */
    if (l.lead != DGF_CELL_NUMBER && next.lead == DGF_CELL_NUMBER && !square)
        return l.counts;
    if (l.lead != DGF_CELL_NUMBER && next.lead == DGF_CELL_NUMBER)
        /* A blank diagonal also gives an empty corner, with a row equal to the column under it. */
        return l.width == below + 1 && l.next == next.first &&
               (l.lead == DGF_CELL_TEXT || !isnan(next.next) || (l.counts && below > 2));
    if (l.lead != DGF_CELL_NUMBER)
        return l.blank && next.lead == DGF_CELL_TEXT;
    return l.counts && last.width == next.width &&
           (l.width + 1 == next.width || (square && l.width == below && l.width == next.width));
}

/* A title may hold a number, as in "Table 1", or be one, as is the count that PHYLIP starts with.
 */
static bool is_title(dgf_sheet *sheet, int index, bool labelled)
{
    look l = look_at(sheet, index), next = look_at(sheet, index + 1);
    if (!holds_values(l))
        return l.lead == DGF_CELL_TEXT || l.texts > 0;
    if (l.lead != DGF_CELL_TEXT)
        return labelled && l.width == 1 && l.first == (double)sheet->lines.count - index - 1;
    if (!labelled)
        return l.width != next.width || l.texts > 0;
    return l.width + 1 < next.width || (index == 0 && next.texts > next.numbers);
}

/* Labels that are numbers show by the heading, or by one column too many. */
static bool has_numeric_labels(dgf_sheet *sheet, const dgf_layout *layout, bool square)
{
    look heading = look_at(sheet, layout->first - 1), top = look_at(sheet, layout->first);
    look last = look_at(sheet, layout->first + layout->count - 1);
    int widest = DGF_MAX(top.width, last.width);
    if (top.blank || last.blank)
        return false;
    if (heading.blank && heading.width >= widest)
        return true;
    if (square && heading.width == layout->count + 1 && widest >= layout->count &&
        heading.next == top.first)
        return true;
    if (top.width != last.width || top.first != floor(top.first) || last.first <= top.first)
        return false;
    bool counted = last.first - top.first == layout->count - 1;
    return square
               ? widest == layout->count + 1 && (counted || heading.width >= layout->count)
               : counted && (heading.counts || (heading.width > 1 && heading.width == widest - 1));
}

static void find_values(dgf_sheet *sheet, bool square, dgf_layout *layout)
{
    int total = (int)sheet->lines.count, texts = 0;
    for (int k = DGF_MAX(total - 3, 0); k < total; k++)
        texts += look_at(sheet, k).lead == DGF_CELL_TEXT;
    bool labelled = texts > (total > 2) && (total > 3 || look_at(sheet, total - 1).lead);
    int first = 0;
    for (bool heading = false; !heading && first < total; first++) {
        heading = holds_values(look_at(sheet, first)) && is_numeric_heading(sheet, first, square);
        if (!heading && !is_title(sheet, first, labelled))
            break;
    }
    /* The first row of a lower triangle without its diagonal is a bare label. */
    look top = look_at(sheet, first), above = look_at(sheet, first - 1);
    first -= square && labelled && top.width == 2 && top.next > 0 && above.width > 0 &&
             above.lead == DGF_CELL_TEXT && above.numbers + above.texts == 0;
    *layout = (dgf_layout){.first = first, .count = total - first};
    layout->numbered = !labelled && first < total && has_numeric_labels(sheet, layout, square);
    layout->labelled = labelled || layout->numbered;
}

/* The pattern of the rows' lengths. */
typedef struct {
    int widest;
    bool rising, falling; /* by one value from line to line, from or to a single one or none */
    bool lower;           /* nothing is right of the diagonal */
} outline;

static outline outline_of(const dgf_sheet *sheet, const dgf_layout *layout)
{
    const dgf_sheet_line *line = sheet->lines.items + layout->first;
    int top = line[0].width - layout->labelled;
    outline o = {0, true, layout->count > 1 && (top == layout->count || top == layout->count - 1),
                 true};
    for (int i = 0; i < layout->count; i++) {
        int width = line[i].width - layout->labelled;
        o.widest = DGF_MAX(o.widest, width);
        o.rising &= width == i + 1;
        o.falling &= width == top - i;
        o.lower &= width <= i + 1;
    }
    return o;
}

/* Whether most lines have a positive number where a triangle's diagonal would be. */
static bool lacks_diagonal(dgf_sheet *sheet, const dgf_layout *layout, bool at_end)
{
    int positive = 0;
    for (int i = 0; i < layout->count; i++) {
        dgf_sheet_line *line = &sheet->lines.items[layout->first + i];
        char **cell = dgf_sheet_split(sheet, line);
        double value = 0;
        if (line->width > layout->labelled)
            dgf_cell_value(cell[at_end ? line->width - 1 : layout->labelled], &value);
        positive += value > 0;
    }
    return 2 * positive >= layout->count;
}

static void choose_shape(dgf_sheet *sheet, dgf_matrix_kind kind, dgf_layout *layout)
{
    outline o = outline_of(sheet, layout);
    layout->rows = layout->count;
    layout->columns = o.widest;
    if (kind == DGF_MATRIX_TABLE)
        return;
    layout->triangle = o.falling || o.lower;
    layout->no_diagonal = kind != DGF_MATRIX_GRAM && (o.falling || o.rising) &&
                          lacks_diagonal(sheet, layout, o.rising);
    layout->slant = o.falling;
    layout->column_shift = o.falling && layout->no_diagonal;
    layout->row_shift = !o.falling && layout->no_diagonal;
    /* An upper triangle in its place, whose last line was empty. */
    bool short_of_a_line = o.widest == layout->count + 1 && !layout->labelled &&
                           look_at(sheet, layout->first).blank &&
                           look_at(sheet, layout->first + layout->count - 1).numbers == 1;
    if (layout->no_diagonal || short_of_a_line)
        layout->rows = DGF_MAX(layout->count, o.widest + layout->no_diagonal);
    if (layout->triangle ||
        sheet->lines.items[layout->first].cells - layout->labelled >= layout->rows)
        layout->columns = DGF_MAX(layout->rows, o.widest);
}

/* Every line must have its share of cells, so a small file cannot ask for a large matrix. */
static bool check_lengths(const dgf_sheet *sheet, const char *path, const dgf_layout *layout,
                          bool square, dgf_error *error)
{
    const dgf_sheet_line *line = sheet->lines.items + layout->first;
    int top = line[0].width - layout->labelled;
    /* Blame the line that differs from the rest, not the rest. */
    bool top_is_right =
        square ? top == layout->rows : layout->count > 1 && line[1].width == line[0].width;
    for (int i = 0; i < layout->count; i++) {
        int cells = line[i].cells - layout->labelled, width = line[i].width - layout->labelled;
        int needed = top_is_right ? top : layout->columns;
        if (layout->triangle)
            needed = layout->slant ? width : i;
        if (cells < needed || (!layout->triangle && width > needed))
            return dgf_fail_at(error, path, line[i].number, "%d value%s in this row; expected %d",
                               width, dgf_plural((size_t)width), needed);
    }
    return true;
}

bool dgf_layout_of(dgf_sheet *sheet, const char *path, dgf_matrix_kind kind, dgf_layout *layout,
                   dgf_error *error)
{
    bool square = kind != DGF_MATRIX_TABLE;
    find_values(sheet, square, layout);
    if (layout->count == 0)
        return dgf_fail_at(error, path, 0, "no line is a row of numbers: this is not a matrix");
    choose_shape(sheet, kind, layout);
    return check_lengths(sheet, path, layout, square, error);
}
