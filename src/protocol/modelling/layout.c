/* From a scene to the atoms of a result. What was given comes back as it was, in its order. */
#include "protocol/modelling/result.h"

#include "base/words.h"
#include "io/gemmi/bridge.h"

typedef struct {
    dgf_arena *arena;
    const dgf_scene *scene;
    dgf_model atoms;
    dgf_ints moving;
    int *index, *atom_of_given;
    int alternates, strays;
} layout;

static void add_moving(layout *l, dgf_atom atom, int own)
{
    atom.altloc = '\0';
    atom.occupancy = 1;
    memset(atom.anisotropy, 0, sizeof atom.anisotropy);
    l->index[own] = (int)l->atoms.count;
    DGF_PUSH(l->arena, l->moving, (int)l->atoms.count);
    DGF_PUSH(l->arena, l->atoms, atom);
}

static bool heavy_atoms_move(const dgf_scene *s, const dgf_unit *unit)
{
    for (int i = unit->first; i < unit->end; i++)
        if (dgf_scene_moves(s, i) && s->source[i] >= 0 &&
            !dgf_is_hydrogen(&s->molecule.atoms.items[i]))
            return true;
    return false;
}

static void add_given(layout *l, const dgf_unit *unit, dgf_span whole, dgf_span first)
{
    const dgf_scene *s = l->scene;
    bool disturbed = s->whole != &s->given && heavy_atoms_move(s, unit);
    for (int i = whole.first, next = first.first; i < whole.end; i++) {
        const dgf_atom *atom = &whole.model->items[i];
        bool primary = next < first.end && dgf_equal(atom->name, first.model->items[next].name) &&
                       dgf_equal(atom->residue_name, first.model->items[next].residue_name);
        int given = primary ? next++ : dgf_find_atom(first, atom->name);
        int own = given < 0 ? -1 : l->atom_of_given[given] - 1;
        bool moves = own >= 0 ? dgf_scene_moves(s, own) : disturbed;
        if (moves && primary && own >= 0) {
            add_moving(l, *atom, own);
        } else if (moves) {
            l->alternates += !primary;
            l->strays += primary;
        } else {
            if (primary && own >= 0)
                l->index[own] = (int)l->atoms.count;
            DGF_PUSH(l->arena, l->atoms, *atom);
        }
    }
}

/* New atoms take their residue's names and labels from an atom that was given, if there is one. */
static void add_new(layout *l, const dgf_unit *unit, const dgf_atom *like)
{
    const dgf_scene *s = l->scene;
    for (int i = unit->first; i < unit->end; i++) {
        const dgf_atom *own = &s->molecule.atoms.items[i];
        if (s->source[i] >= 0 || !s->written[i])
            continue;
        dgf_atom atom = like ? *like : *own;
        DGF_SET_NAME(atom.name, own->name);
        DGF_SET_NAME(atom.element, own->element);
        atom.charge = own->charge;
        atom.b_factor = 0;
        add_moving(l, atom, i);
    }
}

static void add_units(layout *l)
{
    const dgf_scene *s = l->scene;
    dgf_span whole = {s->whole, 0, 0}, first = {&s->given, 0, 0};
    DGF_EACH (unit, s->molecule.units) {
        if (unit - s->molecule.units.items == s->ligand)
            continue;
        bool given = s->whole && !unit->residue->added;
        if (given) {
            whole = dgf_residue_at(s->whole, whole.end);
            first = dgf_residue_at(&s->given, first.end);
            add_given(l, unit, whole, first);
        }
        size_t start = l->atoms.count;
        add_new(l, unit, given ? &s->given.items[first.first] : NULL);
        for (size_t k = start; !given && s->whole && k < l->atoms.count; k++) {
            DGF_SET_NAME(l->atoms.items[k].segment, unit->residue->segment);
            DGF_SET_NAME(l->atoms.items[k].label_chain, unit->residue->label_chain);
            l->atoms.items[k].label_number = unit->residue->label_number;
        }
    }
}

static void take_notes(const layout *l, dgf_notes *notes)
{
    if (l->alternates)
        dgf_note(notes, "%d alternative locations of atoms that move are left out", l->alternates);
    if (l->strays)
        dgf_note(notes, "%d hydrogens that the moving residues' templates lack are left out",
                 l->strays);
}

int *dgf_result_lay_out(dgf_result *r, const dgf_scene *s)
{
    DGF_SCRATCH(scratch);
    const dgf_molecule *m = &s->molecule;
    bool first_time = r->members.count == 0;
    layout l = {.arena = first_time ? &r->arena : &scratch,
                .scene = s,
                .index = DGF_NEW(s->arena, int, m->atoms.count),
                .atom_of_given = DGF_NEW(&scratch, int, s->given.count)};
    if (!l.index || !l.atom_of_given ||
        (first_time && s->structure && !dgf_gemmi_copy_header(r->holder, s->structure)))
        return NULL;
    for (int i = 0; i < dgf_scene_size(s); i++) {
        l.index[i] = -1;
        if (s->source[i] >= 0)
            l.atom_of_given[s->source[i]] = i + 1;
    }
    add_units(&l);
    for (int i = 0, ligand = (int)l.atoms.count; i < dgf_scene_size(s); i++)
        l.index[i] = m->unit_of[i] == s->ligand ? ligand++ : l.index[i];
    if (first_time) {
        r->shared = l.atoms;
        r->moving = l.moving;
        take_notes(&l, &r->notes);
    }
    return l.arena->failed ? NULL : l.index;
}

dgf_member *dgf_result_add(dgf_result *r, const dgf_scene *s, const int *index)
{
    DGF_SCRATCH(scratch);
    dgf_member *member = DGF_NEW(&r->arena, dgf_member, 1);
    dgf_vec3 *place = DGF_NEW(&scratch, dgf_vec3, r->shared.count);
    if (!member || !place || !(member->moved = DGF_NEW(&r->arena, dgf_vec3, r->moving.count)))
        return NULL;
    for (int i = 0; i < dgf_scene_size(s); i++) {
        dgf_atom atom = s->molecule.atoms.items[i];
        atom.position = s->position[i];
        if (s->molecule.unit_of[i] == s->ligand)
            member->ligand_size += DGF_PUSH(&r->arena, member->own, atom);
        else if (index[i] >= 0)
            place[index[i]] = atom.position;
    }
    for (size_t k = 0; k < r->moving.count; k++)
        member->moved[k] = place[r->moving.items[k]];
    return !r->arena.failed && DGF_PUSH(&r->arena, r->members, member) ? member : NULL;
}
