/* Single and double bonds where a file says "aromatic" or nothing: a matching among flat atoms. */
#include "chem/template.h"

#include "base/sort.h"
#include "base/words.h"

typedef enum { NEVER, MAY, MUST } need;

typedef struct {
    dgf_template *template;
    unsigned char need[DGF_MOST_SITES];
    short mate[DGF_MOST_SITES];
    bool on_path[DGF_MOST_SITES];
    int budget;
} matching;

static bool is_open(const dgf_template *t, const dgf_bond *bond)
{
    return bond->order == 4 || (bond->order == 0 && dgf_shortening(t, bond->i, bond->j) > 0.07);
}

static int valence(const dgf_template *t, int site)
{
    int sum = 0;
    DGF_EACH_LINK (link, &t->graph, site)
        sum += t->bonds.items[link->edge].order % 4 ? t->bonds.items[link->edge].order : 1;
    return sum;
}

static need need_of(const dgf_template *t, int site, bool hydrogens)
{
    const dgf_site *s = &t->sites.items[site];
    int degree = dgf_degree(&t->graph, site), oxygens = 0;
    DGF_EACH_LINK (link, &t->graph, site)
        oxygens += dgf_equal(t->sites.items[link->other].element, "O") &&
                   dgf_degree(&t->graph, link->other) == 1;
    if (valence(t, site) > degree)
        return NEVER;
    if (dgf_equal(s->element, "C"))
        return s->planar ? MUST : NEVER;
    if (dgf_equal(s->element, "N"))
        return degree == 3                ? (oxygens == 2 || s->charge > 0 ? MUST : NEVER)
               : degree == 2 && hydrogens ? MUST
               : degree < 3               ? MAY
                                          : NEVER;
    return degree == 1 && dgf_among(s->element, "O S") && s->charge == 0 ? MAY : NEVER;
}

/* An alternating path to a free atom, or to one that can do without. */
static bool augment(matching *m, int site)
{
    const dgf_template *t = m->template;
    bool found = false;
    m->on_path[site] = true;
    DGF_EACH_LINK (link, &t->graph, site) {
        int other = link->other, rival = m->mate[other];
        if (found || m->on_path[other] || m->need[other] == NEVER ||
            !is_open(t, &t->bonds.items[link->edge]) || m->budget-- <= 0)
            continue;
        m->on_path[other] = true;
        bool yields = rival >= 0 && m->need[rival] == MAY && dgf_degree(&t->graph, rival) > 1;
        found = rival < 0 || yields || augment(m, rival);
        m->on_path[other] = false;
        if (found) {
            if (yields)
                m->mate[rival] = -1;
            m->mate[site] = (short)other;
            m->mate[other] = (short)site;
        }
    }
    m->on_path[site] = false;
    return found;
}

/* Triple bonds, and those of sulfur and phosphorus to oxygen. */
static void settle_special(dgf_template *t, dgf_bond *bond)
{
    for (int end = 0; end < 2 && bond->order % 4 == 0; end++) {
        int centre = end ? bond->i : bond->j, other = bond->i + bond->j - centre;
        const char *element = t->sites.items[centre].element;
        int degree = dgf_degree(&t->graph, centre), most = dgf_equal(element, "P") ? 5
                                                           : dgf_equal(element, "S") && degree > 2
                                                               ? 2 * degree - 2
                                                               : 0;
        if (dgf_degree(&t->graph, other) == 1 && dgf_equal(t->sites.items[other].element, "O") &&
            valence(t, centre) < most)
            bond->order = 2;
        else if (dgf_equal(element, "C") && degree == 2 && dgf_degree(&t->graph, other) <= 2 &&
                 dgf_shortening(t, bond->i, bond->j) > 0.28 &&
                 !dgf_equal(t->sites.items[other].element, "O"))
            bond->order = 3;
    }
}

static void settle_charges(dgf_template *t, bool hydrogens)
{
    DGF_EACH (site, t->sites) {
        int index = (int)(site - t->sites.items), bonds = valence(t, index);
        bool nitro =
            bonds == 1 && valence(t, t->graph.links[t->graph.first[index]].other) == 4 &&
            dgf_equal(t->sites.items[t->graph.links[t->graph.first[index]].other].element, "N");
        if (dgf_equal(site->element, "N") && bonds == 4)
            site->charge = 1;
        if (dgf_equal(site->element, "O") && bonds == 1 && (hydrogens || nitro))
            site->charge = -1;
    }
}

void dgf_settle_bond_orders(dgf_template *t)
{
    matching m = {.template = t, .budget = 100000};
    dgf_ranked order[4 * DGF_MOST_SITES];
    size_t count = 0;
    bool hydrogens = false;
    for (int k = 0; k < (int)t->sites.count; k++)
        hydrogens |= dgf_equal(t->sites.items[k].element, "C") && dgf_hydrogens_on(t, k) > 0;
    DGF_EACH (bond, t->bonds) {
        settle_special(t, bond);
        if (is_open(t, bond) && count < DGF_COUNT(order))
            order[count++] =
                (dgf_ranked){-dgf_shortening(t, bond->i, bond->j), (int)(bond - t->bonds.items)};
    }
    for (int k = 0; k < (int)t->sites.count; k++) {
        m.need[k] = (unsigned char)need_of(t, k, hydrogens);
        m.mate[k] = -1;
    }
    dgf_sort_ranked(order, count);
    for (size_t k = 0; k < count; k++) {
        const dgf_bond *b = &t->bonds.items[order[k].index];
        if (m.need[b->i] && m.need[b->j] && m.mate[b->i] < 0 && m.mate[b->j] < 0 &&
            (b->order == 4 || order[k].key < -0.13)) {
            m.mate[b->i] = (short)b->j;
            m.mate[b->j] = (short)b->i;
        }
    }
    for (int k = 0; k < (int)t->sites.count; k++)
        if (m.need[k] == MUST && m.mate[k] < 0)
            augment(&m, k);
    DGF_EACH (bond, t->bonds)
        bond->order = bond->order % 4 ? bond->order : 1 + (m.mate[bond->i] == bond->j);
    settle_charges(t, hydrogens);
}
