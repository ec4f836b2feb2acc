#include "chem/finder.h"

#include "base/words.h"

enum { WORDS = DGF_MOST_SITES / 64 };

dgf_finder dgf_finder_new(dgf_arena *arena, const dgf_restraints *restraints, const dgf_molecule *m)
{
    dgf_finder f = {.arena = arena,
                    .restraints = restraints,
                    .molecule = m,
                    .by_number = DGF_NEW(arena, dgf_ranked, m->units.count),
                    .offset = restraints->offset,
                    .group_of = DGF_NEW(arena, int, m->atoms.count)};
    if (arena->failed)
        return f;
    for (size_t k = 0; k < m->units.count; k++) {
        const dgf_residue *residue = m->units.items[k].residue;
        f.by_number[k] = (dgf_ranked){residue->number, (int)k};
        for (const char *c = residue->chain; *c; c++)
            f.cased |= *c != dgf_capital(*c);
    }
    dgf_sort_ranked(f.by_number, m->units.count);
    return f;
}

bool dgf_chain_fits(const dgf_finder *f, const char *chain, const dgf_residue *residue)
{
    char name[12];
    DGF_SET_NAME(name, chain);
    if (!f->cased)
        dgf_capitalise(name);
    return !name[0] || (!residue->chain[0] && !residue->segment[0]) ||
           dgf_name_fits(name, residue->chain) || dgf_name_fits(name, residue->segment);
}

static bool residue_fits(const dgf_finder *f, const dgf_node *node, const dgf_residue *residue)
{
    double number = (double)residue->number - f->offset;
    if (number < node->low || number > node->high || !dgf_chain_fits(f, node->chain, residue) ||
        (node->low == node->high && node->insertion != residue->insertion))
        return false;
    if (!node->residue[0] || dgf_name_fits(node->residue, residue->name))
        return true;
    dgf_residue_name standard = dgf_standard_residue(node->residue);
    const char *a = standard.name, *b = residue->name;
    /* Many programs give DNA's and RNA's residues the same names, and MSE that of MET. */
    return dgf_equal(a, b) || (a[0] == 'D' && dgf_equal(a + 1, b)) ||
           (b[0] == 'D' && dgf_equal(a, b + 1)) ||
           (dgf_among(a, "MET MSE") && dgf_among(b, "MET MSE"));
}

/* The residue numbers outside which a node has no atoms. */
static void span_of(const dgf_restraints *r, const dgf_node *node, int *low, int *high)
{
    bool any = node->logic == DGF_ANY_OF;
    *low = node->logic == DGF_MATCH ? node->low : any ? INT_MAX : INT_MIN;
    *high = node->logic == DGF_MATCH            ? node->high
            : any || node->logic == DGF_NOTHING ? INT_MIN
                                                : INT_MAX;
    for (int child = node->child; child && node->logic != DGF_NONE_OF;) {
        int from = 0, to = 0;
        span_of(r, dgf_node_at(r, child), &from, &to);
        *low = any ? DGF_MIN(*low, from) : DGF_MAX(*low, from);
        *high = any ? DGF_MAX(*high, to) : DGF_MIN(*high, to);
        child = dgf_node_at(r, child)->sibling;
    }
}

static dgf_name_match match_atom(dgf_finder *f, const dgf_unit *unit, const char *name,
                                 dgf_dialect dialect)
{
    dgf_name_match match = dgf_match_name(unit->template, name, dialect);
    f->met_pseudo_atom |= match.pseudo;
    /* At the start of a chain, the amide proton's place is taken by H1. */
    int amide = dgf_among(name, "H HN") ? dgf_find_site(unit->template, "H") : -1;
    if (amide >= 0 && unit->atom_of_site[amide] < 0 && dgf_find_site(unit->template, "H1") >= 0)
        dgf_set_add(&match.sites, dgf_find_site(unit->template, "H1"));
    return match;
}

static dgf_name_match evaluate(dgf_finder *f, const dgf_node *node, const dgf_unit *unit,
                               dgf_dialect dialect)
{
    dgf_name_match result = {0};
    uint64_t *bits = result.sites.bits;
    if (node->logic == DGF_NOTHING ||
        (node->logic == DGF_MATCH && !residue_fits(f, node, unit->residue)))
        return result;
    if (node->logic == DGF_MATCH && node->atom[0])
        return match_atom(f, unit, node->atom, dialect);
    if (node->logic != DGF_ANY_OF)
        memset(bits, 0xff, sizeof result.sites);
    for (int child = node->child; child; child = dgf_node_at(f->restraints, child)->sibling) {
        dgf_site_set part = evaluate(f, dgf_node_at(f->restraints, child), unit, dialect).sites;
        for (int k = 0; k < WORDS; k++)
            bits[k] = node->logic == DGF_ANY_OF   ? bits[k] | part.bits[k]
                      : node->logic == DGF_ALL_OF ? bits[k] & part.bits[k]
                                                  : bits[k] & ~part.bits[k];
    }
    return result;
}

