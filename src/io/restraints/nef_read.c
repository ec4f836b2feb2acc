/* The NMR Exchange Format, version 1.1. */
#include "io/restraints/reader.h"

typedef struct {
    int chain, number, residue, atom;
} atom_columns;

static atom_columns columns_of(const dgf_table *table, int side)
{
    return (atom_columns){
        dgf_column(table, "chain_code", side), dgf_column(table, "sequence_code", side),
        dgf_column(table, "residue_name", side), dgf_column(table, "atom_name", side)};
}

static dgf_node node_of(const void *columns, const dgf_table *table, int row, int side)
{
    const atom_columns *c = (const atom_columns *)columns + side;
    return dgf_node_of_words(dgf_cell(table, row, c->chain), dgf_cell(table, row, c->number),
                             dgf_cell(table, row, c->residue),
                             c->atom < 0 ? "*" : dgf_cell(table, row, c->atom));
}

static bool read_sequence(dgf_reader *reader, const dgf_table *table)
{
    atom_columns columns = columns_of(table, 0);
    int linking = dgf_column(table, "linking", 0),
        variant = dgf_column(table, "residue_variant", 0);
    int cis = dgf_column(table, "cis_peptide", 0);
    for (int row = 0; row < table->row_count; row++)
        if (!dgf_reader_add_residue(reader, table->lines[row], node_of(&columns, table, row, 0),
                                    dgf_cell(table, row, linking), dgf_cell(table, row, variant),
                                    dgf_cell(table, row, cis)))
            return false;
    return true;
}

static bool read_links(dgf_reader *reader, const dgf_table *table)
{
    dgf_sequence *s = &reader->sequence;
    atom_columns columns[] = {columns_of(table, 1), columns_of(table, 2)};
    for (int row = 0; row < table->row_count; row++) {
        dgf_node a = node_of(columns, table, row, 0), b = node_of(columns, table, row, 1);
        int first = dgf_sequence_find(s, a.chain, a.low, a.insertion);
        int second = dgf_sequence_find(s, b.chain, b.low, b.insertion);
        if (first < 0 || second < 0)
            return dgf_fail_at(reader->error, s->path, table->lines[row],
                               "the link names a residue that is not in the sequence");
        if (!dgf_sequence_link(&reader->restraints->arena, s, first, a.atom, second, b.atom))
            return dgf_fail_memory(reader->error);
        s->links.items[s->links.count - 1].line = table->lines[row];
    }
    return true;
}

static bool read_list(dgf_reader *reader, const dgf_table *table, bool dihedral)
{
    atom_columns atoms[4];
    for (int side = 0; side < (dihedral ? 4 : 2); side++) {
        atoms[side] = columns_of(table, side + 1);
        if (atoms[side].number < 0 || atoms[side].atom < 0)
            return dgf_fail_at(reader->error, reader->text->path, table->lines[0],
                               "the loop lacks the column sequence_code_%d or atom_name_%d",
                               side + 1, side + 1);
    }
    dgf_restraint_table columns = {table,
                                   dihedral,
                                   dgf_column(table, "restraint_id", 0),
                                   dgf_column(table, "restraint_combination_id", 0),
                                   dgf_column(table, "weight", 0),
                                   dgf_column(table, "lower_limit", 0),
                                   dgf_column(table, "upper_limit", 0),
                                   dgf_column(table, "target_value", 0),
                                   dgf_column(table, "target_value_uncertainty", 0),
                                   node_of,
                                   atoms};
    dgf_reader_begin(reader, DGF_NEF_NAMES);
    return dgf_read_restraint_table(reader, &columns);
}

static void note_unused(dgf_reader *reader, const dgf_tables *tables)
{
    static const char *const kinds[][2] = {{"_nef_rdc_restraint", "RDC restraints"},
                                           {"_nef_chemical_shift", "chemical shifts"},
                                           {"_nef_peak", "peaks"}};
    dgf_phrase unused = {""};
    for (int k = 0; k < DGF_COUNT(kinds); k++) {
        size_t rows = 0;
        DGF_EACH (table, *tables)
            rows += dgf_table_is(table, kinds[k][0]) ? (size_t)table->row_count : 0;
        if (rows)
            dgf_phrase_add(&unused, "%s%zu %s", unused.text[0] ? ", " : "", rows, kinds[k][1]);
    }
    if (unused.text[0])
        dgf_reader_note(reader, "not used: %s", unused.text);
}

bool dgf_read_nef(dgf_reader *reader)
{
    DGF_SCRATCH(scratch);
    dgf_tables tables;
    if (!dgf_star_parse(&scratch, reader->text, &tables, reader->error))
        return false;
    const dgf_table *sequence = dgf_find_table(&tables, "_nef_sequence", NULL);
    bool ok = !sequence || read_sequence(reader, sequence);
    DGF_EACH (table, tables) {
        bool dihedral = dgf_table_is(table, "_nef_dihedral_restraint");
        if (dihedral || dgf_table_is(table, "_nef_distance_restraint"))
            ok = ok && read_list(reader, table, dihedral);
        else if (dgf_table_is(table, "_nef_covalent_links"))
            ok = ok && read_links(reader, table);
    }
    note_unused(reader, &tables);
    return ok;
}
