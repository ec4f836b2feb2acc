#include "chem/preferences.h"

#include "base/words.h"

typedef struct {
    const char *residues, *levels;
} backbone_entry;

#include "chem/preferences.inc"

enum { BEFORE_PROLINE = 2 };

const char *dgf_backbone_map(const dgf_molecule *m, int unit)
{
    const dgf_unit *u = &m->units.items[unit];
    if (!u->template->built_in || dgf_find_site(u->template, "O") < 0 ||
        dgf_find_site(u->template, "N") < 0)
        return NULL;
    bool before_proline =
        u->after >= 0 && dgf_equal(m->units.items[u->after].template->name, "PRO");
    int k = 0;
    while (k + 1 < DGF_COUNT(backbone_maps) &&
           !(k == BEFORE_PROLINE ? before_proline
                                 : dgf_among(u->template->name, backbone_maps[k].residues)))
        k++;
    return backbone_maps[k].levels;
}

const char *dgf_general_backbone_map(void)
{
    return backbone_maps[DGF_COUNT(backbone_maps) - 1].levels;
}

int dgf_backbone_region(const char *map, double phi, double psi)
{
    enum { LEVELS = 128 - DGF_MAP_ZERO };
    int cells[LEVELS] = {0};
    float slopes[2], energy = dgf_map_energy(map, (float)phi, (float)psi, slopes);
    double weight = 1, factor = expf(-DGF_MAP_STEP), likelier = 0, total = 0;
    for (int k = 0; k < DGF_MAP_SIDE * DGF_MAP_SIDE; k++)
        cells[map[k] - DGF_MAP_ZERO]++;
    for (int level = 0; level < LEVELS; level++, weight *= factor) {
        total += cells[level] * weight;
        likelier += (float)level * DGF_MAP_STEP < energy ? cells[level] * weight : 0;
    }
    return (likelier > 0.98 * total) + (likelier > 0.996 * total);
}

static const char *counted_as(const dgf_template *t)
{
    return !t->built_in ? "" : dgf_equal(t->name, "MSE") ? "MET" : t->name;
}

const dgf_side_chain_maps *dgf_side_chain_maps_of(const dgf_template *t)
{
    for (int k = 0; k < DGF_COUNT(side_chain_maps); k++)
        if (dgf_equal(side_chain_maps[k].residue, counted_as(t)))
            return &side_chain_maps[k];
    return NULL;
}

const dgf_rotamer *dgf_rotamers_of(const dgf_template *t, int *count)
{
    const char *name = counted_as(t);
    int end = 0;
    *count = 0;
    for (int k = 0; k < DGF_COUNT(rotamers); k++)
        if (dgf_equal(rotamers[k].residue, name)) {
            ++*count;
            end = k + 1;
        }
    return rotamers + end - *count;
}
