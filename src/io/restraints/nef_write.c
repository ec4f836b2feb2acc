#include "io/restraints/nef_write.h"

#include "base/words.h"

#include <stdio.h>

typedef struct {
    const char *chain, *residue;
    int number;
    char insertion, atom[12];
} name;

typedef DGF_ARRAY(name) names;

typedef struct {
    dgf_output *output;
    const dgf_nef_content *content;
    dgf_finder finder;
    dgf_ends found;
    names sides[4];
    int index, id;
} writer;

static void write_word(dgf_output *output, const char *word)
{
    bool plain = word[0] && !strchr("_#$'\"[];.?", word[0]) && !strpbrk(word, " \t_");
    const char *quote = plain || !word[0] ? "" : strchr(word, '"') ? "'" : "\"";
    dgf_output_format(output, " %s%s%s", quote, word[0] ? word : ".", quote);
}

static void write_name(dgf_output *output, const name *n)
{
    write_word(output, n->chain[0] ? n->chain : "A");
    dgf_output_format(output, " %d%.1s", n->number, &n->insertion);
    write_word(output, n->residue);
    if (n->atom[0])
        write_word(output, n->atom);
}

static name name_of(const dgf_residue *residue, const char *atom)
{
    name n = {residue->chain, residue->name, residue->number, residue->insertion, ""};
    DGF_SET_NAME(n.atom, atom);
    return n;
}

static void begin_frame(dgf_output *output, const char *category, const char *suffix)
{
    dgf_output_format(output, "\nsave_%s%s\n   _%s.sf_category %s\n   _%s.sf_framecode %s%s\n",
                      category, suffix, category, category, category, category, suffix);
}

/* Between the two lists of tags come the four of an atom, for each side. */
static void begin_loop(dgf_output *output, const char *category, const char *before, int sides,
                       const char *after)
{
    static const char *const atom_tags[] = {"chain_code", "sequence_code", "residue_name",
                                            "atom_name"};
    dgf_output_text(output, "\n   loop_\n");
    for (int part = 0; part < 2; part++) {
        for (const char *tag = part ? after : before; *tag; tag += *tag == ' ') {
            dgf_output_format(output, "      _%s.", category);
            dgf_output_bytes(output, tag, strcspn(tag, " "));
            dgf_output_text(output, "\n");
            tag += strcspn(tag, " ");
        }
        for (int k = 0; part == 0 && k < 4 * sides; k++)
            dgf_output_format(output, "      _%s.%s_%d\n", category, atom_tags[k % 4], k / 4 + 1);
    }
    dgf_output_text(output, "\n");
}

static const char *linking_of(const dgf_sequence *s, const dgf_molecule *m, size_t k)
{
    const dgf_residue *r = &s->residues.items[k];
    const dgf_unit *u = &m->units.items[k];
    bool unknown = u->first == u->end, last = k + 1 == s->residues.count;
    bool before = r->linked && (u->before >= 0 || unknown || u[-1].first == u[-1].end);
    bool after = !last && r[1].linked && (u->after >= 0 || unknown || u[1].first == u[1].end);
    if (before != after && (before ? u->after : u->before) >= 0)
        return "cyclic";
    return r->cut_start || r->cut_end ? "break"
           : before                   ? (after ? "middle" : "end")
           : after                    ? "start"
                                      : "single";
}

static void write_molecule(dgf_output *output, const dgf_sequence *s, const dgf_molecule *m)
{
    begin_frame(output, "nef_molecular_system", "");
    begin_loop(output, "nef_sequence",
               "index chain_code sequence_code residue_name linking residue_variant cis_peptide", 0,
               "");
    for (size_t k = 0; k < s->residues.count; k++) {
        const dgf_residue *r = &s->residues.items[k];
        name n = name_of(r, "");
        dgf_output_format(output, "      %zu", k + 1);
        write_name(output, &n);
        write_word(output, linking_of(s, m, k));
        write_word(output, r->variant);
        dgf_output_text(output, r->cis ? " true\n" : " .\n");
    }
    if (s->links.count) {
        dgf_output_text(output, "   stop_\n");
        begin_loop(output, "nef_covalent_links", "", 2, "");
    }
    DGF_EACH (link, s->links)
        for (int k = 0; k < 2; k++) {
            name n = name_of(&s->residues.items[link->residue[k]], link->atom[k]);
            dgf_output_text(output, k ? "" : "     ");
            write_name(output, &n);
            dgf_output_text(output, k ? "\n" : "");
        }
    dgf_output_text(output, "   stop_\nsave_\n");
}

