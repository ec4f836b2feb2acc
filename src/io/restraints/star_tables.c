/* What NEF and NMR-STAR have in common: rows that join into restraints, and linked residues. */
#include "io/restraints/reader.h"

#include "base/limits.h"
#include "base/sort.h"
#include "chem/roles.h"

typedef struct {
    dgf_reader *reader;
    const dgf_restraint_table *columns;
    int from_targets, combined;
} table_reader;

dgf_node dgf_node_of_words(const char *chain, const char *number, const char *residue,
                           const char *atom)
{
    dgf_node node = dgf_atom_node(chain, 0, residue, atom);
    if (!dgf_parse_residue_number(number, &node.low, &node.insertion)) {
        node.logic = DGF_NOTHING;
        node.low = INT_MIN;
    }
    node.high = node.low;
    node.insertion = dgf_capital(node.insertion);
    dgf_capitalise(node.residue);
    /* Only NEF's x and y are small letters. They end a name, but for its wildcard. */
    size_t stem = strcspn(dgf_capitalise(node.atom), "%*");
    if (stem > 1 && strchr("xy", atom[stem - 1]))
        node.atom[stem - 1] = atom[stem - 1];
    return node;
}

/* A restraint without limits gets the weight 0. */
static bool read_row(table_reader *t, int index, dgf_row *row, double *weight)
{
    const dgf_restraint_table *c = t->columns;
    const int columns[] = {c->lower, c->upper, c->target, c->uncertainty, c->weight};
    double v[] = {NAN, NAN, NAN, 0, 1};
    for (int k = 0; k < DGF_COUNT(columns); k++)
        if (!dgf_cell_number(c->table, index, columns[k], t->reader->text->path, &v[k],
                             t->reader->error))
            return false;
    if (isnan(v[0]) && isnan(v[1]) && !isnan(v[2])) {
        v[0] = v[2] - fabs(v[3]);
        v[1] = v[2] + fabs(v[3]);
        t->from_targets++;
    }
    bool open = c->dihedral ? isnan(v[0] + v[1]) : isnan(v[0]) && isnan(v[1]);
    *weight = open ? 0 : v[4];
    row->lower = isnan(v[0]) ? 0 : c->dihedral ? v[0] : DGF_MAX(v[0], 0);
    row->upper = !isnan(v[1]) ? v[1] : c->dihedral ? row->lower : INFINITY;
    for (int side = 0; side < (c->dihedral ? 4 : 2); side++)
        row->side[side] =
            dgf_add_node(t->reader->restraints, c->side(c->context, c->table, index, side));
    return true;
}

static bool add_row(table_reader *t, int index, bool first)
{
    dgf_row row = {0};
    double weight = 0;
    if (!read_row(t, index, &row, &weight))
        return false;
    int line = t->columns->table->lines[index];
    if (first)
        return dgf_reader_add(t->reader,
                              (dgf_restraint){.line = line,
                                              .weight = (float)DGF_MIN(weight, 1e30),
                                              .dihedral = t->columns->dihedral},
                              row);
    if (!dgf_row_check(&row, t->columns->dihedral, weight, t->reader->error))
        return dgf_error_locate(t->reader->error, t->reader->text->path, line);
    dgf_add_row(t->reader->restraints, row);
    return true;
}

/* The rows from `first` on that hold together: those of one combination. */
static int combination_size(const dgf_restraint_table *c, const dgf_ranked *rows, int first,
                            int count)
{
    const char *name = dgf_cell(c->table, rows[first].index, c->combination);
    int size = 1;
    while (name[0] && first + size < count &&
           dgf_equal(name, dgf_cell(c->table, rows[first + size].index, c->combination)))
        size++;
    return size;
}

