#include "chem/kinds.h"

#include "base/words.h"

static const struct {
    float radius, coarse_radius;
    float stickiness; /* a pair's depth is the product of two, in kT */
} kinds[DGF_KIND_COUNT] = {
    [DGF_HYDROGEN] = {1.15F, 0, 0},          [DGF_DONATED_HYDROGEN] = {1.0F, 0, 0},
    [DGF_CARBON] = {1.75F, 1.85F, 0.5F},     [DGF_FLAT_CARBON] = {1.65F, 1.7F, 0.4F},
    [DGF_BARE_CARBON] = {1.9F, 1.85F, 0.5F}, [DGF_DONOR] = {1.55F, 1.5F, 0.2F},
    [DGF_ACCEPTOR] = {1.42F, 1.35F, 0.2F},   [DGF_POLAR] = {1.45F, 1.4F, 0.2F},
    [DGF_SULFUR] = {1.8F, 1.8F, 0.55F},      [DGF_THIOLATE] = {1.7F, 1.7F, 0.4F},
    [DGF_FLUORINE] = {1.45F, 1.45F, 0.35F},  [DGF_METAL] = {1.2F, 1.1F, 0},
};

dgf_kind dgf_kind_of(const dgf_molecule *m, int atom)
{
    const dgf_template *t = m->units.items[m->unit_of[atom]].template;
    const char *element = m->atoms.items[atom].element;
    int hydrogens = 0, degree = dgf_degree(&m->graph, atom);
    bool on_polar = false, bare = !t->built_in;
    DGF_EACH_LINK (link, &m->graph, atom) {
        hydrogens += dgf_is_hydrogen(&m->atoms.items[link->other]);
        on_polar |= dgf_among(m->atoms.items[link->other].element, "N O");
    }
    for (size_t k = t->sites.count; bare && k > 0; k--)
        bare = !dgf_site_is_hydrogen(&t->sites.items[k - 1]);
    switch (element[1] ? 0 : element[0]) {
    case 'H':
    case 'D':
        return on_polar ? DGF_DONATED_HYDROGEN : DGF_HYDROGEN;
    case 'C':
        return dgf_is_planar(m, atom) ? DGF_FLAT_CARBON
               : bare && degree < 4   ? DGF_BARE_CARBON
                                      : DGF_CARBON;
    case 'N':
        return degree >= 3 ? DGF_DONOR : bare ? DGF_POLAR : DGF_ACCEPTOR;
    case 'O':
        return hydrogens || (bare && degree < 2) ? DGF_POLAR : DGF_ACCEPTOR;
    case 'F':
        return DGF_FLUORINE;
    default:
        return dgf_is_metal(element)              ? DGF_METAL
               : element[0] == 'S' && degree == 1 ? DGF_THIOLATE
                                                  : DGF_SULFUR;
    }
}

static bool accepts(int kind)
{
    return kind == DGF_ACCEPTOR || kind == DGF_POLAR;
}

/* Hydrogen bonds, and bonds that the sequence may not list, let atoms come closer. */
static void adjust(int a, int b, bool coarse, float *contact, float *depth)
{
    if (a == DGF_DONATED_HYDROGEN && accepts(b) && !coarse) {
        *contact = 1.9F;
        *depth = 1.5F;
    } else if ((a == DGF_DONOR || a == DGF_POLAR) && accepts(b)) {
        *contact = a == DGF_DONOR && !coarse ? 2.9F : 2.7F;
        *depth = 0.4F;
    } else if (a == DGF_METAL && (accepts(b) || b == DGF_THIOLATE || b == DGF_DONOR)) {
        *contact = 2.0F;
        *depth = 2;
    } else if (a == DGF_THIOLATE && b == a) {
        *contact = 2.0F;
    }
}

void dgf_fill_contact_table(dgf_contact_table *table, bool coarse)
{
    for (int a = 0; a < DGF_KIND_COUNT; a++)
        for (int b = 0; b < DGF_KIND_COUNT; b++) {
            float first = coarse ? kinds[a].coarse_radius : kinds[a].radius;
            float second = coarse ? kinds[b].coarse_radius : kinds[b].radius;
            float contact = first > 0 && second > 0 ? first + second : 0;
            float depth = kinds[a].stickiness * kinds[b].stickiness;
            adjust(a, b, coarse, &contact, &depth);
            adjust(b, a, coarse, &contact, &depth);
            table->of[a][b].contact = contact;
            table->of[a][b].depth = depth;
        }
}
