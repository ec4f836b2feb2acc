/* Weak preferences for the torsions that can turn, in units of kT. */
#include "chem/force_field.h"

#include "base/words.h"
#include "chem/preferences.h"

/* A well of `folds` with a ridge of that height. */
static void prefer(dgf_atom_problem *p, const int *at, double degrees, double half_width, int folds,
                   double ridge)
{
    double rise = M_PI / folds - half_width * DGF_DEGREE;
    dgf_hold_torsion(p,
                     (dgf_torsion){{at[0], at[1], at[2], at[3]},
                                   (float)(degrees * DGF_DEGREE),
                                   (float)(half_width * DGF_DEGREE),
                                   (float)(2 * ridge / (rise * rise)),
                                   folds,
                                   DGF_PREFERRED,
                                   false},
                     false);
}

static bool is_carbonyl(const dgf_molecule *m, int atom)
{
    DGF_EACH_LINK (link, &m->graph, atom)
        if (m->atoms.items[link->other].element[0] == 'O' &&
            dgf_degree(&m->graph, link->other) == 1)
            return dgf_is_planar(m, atom);
    return false;
}

static bool is_bent(const dgf_molecule *m, const int *at)
{
    return dgf_ideal_angle(m, at[0], at[1], at[2]) < 150 * DGF_DEGREE &&
           dgf_ideal_angle(m, at[1], at[2], at[3]) < 150 * DGF_DEGREE;
}

static void prefer_by_kind(dgf_atom_problem *p, const dgf_molecule_bond *bond)
{
    const dgf_molecule *m = p->molecule;
    int at[4] = {dgf_outer_atom(p, bond->i, bond->j), bond->i, bond->j,
                 dgf_outer_atom(p, bond->j, bond->i)};
    const char *first = m->atoms.items[bond->i].element, *second = m->atoms.items[bond->j].element;
    int ring = bond->inner ? bond->inner->ring : 0;
    if (at[0] < 0 || at[3] < 0 || (ring > 0 && ring <= 5) || dgf_is_metal(first) ||
        dgf_is_metal(second) || !is_bent(m, at))
        return;
    int flat = dgf_is_planar(m, bond->i) + dgf_is_planar(m, bond->j);
    bool oxygen = first[0] == 'O' || second[0] == 'O';
    if (dgf_equal(first, "S") && dgf_equal(second, "S"))
        prefer(p, at, 90, 5, 2, 6);
    else if (oxygen && flat == 2 && !ring)
        prefer(p, at, 0, 5, 2, is_carbonyl(m, bond->i) || is_carbonyl(m, bond->j) ? 10 : 3);
    else if (flat == 2)
        prefer(p, at, 0, 35, 2, 2.5);
    else if (flat == 0)
        prefer(p, at, 180, 0, 3, first[0] == 'C' && second[0] == 'C' ? 4 : 1.5);
}

/* Marks the torsion's middle bond as looked after. */
static int add_bare_torsion(dgf_atom_problem *p, const int *at, bool *mapped)
{
    DGF_EACH_LINK (link, &p->molecule->graph, at[1])
        mapped[link->edge] |= link->other == at[2];
    return dgf_hold_torsion(
        p, (dgf_torsion){{at[0], at[1], at[2], at[3]}, 0, 0, 0, 1, DGF_PREFERRED, false}, true);
}

static bool find_angle(const dgf_atom_problem *p, int unit, const char *name, int *at, bool *moves)
{
    if (!dgf_unit_torsion(p->molecule, unit, name, at))
        return false;
    for (int k = 0; k < 4; k++) {
        if (p->point_of[at[k]] < 0)
            return false;
        *moves |= p->point_of[at[k]] < dgf_free_count(p->problem);
    }
    return true;
}

static void add_map(dgf_atom_problem *p, int unit, const char *first, const char *second,
                    const char *levels, bool *mapped)
{
    int a[4], b[4];
    bool moves = false;
    if (!find_angle(p, unit, first, a, &moves) || !find_angle(p, unit, second, b, &moves) || !moves)
        return;
    dgf_map map = {{add_bare_torsion(p, a, mapped), add_bare_torsion(p, b, mapped)}, levels, 1};
    DGF_PUSH(&p->problem->arena, p->problem->terms->maps, map);
}

void dgf_add_preferences(dgf_atom_problem *p)
{
    DGF_SCRATCH(scratch);
    const dgf_molecule *m = p->molecule;
    bool *mapped = DGF_NEW(&scratch, bool, m->bonds.count);
    p->problem->arena.failed |= !mapped;
    for (int unit = 0; mapped && unit < (int)m->units.count; unit++) {
        const dgf_unit *u = &m->units.items[unit];
        if (u->first == u->end || p->point_of[u->first] < 0)
            continue;
        const dgf_side_chain_maps *maps = dgf_side_chain_maps_of(u->template);
        dgf_torsion_atoms unused;
        if (dgf_backbone_map(m, unit))
            add_map(p, unit, "PHI", "PSI", dgf_backbone_map(m, unit), mapped);
        if (maps)
            add_map(p, unit, "CHI1",
                    dgf_find_torsion(maps->residue, "CHI2", &unused) ? "CHI2" : "PSI", maps->joint,
                    mapped);
    }
    for (size_t k = 0; mapped && k < m->bonds.count; k++) {
        const dgf_molecule_bond *bond = &m->bonds.items[k];
        if (!mapped[k] && p->point_of[bond->i] >= 0 && p->point_of[bond->j] >= 0 &&
            !(bond->inner ? bond->inner->rigid : dgf_is_peptide_bond(m, bond->i, bond->j)))
            prefer_by_kind(p, bond);
    }
}