/* Whether the pattern's atoms in the unit are several, and all wanted; if so they no longer are. */
static bool covers(const dgf_molecule *m, const dgf_unit *u, const char *pattern, bool *wanted)
{
    int count = 0;
    for (int pass = 0; pass < 2; pass++)
        for (int i = u->first; i < u->end; i++) {
            if (!dgf_name_fits(pattern, m->atoms.items[i].name))
                continue;
            if (pass == 0 ? !wanted[i - u->first] ||
                                (strchr(m->atoms.items[i].name, '\'') && pattern[0] != '*')
                          : count < 2)
                return false;
            count += pass == 0;
            wanted[i - u->first] = pass == 0;
        }
    return count > 1;
}

static void add_unit(writer *w, const dgf_unit *u, bool *wanted, names *list)
{
    const dgf_molecule *m = w->content->molecule;
    for (int i = u->first; i < u->end; i++) {
        const char *own = m->atoms.items[i].name;
        name n = name_of(u->residue, "*");
        bool found = wanted[i - u->first] && covers(m, u, n.atom, wanted);
        for (int stem = (int)strcspn(own, "0123456789");
             !found && wanted[i - u->first] && own[stem]; stem++) {
            snprintf(n.atom, sizeof n.atom, "%.*s%%", stem, own);
            found = covers(m, u, n.atom, wanted);
        }
        if (found || wanted[i - u->first])
            DGF_PUSH(w->finder.arena, *list, found ? n : name_of(u->residue, own));
    }
}

static void add_as_named(writer *w, const dgf_node *node, names *list)
{
    const dgf_restraints *r = w->finder.restraints;
    name n = {node->chain, node->residue, node->low + r->offset, node->insertion, ""};
    DGF_SET_NAME(n.atom, node->atom[0] ? node->atom : "*");
    DGF_EACH (residue, r->sequence.residues)
        if (residue->number == n.number && residue->insertion == n.insertion &&
            dgf_chain_fits(&w->finder, node->chain, residue)) {
            n.chain = residue->chain;
            n.residue = n.residue[0] ? n.residue : residue->name;
        }
    for (char *c = n.atom; *c; c++)
        *c = (char)(*c == '#' || *c == '?' ? '%' : *c);
    DGF_PUSH(w->finder.arena, *list, n);
}

static void list_names(writer *w, int side, dgf_dialect dialect, names *list)
{
    const dgf_molecule *m = w->content->molecule;
    const dgf_node *node = dgf_node_at(w->finder.restraints, side);
    list->count = 0;
    dgf_find(&w->finder, side, dialect, &w->found);
    if (w->found.count == 0 && node->logic == DGF_MATCH && node->low == node->high)
        add_as_named(w, node, list);
    for (size_t k = 0; k < w->found.count;) {
        bool wanted[DGF_MOST_SITES] = {0};
        const dgf_unit *u = &m->units.items[m->unit_of[w->found.items[k].point]];
        for (; k < w->found.count && w->found.items[k].point >= u->first &&
               w->found.items[k].point < u->end;
             k++)
            wanted[w->found.items[k].point - u->first] = true;
        name floating = name_of(u->residue, node->atom);
        char *letter = strpbrk(floating.atom, "xyXY");
        if (letter && w->found.items[k - 1].group && (*letter |= 'a' - 'A'))
            DGF_PUSH(w->finder.arena, *list, floating);
        else
            add_unit(w, u, wanted, list);
    }
}

static void write_limit(dgf_output *output, double limit, bool open)
{
    if (open)
        dgf_output_text(output, " .");
    else
        dgf_output_format(output, " %.6g", limit);
}

