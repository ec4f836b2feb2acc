/* Bonds, angles, hands and planes. Weights are relative to a bond's. */
#include "chem/force_field.h"

#include "base/words.h"

#define ANGLE_WEIGHT 0.6
#define VOLUME_WEIGHT 0.1F
#define TETRAHEDRON_WEIGHT 0.015F
#define FLAT_BOND_WEIGHT 0.3F

static double third_side(double a, double b, double angle)
{
    return sqrt(a * a + b * b - 2 * a * b * cos(angle));
}

/* The centre's neighbour that is present and not among the other three atoms of its volume, or -1.
 */
static int fourth_neighbour(const dgf_atom_problem *p, const int *at)
{
    DGF_EACH_LINK (link, &p->molecule->graph, at[0])
        if (link->other != at[1] && link->other != at[2] && link->other != at[3] &&
            p->point_of[link->other] >= 0)
            return link->other;
    return -1;
}

/* A fourth neighbour takes the centre's place in the volume, since distances alone would let it
 * stick on the wrong side of the other three. A centre like CA keeps its own volume too, or it
 * could slip out between its heavy neighbours. On a phosphorus that would only hinder folding. */
static void hold_hand(dgf_atom_problem *p, int centre)
{
    const dgf_molecule *m = p->molecule;
    const dgf_atom *ideal = m->atoms.items;
    int at[4];
    double target = 0;
    if (!dgf_ideal_volume(m, centre, at, &target))
        return;
    int fourth = target != 0 ? fourth_neighbour(p, at) : -1;
    if (fourth < 0 || (dgf_is_hydrogen(&ideal[fourth]) && !dgf_is_hydrogen(&ideal[at[3]])))
        dgf_hold_volume(p, (dgf_volume){{centre, at[1], at[2], at[3]},
                                        (float)target,
                                        fourth < 0 ? VOLUME_WEIGHT : VOLUME_WEIGHT / 2});
    if (fourth < 0)
        return;
    const dgf_vec3 three[] = {ideal[at[1]].position, ideal[at[2]].position, ideal[at[3]].position};
    dgf_vec3 apex = m->unit_of[fourth] == m->unit_of[centre]
                        ? ideal[fourth].position
                        : dgf_place_opposite(ideal[centre].position, three, 3,
                                             dgf_ideal_length(m, centre, fourth));
    dgf_hold_volume(p, (dgf_volume){{fourth, at[1], at[2], at[3]},
                                    (float)dgf_triple(apex, three[0], three[1], three[2]),
                                    TETRAHEDRON_WEIGHT});
}

static void hold_centre(dgf_atom_problem *p, int centre)
{
    const dgf_molecule *m = p->molecule;
    if (dgf_is_metal(m->atoms.items[centre].element) &&
        m->units.items[m->unit_of[centre]].template->sites.count == 1)
        return;
    DGF_EACH_LINK (first, &m->graph, centre)
        for (const dgf_link *second = first + 1; second < first_end; second++) {
            int a = first->other, b = second->other;
            dgf_hold_distance(p, a, b,
                              third_side(dgf_ideal_length(m, a, centre),
                                         dgf_ideal_length(m, centre, b),
                                         dgf_ideal_angle(m, a, centre, b)),
                              ANGLE_WEIGHT);
        }
    hold_hand(p, centre);
}

/* The distance between the ends of a flat chain of four atoms. */
static double span(const dgf_molecule *m, int a, int b, int c, int d, bool cis)
{
    dgf_vec3 second = {0}, third = {dgf_ideal_length(m, b, c), 0, 0}, up = {0, 1, 0};
    dgf_vec3 first =
        dgf_place(up, third, second, dgf_ideal_length(m, a, b), dgf_ideal_angle(m, a, b, c), 0);
    return dgf_gap(first, dgf_place(first, second, third, dgf_ideal_length(m, c, d),
                                    dgf_ideal_angle(m, b, c, d), cis ? 0 : M_PI));
}

