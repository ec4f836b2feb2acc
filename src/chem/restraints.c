#include "chem/restraints.h"

#include "base/words.h"

#include <stdlib.h>

dgf_restraints *dgf_restraints_new(void)
{
    dgf_restraints *r = calloc(1, sizeof *r);
    if (r)
        r->notes.arena = r->library.arena = &r->arena;
    return r;
}

void dgf_restraints_free(dgf_restraints *r)
{
    if (r)
        dgf_arena_free(&r->arena);
    free(r);
}

const dgf_notes *dgf_restraints_notes(const dgf_restraints *r)
{
    return &r->notes;
}

void dgf_begin_list(dgf_restraints *r, dgf_list list)
{
    list.path = dgf_arena_string(&r->arena, list.path);
    if (!r->arena.failed)
        DGF_PUSH(&r->arena, r->lists, list);
}

int dgf_add_node(dgf_restraints *r, dgf_node node)
{
    return DGF_PUSH(&r->arena, r->nodes, node) ? (int)r->nodes.count : 0;
}

dgf_node dgf_atom_node(const char *chain, int number, const char *residue, const char *atom)
{
    dgf_node node = {.low = number, .high = number};
    bool fits = DGF_SET_NAME(node.chain, chain);
    fits &= DGF_SET_NAME(node.residue, residue);
    fits &= DGF_SET_NAME(node.atom, atom);
    node.logic = fits && atom[0] ? DGF_MATCH : DGF_NOTHING;
    return node;
}

void dgf_add_restraint(dgf_restraints *r, dgf_restraint restraint, dgf_row row)
{
    restraint.first_row = (int)r->rows.count;
    restraint.list = (int)r->lists.count - 1;
    if (!r->arena.failed)
        DGF_PUSH(&r->arena, r->items, restraint);
    dgf_add_row(r, row);
}

void dgf_add_row(dgf_restraints *r, dgf_row row)
{
    if (!r->arena.failed && DGF_PUSH(&r->arena, r->rows, row))
        r->items.items[r->items.count - 1].row_count++;
}

bool dgf_name_torsion(dgf_restraints *r, const char *chain, int number, const char *residue,
                      const char *angle, dgf_row *row)
{
    dgf_torsion_atoms atoms;
    if (!dgf_find_torsion(dgf_standard_residue(residue).name, angle, &atoms))
        return false;
    for (int k = 0; k < 4; k++)
        row->side[k] = dgf_add_node(r, dgf_atom_node(chain, number + atoms.shift[k],
                                                     atoms.shift[k] ? "" : residue, atoms.name[k]));
    return true;
}

bool dgf_row_check(const dgf_row *row, bool dihedral, double weight, dgf_error *error)
{
    if (!(weight >= 0 && weight <= 1e6))
        return dgf_fail(error, "weight %g is not between 0 and a million", weight);
    if (dihedral)
        return (fabs(row->lower) <= 1e4 && fabs(row->upper) <= 1e4) ||
               dgf_fail(error, "%g to %g is not a range of angles", row->lower, row->upper);
    if (row->upper < 0)
        return dgf_fail(error, "distance %g is negative", row->upper);
    if (row->lower > row->upper)
        return dgf_fail(error, "lower bound %g exceeds upper bound %g", row->lower, row->upper);
    return row->lower <= 1e4 ||
           dgf_fail(error, "a lower bound of %g is no molecular distance", row->lower);
}
