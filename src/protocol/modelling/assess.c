/* The tables of violations, residues and contacts. */
#include "protocol/modelling/assess.h"

#include "base/sort.h"
#include "base/words.h"

#include <stdlib.h>

enum { LONG_RANGE = 5, CIS_LISTED = 10 };

bool dgf_assessor_start(dgf_assessor *a, const dgf_scene *s, dgf_result *result, const int *index,
                        int model_count, double threshold)
{
    size_t restraints = s->restraints ? s->restraints->items.count : 0;
    *a = (dgf_assessor){.scene = s,
                        .result = result,
                        .index = index,
                        .threshold = threshold,
                        .model_count = model_count,
                        .sums_of_group = dgf_sums_of_groups(s->arena, &s->binding.terms),
                        .swapped = DGF_NEW(s->arena, bool, s->binding.terms.group_count + 1),
                        .excess = DGF_NEW(s->arena, double, restraints),
                        .tally = DGF_NEW(s->arena, dgf_violation, restraints),
                        .residues = DGF_NEW(s->arena, dgf_residue_score, s->molecule.units.count),
                        .cis = DGF_NEW(s->arena, int, s->molecule.units.count)};
    return !s->arena->failed;
}

bool dgf_assess(dgf_assessor *a, dgf_member *member)
{
    dgf_assess_restraints(a, member);
    bool ok = dgf_assess_geometry(a, &member->score);
    a->models_seen++;
    return ok;
}

/* A hydrogen that is not written is shown at its heavy atom. */
static int index_of(const dgf_assessor *a, int atom)
{
    int index = a->index[atom];
    DGF_EACH_LINK (link, &a->scene->molecule.graph, atom)
        index = index < 0 ? a->index[link->other] : index;
    return DGF_MAX(index, 0);
}

static void list_violation(dgf_assessor *a, int index, int ligand)
{
    dgf_arena *arena = &a->result->arena;
    const dgf_restraints *r = a->scene->restraints;
    const dgf_restraint *restraint = &r->items.items[index];
    dgf_violation *v = DGF_COPY(arena, &a->tally[index], 1);
    dgf_phrase atoms = {""};
    if (!v)
        return;
    dgf_phrase_add_restraint(&atoms, r, restraint);
    v->file = dgf_arena_string(arena, r->lists.items[restraint->list].path);
    v->line = restraint->line;
    v->atoms = dgf_arena_string(arena, atoms.text);
    v->dihedral = restraint->dihedral;
    v->lower = r->rows.items[restraint->first_row].lower;
    v->upper = r->rows.items[restraint->first_row].upper;
    v->ligand = ligand;
    v->first_atom = index_of(a, v->first_atom);
    v->second_atom = index_of(a, v->second_atom);
    if (!arena->failed)
        DGF_PUSH(arena, a->result->violations, v);
}

static void list_violations(dgf_assessor *a, int ligand)
{
    const dgf_restraints *r = a->scene->restraints;
    DGF_ARRAY(dgf_ranked) order = {0};
    for (int k = 0; r && k < (int)r->items.count; k++)
        if (a->tally[k].models > 0)
            DGF_PUSH(a->scene->arena, order,
                     (dgf_ranked){1000.0 * r->items.items[k].dihedral - a->tally[k].max, k});
    if (order.count > 0)
        dgf_sort_ranked(order.items, order.count);
    DGF_EACH (entry, order)
        list_violation(a, entry->index, ligand);
}

static int by_residues(const void *first, const void *second)
{
    const dgf_contact *a = first, *b = second;
    return a->first != b->first ? a->first - b->first : a->second - b->second;
}

