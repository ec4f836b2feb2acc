/* NMR-STAR 3. Its tables number residues in up to three ways. The PDB's or else the author's is
 * used, and the entities, which have only a running index, are shifted to agree. */
#include "io/restraints/reader.h"

enum { PDB, AUTHOR, INDEX, NUMBERINGS, MOST_CHAINS = 256 };

typedef struct {
    const char *id, *name; /* Entity_assembly_ID, and the chain it stands for */
    int shift, votes;      /* from the index to the number */
} chain;

typedef struct {
    dgf_reader *reader;
    dgf_tables tables;
    chain chains[MOST_CHAINS];
    int chain_count;
    struct {
        int chain[NUMBERINGS], number[NUMBERINGS], atom[NUMBERINGS], residue[NUMBERINGS], insertion;
    } sides[4];
} star_reader;

static chain *chain_of(const star_reader *s, const char *id)
{
    for (int k = 0; k < s->chain_count; k++)
        if (dgf_equal(s->chains[k].id, id))
            return (chain *)&s->chains[k];
    return NULL;
}

static const char *either(const char *first, const char *second)
{
    return first[0] ? first : second;
}

static void add_chain(star_reader *s, const char *id, const char *name)
{
    if (s->chain_count < MOST_CHAINS && !chain_of(s, id))
        s->chains[s->chain_count++] = (chain){id, either(name, id), 0, 0};
}

static void find_columns(star_reader *s, const dgf_table *table, int count)
{
    static const char *const tags[NUMBERINGS][4] = {
        {"PDB_strand_ID", "PDB_residue_no", "PDB_residue_name", "PDB_atom_name"},
        {"Auth_asym_ID", "Auth_seq_ID", "Auth_comp_ID", "Auth_atom_ID"},
        {"Entity_assembly_ID", "Comp_index_ID", "Comp_ID", "Atom_ID"}};
    for (int side = 0; side < count; side++) {
        for (int n = 0; n < NUMBERINGS; n++) {
            s->sides[side].chain[n] = dgf_column(table, tags[n][0], side + 1);
            s->sides[side].number[n] = dgf_column(table, tags[n][1], side + 1);
            s->sides[side].residue[n] = dgf_column(table, tags[n][2], side + 1);
            s->sides[side].atom[n] = dgf_column(table, tags[n][3], side + 1);
        }
        s->sides[side].insertion = dgf_column(table, "PDB_ins_code", side + 1);
    }
}

static const char *first_filled(const dgf_table *table, int row, const int *columns, int a, int b,
                                int c)
{
    return either(dgf_cell(table, row, columns[a]),
                  either(dgf_cell(table, row, columns[b]), dgf_cell(table, row, columns[c])));
}

static dgf_node node_of(const void *context, const dgf_table *table, int row, int side)
{
    const star_reader *s = context;
    const __typeof__(s->sides[0]) *c = &s->sides[side];
    const chain *own = chain_of(s, dgf_cell(table, row, c->chain[INDEX]));
    const char *name = own ? own->name : first_filled(table, row, c->chain, PDB, AUTHOR, AUTHOR);
    const char *given = dgf_cell(table, row, c->atom[AUTHOR]);
    /* A file converted from NEF fixes the x and y names at random, but keeps them as the author's.
     */
    bool floating = given[0] && given[0] == dgf_capital(given[0]) && strpbrk(given, "xy");
    dgf_node node =
        dgf_node_of_words(either(dgf_cell(table, row, c->chain[PDB]), name),
                          first_filled(table, row, c->number, PDB, AUTHOR, INDEX),
                          first_filled(table, row, c->residue, PDB, INDEX, AUTHOR),
                          floating ? given : first_filled(table, row, c->atom, PDB, INDEX, AUTHOR));
    if (dgf_cell(table, row, c->insertion)[0])
        node.insertion = dgf_cell(table, row, c->insertion)[0];
    return node;
}

/* Boyer and Moore's majority vote on each chain's shift. */
static void vote(star_reader *s, const dgf_table *table)
{
    for (int row = 0; row < table->row_count; row++) {
        chain *own = chain_of(s, dgf_cell(table, row, s->sides[0].chain[INDEX]));
        dgf_node node = node_of(s, table, row, 0);
        dgf_node index =
            dgf_node_of_words("", dgf_cell(table, row, s->sides[0].number[INDEX]), "", "*");
        if (!own || node.logic == DGF_NOTHING || index.logic == DGF_NOTHING)
            continue;
        own->shift = own->votes ? own->shift : node.low - index.low;
        own->votes += own->shift == node.low - index.low ? 1 : -1;
    }
}

static bool read_list(star_reader *s, const dgf_table *t, bool dihedral)
{
    find_columns(s, t, dihedral ? 4 : 2);
    vote(s, t);
    int target = dgf_column(t, dihedral ? "Angle_target_val" : "Target_val", 0);
    dgf_restraint_table columns = {
        t,
        dihedral,
        dgf_column(t, "ID", 0),
        dgf_column(t, "Combination_ID", 0),
        dgf_column(t, "Weight", 0),
        dgf_column(t, dihedral ? "Angle_lower_bound_val" : "Distance_lower_bound_val", 0),
        dgf_column(t, dihedral ? "Angle_upper_bound_val" : "Distance_upper_bound_val", 0),
        target >= 0 ? target : dgf_column(t, "Distance_val", 0),
        dgf_column(t, dihedral ? "Angle_target_val_err" : "Target_val_uncertainty", 0),
        node_of,
        s};
    dgf_reader_begin(s->reader, DGF_STAR_NAMES);
    return dgf_read_restraint_table(s->reader, &columns);
}