/* A torsion keeps the bond flat. The distances across it tell cis from trans in any dimension. */
static void hold_flat(dgf_atom_problem *p, const int *at, bool cis)
{
    const dgf_molecule *m = p->molecule;
    dgf_hold_torsion(p,
                     (dgf_torsion){{at[0], at[1], at[2], at[3]},
                                   cis ? 0 : (float)M_PI,
                                   0,
                                   FLAT_BOND_WEIGHT,
                                   1,
                                   DGF_COVALENT,
                                   false},
                     false);
    DGF_EACH_LINK (near, &m->graph, at[1])
        DGF_EACH_LINK (far, &m->graph, at[2]) {
            bool same_side = cis == ((near->other == at[0]) == (far->other == at[3]));
            if (near->other != at[2] && far->other != at[1] && same_side)
                dgf_hold_distance(p, near->other, far->other,
                                  span(m, near->other, at[1], at[2], far->other, true),
                                  ANGLE_WEIGHT / 2);
        }
}

/* Before a proline the bond may be either way. It starts trans, and is held so only lightly at
 * first, so that restraints can turn it over. */
static void hold_peptide(dgf_atom_problem *p, int carbon, int nitrogen)
{
    const dgf_molecule *m = p->molecule;
    const dgf_unit *unit = &m->units.items[m->unit_of[nitrogen]];
    int at[4] = {-1, carbon, nitrogen, dgf_unit_atom(m, m->unit_of[nitrogen], "CA")};
    DGF_EACH_LINK (link, &m->graph, carbon)
        at[0] = m->atoms.items[link->other].element[0] == 'C' ? link->other : at[0];
    at[3] = at[3] >= 0 ? at[3] : dgf_outer_atom(p, nitrogen, carbon);
    if (at[0] < 0 || at[3] < 0)
        return;
    if (unit->residue->cis || !dgf_among(unit->template->name, "PRO HYP")) {
        hold_flat(p, at, unit->residue->cis);
        return;
    }
    for (int cis = 0; cis < 2; cis++)
        dgf_hold_torsion(p,
                         (dgf_torsion){{at[0], at[1], at[2], at[3]},
                                       cis ? 0 : (float)M_PI,
                                       0,
                                       1.5F * FLAT_BOND_WEIGHT,
                                       1,
                                       DGF_ISOMERIC,
                                       cis},
                         false);
}

static void hold_rigid_bond(dgf_atom_problem *p, const dgf_molecule_bond *bond)
{
    const dgf_atom *ideal = p->molecule->atoms.items;
    const int *unit = p->molecule->unit_of;
    int at[4] = {dgf_outer_atom(p, bond->i, bond->j), bond->i, bond->j,
                 dgf_outer_atom(p, bond->j, bond->i)};
    if (at[0] < 0 || at[3] < 0 || unit[at[0]] != unit[bond->i] || unit[at[3]] != unit[bond->i])
        return;
    dgf_vec3 a = ideal[at[0]].position, b = ideal[at[1]].position;
    dgf_vec3 c = ideal[at[2]].position, d = ideal[at[3]].position;
    if (bond->inner->ring > 0 && bond->inner->ring <= 6)
        dgf_hold_volume(p, (dgf_volume){{at[0], at[1], at[2], at[3]},
                                        (float)dgf_triple(a, b, c, d),
                                        VOLUME_WEIGHT / 2});
    else
        hold_flat(p, at, fabs(dgf_torsion_angle(a, b, c, d)) < M_PI / 2);
}

void dgf_add_covalent_terms(dgf_atom_problem *p)
{
    const dgf_molecule *m = p->molecule;
    for (int k = 0; k < p->problem->point_count; k++)
        if (dgf_degree(&m->graph, p->atom_of[k]) > 1)
            hold_centre(p, p->atom_of[k]);
    DGF_EACH (bond, m->bonds) {
        if (p->point_of[bond->i] < 0 || p->point_of[bond->j] < 0)
            continue;
        dgf_hold_distance(p, bond->i, bond->j, dgf_ideal_length(m, bond->i, bond->j), 1);
        if (bond->inner && bond->inner->rigid)
            hold_rigid_bond(p, bond);
        else if (!bond->inner && dgf_is_peptide_bond(m, bond->i, bond->j))
            hold_peptide(p, bond->i, bond->j);
    }
}
