/* The wwPDB's .mr files: a depositor's files joined, between a header and a table of hydrogens.
 * CYANA's lines are taken out first, and what is left is read as XPLOR. */
#include "io/restraints/reader.h"

#include <stdlib.h>

/* So many limits in a row that repeat earlier ones, all lower or all higher, are a second list. */
enum { TELLING_RUN = 10 };

/* Blanks out RTF's control words and the braces around them. */
static void strip_markup(char *line, bool *inside)
{
    if (!*inside && !strstr(line, "{\\rtf"))
        return;
    *inside = true;
    if (line[0] == '{' && line[1] == '\\' && line[2] != 'r')
        memset(line, ' ', strlen(line));
    for (char *c = line; *c; c++) {
        size_t length = *c == '\\' ? 1 + strcspn(c + 1, " \t\\{}") : *c == '{' || *c == '}';
        *inside = *c == '{' || (*inside && *c != '}');
        memset(c, ' ', length);
        c += length > 0 ? length - 1 : 0;
    }
}

static bool mentions(const char *line, const char *word)
{
    for (; *line; line++)
        if (dgf_starts_with(line, word))
            return true;
    return false;
}

/* A heading may say which kind of limit follows. */
static void read_heading(const char *line, bool *lower)
{
    bool low = mentions(line, ".lol") || mentions(line, "lower"),
         up = mentions(line, ".upl") || mentions(line, "upper");
    if (low != up || mentions(line, "Restraints file"))
        *lower = low && !up;
}

typedef struct {
    dgf_node ends[2];
    int restraint;
} limit;

static int by_atoms(const void *first, const void *second)
{
    const limit *a = first, *b = second;
    for (int k = 0; k < 2; k++) {
        int order = a->ends[k].low != b->ends[k].low ? (a->ends[k].low < b->ends[k].low ? -1 : 1)
                                                     : strcmp(a->ends[k].atom, b->ends[k].atom);
        if (order)
            return order;
    }
    return 0;
}

static int by_atoms_and_place(const void *a, const void *b)
{
    return by_atoms(a, b) ? by_atoms(a, b)
                          : ((const limit *)a)->restraint - ((const limit *)b)->restraint;
}

static dgf_row *row_of(const dgf_restraints *r, int restraint)
{
    return &r->rows.items[r->items.items[restraint].first_row];
}

static bool between_protons(const dgf_restraints *r, int restraint)
{
    const int *side = row_of(r, restraint)->side;
    return strchr("HQM", dgf_node_at(r, side[0])->atom[0]) &&
           strchr("HQM", dgf_node_at(r, side[1])->atom[0]);
}

/* For each upper limit from `first` on, the one before it on the same atoms, or -1. */
static int *find_repeats(dgf_arena *arena, const dgf_restraints *r, int first)
{
    int *earlier = DGF_NEW(arena, int, r->items.count + 1);
    DGF_ARRAY(limit) limits = {0};
    for (int k = first; earlier && k < (int)r->items.count; k++) {
        const dgf_row *row = row_of(r, k);
        earlier[k] = -1;
        if (!r->items.items[k].dihedral && r->items.items[k].row_count == 1 && isfinite(row->upper))
            DGF_PUSH(arena, limits,
                     (limit){{*dgf_node_at(r, row->side[0]), *dgf_node_at(r, row->side[1])}, k});
    }
    if (arena->failed)
        return NULL;
    if (limits.count > 1)
        qsort(limits.items, limits.count, sizeof(limit), by_atoms_and_place);
    for (size_t k = 1; k < limits.count; k++)
        if (by_atoms(&limits.items[k - 1], &limits.items[k]) == 0)
            earlier[limits.items[k].restraint] = limits.items[k - 1].restraint;
    return earlier;
}

static int trend(const dgf_restraints *r, const int *earlier, int k)
{
    if (k >= (int)r->items.count || earlier[k] < 0)
        return 0;
    double change = row_of(r, k)->upper - row_of(r, earlier[k])->upper;
    return isfinite(change) ? (change > 0) - (change < 0) : 0;
}

static void turn_to_lower(dgf_restraints *r, int restraint, int *count, int *line)
{
    dgf_row *row = row_of(r, restraint);
    *line = (*count)++ ? *line : r->items.items[restraint].line;
    *row = (dgf_row){{row->side[0], row->side[1]}, DGF_MIN(row->upper, 1e4), INFINITY};
}

/* Nothing but their values tells unlabelled lower limits from upper ones. */
static bool find_lower_limits(dgf_reader *reader, int first)
{
    DGF_SCRATCH(scratch);
    dgf_restraints *r = reader->restraints;
    const int *earlier = r->arena.failed ? NULL : find_repeats(&scratch, r, first);
    int count = 0, line = 0;
    if (!earlier)
        return dgf_fail_memory(reader->error);
    for (int start = first, end = first; start < (int)r->items.count; start = end) {
        int direction = trend(r, earlier, end++);
        while (direction && trend(r, earlier, end) == direction)
            end++;
        for (int k = start; direction && k < end; k++)
            if (end - start >= TELLING_RUN || !between_protons(r, k))
                turn_to_lower(r, direction < 0 ? k : earlier[k], &count, &line);
    }
    for (int k = first; k < (int)r->items.count; k++)
        if (!r->items.items[k].dihedral && row_of(r, k)->upper <= 1.8 && between_protons(r, k))
            turn_to_lower(r, k, &count, &line);
    if (count)
        dgf_reader_note(reader,
                        "%d limits from line %d on are read as lower limits, since the same atoms "
                        "have a larger one "
                        "or cannot be so close; split the file into .upl and .lol if that is wrong",
                        count, line);
    return true;
}

bool dgf_read_bundle(dgf_reader *reader)
{
    dgf_text *text = reader->text;
    int first = (int)reader->restraints->items.count;
    bool in_markup = false, lower = false, in_table = false;
    dgf_reader_begin(reader, dgf_cyana_dialect(text));
    for (char *line = NULL; (line = dgf_text_line(text));) {
        size_t length = strlen(line);
        strip_markup(line, &in_markup);
        char *start = line + strspn(line, " \t");
        bool cyana = dgf_cyana_shape_of(line) != DGF_NO_CYANA;
        in_table |= dgf_starts_with(start, "Entry") && mentions(start, "atom");
        if (!cyana && !strchr(line, '(') && *start != '*' &&
            !dgf_cyana_shape_of(start + (*start == '#')))
            read_heading(line, &lower);
        if (cyana && !in_table && !dgf_read_cyana_line(reader, line, lower))
            return false;
        if (cyana || in_table || *start == '*')
            memset(line, ' ', length);
        line[length] = '\n';
    }
    return find_lower_limits(reader, first) && dgf_read_xplor(reader, true);
}
