/* Ideal geometry in a molecule. */
#include "chem/molecule.h"

#include "base/words.h"

static bool named(const dgf_molecule *m, int atom, const char *name)
{
    return dgf_equal(m->atoms.items[atom].name, name);
}

bool dgf_is_peptide_bond(const dgf_molecule *m, int a, int b)
{
    int carbon = named(m, a, "C") ? a : b, nitrogen = a + b - carbon;
    return m->units.items[m->unit_of[carbon]].after == m->unit_of[nitrogen] &&
           named(m, carbon, "C") && named(m, nitrogen, "N");
}

static bool in_peptide_bond(const dgf_molecule *m, int atom)
{
    const dgf_unit *unit = &m->units.items[m->unit_of[atom]];
    return (unit->before >= 0 && named(m, atom, "N")) || (unit->after >= 0 && named(m, atom, "C"));
}

bool dgf_is_planar(const dgf_molecule *m, int atom)
{
    return dgf_site_of(m, atom)->planar || in_peptide_bond(m, atom);
}

bool dgf_turns_freely(const dgf_molecule *m, int hydrogen)
{
    int heavy = dgf_bearer(m, hydrogen), others = 0;
    DGF_EACH_LINK (link, &m->graph, heavy)
        others += !dgf_is_hydrogen(&m->atoms.items[link->other]);
    const char *element = m->atoms.items[heavy].element;
    return others < 2 && element[0] != 'C' && (element[0] != 'N' || !dgf_is_planar(m, heavy));
}

double dgf_ideal_length(const dgf_molecule *m, int a, int b)
{
    const dgf_atom *first = &m->atoms.items[a], *second = &m->atoms.items[b];
    if (m->unit_of[a] == m->unit_of[b])
        return dgf_gap(first->position, second->position);
    if (dgf_is_peptide_bond(m, a, b))
        return 1.329;
    if (named(m, a, "P") || named(m, b, "P"))
        return 1.607;
    return dgf_single_bond_length(first->element, second->element) -
           (dgf_is_planar(m, a) && dgf_is_planar(m, b) ? 0.1 : 0.03);
}

/* `inner` is in the centre's residue; `outer` is too, unless `across`. */
static double peptide_angle(const dgf_molecule *m, int inner, int centre, int outer, bool across)
{
    const dgf_atom *atoms = m->atoms.items;
    if (named(m, centre, "C"))
        return !across ? 120.8 : atoms[inner].element[0] == 'O' ? 123.0 : 116.2;
    int hydrogens = 0;
    DGF_EACH_LINK (link, &m->graph, centre)
        hydrogens += dgf_is_hydrogen(&atoms[link->other]);
    if (hydrogens > 0 || dgf_degree(&m->graph, centre) < 3)
        return hydrogens == 2                   ? 120
               : !across                        ? 119.0
               : dgf_is_hydrogen(&atoms[inner]) ? 119.3
                                                : 121.7;
    bool ring =
        dgf_bond_angle(atoms[inner].position, atoms[centre].position, atoms[outer].position) < 2;
    return across ? (named(m, inner, "CA") ? 122.0 : 126.0) : ring ? 112.0 : 115.0;
}

double dgf_ideal_angle(const dgf_molecule *m, int a, int centre, int b)
{
    const dgf_atom *atoms = m->atoms.items;
    if (m->unit_of[a] != m->unit_of[centre] && m->unit_of[b] == m->unit_of[centre])
        return dgf_ideal_angle(m, b, centre, a);
    bool across = m->unit_of[b] != m->unit_of[centre];
    if (in_peptide_bond(m, centre))
        return peptide_angle(m, a, centre, b, across) * DGF_DEGREE;
    if (!across)
        return dgf_bond_angle(atoms[a].position, atoms[centre].position, atoms[b].position);
    double degrees = dgf_among(atoms[centre].element, "S Se") ? 104
                     : named(m, centre, "P")                  ? (named(m, a, "O5'") ? 104 : 108)
                     : dgf_is_planar(m, centre) || named(m, b, "P") ? 119.7
                                                                    : 109.5;
    return degrees * DGF_DEGREE;
}

bool dgf_ideal_volume(const dgf_molecule *m, int centre, int *atoms, double *volume)
{
    const dgf_atom *all = m->atoms.items;
    bool planar = dgf_is_planar(m, centre);
    int found = 0, degree = dgf_degree(&m->graph, centre);
    atoms[0] = centre;
    for (int hydrogen = 0; hydrogen < 2; hydrogen++) {
        DGF_EACH_LINK (link, &m->graph, centre)
            if (found < 3 && dgf_is_hydrogen(&all[link->other]) == hydrogen &&
                (planar || m->unit_of[link->other] == m->unit_of[centre]))
                atoms[++found] = link->other;
        if (!planar && found < 2)
            return false;
    }
    if (found < 3 || degree > 4 || (!planar && degree == 3 && dgf_equal(all[centre].element, "N")))
        return false;
    *volume = planar ? 0
                     : dgf_triple(all[centre].position, all[atoms[1]].position,
                                  all[atoms[2]].position, all[atoms[3]].position);
    return !dgf_is_metal(all[centre].element);
}
