#include "protocol/superpose.h"

#include "base/words.h"
#include "chem/selection.h"
#include "io/gemmi/mass.h"

#include <stdlib.h>

/* Negative if the atom has none. */
static double weight_of(const dgf_atom *atom, dgf_weighting weighting)
{
    switch (weighting) {
    case DGF_WEIGHTS_MASS:
        return dgf_gemmi_mass(atom->element) > 0 ? dgf_gemmi_mass(atom->element) : -1;
    case DGF_WEIGHTS_OCCUPANCY:
        return atom->occupancy;
    case DGF_WEIGHTS_B_FACTOR:
        return atom->b_factor > 0 ? 1.0 / atom->b_factor : -1;
    default:
        return 1;
    }
}

static bool fail_weight(const dgf_atom *atom, dgf_weighting weighting, const char *source,
                        dgf_error *error)
{
    dgf_phrase name = {""};
    dgf_phrase_add_atom(&name, atom);
    return dgf_fail_at(error, source, 0, "%s cannot be weighted: it has no %s", name.text,
                       weighting == DGF_WEIGHTS_MASS        ? "known element"
                       : weighting == DGF_WEIGHTS_OCCUPANCY ? "occupancy of zero or more"
                                                            : "positive B-factor");
}

static bool check_options(const dgf_structure *target, const dgf_superpose_options *options,
                          dgf_error *error)
{
    if ((unsigned)options->weights > DGF_WEIGHTS_B_FACTOR)
        return dgf_fail(error, "no such weights");
    return (size_t)options->target_model < target->models.count ||
           dgf_fail_at(error, target->source, 0, "no model %ld: the file has %zu",
                       options->target_model + 1L, target->models.count);
}

bool dgf_anchors_of(dgf_arena *arena, const dgf_structure *target,
                    const dgf_superpose_options *options, dgf_anchors *anchors, dgf_error *error)
{
    if (!check_options(target, options, error))
        return false;
    dgf_model all = dgf_first_conformer(arena, &target->models.items[options->target_model]);
    bool *chosen = DGF_NEW(arena, bool, all.count), *within = DGF_NEW(arena, bool, all.count);
    *anchors = (dgf_anchors){{.items = all.items}, DGF_NEW(arena, double, all.count)};
    if (arena->failed)
        return dgf_fail_memory(error);
    if (!dgf_select(&all, NULL, options->select, chosen, error) ||
        !dgf_select(&all, NULL, options->within, within, error))
        return dgf_error_locate(error, target->source, 0);
    for (size_t i = 0; i < all.count; i++) {
        double weight = chosen[i] && within[i] ? weight_of(&all.items[i], options->weights) : 0;
        if (!(weight >= 0) || isinf(weight))
            return fail_weight(&all.items[i], options->weights, target->source, error);
        anchors->weights[anchors->atoms.count] = weight;
        anchors->atoms.items[anchors->atoms.count] = all.items[i];
        anchors->atoms.count += weight > 0;
    }
    return anchors->atoms.count > 0 ||
           dgf_fail_at(error, target->source, 0,
                       "the selection '%s' leaves no atom to fit; 'all' takes every one",
                       options->select);
}

typedef struct {
    const char *chain;
    int number, index;
    char insertion, name[sizeof(((dgf_atom *)NULL)->name)];
} key;

static int by_name(const key *a, const key *b)
{
    int chains = strcmp(a->chain, b->chain);
    if (chains || a->number != b->number)
        return chains ? chains : a->number < b->number ? -1 : 1;
    return a->insertion != b->insertion ? a->insertion - b->insertion : strcmp(a->name, b->name);
}

/* Atoms of one name, as in segments that share a chain, keep their order and are paired by it. */
static int by_name_and_order(const void *first, const void *second)
{
    const key *a = first, *b = second;
    return by_name(a, b) ? by_name(a, b) : a->index - b->index;
}

/* Old files have a star for the prime. */
static key *sorted_keys(dgf_arena *arena, const dgf_model *model, bool with_chains)
{
    key *keys = DGF_NEW(arena, key, model->count);
    if (!keys)
        return NULL;
    for (int i = 0; i < (int)model->count; i++) {
        const dgf_atom *atom = &model->items[i];
        keys[i] =
            (key){with_chains ? atom->chain : "", atom->residue_number, i, atom->insertion, ""};
        for (int k = 0; atom->name[k]; k++)
            keys[i].name[k] = (char)(atom->name[k] == '*' ? '\'' : atom->name[k]);
    }
    qsort(keys, model->count, sizeof *keys, by_name_and_order);
    return keys;
}

/* The chain that all the polymer is in; NULL if there is none or more than one. */
static const char *only_chain(const dgf_model *model)
{
    const char *chain = NULL;
    for (size_t i = 0; i < model->count; i++) {
        const dgf_atom *atom = &model->items[i];
        if (atom->role == DGF_POLYMER && chain && !dgf_equal(chain, atom->chain))
            return NULL;
        chain = atom->role == DGF_POLYMER ? atom->chain : chain;
    }
    return chain;
}

/* For each anchor, one more than the index of its atom in the model; 0 if it has none. */
static int *find_partners(dgf_arena *arena, const dgf_model *model, const dgf_model *anchors,
                          bool with_chains)
{
    const key *ours = sorted_keys(arena, model, with_chains);
    const key *theirs = sorted_keys(arena, anchors, with_chains);
    int *partner = DGF_NEW(arena, int, anchors->count);
    if (!ours || !theirs || !partner)
        return NULL;
    for (size_t i = 0, j = 0; i < model->count && j < anchors->count;) {
        int order = by_name(&ours[i], &theirs[j]);
        if (order == 0)
            partner[theirs[j].index] = ours[i].index + 1;
        i += order <= 0;
        j += order >= 0;
    }
    return partner;
}

bool dgf_pair_atoms(dgf_arena *arena, const dgf_model *model, const dgf_anchors *anchors,
                    dgf_atom_pairs *pairs)
{
    int most = (int)anchors->atoms.count, count = 0;
    const char *ours = only_chain(model), *theirs = only_chain(&anchors->atoms);
    *pairs = (dgf_atom_pairs){DGF_NEW_POINTS(arena, most, 3), DGF_NEW_POINTS(arena, most, 3),
                              DGF_NEW(arena, double, most), DGF_NEW(arena, int, most),
                              .across_chains = ours && theirs && !dgf_equal(ours, theirs)};
    const int *partner = find_partners(arena, model, &anchors->atoms, !pairs->across_chains);
    if (arena->failed || !partner)
        return false;
    for (int k = 0; k < most; k++) {
        const dgf_atom *anchor = &anchors->atoms.items[k];
        if (!partner[k]) {
            pairs->first_missing = pairs->first_missing ? pairs->first_missing : anchor;
            continue;
        }
        const dgf_atom *atom = &model->items[partner[k] - 1];
        pairs->renamed += !dgf_equal(atom->residue_name, anchor->residue_name);
        dgf_point_set(pairs->moving, count, atom->position);
        dgf_point_set(pairs->target, count, anchor->position);
        pairs->weights[count] = anchors->weights[k];
        pairs->atom[count++] = partner[k] - 1;
    }
    pairs->moving.count = pairs->target.count = count;
    return true;
}
