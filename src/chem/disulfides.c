#include "chem/disulfides.h"

#include "base/sort.h"
#include "base/words.h"

static bool is_thiol(const dgf_molecule *m, int atom)
{
    return dgf_equal(m->atoms.items[atom].name, "SG") &&
           dgf_unit_atom(m, m->unit_of[atom], "HG") >= 0;
}

static bool is_linked(const dgf_sequence *s, int residue)
{
    DGF_EACH (link, s->links)
        if ((link->residue[0] == residue && dgf_equal(link->atom[0], "SG")) ||
            (link->residue[1] == residue && dgf_equal(link->atom[1], "SG")))
            return true;
    return false;
}

static void bridge(dgf_arena *arena, dgf_sequence *s, int first, int second, const char *reason,
                   dgf_notes *notes)
{
    const dgf_residue *a = &s->residues.items[first], *b = &s->residues.items[second];
    dgf_sequence_link(arena, s, first, "SG", second, "SG");
    dgf_note(notes, "%s %d and %s %d are joined by a disulfide, as %s", a->chain, a->number,
             b->chain, b->number, reason);
}

bool dgf_take_restrained_disulfides(dgf_arena *arena, const dgf_molecule *m,
                                    const dgf_binding *binding, dgf_sequence *s, dgf_notes *notes)
{
    bool changed = false;
    DGF_EACH (sum, binding->terms.sums)
        for (int k = 0; sum->upper < 2.6 && k < sum->count; k++) {
            const dgf_pair *pair = &binding->terms.pairs.items[sum->first + k];
            const int ends[] = {pair->a.point, pair->b.point},
                      unit[] = {m->unit_of[ends[0]], m->unit_of[ends[1]]};
            bool sulfurs = dgf_equal(m->atoms.items[ends[0]].name, "SG") &&
                           dgf_equal(m->atoms.items[ends[1]].name, "SG");
            if (sulfurs && sum->count == 1 && !is_linked(s, unit[0]) && !is_linked(s, unit[1])) {
                bridge(arena, s, unit[0], unit[1], "a restraint asks", notes);
                changed = true;
            }
            for (int end = 0; end < 2; end++)
                if (is_thiol(m, ends[end]) &&
                    (sulfurs || dgf_is_metal(m->atoms.items[ends[!end]].element)) &&
                    !strstr(s->residues.items[unit[end]].variant, "-HG")) {
                    dgf_vary(&s->residues.items[unit[end]], '-', "HG");
                    changed = true;
                }
        }
    return changed;
}

enum { TURNS = 36 };

typedef struct {
    int residue;
    dgf_vec3 beta, sulfur[TURNS];
} cysteine;

/* In squared standard deviations; a torsion about CA-CB is best staggered. */
static double bridge_strain(const cysteine *a, const cysteine *b)
{
    double least = INFINITY;
    for (int i = 0; i < TURNS && dgf_gap(a->beta, b->beta) < 4.8; i++)
        for (int j = 0; j < TURNS; j++) {
            dgf_vec3 p = a->sulfur[i], q = b->sulfur[j];
            double strain = dgf_square((dgf_gap(p, q) - 2.04) / 0.2) +
                            2 * (2 + cos(6 * M_PI * i / TURNS) + cos(6 * M_PI * j / TURNS));
            if (strain < least)
                strain +=
                    dgf_square((dgf_bond_angle(a->beta, p, q) / DGF_DEGREE - 104) / 10) +
                    dgf_square((dgf_bond_angle(b->beta, q, p) / DGF_DEGREE - 104) / 10) +
                    dgf_square((fabs(dgf_torsion_angle(a->beta, p, q, b->beta)) / DGF_DEGREE - 90) /
                               20);
            least = DGF_MIN(strain, least);
        }
    return least;
}

static bool describe(dgf_span atoms, cysteine *c)
{
    int n = dgf_find_atom(atoms, "N"), alpha = dgf_find_atom(atoms, "CA"),
        carbon = dgf_find_atom(atoms, "C"), beta = dgf_find_atom(atoms, "CB");
    const dgf_atom *all = atoms.model->items;
    if (n < 0 || alpha < 0 || carbon < 0 || dgf_find_atom(atoms, "SG") >= 0)
        return false;
    c->beta = beta >= 0 ? all[beta].position
                        : dgf_place(all[carbon].position, all[n].position, all[alpha].position,
                                    1.53, 110.5 * DGF_DEGREE, -122.6 * DGF_DEGREE);
    for (int k = 0; k < TURNS; k++)
        c->sulfur[k] = dgf_place(all[n].position, all[alpha].position, c->beta, 1.81,
                                 114 * DGF_DEGREE, 2 * M_PI * k / TURNS);
    return true;
}

bool dgf_guess_disulfides(dgf_arena *arena, const dgf_model *model, dgf_sequence *s,
                          dgf_notes *notes)
{
    const double most_strain = 6;
    DGF_SCRATCH(scratch);
    DGF_ARRAY(cysteine) found = {0};
    DGF_ARRAY(dgf_ranked) order = {0};
    dgf_ints ends = {0};
    cysteine c = {.residue = -1};
    DGF_EACH_RESIDUE (atoms, model)
        if (dgf_equal(s->residues.items[++c.residue].name, "CYS") && describe(atoms, &c))
            DGF_PUSH(&scratch, found, c);
    DGF_EACH (a, found)
        for (const cysteine *b = found.items; b < a; b++) {
            double strain = bridge_strain(a, b);
            if (strain < most_strain &&
                DGF_PUSH(&scratch, order, (dgf_ranked){strain, (int)ends.count}) &&
                DGF_PUSH(&scratch, ends, b->residue))
                DGF_PUSH(&scratch, ends, a->residue);
        }
    if (scratch.failed || order.count == 0 || !ends.items)
        return !scratch.failed;
    dgf_sort_ranked(order.items, order.count);
    DGF_EACH (pair, order)
        if (!is_linked(s, ends.items[pair->index]) && !is_linked(s, ends.items[pair->index + 1]))
            bridge(arena, s, ends.items[pair->index], ends.items[pair->index + 1],
                   "the backbone suggests", notes);
    return !arena->failed;
}