/* (a and b) or (c and d) implies (a or c) and (b or d), which is what gets applied. */
static bool add_restraint(table_reader *t, const dgf_ranked *rows, int count)
{
    int longest = 1, choices = 0;
    for (int first = 0, size = 0; first < count; first += size, choices++) {
        size = combination_size(t->columns, rows, first, count);
        longest = DGF_MAX(longest, size);
    }
    if (longest > DGF_MAX_NESTING)
        return dgf_fail_at(t->reader->error, t->reader->text->path,
                           t->columns->table->lines[rows->index],
                           "the limit is %d rows in a combination", DGF_MAX_NESTING);
    t->combined += longest > 1 && choices > 1;
    for (int place = 0; place < longest; place++)
        for (int first = 0, size = 0; first < count; first += size) {
            size = combination_size(t->columns, rows, first, count);
            if (!add_row(t, rows[first + DGF_MIN(place, size - 1)].index, first == 0))
                return false;
        }
    return true;
}

bool dgf_read_restraint_table(dgf_reader *reader, const dgf_restraint_table *c)
{
    DGF_SCRATCH(scratch);
    table_reader t = {reader, c, 0, 0};
    int count = c->table->row_count;
    dgf_ranked *rows = DGF_NEW(&scratch, dgf_ranked, count);
    if (!rows)
        return dgf_fail_memory(reader->error);
    for (int k = 0; k < count; k++) {
        rows[k] = (dgf_ranked){-0.5 - count + k, k}; /* a row without an id stands alone */
        if (!dgf_cell_number(c->table, k, c->id, reader->text->path, &rows[k].key, reader->error))
            return false;
    }
    dgf_sort_ranked(rows, (size_t)count);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && rows[end].key == rows[first].key)
            end++;
        if (!add_restraint(&t, rows + first, end - first))
            return false;
    }
    if (t.from_targets)
        dgf_reader_note(reader,
                        "%d rows without limits are held to their target and its uncertainty",
                        t.from_targets);
    if (t.combined)
        dgf_reader_note(
            reader,
            "%d choices between combinations are made for each row of the combination separately",
            t.combined);
    return true;
}

/* The residue that starts the stretch which this one ends. */
static int start_of_stretch(const dgf_sequence *s, int residue)
{
    while (s->residues.items[residue].linked)
        residue--;
    return residue;
}

bool dgf_reader_add_residue(dgf_reader *reader, long line, dgf_node name, const char *linking,
                            const char *variant, const char *cis)
{
    dgf_sequence *s = &reader->sequence;
    dgf_arena *arena = &reader->restraints->arena;
    int index = (int)s->residues.count;
    if (dgf_among(linking, "dummy"))
        return true;
    if (name.logic == DGF_NOTHING || !name.residue[0] || strlen(variant) > 80)
        return dgf_fail_at(
            reader->error, s->path, line,
            "a residue needs a number and a name, and its chain, name and variant must be short");
    if (index >= DGF_MAX_RESIDUES)
        return dgf_fail_at(reader->error, s->path, line, "the limit is 2 million atoms");
    dgf_residue *r = dgf_sequence_add(arena, s, name.chain, name.low, name.residue);
    if (!r)
        return dgf_fail_memory(reader->error);
    r->line = line;
    r->insertion = name.insertion;
    r->cis |= dgf_among(cis, "true yes");
    if (variant[0] == '+' || variant[0] == '-')
        DGF_SET_NAME(r->variant, variant);
    else if (variant[0])
        dgf_reader_note(reader, "line %ld: the variant '%.40s' is not understood, and not applied",
                        line, variant);
    r->linked &= !dgf_among(linking, "start single") && !(index > 0 && r[-1].last);
    r->last = dgf_among(linking, "end single");
    r->ring = dgf_among(linking, "cyclic");
    if (dgf_among(linking, "break")) {
        r->cut_start = !r->linked || r[-1].cut_end;
        r->cut_end = !r->cut_start;
        r->linked &= !r->cut_start;
    }
    if (index > 0 && r[-1].cut_end)
        r->linked = false;
    if (!r->ring || !r->linked || !s->residues.items[start_of_stretch(s, index)].ring)
        return true;
    bool nucleic = dgf_is_nucleotide(r->name);
    r->last = true;
    return dgf_had_memory(dgf_sequence_link(arena, s, index, nucleic ? "O3'" : "C",
                                            start_of_stretch(s, index), nucleic ? "P" : "N"),
                          reader->error);
}
