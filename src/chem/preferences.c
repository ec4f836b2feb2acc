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
