/* Which atoms repel each other, and which do not. */
#include "chem/force_field.h"

#include "base/words.h"
#include "chem/kinds.h"

typedef struct {
    int i, j;
} pair;
typedef DGF_ARRAY(pair) pairs;

int dgf_within_three_bonds(const dgf_molecule *m, int atom, int *seen, int *near)
{
    int count = 1;
    near[0] = atom;
    seen[atom] = atom + 1;
    for (int bonds = 0, head = 0; bonds < 3; bonds++)
        for (int end = count; head < end; head++)
            DGF_EACH_LINK (link, &m->graph, near[head])
                if (seen[link->other] != atom + 1 && count < DGF_MOST_NEAR) {
                    seen[link->other] = atom + 1;
                    near[count++] = link->other;
                }
    return count;
}

static void exempt(const dgf_atom_problem *p, dgf_arena *arena, pairs *list, int a, int b)
{
    if (p->point_of[a] >= 0 && p->point_of[b] >= 0)
        DGF_PUSH(arena, *list, (pair){p->point_of[a], p->point_of[b]});
}

/* Replaces the contact of two atoms by a shorter least distance. */
static void let_closer(const dgf_atom_problem *p, dgf_arena *arena, pairs *list, int a, int b,
                       double least)
{
    dgf_terms *terms = p->problem->terms;
    int i = p->point_of[a], j = p->point_of[b];
    if (i < 0 || j < 0 || a == b || DGF_MIN(i, j) >= dgf_free_count(p->problem))
        return;
    exempt(p, arena, list, a, b);
    DGF_PUSH(&p->problem->arena, terms->sums,
             (dgf_sum){(int)terms->pairs.count, 1, (float)least, 1e6F, 1, false});
    DGF_PUSH(&p->problem->arena, terms->pairs, (dgf_pair){{i, i, 0}, {j, j, 0}});
}

/* A restraint that asks for two heavy atoms at bonding distance is a bond, to a metal perhaps, or
 * one of several disulfides. They may then come as close as a bond, and their neighbours as close
 * as a bond angle of 100 degrees. */
static void allow_restrained_bonds(const dgf_atom_problem *p, const dgf_terms *measured,
                                   dgf_arena *arena, pairs *list)
{
    const dgf_molecule *m = p->molecule;
    DGF_EACH (sum, measured->sums)
        for (int k = 0; sum->count <= 32 && sum->upper < 2.6 && k < 2 * sum->count; k++) {
            const dgf_pair *ends = &measured->pairs.items[sum->first + k / 2];
            int a = k % 2 ? ends->a.point : ends->b.point, b = ends->a.point + ends->b.point - a;
            const dgf_atom *first = &m->atoms.items[a], *second = &m->atoms.items[b];
            double bond = dgf_single_bond_length(first->element, second->element),
                   least = DGF_MIN(bond, sum->upper) - 0.05;
            if (dgf_is_hydrogen(first) || dgf_is_hydrogen(second) || sum->upper > bond + 0.5)
                continue;
            if (k % 2)
                let_closer(p, arena, list, a, b, least);
            DGF_EACH_LINK (link, &m->graph, a)
                let_closer(p, arena, list, link->other, b,
                           1.08 * hypot(least, dgf_ideal_length(m, a, link->other)));
        }
}

void dgf_add_contacts(dgf_atom_problem *p, const dgf_binding *binding)
{
    DGF_SCRATCH(scratch);
    const dgf_molecule *m = p->molecule;
    dgf_problem *problem = p->problem;
    dgf_terms *terms = problem->terms;
    int *seen = DGF_NEW(&scratch, int, m->atoms.count), near[DGF_MOST_NEAR];
    pairs list = {0};
    terms->kind = DGF_NEW(&problem->arena, unsigned char, problem->point_count);
    for (int k = 0; seen && terms->kind && k < problem->point_count; k++) {
        terms->kind[k] = (unsigned char)dgf_kind_of(m, p->atom_of[k]);
        int count =
            k < dgf_free_count(problem) ? dgf_within_three_bonds(m, p->atom_of[k], seen, near) : 0;
        for (int n = 1; n < count; n++)
            if (p->point_of[near[n]] > k)
                exempt(p, &scratch, &list, near[0], near[n]);
    }
    allow_restrained_bonds(p, &binding->terms, &scratch, &list);
    terms->exempt = dgf_graph_of_pairs(&problem->arena, problem->point_count, list.items,
                                       list.count, sizeof(pair), NULL);
    dgf_fill_contact_table(&terms->coarse, true);
    dgf_fill_contact_table(&terms->fine, false);
    problem->arena.failed |= scratch.failed;
}
