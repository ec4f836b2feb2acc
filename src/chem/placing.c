/* Coordinates for a molecule: from a structure, and from templates where that has none. */
#include "chem/molecule.h"

#include "base/words.h"

/* A hydrogen whose name is of no known dialect takes a vacant place on the atom it is next to. */
static int vacancy_near(const dgf_molecule *m, const dgf_unit *u, const dgf_model *model,
                        const int *source, dgf_vec3 position)
{
    for (int atom = u->first; atom < u->end; atom++) {
        int heavy = dgf_bearer(m, atom);
        if (source[atom] < 0 && dgf_is_hydrogen(&m->atoms.items[atom]) && heavy != atom &&
            source[heavy] >= 0 && dgf_gap(model->items[source[heavy]].position, position) < 1.45)
            return atom;
    }
    return -1;
}

static void match_residue(const dgf_molecule *m, const dgf_unit *u, dgf_span atoms, int *source)
{
    enum { EXACT, DIALECT, NEARBY, PASSES };
    bool taken[DGF_MOST_SITES] = {0};
    int count = DGF_MIN(atoms.end - atoms.first, DGF_MOST_SITES);
    for (int pass = EXACT; pass < PASSES; pass++)
        for (int k = 0; k < count; k++) {
            const dgf_atom *given = &atoms.model->items[atoms.first + k];
            if (taken[k])
                continue;
            bool same = pass == EXACT && k < (int)u->template->sites.count &&
                        dgf_equal(u->template->sites.items[k].name, given->name);
            int site =
                same ? k
                     : (pass == EXACT ? dgf_find_site : dgf_site_of_name)(u->template, given->name);
            int atom = site < 0 ? -1 : u->atom_of_site[site];
            if (pass == NEARBY && dgf_is_hydrogen(given))
                atom = vacancy_near(m, u, atoms.model, source, given->position);
            taken[k] = atom >= 0 && source[atom] < 0;
            if (taken[k])
                source[atom] = atoms.first + k;
        }
}

bool dgf_match_atoms(const dgf_molecule *m, const dgf_model *model, int *source)
{
    int count = (int)m->units.count, next = 0, matched = 0;
    for (size_t i = 0; i < m->atoms.count; i++)
        source[i] = -1;
    DGF_EACH_RESIDUE (atoms, model) {
        const dgf_atom *atom = &model->items[atoms.first];
        for (int tried = 0, k = next; tried < count; tried++, k++) {
            const dgf_residue *r = m->units.items[k % count].residue;
            if (r->number != atom->residue_number || r->insertion != atom->insertion ||
                !dgf_equal(r->chain, atom->chain) || (atom->role == DGF_WATER && !r->own))
                continue;
            match_residue(m, &m->units.items[k % count], atoms, source);
            next = k % count + 1;
            matched++;
            break;
        }
    }
    return matched > 0;
}

typedef struct {
    const dgf_molecule *molecule;
    bool *placed;
    dgf_vec3 *position;
} placer;

/* A placed neighbour in the same residue, heavy ones first; -1 if there is none. */
static int anchor(const placer *p, int atom, int except)
{
    const dgf_molecule *m = p->molecule;
    int found = -1;
    DGF_EACH_LINK (link, &m->graph, atom)
        if (link->other != except && p->placed[link->other] &&
            m->unit_of[link->other] == m->unit_of[atom] &&
            (found < 0 || dgf_is_hydrogen(&m->atoms.items[found])))
            found = link->other;
    return found;
}

/* The last neighbour of a planar or tetrahedral atom lies opposite the others. */
static bool place_last(const placer *p, int atom, int parent)
{
    const dgf_molecule *m = p->molecule;
    dgf_vec3 around[3];
    int count = 0, degree = dgf_degree(&m->graph, parent);
    if (degree != (dgf_is_planar(m, parent) ? 3 : 4))
        return false;
    DGF_EACH_LINK (link, &m->graph, parent)
        if (p->placed[link->other] && count < 3)
            around[count++] = p->position[link->other];
    if (count < degree - 1)
        return false;
    p->position[atom] =
        dgf_place_opposite(p->position[parent], around, count, dgf_ideal_length(m, atom, parent));
    return true;
}

static bool place_as_in_template(const placer *p, int atom, int parent)
{
    const dgf_atom *ideal = p->molecule->atoms.items;
    int b = anchor(p, parent, atom), a = b < 0 ? -1 : anchor(p, parent, b);
    a = a >= 0 || b < 0 ? a : anchor(p, b, parent);
    if (a < 0)
        return false;
    dgf_vec3 from = ideal[parent].position, to = ideal[atom].position;
    p->position[atom] =
        dgf_place(p->position[a], p->position[b], p->position[parent], dgf_gap(from, to),
                  dgf_bond_angle(ideal[b].position, from, to),
                  dgf_torsion_angle(ideal[a].position, ideal[b].position, from, to));
    return true;
}

static bool place_one(const placer *p, int atom)
{
    const dgf_molecule *m = p->molecule;
    for (int attempt = 0; attempt < 2; attempt++)
        DGF_EACH_LINK (link, &m->graph, atom)
            if (p->placed[link->other] && m->unit_of[link->other] == m->unit_of[atom] &&
                (attempt ? place_as_in_template : place_last)(p, atom, link->other))
                return true;
    return false;
}

void dgf_place_atoms(const dgf_molecule *m, const bool *wanted, bool *placed, dgf_vec3 *position)
{
    placer p = {m, placed, position};
    DGF_EACH (unit, m->units)
        for (bool progress = true; progress;) {
            progress = false;
            for (int atom = unit->first; atom < unit->end; atom++)
                if (!placed[atom] && (!wanted || wanted[atom]) && place_one(&p, atom))
                    placed[atom] = progress = true;
        }
}
