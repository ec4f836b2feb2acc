/* The residues and links of a structure. */
#include "chem/sequence.h"

#include "base/words.h"
#include "chem/names.h"
#include "problem/cells.h"

static const dgf_vec3 *position_of(dgf_span residue, const char *name)
{
    int atom = dgf_find_atom(residue, name);
    return atom < 0 ? NULL : &residue.model->items[atom].position;
}

/* By the bond if both its atoms are there, and otherwise by the numbering. A bond that is merely
 * strained still counts between consecutive numbers. */
static bool follows(dgf_span before, dgf_span residue)
{
    static const char *const bonds[][2] = {{"C", "N"}, {"O3'", "P"}};
    const dgf_atom *a = &before.model->items[before.first],
                   *b = &residue.model->items[residue.first];
    if (a->role != DGF_POLYMER || b->role != DGF_POLYMER || !dgf_equal(a->chain, b->chain) ||
        dgf_find_atom(before, "OXT") >= 0)
        return false;
    bool next = b->residue_number == a->residue_number + 1;
    for (int k = 0; k < DGF_COUNT(bonds); k++) {
        const dgf_vec3 *from = position_of(before, bonds[k][0]),
                       *to = position_of(residue, bonds[k][1]);
        if (from && to)
            return dgf_gap(*from, *to) < (next ? 6 : 2);
    }
    return next && !position_of(residue, "O5'");
}

static bool is_cis(dgf_span before, dgf_span residue)
{
    const dgf_vec3 *a = position_of(before, "CA"), *b = position_of(before, "C");
    const dgf_vec3 *c = position_of(residue, "N"), *d = position_of(residue, "CA");
    return a && b && c && d && fabs(dgf_torsion_angle(*a, *b, *c, *d)) < M_PI / 2;
}

/* False if the template lacks one of the residue's heavy atoms. */
static bool read_variant(const dgf_template *t, dgf_span atoms, dgf_residue *residue)
{
    dgf_site_set seen = {0};
    bool hydrogens = false;
    for (int i = atoms.first; i < atoms.end; i++) {
        const dgf_atom *atom = &atoms.model->items[i];
        int site = dgf_site_of_name(t, atom->name);
        if (site < 0 && !dgf_is_hydrogen(atom))
            return false;
        if (site >= 0)
            dgf_set_add(&seen, site);
        hydrogens |= dgf_is_hydrogen(atom);
    }
    DGF_EACH (site, t->sites) {
        bool present = dgf_set_has(&seen, (int)(site - t->sites.items));
        bool terminal = dgf_among(site->name, "H1 H2 H3") && dgf_find_site(t, "CA") >= 0;
        if (present && (site->optional || dgf_among(site->name, "P OP1 OP2")) && !terminal)
            dgf_vary(residue, '+', site->name);
    }
    if (hydrogens && dgf_equal(t->name, "HIS") && dgf_set_has(&seen, dgf_find_site(t, "HE2")) &&
        !dgf_set_has(&seen, dgf_find_site(t, "HD1")))
        dgf_vary(residue, '-', "HD1");
    return true;
}

static bool add_residue(dgf_arena *arena, dgf_span atoms, dgf_sequence_rules rules,
                        dgf_sequence *sequence, dgf_error *error)
{
    const dgf_atom *atom = &atoms.model->items[atoms.first];
    dgf_residue *residue =
        dgf_sequence_add(arena, sequence, atom->chain, atom->residue_number, atom->residue_name);
    if (!residue)
        return dgf_fail_memory(error);
    residue->insertion = atom->insertion;
    residue->polymer = atom->role == DGF_POLYMER;
    residue->ligand = atom->role == DGF_LIGAND;
    residue->label_number = atom->label_number;
    DGF_SET_NAME(residue->label_chain, atom->label_chain);
    DGF_SET_NAME(residue->segment, atom->segment);
    bool sugar = position_of(atoms, "C2'"), ribose = position_of(atoms, "O2'");
    if (sugar && ribose && dgf_among(residue->name, "DA DC DG"))
        DGF_SET_NAME(residue->name, residue->name + 1);
    else if (sugar && !ribose && dgf_among(residue->name, "A C G"))
        DGF_SET_NAME(residue->name, ((char[]){'D', residue->name[0], 0}));
    const dgf_template *t = dgf_library_find(rules.library, residue->name);
    if (!t && rules.library->failure.kind != DGF_ERROR_NONE)
        return dgf_library_failed(rules.library, error);
    if ((t && read_variant(t, atoms, residue)) || !rules.use_coordinates)
        return true;
    if (atoms.end - atoms.first > DGF_MOST_SITES)
        return dgf_fail_at(error, sequence->path, 0, "residue %s %d has more than %d atoms",
                           atom->residue_name, atom->residue_number, DGF_MOST_SITES);
    residue->variant[0] = '\0';
    residue->own = dgf_template_of_atoms(arena, atoms);
    return dgf_had_memory(residue->own != NULL, error);
}