static bool add_residue(star_reader *s, const dgf_table *t, int row, const chain *own,
                        const char *index)
{
    const char *author = dgf_value(t, row, "Auth_seq_ID", 0);
    bool listed = dgf_table_is(t, "_Chem_comp_assembly") || !own->votes;
    dgf_node name = dgf_node_of_words(own->name, listed ? either(author, index) : index,
                                      dgf_value(t, row, "Comp_ID", 0), "*");
    name.low += name.logic != DGF_NOTHING && !(listed && author[0]) ? own->shift : 0;
    return dgf_reader_add_residue(
        s->reader, t->lines[row], name, dgf_value(t, row, "Sequence_linking", 0),
        dgf_value(t, row, "Auth_variant_ID", 0), dgf_value(t, row, "Cis_residue", 0));
}

static bool read_entity(star_reader *s, const chain *own, const char *entity)
{
    DGF_EACH (t, s->tables)
        if (dgf_table_is(t, "_Entity_comp_index") &&
            dgf_equal(dgf_value(t, 0, "Entity_ID", 0), entity)) {
            for (int row = 0; row < t->row_count; row++)
                if (!add_residue(s, t, row, own, dgf_value(t, row, "ID", 0)))
                    return false;
            break;
        }
    return true;
}

static bool read_sequence(star_reader *s, const dgf_table *residues, const dgf_table *entities)
{
    const dgf_table *t = residues ? residues : entities;
    for (int row = 0; t && row < (residues ? t->row_count : DGF_MIN(t->row_count, MOST_CHAINS));
         row++) {
        const chain *own =
            chain_of(s, dgf_value(t, row, residues ? "Entity_assembly_ID" : "ID", 0));
        if (!own)
            return dgf_fail_at(s->reader->error, s->reader->text->path, t->lines[row],
                               "the limit is %d chains", MOST_CHAINS);
        if (residues ? !add_residue(s, t, row, own, dgf_value(t, row, "Comp_index_ID", 0))
                     : !read_entity(s, own, dgf_value(t, row, "Entity_ID", 0)))
            return false;
    }
    return true;
}

static void read_bonds(star_reader *s, const dgf_table *t)
{
    dgf_sequence *sequence = &s->reader->sequence;
    find_columns(s, t, 2);
    for (int row = 0; row < t->row_count; row++) {
        dgf_node ends[2];
        int residue[2];
        for (int k = 0; k < 2; k++) {
            const chain *own = chain_of(s, dgf_cell(t, row, s->sides[k].chain[INDEX]));
            bool indexed = own && !first_filled(t, row, s->sides[k].number, PDB, AUTHOR, AUTHOR)[0];
            ends[k] = node_of(s, t, row, k);
            residue[k] = ends[k].logic == DGF_NOTHING
                             ? -1
                             : dgf_sequence_find(sequence, ends[k].chain,
                                                 ends[k].low + (indexed ? own->shift : 0),
                                                 ends[k].insertion);
        }
        if (residue[0] < 0 || residue[1] < 0 || dgf_among(dgf_value(t, row, "Type", 0), "hydrogen"))
            dgf_reader_note(
                s->reader, "line %d: the bond is not covalent or names no residue, and is not used",
                t->lines[row]);
        else
            dgf_sequence_link(&s->reader->restraints->arena, sequence, residue[0], ends[0].atom,
                              residue[1], ends[1].atom);
    }
}

static bool is_other_restraint(const dgf_table *t)
{
    const char *end = strrchr(t->category, '_');
    return end && strcasecmp(end, "_constraint") == 0;
}

bool dgf_read_nmrstar(dgf_reader *reader)
{
    DGF_SCRATCH(scratch);
    star_reader s = {.reader = reader};
    if (!dgf_star_parse(&scratch, reader->text, &s.tables, reader->error))
        return false;
    const dgf_table *residues = dgf_find_table(&s.tables, "_Chem_comp_assembly", NULL);
    const dgf_table *entities = dgf_find_table(&s.tables, "_Entity_assembly", NULL);
    for (int row = 0; residues && row < residues->row_count; row++)
        add_chain(&s, dgf_value(residues, row, "Entity_assembly_ID", 0),
                  dgf_value(residues, row, "Auth_asym_ID", 0));
    for (int row = 0; entities && row < entities->row_count; row++)
        add_chain(&s, dgf_value(entities, row, "ID", 0),
                  either(dgf_value(entities, row, "PDB_chain_ID", 0),
                         dgf_value(entities, row, "Asym_ID", 0)));
    DGF_EACH (t, s.tables) {
        bool dihedral = dgf_table_is(t, "_Torsion_angle_constraint");
        if (dihedral || dgf_table_is(t, "_Gen_dist_constraint")) {
            if (!read_list(&s, t, dihedral))
                return false;
        } else if (is_other_restraint(t)) {
            dgf_reader_note(reader, "not used: %d rows of %.60s", t->row_count, t->category);
        }
    }
    if (!read_sequence(&s, residues, entities))
        return false;
    if (dgf_find_table(&s.tables, "_Bond", NULL))
        read_bonds(&s, dgf_find_table(&s.tables, "_Bond", NULL));
    return true;
}
