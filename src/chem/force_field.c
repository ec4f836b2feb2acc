#include "chem/force_field.h"

/* Turns atoms into points; false if one is absent, or if none moves and that matters. */
static bool to_points(const dgf_atom_problem *p, int *atoms, int count, bool even_if_still)
{
    bool moves = even_if_still;
    for (int k = 0; k < count; k++) {
        atoms[k] = p->point_of[atoms[k]];
        if (atoms[k] < 0)
            return false;
        moves |= atoms[k] < dgf_free_count(p->problem);
    }
    return moves;
}

void dgf_hold_distance(dgf_atom_problem *p, int a, int b, double length, double weight)
{
    int ends[2] = {a, b};
    if (a != b && to_points(p, ends, 2, false))
        DGF_PUSH(&p->problem->arena, p->problem->distances,
                 (dgf_distance){DGF_MIN(ends[0], ends[1]), DGF_MAX(ends[0], ends[1]), length,
                                length, (float)weight, 0});
}

void dgf_hold_volume(dgf_atom_problem *p, dgf_volume volume)
{
    if (to_points(p, volume.point, 4, false))
        DGF_PUSH(&p->problem->arena, p->problem->terms->volumes, volume);
}

int dgf_hold_torsion(dgf_atom_problem *p, dgf_torsion torsion, bool even_if_still)
{
    dgf_terms *terms = p->problem->terms;
    return to_points(p, torsion.point, 4, even_if_still) &&
                   DGF_PUSH(&p->problem->arena, terms->torsions, torsion)
               ? (int)terms->torsions.count - 1
               : -1;
}

int dgf_outer_atom(const dgf_atom_problem *p, int atom, int except)
{
    const dgf_molecule *m = p->molecule;
    int found = -1;
    DGF_EACH_LINK (link, &m->graph, atom)
        if (link->other != except && p->point_of[link->other] >= 0 &&
            (found < 0 || (dgf_is_hydrogen(&m->atoms.items[found]) &&
                           !dgf_is_hydrogen(&m->atoms.items[link->other]))))
            found = link->other;
    return found;
}

static void add_sum(dgf_atom_problem *p, const dgf_terms *measured, dgf_sum sum)
{
    dgf_terms *terms = p->problem->terms;
    size_t first = terms->pairs.count;
    bool moves = false;
    for (int k = 0; k < sum.count; k++) {
        dgf_pair pair = measured->pairs.items[sum.first + k];
        int at[4] = {pair.a.point, pair.a.twin, pair.b.point, pair.b.twin};
        if (!to_points(p, at, 4, true))
            continue;
        moves |= DGF_MIN(DGF_MIN(at[0], at[1]), DGF_MIN(at[2], at[3])) < dgf_free_count(p->problem);
        DGF_PUSH(&p->problem->arena, terms->pairs,
                 (dgf_pair){{at[0], at[1], pair.a.group}, {at[2], at[3], pair.b.group}});
    }
    sum.first = (int)first;
    sum.count = (int)(terms->pairs.count - first);
    if (moves)
        DGF_PUSH(&p->problem->arena, terms->sums, sum);
    else
        terms->pairs.count = first;
}

static void add_restraints(dgf_atom_problem *p, const dgf_terms *measured)
{
    bool begun = false;
    p->problem->terms->group_count = measured->group_count;
    DGF_EACH (sum, measured->sums)
        add_sum(p, measured, *sum);
    DGF_EACH (given, measured->torsions) {
        dgf_torsion torsion = *given;
        torsion.alternative &= begun;
        begun = dgf_hold_torsion(p, torsion, false) >= 0 || torsion.alternative;
    }
}

bool dgf_atom_problem_new(dgf_arena *arena, const dgf_molecule *m, const dgf_binding *binding,
                          const unsigned char *presence, dgf_atom_problem *p)
{
    int atoms = (int)m->atoms.count, count = 0, moving = 0;
    *p = (dgf_atom_problem){m, dgf_problem_in(arena, 0), DGF_NEW(arena, int, atoms),
                            DGF_NEW(arena, int, atoms)};
    dgf_terms *terms = DGF_NEW(arena, dgf_terms, 1);
    bool *fixed = DGF_NEW(arena, bool, atoms);
    if (arena->failed)
        return false;
    memset(p->point_of, -1, sizeof(int) * (size_t)atoms);
    for (int wanted = DGF_MOVING; wanted >= DGF_STILL; wanted--) {
        moving = count;
        for (int atom = 0; atom < atoms; atom++)
            if ((presence ? presence[atom] : DGF_MOVING) == wanted) {
                fixed[count] = wanted == DGF_STILL;
                p->atom_of[count] = atom;
                p->point_of[atom] = count++;
            }
    }
    dgf_problem *problem = p->problem;
    problem->point_count = count;
    problem->fixed_count = count - moving;
    problem->fixed = fixed;
    problem->terms = terms;
    dgf_add_covalent_terms(p);
    dgf_add_preferences(p);
    add_restraints(p, &binding->terms);
    dgf_add_contacts(p, binding);
    arena->failed |= problem->arena.failed;
    return !arena->failed;
}
