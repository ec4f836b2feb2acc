#include "chem/selection.h"

#include "base/words.h"

#include <limits.h>
#include <stdlib.h>

/* The first six are in the order of `words`. */
typedef enum { ALL, POLYMER, BACKBONE, SIDECHAINS, HYDROGENS, MISSING, RESNAME, RANGE } term_kind;
static const char words[] = "all polymer backbone sidechains hydrogens missing";

typedef struct {
    term_kind kind;
    char name[64]; /* of the chain or residue */
    long low, high;
} term;

static bool parse_range(const char *text, term *t)
{
    char *end = NULL;
    t->low = t->high = strtol(text, &end, 10);
    if (end != text && *end == '-') {
        text = end + 1;
        t->high = strtol(text, &end, 10);
    }
    return end != text && !*end && t->low <= t->high;
}

static bool parse_term(const char *text, term *t)
{
    int word = dgf_word_index(text, words);
    *t = (term){word >= 0 ? (term_kind)word : RANGE, "", LONG_MIN, LONG_MAX};
    if (dgf_starts_with(text, "resname:")) {
        t->kind = RESNAME;
        return DGF_SET_NAME(t->name, text + strlen("resname:"));
    }
    DGF_SET_NAME(t->name, text);
    char *colon = strchr(t->name, ':');
    if (colon)
        *colon = '\0';
    return text[0] && (!colon || parse_range(colon + 1, t));
}

static bool on_backbone(const dgf_atom *atom)
{
    return dgf_among(atom->name,
                     "N CA C O P OP1 OP2 O1P O2P O5' C5' C4' C3' O3' O5* C5* C4* C3* O3*");
}

/* OXT counts, as in Najfeld and Havel's section 7.2: all but N, CA, C, O, CB and the hydrogens
 * that those place. */
static bool beyond_cb(const dgf_atom *atom)
{
    return !dgf_among(atom->name, "N CA C O CB H HN D HA HA1 HA2 HA3 1HA 2HA H1 H2 H3 1H 2H 3H HT1 "
                                  "HT2 HT3 D1 D2 D3 OT1 OC1");
}

bool dgf_in_side_chain(const dgf_atom *atom)
{
    return atom->role != DGF_POLYMER || (beyond_cb(atom) && !on_backbone(atom));
}

static bool matches(const term *t, const dgf_atom *atom, bool amino_acid, bool missing)
{
    switch (t->kind) {
    case POLYMER:
        return atom->role == DGF_POLYMER;
    case BACKBONE:
        return atom->role == DGF_POLYMER && on_backbone(atom);
    case SIDECHAINS:
        return atom->role == DGF_POLYMER && amino_acid && beyond_cb(atom);
    case HYDROGENS:
        return dgf_is_hydrogen(atom);
    case MISSING:
        return missing;
    case RESNAME:
        return strcasecmp(atom->residue_name, t->name) == 0;
    case RANGE:
        return dgf_equal(atom->chain, t->name) && atom->residue_number >= t->low &&
               atom->residue_number <= t->high;
    default:
        return true;
    }
}

static size_t mark(const dgf_model *model, const bool *missing, const term *t, bool *chosen)
{
    size_t count = 0;
    DGF_EACH_RESIDUE (residue, model) {
        bool amino_acid = t->kind == SIDECHAINS && dgf_find_atom(residue, "CA") >= 0;
        for (int i = residue.first; i < residue.end; i++)
            if (matches(t, &model->items[i], amino_acid, missing && missing[i])) {
                chosen[i] = true;
                count++;
            }
    }
    return count;
}

bool dgf_select(const dgf_model *model, const bool *missing, const char *selection, bool *chosen,
                dgf_error *error)
{
    memset(chosen, 0, model->count);
    for (const char *rest = selection;; rest++) {
        char text[64];
        rest += strspn(rest, " ");
        size_t length = strcspn(rest, ",");
        dgf_copy_name(text, DGF_MIN(length + 1, sizeof text), rest);
        term t;
        if (length >= sizeof text || !parse_term(text, &t))
            return dgf_fail(error,
                            "cannot read the selection '%s': use a chain (A), residues (A:20-31), "
                            "resname:NAME or one of: %s",
                            text, words);
        if (mark(model, missing, &t, chosen) == 0 && t.kind >= RESNAME)
            return dgf_fail(error, "the selection '%s' matches no atom", text);
        rest += length;
        if (!*rest)
            return true;
    }
}

bool dgf_selected_atoms(dgf_arena *arena, const dgf_structure *structure, int model,
                        const char *selection, dgf_model *atoms, dgf_error *error)
{
    *atoms = dgf_first_conformer(arena, &structure->models.items[model]);
    bool *chosen = DGF_NEW(arena, bool, atoms->count);
    if (arena->failed)
        return dgf_fail_memory(error);
    if (!dgf_select(atoms, NULL, selection, chosen, error))
        return dgf_error_locate(error, structure->source, 0);
    size_t kept = 0;
    for (size_t i = 0; i < atoms->count; i++)
        if (chosen[i])
            atoms->items[kept++] = atoms->items[i];
    atoms->count = kept;
    return kept > 0 ||
           dgf_fail_at(error, structure->source, 0,
                       "the selection '%s' matches no atom; 'all' takes every one", selection);
}
