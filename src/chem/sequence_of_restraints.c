/* What restraints tell of a sequence, and what a sequence's secondary structure adds to them. */
#include "chem/restraints.h"

#include "base/sort.h"
#include "base/words.h"
#include "chem/roles.h"

bool dgf_infer_sequence(dgf_restraints *r)
{
    DGF_SCRATCH(scratch);
    DGF_ARRAY(dgf_ranked) named = {0};
    dgf_sequence sequence = {.path = r->lists.count ? r->lists.items[0].path : NULL,
                             .unnamed_chains = true};
    DGF_EACH (node, r->nodes)
        if (node->logic == DGF_MATCH && node->residue[0] && node->low == node->high &&
            node->atom[0] && !node->chain[0] && !node->insertion)
            DGF_PUSH(&scratch, named, (dgf_ranked){node->low, (int)(node - r->nodes.items)});
    if (named.count == 0 || scratch.failed)
        return !scratch.failed;
    dgf_sort_ranked(named.items, named.count);
    DGF_EACH (entry, named) {
        const dgf_node *node = &r->nodes.items[entry->index];
        double step = entry > named.items ? entry->key - entry[-1].key : 1;
        if (step > 1 && dgf_is_amino_acid(dgf_standard_residue(node->residue).name))
            return true;
        if (step > 0 && !dgf_sequence_add(&r->arena, &sequence, "A", node->low, node->residue))
            return false;
    }
    if (sequence.residues.count < 3)
        return true;
    r->sequence = sequence;
    dgf_note(&r->notes,
             "no sequence is given, so it is taken to be the %zu residues that the restraints name",
             sequence.residues.count);
    return true;
}

static bool is_used(const dgf_sequence *s, const char *name, const dgf_residue *end)
{
    for (const dgf_residue *residue = s->residues.items; residue < end; residue++)
        if (strcasecmp(residue->segment, name) == 0)
            return true;
    return false;
}

void dgf_adopt_chain_names(dgf_restraints *r)
{
    dgf_sequence *s = &r->sequence;
    if (!s->unnamed_chains || s->residues.count == 0)
        return;
    dgf_residue *next = s->residues.items, *end = next + s->residues.count;
    bool foreign = false;
    for (size_t k = 0; k < r->nodes.count; k++) {
        const char *name = r->nodes.items[k].chain;
        bool ours =
            !name[0] || strpbrk(name, "*?#") ||
            (!name[1] && dgf_capital(name[0]) >= 'A' && dgf_capital(name[0]) <= end[-1].chain[0]);
        foreign |= !ours;
    }
    for (size_t k = 0; foreign && k < r->nodes.count && next < end; k++) {
        char name[8], old[12];
        if (!DGF_SET_NAME(name, r->nodes.items[k].chain) || !name[0] || strpbrk(name, "*?#") ||
            is_used(s, name, next))
            continue;
        dgf_capitalise(name);
        DGF_SET_NAME(old, next->chain);
        dgf_note(&r->notes, "the sequence's chain %s is taken for the restraints' '%s'", old, name);
        for (; next < end && dgf_equal(next->chain, old); next++) {
            DGF_SET_NAME(next->segment, name);
            if (!name[1])
                DGF_SET_NAME(next->chain, name);
        }
    }
}

static void hold_angle(dgf_restraints *r, const dgf_residue *residue, const char *angle,
                       double centre, double half, int place)
{
    dgf_row row = {.lower = centre - half, .upper = centre + half};
    if (dgf_name_torsion(r, residue->chain, residue->number - r->offset, residue->name, angle,
                         &row))
        dgf_add_restraint(r, (dgf_restraint){.line = place, .weight = 1, .dihedral = true}, row);
}

static void hold_turn(dgf_restraints *r, const dgf_residue *residue, int place)
{
    dgf_row row = {
        {dgf_add_node(r, dgf_atom_node(residue->chain, residue->number - r->offset, "", "O")),
         dgf_add_node(r, dgf_atom_node(residue->chain, residue[4].number - r->offset, "", "N"))},
        0,
        3.2};
    dgf_add_restraint(r, (dgf_restraint){.line = place, .weight = 1}, row);
}

bool dgf_add_secondary_structure(dgf_restraints *r, const char *letters, const char *source,
                                 dgf_error *error)
{
    const dgf_residue *residues = r->sequence.residues.items;
    size_t count = strlen(letters), total = r->sequence.residues.count;
    size_t valid = strspn(letters, "HEC-LTSGIBPheclstgibp.~");
    if (valid < count)
        return dgf_fail_at(error, source, 0, "'%c' is no secondary structure: use H, E and C",
                           letters[valid]);
    if (count > total || (count < total && dgf_is_amino_acid(residues[count].name)))
        return dgf_fail_at(error, source, 0,
                           "the secondary structure has %zu letters, and the sequence %zu residues",
                           count, total);
    dgf_begin_list(r, (dgf_list){source, DGF_NEF_NAMES});
    for (size_t k = 0; k < count; k++) {
        bool helix = dgf_capital(letters[k]) == 'H', strand = dgf_capital(letters[k]) == 'E';
        if ((helix || strand) && residues[k].linked && !dgf_equal(residues[k].name, "PRO"))
            hold_angle(r, &residues[k], "PHI", helix ? -63 : -115, helix ? 12 : 40, (int)k + 1);
        if ((helix || strand) && k + 1 < total && residues[k + 1].linked)
            hold_angle(r, &residues[k], "PSI", helix ? -42 : 137, helix ? 12 : 30, (int)k + 1);
        if (strspn(letters + k, "Hh") >= 5 && !dgf_equal(residues[k + 4].name, "PRO") &&
            dgf_equal(residues[k].chain, residues[k + 4].chain))
            hold_turn(r, &residues[k], (int)k + 1);
    }
    return dgf_had_memory(!r->arena.failed, error);
}