/* Twins that swap together share the atom at which their branch starts: CG1 for the HG1 and CG1 of
 * valine, CD1 for a whole aromatic ring. */
static int group_of(dgf_finder *f, int atom, int twin)
{
    const dgf_molecule *m = f->molecule;
    int unit = m->unit_of[atom];
    if (dgf_is_hydrogen(&m->atoms.items[atom]) && dgf_degree(&m->graph, atom) &&
        dgf_degree(&m->graph, twin)) {
        int parent = m->graph.links[m->graph.first[atom]].other;
        int other = m->graph.links[m->graph.first[twin]].other;
        if (parent != other && !dgf_is_hydrogen(&m->atoms.items[parent]))
            return group_of(f, parent, other);
    }
    int key = DGF_MIN(atom, twin);
    if (dgf_among(m->units.items[unit].template->name, "PHE TYR") &&
        dgf_equal(m->atoms.items[key].name, "CE1"))
        key = DGF_MAX(dgf_unit_atom(m, unit, "CD1"), 0);
    if (!f->group_of[key])
        f->group_of[key] = ++f->group_count;
    return f->group_of[key];
}

static void add_ends(dgf_finder *f, int unit, const dgf_name_match *match, dgf_ends *found)
{
    const dgf_molecule *m = f->molecule;
    for (int atom = m->units.items[unit].first; atom < m->units.items[unit].end; atom++) {
        if (!dgf_set_has(&match->sites, m->site_of[atom]))
            continue;
        dgf_end end = {atom, atom, 0};
        char name[8];
        DGF_SET_NAME(name, m->atoms.items[atom].name);
        name[match->floating_at % 8] = match->twin_digit;
        int twin = match->digit ? dgf_unit_atom(m, unit, name) : -1;
        if (twin >= 0 && f->widen)
            DGF_PUSH(f->arena, *found, (dgf_end){twin, twin, 0});
        else if (twin >= 0)
            end = (dgf_end){atom, twin, group_of(f, atom, twin)};
        DGF_PUSH(f->arena, *found, end);
    }
}

void dgf_find(dgf_finder *f, int node, dgf_dialect dialect, dgf_ends *found)
{
    const dgf_node *root = dgf_node_at(f->restraints, node);
    int low = 0, high = 0;
    size_t at = 0, count = f->molecule->units.count;
    span_of(f->restraints, root, &low, &high);
    for (size_t left = count; left > 0;) {
        size_t half = left / 2;
        bool below = f->by_number[at + half].key - f->offset < low;
        at += below ? half + 1 : 0;
        left = below ? left - half - 1 : half;
    }
    for (found->count = 0; at < count && f->by_number[at].key - f->offset <= high; at++) {
        int unit = f->by_number[at].index;
        dgf_name_match match = evaluate(f, root, &f->molecule->units.items[unit], dialect);
        add_ends(f, unit, &match, found);
    }
}

static void add_word(dgf_phrase *phrase, const char *word)
{
    size_t used = strlen(phrase->text);
    if (word[0])
        dgf_phrase_add(phrase, "%s%s", used && !strchr(" (", phrase->text[used - 1]) ? " " : "",
                       word);
}

void dgf_phrase_add_node(dgf_phrase *phrase, const dgf_restraints *r, int index)
{
    const dgf_node *node = dgf_node_at(r, index);
    dgf_phrase number = {""};
    if (node->child) {
        add_word(phrase, node->logic == DGF_NONE_OF ? "not" : node->logic == DGF_ANY_OF ? "(" : "");
        for (int child = node->child; child; child = dgf_node_at(r, child)->sibling) {
            add_word(phrase, child != node->child && node->logic == DGF_ANY_OF ? "or" : "");
            dgf_phrase_add_node(phrase, r, child);
        }
        dgf_phrase_add(phrase, "%s", node->logic == DGF_ANY_OF ? ")" : "");
        return;
    }
    if (node->low > INT_MIN)
        dgf_phrase_add(&number, "%d%.1s", node->low, &node->insertion);
    if (node->low > INT_MIN && node->high > node->low)
        dgf_phrase_add(&number, "-%d", node->high);
    add_word(phrase, node->chain);
    add_word(phrase, number.text);
    add_word(phrase, node->residue);
    add_word(phrase, node->atom);
}
