/* Why restraints and a molecule do not fit each other. */
#include "chem/binding.h"

#include "base/words.h"

enum { SAMPLE = 80, FURTHEST = 3000 };

bool dgf_restraint_matches(dgf_finder *f, const dgf_restraint *restraint)
{
    DGF_SCRATCH(scratch);
    dgf_finder probe = *f;
    dgf_ends found = {0};
    probe.arena = &scratch;
    for (int k = 0; k < restraint->row_count; k++) {
        int sides = restraint->dihedral ? 4 : 2, side = 0;
        for (; side < sides; side++) {
            dgf_find(&probe, f->restraints->rows.items[restraint->first_row + k].side[side],
                     f->restraints->lists.items[restraint->list].dialect, &found);
            if (found.count == 0)
                break;
        }
        if (side == sides)
            return true;
    }
    return false;
}

/* A chain that the node names and the molecule lacks. */
static const char *foreign_chain(const dgf_finder *f, int index)
{
    const dgf_node *node = dgf_node_at(f->restraints, index);
    const char *found = node->chain[0] ? node->chain : NULL;
    DGF_EACH (unit, f->molecule->units)
        found = found && dgf_chain_fits(f, found, unit->residue) ? NULL : found;
    for (int child = node->child; child && !found;
         child = dgf_node_at(f->restraints, child)->sibling)
        found = foreign_chain(f, child);
    return found;
}

static bool blame_chain(const dgf_finder *f, const dgf_restraint *restraint, dgf_phrase *cause)
{
    const char *foreign = NULL, *last = NULL;
    for (int side = 0; side < 2 && !foreign; side++)
        foreign = foreign_chain(f, f->restraints->rows.items[restraint->first_row].side[side]);
    if (!foreign)
        return false;
    dgf_phrase_add(cause, "they name chain '%s', and the molecule has only", foreign);
    DGF_EACH (unit, f->molecule->units) {
        if (!last || !dgf_equal(last, unit->residue->chain))
            dgf_phrase_add(cause, " '%s'", unit->residue->chain);
        last = unit->residue->chain;
    }
    return true;
}

static int sample_matches(dgf_finder *f, const dgf_ints *sample)
{
    int matches = 0;
    for (int k = 0; k < (int)sample->count && 3 * matches + 15 >= k; k++)
        matches += dgf_restraint_matches(f, &f->restraints->items.items[sample->items[k]]);
    return matches;
}

static bool blame_offset(dgf_finder *f, const dgf_ints *sample, dgf_phrase *cause)
{
    int given = f->offset, best = given, before = sample_matches(f, sample), most = before;
    for (int step = 1; step <= 2 * FURTHEST; step++) {
        f->offset = given + (step % 2 ? (step + 1) / 2 : -step / 2);
        int matches = sample_matches(f, sample);
        best = matches > most ? f->offset : best;
        most = DGF_MAX(most, matches);
    }
    f->offset = given;
    if (most < 0.85 * (double)sample->count || most < before + 0.05 * (double)sample->count)
        return false;
    dgf_phrase_add(cause,
                   "the likely cause is a numbering offset: they fit with %d added to their "
                   "residue numbers (--offset %d)",
                   best, best);
    return true;
}

bool dgf_explain_mismatch(dgf_finder *f, int list, const dgf_ints *unmatched, dgf_error *error)
{
    const dgf_restraints *r = f->restraints;
    const dgf_restraint *first = NULL;
    size_t count = 0, missed = 0, seen = 0;
    DGF_EACH (restraint, r->items)
        count += list < 0 || restraint->list == list;
    DGF_EACH (index, *unmatched)
        if (list < 0 || r->items.items[*index].list == list)
            first = missed++ ? first : &r->items.items[*index];
    dgf_ints sample = {0};
    DGF_EACH (restraint, r->items)
        if ((list < 0 || restraint->list == list) && seen++ % (count / SAMPLE + 1) == 0)
            DGF_PUSH(f->arena, sample, (int)(restraint - r->items.items));
    if (!first || f->arena->failed)
        return dgf_fail_memory(error);
    dgf_phrase atoms = {""}, cause = {""};
    dgf_phrase_add_restraint(&atoms, r, first);
    if (!blame_chain(f, first, &cause) && !blame_offset(f, &sample, &cause))
        dgf_phrase_add(&cause, "no numbering offset explains it: is this the right sequence, with "
                               "all its chains and ligands?");
    return dgf_fail_at(error, r->lists.items[first->list].path, first->line,
                       "%zu of %zu restraints match no atom, such as %s; %s", missed, count,
                       atoms.text, cause.text);
}