/* An ambiguous restraint counts for the pair that comes closest. */
static dgf_contact *count_restraints(dgf_assessor *a)
{
    const dgf_scene *s = a->scene;
    const dgf_molecule *m = &s->molecule;
    dgf_contact *pairs = DGF_NEW(s->arena, dgf_contact, s->binding.sum_source.count);
    for (size_t k = 0; pairs && k < s->binding.sum_source.count; k++) {
        const dgf_violation *v = &a->tally[s->binding.sum_source.items[k]];
        int i = m->unit_of[v->first_atom], j = m->unit_of[v->second_atom];
        bool far = abs(i - j) >= LONG_RANGE ||
                   !dgf_equal(m->units.items[i].residue->chain, m->units.items[j].residue->chain);
        pairs[k] = (dgf_contact){DGF_MIN(i, j), DGF_MAX(i, j), v->first_atom != v->second_atom};
        for (int end = 0; pairs[k].restraints && end < 1 + (i != j); end++) {
            a->residues[end ? j : i].restraints++;
            a->residues[end ? j : i].long_range += far;
        }
    }
    if (pairs)
        qsort(pairs, s->binding.sum_source.count, sizeof *pairs, by_residues);
    return pairs;
}

/* Lists a residue that moves or is restrained, and returns its place in the list. */
static int list_residue(dgf_assessor *a, int unit)
{
    const dgf_molecule *m = &a->scene->molecule;
    const dgf_unit *u = &m->units.items[unit];
    dgf_arena *arena = &a->result->arena;
    dgf_residue_score score = a->residues[unit];
    bool wanted = score.restraints > 0;
    score.atom = -1;
    for (int i = u->first; i < u->end; i++) {
        wanted |= dgf_scene_moves(a->scene, i) && m->atoms.items[i].role != DGF_WATER;
        if (a->index[i] >= 0 && (score.atom < 0 || (u->template->built_in &&
                                                    dgf_among(m->atoms.items[i].name, "CA C4'"))))
            score.atom = a->index[i];
    }
    if (!wanted || score.atom < 0)
        return -1;
    score.chain = dgf_arena_string(arena, u->residue->chain);
    score.name = dgf_arena_string(arena, u->residue->name);
    score.number = u->residue->number;
    score.insertion = u->residue->insertion;
    score.spread = NAN;
    const dgf_residue_score *kept = DGF_COPY(arena, &score, 1);
    return !arena->failed && DGF_PUSH(arena, a->result->residues, kept)
               ? (int)a->result->residues.count - 1
               : -1;
}

static void list_residues(dgf_assessor *a)
{
    dgf_result *r = a->result;
    const dgf_contact *pairs = count_restraints(a);
    int *place = DGF_NEW(a->scene->arena, int, a->scene->molecule.units.count);
    if (!pairs || !place)
        return;
    for (int unit = 0; unit < (int)a->scene->molecule.units.count; unit++)
        place[unit] = list_residue(a, unit);
    dgf_contact *last = NULL;
    for (size_t k = 0; k < a->scene->binding.sum_source.count; k++) {
        dgf_contact contact = {place[pairs[k].first], place[pairs[k].second], pairs[k].restraints};
        if (contact.first < 0 || contact.second < 0 || !contact.restraints)
            continue;
        if (last && by_residues(last, &contact) == 0)
            last->restraints++;
        else if ((last = DGF_COPY(&r->arena, &contact, 1)))
            DGF_PUSH(&r->arena, r->contacts, last);
    }
}

static void note_cis_peptides(const dgf_assessor *a)
{
    const dgf_molecule *m = &a->scene->molecule;
    for (int unit = 0, listed = 0; unit < (int)m->units.count && listed < CIS_LISTED; unit++) {
        const dgf_residue *r = m->units.items[unit].residue;
        if (2 * a->cis[unit] > a->model_count && ++listed)
            dgf_note(&a->result->notes,
                     "the peptide bond before %s %d%.1s %s is cis in %d of %d models, though not "
                     "flagged so",
                     r->chain, r->number, &r->insertion, r->name, a->cis[unit], a->model_count);
    }
}

bool dgf_assessor_finish(dgf_assessor *a, int ligand)
{
    list_violations(a, ligand);
    if (a->result->residues.count == 0)
        list_residues(a);
    note_cis_peptides(a);
    return !a->result->arena.failed && !a->scene->arena->failed;
}