static void write_row(writer *w, const dgf_restraint *restraint, const name *const *atoms,
                      double lower, double upper)
{
    bool dihedral = restraint->dihedral;
    if (w->index++ == 0) {
        char suffix[16];
        const char *list = dihedral ? "nef_dihedral_restraint_list" : "nef_distance_restraint_list";
        snprintf(suffix, sizeof suffix, "_%d", restraint->list + 1);
        begin_frame(w->output, list, suffix);
        dgf_output_format(w->output, "   _%s.potential_type square-well-parabolic\n", list);
        begin_loop(w->output, dihedral ? "nef_dihedral_restraint" : "nef_distance_restraint",
                   "index restraint_id restraint_combination_id", dihedral ? 4 : 2,
                   "weight lower_limit upper_limit");
    }
    dgf_output_format(w->output, "      %d %d .", w->index, w->id + 1);
    for (int side = 0; side < (dihedral ? 4 : 2); side++)
        write_name(w->output, atoms[side]);
    dgf_output_format(w->output, " %.6g", restraint->weight);
    write_limit(w->output, lower, !dihedral && lower <= 0);
    write_limit(w->output, upper, isinf(upper));
    dgf_output_text(w->output, "\n");
}

/* `sum` is what the restraint was bound as, if anything. */
static void write_restraint(writer *w, const dgf_restraint *restraint, const dgf_sum *sum)
{
    const dgf_restraints *r = w->finder.restraints;
    const dgf_row *rows = r->rows.items + restraint->first_row;
    int sides = restraint->dihedral ? 4 : 2, before = w->index;
    for (const dgf_row *row = rows; row < rows + restraint->row_count; row++) {
        const dgf_row *limits = restraint->dihedral ? row : rows;
        double choices = 1;
        for (int side = 0; side < sides; side++) {
            list_names(w, row->side[side], r->lists.items[restraint->list].dialect,
                       &w->sides[side]);
            choices *= (double)w->sides[side].count;
        }
        for (size_t choice = 0;
             (double)choice < DGF_MIN(choices, restraint->dihedral ? 4096 : 200000); choice++) {
            const name *atoms[4];
            bool one_chain = true;
            for (size_t side = 0, rest = choice; side < (size_t)sides;
                 rest /= w->sides[side++].count) {
                atoms[side] = &w->sides[side].items[rest % w->sides[side].count];
                one_chain &= dgf_equal(atoms[side]->chain, atoms[0]->chain);
            }
            if (one_chain || !restraint->dihedral || choices == 1)
                write_row(w, restraint, atoms, sum ? sum->lower : limits->lower, limits->upper);
        }
    }
    w->id += w->index > before;
    *(restraint->dihedral ? w->content->dihedrals : w->content->distances) += w->index > before;
}

static void write_lists(writer *w, bool dihedral)
{
    const dgf_binding *b = w->content->binding;
    const dgf_restraints *r = b->restraints;
    size_t sum = 0;
    for (int k = 0; k < (int)r->items.count && !w->finder.arena->failed; k++) {
        const dgf_restraint *restraint = &r->items.items[k];
        bool bound = sum < b->sum_source.count && b->sum_source.items[sum] == k;
        if (restraint->dihedral == dihedral)
            write_restraint(w, restraint, bound ? &b->terms.sums.items[sum] : NULL);
        sum += bound;
        if (w->index > 0 &&
            (k + 1 == (int)r->items.count || restraint[1].list != restraint->list)) {
            dgf_output_text(w->output, "   stop_\nsave_\n");
            w->index = w->id = 0;
        }
    }
}

bool dgf_write_nef(dgf_output *output, const void *content, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    const dgf_nef_content *c = content;
    writer w = {.output = output,
                .content = c,
                .finder = dgf_finder_new(&scratch, c->binding->restraints, c->molecule)};
    dgf_output_text(output, "data_restraints\n");
    begin_frame(output, "nef_nmr_meta_data", "");
    dgf_output_format(
        output,
        "   _nef_nmr_meta_data.format_name nmr_exchange_format\n   "
        "_nef_nmr_meta_data.format_version 1.1\n"
        "   _nef_nmr_meta_data.program_name dgfold\n   _nef_nmr_meta_data.program_version %s\n"
        "   _nef_nmr_meta_data.creation_date .\n   _nef_nmr_meta_data.uuid .\nsave_\n",
        dgf_version());
    write_molecule(output, &c->binding->restraints->sequence, c->molecule);
    begin_frame(output, "nef_chemical_shift_list", "_1"); /* NEF requires one, even if empty */
    dgf_output_text(output, "save_\n");
    write_lists(&w, false);
    write_lists(&w, true);
    return dgf_had_memory(!scratch.failed, error);
}