/* Disulfides, closed rings, and what is bound to ligands. Two standard residues that merely clash
 * are not taken for bonded. */
static bool is_cross_link(const dgf_atom *a, const dgf_atom *b, const dgf_residue *first,
                          const dgf_residue *second)
{
    double length = dgf_gap(a->position, b->position);
    if (dgf_equal(a->name, "SG") && dgf_equal(b->name, "SG"))
        return true;
    if (dgf_is_hydrogen(a) || dgf_is_hydrogen(b) || dgf_is_metal(a->element) ||
        dgf_is_metal(b->element) || length > dgf_single_bond_length(a->element, b->element) + 0.2)
        return false;
    if (second == first + 1 && second->linked && dgf_among(b->name, "N P"))
        return false;
    if (dgf_equal(a->name, "N") && dgf_equal(b->name, "C"))
        return !first->linked;
    return !dgf_is_built_in(first->name) || !dgf_is_built_in(second->name);
}

static bool find_cross_links(dgf_arena *arena, const dgf_model *model, const int *residue_of,
                             dgf_sequence *sequence)
{
    DGF_SCRATCH(scratch);
    int count = (int)model->count;
    dgf_vec3 *position = DGF_NEW(&scratch, dgf_vec3, count);
    bool *bridged = DGF_NEW(&scratch, bool, count);
    for (int i = 0; position && i < count; i++)
        position[i] = model->items[i].position;
    dgf_cells cells = dgf_cells_new(&scratch, position, position ? count : 0, 2.5);
    dgf_ints near = {0};
    for (int i = 0; i < count && !scratch.failed; i++) {
        const dgf_atom *a = &model->items[i];
        if (residue_of[i] < 0 || a->role == DGF_WATER || dgf_is_hydrogen(a) ||
            !dgf_cells_near(&cells, a->position, &scratch, &near))
            continue;
        DGF_EACH (j, near) {
            const dgf_atom *b = &model->items[*j];
            const dgf_residue *residues = sequence->residues.items;
            if (b->role == DGF_WATER || residue_of[*j] <= residue_of[i] || bridged[i] ||
                bridged[*j] ||
                !is_cross_link(a, b, &residues[residue_of[i]], &residues[residue_of[*j]]))
                continue;
            bridged[i] = bridged[*j] = true;
            dgf_sequence_link(arena, sequence, residue_of[i], a->name, residue_of[*j], b->name);
        }
    }
    return !scratch.failed && !arena->failed;
}

bool dgf_sequence_of_model(dgf_arena *arena, const dgf_model *model, dgf_sequence_rules rules,
                           dgf_sequence *sequence, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    int *residue_of = DGF_NEW(&scratch, int, model->count);
    dgf_span before = {0};
    if (!residue_of)
        return dgf_fail_memory(error);
    memset(residue_of, -1, sizeof(int) * model->count);
    DGF_EACH_RESIDUE (atoms, model) {
        const dgf_atom *atom = &model->items[atoms.first];
        if ((atom->role == DGF_WATER || dgf_is_linker(atom->residue_name)) &&
            !rules.use_coordinates)
            continue;
        if (!add_residue(arena, atoms, rules, sequence, error))
            return false;
        dgf_residue *residue = &sequence->residues.items[sequence->residues.count - 1];
        bool same_chain = residue->linked && atom->role == DGF_POLYMER && residue[-1].polymer;
        residue->linked = same_chain && before.model && follows(before, atoms);
        residue->cis = residue->seen_cis =
            residue->linked && rules.use_coordinates && is_cis(before, atoms);
        if (same_chain && !residue->linked && dgf_find_atom(before, "OXT") < 0)
            residue->cut_start = residue[-1].cut_end = true;
        for (int i = atoms.first; i < atoms.end; i++)
            residue_of[i] = (int)sequence->residues.count - 1;
        before = atoms;
    }
    return dgf_had_memory(find_cross_links(arena, model, residue_of, sequence), error);
}
