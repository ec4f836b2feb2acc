/* Reading planarity, rings and rigid bonds off a template's geometry. */
#include "chem/template.h"

#include "base/words.h"

enum { LARGEST_RING = 8, MOST_BONDS = 6 };

const dgf_template dgf_no_atoms = {0};

int dgf_find_site(const dgf_template *t, const char *name)
{
    DGF_EACH (site, t->sites)
        if (site->name[0] == name[0] && dgf_equal(site->name, name))
            return (int)(site - t->sites.items);
    return -1;
}

int dgf_hydrogens_on(const dgf_template *t, int site)
{
    int count = 0;
    DGF_EACH_LINK (link, &t->graph, site)
        count += dgf_site_is_hydrogen(&t->sites.items[link->other]);
    return count;
}

double dgf_shortening(const dgf_template *t, int i, int j)
{
    const dgf_site *a = &t->sites.items[i], *b = &t->sites.items[j];
    return dgf_single_bond_length(a->element, b->element) - dgf_gap(a->position, b->position);
}

static bool is_planar(const dgf_template *t, int site)
{
    const dgf_site *sites = t->sites.items;
    const dgf_link *links = t->graph.links + t->graph.first[site];
    int degree = dgf_degree(&t->graph, site);
    if (degree > 3 || !dgf_among(sites[site].element, "C N O B"))
        return false;
    double angles = 0;
    for (int k = 0; degree == 3 && k < 3; k++)
        angles += dgf_bond_angle(sites[links[k].other].position, sites[site].position,
                                 sites[links[(k + 1) % 3].other].position);
    bool short_bond = false;
    for (int k = 0; k < degree; k++)
        short_bond |= t->bonds.items[links[k].edge].order > 1 ||
                      (!dgf_site_is_hydrogen(&sites[links[k].other]) &&
                       dgf_shortening(t, site, links[k].other) >
                           (sites[site].element[0] == 'O' ? 0.04 : 0.07));
    return degree == 3 ? angles > 350 * DGF_DEGREE : short_bond;
}

static int smallest_ring(const dgf_template *t, const dgf_bond *bond)
{
    int queue[DGF_MOST_SITES] = {bond->i}, count = 1;
    unsigned char depth[DGF_MOST_SITES] = {0};
    depth[bond->i] = 1;
    for (int head = 0; head < count && depth[queue[head]] < LARGEST_RING; head++)
        DGF_EACH_LINK (link, &t->graph, queue[head]) {
            if (depth[link->other] || &t->bonds.items[link->edge] == bond)
                continue;
            depth[link->other] = depth[queue[head]] + 1;
            queue[count++] = link->other;
        }
    return depth[bond->j];
}

/* An amide, a guanidine, or a flat amino group. */
static bool is_conjugated(const dgf_template *t, int carbon, int nitrogen, bool in_ring)
{
    const dgf_site *sites = t->sites.items;
    if (!dgf_equal(sites[carbon].element, "C") || !dgf_equal(sites[nitrogen].element, "N"))
        return false;
    int nitrogens = 0, ring_bonds = 0;
    DGF_EACH_LINK (link, &t->graph, carbon) {
        const char *element = sites[link->other].element;
        if (dgf_among(element, "O S") && dgf_degree(&t->graph, link->other) == 1)
            return true;
        nitrogens += dgf_equal(element, "N");
        ring_bonds += t->bonds.items[link->edge].ring > 0;
    }
    return !in_ring && ((nitrogens == 3 && ring_bonds == 0) || dgf_hydrogens_on(t, nitrogen) == 2);
}

static bool is_rigid(const dgf_template *t, const dgf_bond *bond)
{
    const dgf_site *a = &t->sites.items[bond->i], *b = &t->sites.items[bond->j];
    if (bond->ring > 0 && bond->ring <= 6 && a->planar && b->planar)
        return true;
    if (bond->order == 2 || (bond->order == 0 && dgf_shortening(t, bond->i, bond->j) > 0.155))
        return a->planar && b->planar;
    return (a->planar && is_conjugated(t, bond->i, bond->j, bond->ring > 0)) ||
           (b->planar && is_conjugated(t, bond->j, bond->i, bond->ring > 0));
}

bool dgf_template_analyse(dgf_arena *arena, dgf_template *t)
{
    t->graph = dgf_graph_of_pairs(arena, (int)t->sites.count, t->bonds.items, t->bonds.count,
                                  sizeof(dgf_bond), NULL);
    if (arena->failed)
        return false;
    DGF_EACH (site, t->sites)
        site->planar = is_planar(t, (int)(site - t->sites.items));
    DGF_EACH (bond, t->bonds)
        bond->ring = smallest_ring(t, bond);
    DGF_EACH (bond, t->bonds)
        bond->rigid = is_rigid(t, bond);
    return true;
}

static bool close_enough(const dgf_template *t, int i, int j)
{
    const dgf_site *a = &t->sites.items[i], *b = &t->sites.items[j];
    double length = dgf_gap(a->position, b->position);
    return length > 0.6 && length < 3 && dgf_shortening(t, i, j) > -0.35 &&
           !(dgf_site_is_hydrogen(a) && dgf_site_is_hydrogen(b));
}

dgf_template *dgf_template_of_atoms(dgf_arena *arena, dgf_span atoms)
{
    dgf_template *t = DGF_NEW(arena, dgf_template, 1);
    int degree[DGF_MOST_SITES] = {0};
    for (int i = 0; t && i < atoms.end - atoms.first; i++) {
        const dgf_atom *atom = &atoms.model->items[atoms.first + i];
        dgf_site site = {.position = atom->position, .charge = atom->charge};
        DGF_SET_NAME(site.name, atom->name);
        DGF_SET_NAME(site.element, atom->element);
        DGF_SET_NAME(t->name, atom->residue_name);
        if (!DGF_PUSH(arena, t->sites, site))
            return NULL;
        for (int j = 0; j < i; j++)
            if (degree[i] < MOST_BONDS && degree[j] < MOST_BONDS && close_enough(t, i, j)) {
                DGF_PUSH(arena, t->bonds, (dgf_bond){.i = j, .j = i});
                degree[i]++;
                degree[j]++;
            }
    }
    return t && dgf_template_analyse(arena, t) ? t : NULL;
}
