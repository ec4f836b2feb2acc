#include "io/ligands/ligand.h"

#include "chem/roles.h"

#include <stdio.h>

enum { MOST_BONDS = 8 };

dgf_ligand dgf_ligand_new(dgf_arena *arena, const char *title, long line)
{
    dgf_ligand ligand = {.title = dgf_arena_string(arena, title),
                         .template = DGF_NEW(arena, dgf_template, 1),
                         .properties = "",
                         .data = "",
                         .number = 1,
                         .line = line};
    if (ligand.template)
        DGF_SET_NAME(ligand.template->name, "LIG");
    return ligand;
}

bool dgf_add_site(dgf_arena *arena, dgf_template *t, const char *name, const char *element,
                  dgf_vec3 position, dgf_error *error)
{
    dgf_atom atom = {0};
    dgf_site site = {.position = position};
    if (t->sites.count == DGF_MOST_SITES)
        return dgf_fail(error, "the limit is %d atoms in a residue or ligand", DGF_MOST_SITES);
    if (!dgf_set_element(&atom, element))
        return dgf_fail(error, "'%.20s' is not an element", element);
    if (!(dgf_length(position) < 1e6))
        return dgf_fail(error, "the coordinates are not of ordinary size");
    DGF_SET_NAME(site.element, atom.element);
    if (!name)
        snprintf(site.name, sizeof site.name, "%.2s%d", atom.element,
                 (int)t->sites.count % 1000 + 1);
    else if (!DGF_SET_NAME(site.name, name) || !name[0])
        return dgf_fail(error, "'%.20s' is not an atom name of 1 to 7 characters", name);
    dgf_capitalise(site.name);
    return dgf_had_memory(DGF_PUSH(arena, t->sites, site), error);
}

bool dgf_add_bond(dgf_arena *arena, dgf_template *t, int i, int j, int order, dgf_error *error)
{
    int at_i = 0, at_j = 0, count = (int)t->sites.count;
    if (i < 0 || j < 0 || i >= count || j >= count || i == j)
        return dgf_fail(error, "the bond does not join two atoms of the molecule");
    DGF_EACH (bond, t->bonds) {
        if (bond->i + bond->j == i + j && (bond->i == i || bond->i == j))
            return dgf_fail(error, "the bond is listed twice");
        at_i += bond->i == i || bond->j == i;
        at_j += bond->i == j || bond->j == j;
    }
    if (DGF_MAX(at_i, at_j) >= MOST_BONDS)
        return dgf_fail(error, "the limit is %d bonds at an atom", MOST_BONDS);
    return dgf_had_memory(DGF_PUSH(arena, t->bonds, (dgf_bond){.i = i, .j = j, .order = order}),
                          error);
}

bool dgf_ligand_keep(dgf_arena *arena, dgf_ligands *ligands, dgf_ligand ligand,
                     const dgf_error *error)
{
    if (error->kind != DGF_ERROR_NONE) {
        ligand.template = NULL;
        ligand.error = dgf_arena_string(arena, error->message);
    }
    return !arena->failed && DGF_PUSH(arena, *ligands, ligand);
}
