#include "chem/binding.h"

#include "base/limits.h"
#include "base/words.h"

#include <stdlib.h>

enum { MOST_ALTERNATIVES = 16, LISTED = 5 };

/* Sums are stored in the width of their longest, so one may not have more pairs than this. */
enum { MOST_PAIRS = 200000 };

typedef struct {
    dgf_finder finder;
    dgf_binding *binding;
    dgf_ends ends[4];
    dgf_ints unmatched;
    int unused, centroids;
} binder;

static int by_ends(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(dgf_pair));
}

static bool may_coincide(dgf_end a, dgf_end b)
{
    return a.point == b.point || (a.group != b.group && (a.point == b.twin || a.twin == b.point));
}

static bool add_pairs(binder *b, const dgf_row *row, dgf_dialect dialect, size_t first)
{
    dgf_terms *terms = &b->binding->terms;
    for (int k = 0; k < 2; k++)
        dgf_find(&b->finder, row->side[k], dialect, &b->ends[k]);
    size_t total = terms->pairs.count + b->ends[0].count * b->ends[1].count;
    if (total - first > MOST_PAIRS || total > DGF_MAX_DISTANCES / 4)
        return false;
    DGF_EACH (x, b->ends[0])
        DGF_EACH (y, b->ends[1])
            if (!may_coincide(*x, *y))
                DGF_PUSH(b->finder.arena, terms->pairs,
                         x->point < y->point ? (dgf_pair){*x, *y} : (dgf_pair){*y, *x});
    return true;
}

/* False if the restraint has too many pairs. */
static bool bind_distance(binder *b, const dgf_restraint *r, dgf_dialect dialect, int index)
{
    dgf_terms *terms = &b->binding->terms;
    const dgf_row *rows = b->finder.restraints->rows.items + r->first_row;
    size_t first = terms->pairs.count, kept = 0;
    b->finder.met_pseudo_atom = false;
    for (int k = 0; k < r->row_count; k++)
        if (!add_pairs(b, &rows[k], dialect, first))
            return false;
    if (terms->pairs.count == first) {
        DGF_PUSH(b->finder.arena, b->unmatched, index);
        return true;
    }
    dgf_pair *pairs = terms->pairs.items + first;
    qsort(pairs, terms->pairs.count - first, sizeof *pairs, by_ends);
    for (size_t k = 0; k < terms->pairs.count - first; k++)
        if (kept == 0 || by_ends(&pairs[kept - 1], &pairs[k]))
            pairs[kept++] = pairs[k];
    terms->pairs.count = first + kept;
    /* A lower limit on a centroid is no limit on the sum. Every pair at the limit gives this. */
    bool centroid = b->finder.met_pseudo_atom && dialect != DGF_STAR_NAMES;
    double lower = rows->lower * (centroid ? pow((double)kept, -1.0 / 6) : 1);
    b->centroids += centroid && (dialect == DGF_NEF_NAMES || lower > 0);
    DGF_PUSH(b->finder.arena, terms->sums,
             (dgf_sum){(int)first, (int)kept, (float)lower, (float)DGF_MIN(rows->upper, 1e6),
                       r->weight, r->doubtful});
    DGF_PUSH(b->finder.arena, b->binding->sum_source, index);
    return true;
}

/* One torsion for each choice of atoms. Where chains repeat, the atoms must be of one. */
static void bind_dihedral(binder *b, const dgf_restraint *r, dgf_dialect dialect, int index)
{
    const dgf_atom *atoms = b->finder.molecule->atoms.items;
    int made = 0;
    for (int k = 0; k < r->row_count; k++) {
        const dgf_row *row = &b->finder.restraints->rows.items[r->first_row + k];
        double half = dgf_range_width(row) / 2, choices = 1;
        for (int side = 0; side < 4; side++) {
            b->finder.widen = true;
            dgf_find(&b->finder, row->side[side], dialect, &b->ends[side]);
            choices *= (double)b->ends[side].count;
        }
        for (size_t choice = 0; (double)choice < DGF_MIN(choices, 4096) && made < MOST_ALTERNATIVES;
             choice++) {
            dgf_torsion t = {{0},
                             (float)((row->lower + half) * DGF_DEGREE),
                             (float)(half * DGF_DEGREE),
                             r->weight,
                             1,
                             DGF_MEASURED,
                             made > 0};
            bool sound = true;
            for (size_t side = 0, rest = choice; side < 4; rest /= b->ends[side++].count) {
                t.point[side] = b->ends[side].items[rest % b->ends[side].count].point;
                sound &= (choices == 1 ||
                          dgf_equal(atoms[t.point[side]].chain, atoms[t.point[0]].chain)) &&
                         (side == 0 || t.point[side] != t.point[side - 1]);
            }
            made += sound && DGF_PUSH(b->finder.arena, b->binding->terms.torsions, t) &&
                    DGF_PUSH(b->finder.arena, b->binding->torsion_source, index);
        }
    }
    b->binding->dihedral_count += made > 0;
    if (!made)
        DGF_PUSH(b->finder.arena, b->unmatched, index);
}

