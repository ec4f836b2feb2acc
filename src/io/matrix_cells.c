#include "io/matrix_cells.h"

#include "base/limits.h"
#include "base/vec3.h"

enum { SAMPLED_LINES = 8 };

dgf_cell_kind dgf_cell_value(const char *cell, double *value)
{
    if (dgf_parse_number(cell, value))
        return DGF_CELL_NUMBER;
    char copy[64];
    const char *comma = strchr(cell, ',');
    if (comma && dgf_is_digit(comma[1]) && DGF_SET_NAME(copy, cell)) {
        copy[comma - cell] = '.';
        if (dgf_parse_number(copy, value))
            return DGF_CELL_NUMBER;
    }
    *value = NAN;
    return !*cell || dgf_among(cell, "NA NaN -nan N/A #N/A null None ? - -- . *") ? DGF_CELL_GAP
                                                                                  : DGF_CELL_TEXT;
}

bool dgf_is_formula(const char *label)
{
    double number = 0;
    label += strspn(label, " \t");
    return *label && strchr("=+-@", *label) && !dgf_parse_number(label, &number);
}

static bool ends_cell(char c, char delimiter)
{
    return !c || c == delimiter || (delimiter == ' ' && c == '\t');
}

/* Moves a quoted cell's content to where its first quote was, and returns what follows it. */
static char *unquote(char *at, char **end, bool *open)
{
    for (*end = at++; *at; at++) {
        if (*at == '"' && *++at != '"')
            return at;
        *(*end)++ = *at;
    }
    *open = true;
    return at;
}

/* Cuts off the cell at `*at`, and moves past its delimiter, or to NULL after the last cell. */
static char *take_cell(char **at, char delimiter, bool *open_quote)
{
    char *cell = *at, *end = NULL;
    while (dgf_is_blank(*cell) && (*cell != delimiter || delimiter == ' '))
        cell++;
    char *next = *cell == '"' ? unquote(cell, &end, open_quote) : (end = cell);
    while (!ends_cell(*next, delimiter))
        *end++ = *next++;
    *at = *next ? next + 1 : NULL;
    while (end > cell && dgf_is_blank(end[-1]))
        end--;
    *end = '\0';
    return cell;
}

char **dgf_sheet_split(dgf_sheet *sheet, dgf_sheet_line *line)
{
    memcpy(sheet->buffer, line->start, (size_t)line->length);
    sheet->buffer[line->length] = '\0';
    char *at = sheet->delimiter == ' ' ? dgf_trim(sheet->buffer) : sheet->buffer;
    line->cells = line->width = 0;
    line->open_quote = false;
    for (int column = 0; at; column++) {
        char *cell = take_cell(&at, sheet->delimiter, &line->open_quote);
        if (column < sheet->margin)
            continue;
        sheet->cell[line->cells++] = cell;
        line->width = *cell ? line->cells : line->width;
    }
    return sheet->cell;
}

/* A spreadsheet's mark of a failed formula, such as #DIV/0! or #N/A. */
static bool is_error_mark(const char *cell)
{
    size_t length = strspn(cell, "#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return dgf_starts_with(cell, "#N/A") ||
           (length > 3 && cell[length] && strchr("!?", cell[length]));
}

/* A '#' starts a comment, and Excel's "sep=;" only repeats what the lines show. */
static bool has_content(const char *line)
{
    const char *first = line + strspn(line, " \t");
    return line[strspn(line, " \t,;\"")] != '\n' &&
           !dgf_starts_with(line + (*line == '"'), "sep=") &&
           (*first != '#' || is_error_mark(first));
}

static bool find_lines(dgf_arena *arena, const dgf_text *text, dgf_sheet *sheet, dgf_error *error)
{
    int longest = 0;
    long number = 1;
    for (const char *at = text->bytes; *at; number++) {
        dgf_sheet_line line = {at, number, .length = (int)(strchr(at, '\n') - at)};
        if (sheet->lines.count > DGF_MAX_ATOMS)
            return dgf_fail_at(error, text->path, number, "the limit is 2 million atoms");
        if (has_content(at) && !DGF_PUSH(arena, sheet->lines, line))
            return dgf_fail_memory(error);
        longest = DGF_MAX(longest, line.length);
        at += line.length + 1;
    }
    sheet->buffer = DGF_NEW(arena, char, longest + 1);
    sheet->cell = DGF_NEW(arena, char *, longest + 1);
    return dgf_had_memory(!arena->failed, error);
}

/* How many numbers the present delimiter finds in the first and the last lines. */
static int count_numbers(dgf_sheet *sheet)
{
    int count = 0;
    for (size_t k = 0; k < sheet->lines.count; k++) {
        if (k >= SAMPLED_LINES && k + SAMPLED_LINES < sheet->lines.count)
            continue;
        char **cell = dgf_sheet_split(sheet, &sheet->lines.items[k]);
        double value = 0;
        for (int j = 0; j < sheet->lines.items[k].width; j++)
            count += dgf_cell_value(cell[j], &value) == DGF_CELL_NUMBER;
    }
    return count;
}

/* Blanks would split a label such as "A 12 CA" into one more number, so they must find clearly
 * more numbers than a true delimiter that the last line has. */
static void choose_delimiter(dgf_sheet *sheet)
{
    const dgf_sheet_line *last = &sheet->lines.items[sheet->lines.count - 1];
    char best = ' ';
    int most = 0;
    for (const char *candidate = "\t;, "; *candidate; candidate++) {
        sheet->delimiter = *candidate;
        int count = count_numbers(sheet);
        if (*candidate == ' ' && best == '\t' && memchr(last->start, '\t', (size_t)last->length) &&
            !dgf_is_digit(last->start[strspn(last->start, " -")]))
            count /= 2;
        if (count > most) {
            best = *candidate;
            most = count;
        }
    }
    sheet->delimiter = best;
}

/* Measures each line, and drops those that turn out empty. Returns the empty columns that all of
 * them start with. */
static int measure_lines(dgf_sheet *sheet)
{
    size_t kept = 0;
    int least = DGF_MAX_LINE_BYTES;
    DGF_EACH (line, sheet->lines) {
        char **cell = dgf_sheet_split(sheet, line);
        if (line->width == 0)
            continue;
        int empty = 0;
        while (!*cell[empty])
            empty++;
        least = DGF_MIN(least, empty);
        sheet->lines.items[kept++] = *line;
    }
    sheet->lines.count = kept;
    /* An upper triangle without its diagonal starts with one empty column of its own. */
    if (kept > 1 && least > 0) {
        char **cell = dgf_sheet_split(sheet, &sheet->lines.items[kept - 1]);
        int width = sheet->lines.items[kept - 1].width;
        least -= width > least + 1 && !*cell[width - 2] && !*cell[least];
    }
    return kept ? least : 0;
}

bool dgf_sheet_open(dgf_arena *arena, const dgf_text *text, dgf_sheet *sheet, dgf_error *error)
{
    *sheet = (dgf_sheet){0};
    if (!find_lines(arena, text, sheet, error))
        return false;
    if (sheet->lines.count > 0) {
        choose_delimiter(sheet);
        sheet->margin = measure_lines(sheet);
    }
    DGF_EACH (line, sheet->lines) {
        if (line->open_quote)
            return dgf_fail_at(error, text->path, line->number,
                               "a quote is not closed; a cell cannot span lines");
        line->cells -= sheet->margin;
        line->width -= sheet->margin;
    }
    return sheet->lines.count > 0 || dgf_fail_at(error, text->path, 0, "the matrix has no numbers");
}