void dgf_phrase_add_place(dgf_phrase *phrase, const dgf_restraints *r,
                          const dgf_restraint *restraint)
{
    dgf_phrase_add(phrase, "%.200s:%d", r->lists.items[restraint->list].path, restraint->line);
}

void dgf_phrase_add_restraint(dgf_phrase *phrase, const dgf_restraints *r,
                              const dgf_restraint *restraint)
{
    for (int side = 0; side < (restraint->dihedral ? 4 : 2); side++) {
        dgf_phrase_add(phrase, "%s", side ? " - " : "");
        dgf_phrase_add_node(phrase, r, r->rows.items[restraint->first_row].side[side]);
    }
    if (restraint->row_count > 1)
        dgf_phrase_add(phrase, " (or %d more)", restraint->row_count - 1);
}

/* Too many: a tenth of all, or most of one list. */
static bool check_unmatched(binder *b, dgf_error *error)
{
    const dgf_restraints *r = b->finder.restraints;
    size_t missed = b->unmatched.count, tried = r->items.count - (size_t)b->unused;
    DGF_EACH (unit, b->finder.molecule->units)
        if (unit->first == unit->end && !unit->residue->optional && !unit->residue->own)
            return true; /* nothing can match in a residue whose atoms are unknown */
    if (missed > 0 && (missed == tried || (missed >= 5 && 10 * missed > tried)))
        return dgf_explain_mismatch(&b->finder, -1, &b->unmatched, error);
    for (int list = 0; missed >= 5 && list < (int)r->lists.count; list++) {
        int count = 0, lost = 0;
        DGF_EACH (restraint, r->items)
            count += restraint->list == list;
        DGF_EACH (index, b->unmatched)
            lost += r->items.items[*index].list == list;
        if (lost >= 20 && 2 * lost > count)
            return dgf_explain_mismatch(&b->finder, list, &b->unmatched, error);
    }
    return true;
}

static void take_notes(const binder *b, dgf_notes *notes)
{
    const dgf_restraints *r = b->finder.restraints;
    size_t missed = b->unmatched.count;
    if (missed > 0)
        dgf_note(notes, "warning: %zu restraint%s no atom, and %s not used%s", missed,
                 missed == 1 ? " matches" : "s match", missed == 1 ? "is" : "are",
                 missed > LISTED ? "; the first:" : ":");
    for (size_t k = 0; k < DGF_MIN(missed, LISTED); k++) {
        dgf_phrase text = {""};
        dgf_phrase_add_place(&text, r, &r->items.items[b->unmatched.items[k]]);
        dgf_phrase_add(&text, ": ");
        dgf_phrase_add_restraint(&text, r, &r->items.items[b->unmatched.items[k]]);
        dgf_note(notes, "  %s", text.text);
    }
    if (b->unused > 0)
        dgf_note(notes, "%d restraint%s of weight 0 or without limits not used", b->unused,
                 dgf_plural((size_t)b->unused));
    if (b->centroids > 0)
        dgf_note(notes,
                 "%d restraint%s on the centroid of a pseudo-atom applied to its protons' r^-6 sum",
                 b->centroids, dgf_plural((size_t)b->centroids));
}

bool dgf_bind(dgf_arena *arena, const dgf_restraints *r, const dgf_molecule *molecule, bool widen,
              dgf_binding *binding, dgf_notes *notes, dgf_error *error)
{
    *binding = (dgf_binding){.restraints = r};
    if (!r)
        return true;
    binder b = {.finder = dgf_finder_new(arena, r, molecule), .binding = binding};
    for (int k = 0; k < (int)r->items.count && !arena->failed; k++) {
        const dgf_restraint *restraint = &r->items.items[k];
        const dgf_list *list = &r->lists.items[restraint->list];
        b.finder.widen = widen;
        if (restraint->weight == 0)
            b.unused++;
        else if (restraint->dihedral)
            bind_dihedral(&b, restraint, list->dialect, k);
        else if (!bind_distance(&b, restraint, list->dialect, k))
            return dgf_fail_at(
                error, list->path, restraint->line,
                "too many pairs of atoms: the limit is %d in a restraint and 25 million in all",
                MOST_PAIRS);
    }
    if (!dgf_had_memory(!arena->failed, error) || !check_unmatched(&b, error))
        return false;
    binding->terms.group_count = b.finder.group_count;
    binding->skipped = b.unused + (int)b.unmatched.count;
    take_notes(&b, notes);
    return true;
}
