#include "protocol/modelling/scene.h"

#include "chem/disulfides.h"
#include "chem/selection.h"
#include "io/sequence_read.h"

dgf_scene dgf_scene_new(dgf_arena *arena, const dgf_restraints *restraints, dgf_notes *notes,
                        dgf_error *error)
{
    return (dgf_scene){.arena = arena,
                       .notes = notes,
                       .error = error,
                       .restraints = restraints,
                       .ligand = -1,
                       .library = dgf_library_with_monomers(
                           arena, restraints ? restraints->library.source : NULL)};
}

bool dgf_scene_take_structure(dgf_scene *s, const dgf_structure *structure, int model)
{
    if (model > (int)structure->models.count)
        return dgf_fail_at(s->error, structure->source, 0, "there is no model %d: the last is %zu",
                           model, structure->models.count);
    s->structure = structure;
    s->whole = &structure->models.items[DGF_MAX(model, 1) - 1];
    s->given = dgf_first_conformer(s->arena, s->whole);
    s->sequence.path = structure->source;
    if (model == 0 && structure->models.count > 1)
        dgf_note(s->notes, "%s has %zu models; the first is used (see --model)",
                 structure->source ? structure->source : "the structure", structure->models.count);
    return dgf_had_memory(!s->arena->failed, s->error) &&
           dgf_sequence_of_model(s->arena, &s->given, (dgf_sequence_rules){true, &s->library},
                                 &s->sequence, s->error);
}

bool dgf_scene_complete(dgf_scene *s, bool whole_chains)
{
    if (s->restraints && s->restraints->sequence.residues.count > 0)
        return dgf_sequence_complete(s->arena, &s->sequence, &s->restraints->sequence, whole_chains,
                                     s->error);
    dgf_sequence declared;
    dgf_error misfit = {0};
    if (!dgf_had_memory(dgf_declared_sequence(s->arena, s->structure, &declared), s->error))
        return false;
    if (!dgf_sequence_complete(s->arena, &s->sequence, &declared, false, &misfit) &&
        !s->arena->failed)
        dgf_note(s->notes, "no residues are added: %s", misfit.message);
    return dgf_had_memory(!s->arena->failed, s->error);
}

void dgf_scene_try_to_complete(dgf_scene *s)
{
    dgf_error misfit = {0};
    if (s->restraints && s->restraints->sequence.residues.count > 0)
        dgf_sequence_complete(s->arena, &s->sequence, &s->restraints->sequence, false, &misfit);
    DGF_EACH (residue, s->sequence.residues)
        residue->optional = residue->added;
}

bool dgf_scene_take_sequence(dgf_scene *s, const dgf_sequence *from)
{
    dgf_sequence copy = *from;
    copy.residues.items = NULL;
    copy.links.items = NULL;
    copy.residues.count = copy.residues.capacity = copy.links.count = copy.links.capacity = 0;
    DGF_EACH (residue, from->residues)
        DGF_PUSH(s->arena, copy.residues, *residue);
    DGF_EACH (link, from->links)
        DGF_PUSH(s->arena, copy.links, *link);
    s->sequence = copy;
    return dgf_had_memory(!s->arena->failed, s->error);
}

static bool is_hydrogen(const dgf_scene *s, int atom)
{
    return dgf_is_hydrogen(&s->molecule.atoms.items[atom]);
}

void dgf_scene_place(dgf_scene *s, const dgf_model *model)
{
    dgf_match_atoms(&s->molecule, model, s->source);
    for (int i = 0; i < dgf_scene_size(s); i++) {
        s->placed[i] = s->source[i] >= 0;
        s->position[i] = s->placed[i] ? model->items[s->source[i]].position : (dgf_vec3){0};
        s->written[i] = is_hydrogen(s, i); /* borrowed to say what is wanted */
    }
    dgf_place_atoms(&s->molecule, s->written, s->placed, s->position);
    for (int i = 0; i < dgf_scene_size(s); i++) {
        s->presence[i] = s->placed[i] ? DGF_STILL : DGF_ABSENT;
        s->written[i] = false;
    }
}

static bool build_molecule(dgf_scene *s, bool widen, dgf_notes *notes)
{
    return dgf_molecule_build(s->arena, &s->sequence, &s->library, &s->molecule, s->error) &&
           dgf_bind(s->arena, s->restraints, &s->molecule, widen, &s->binding, notes, s->error);
}

bool dgf_scene_build(dgf_scene *s, bool widen)
{
    dgf_notes first_notes = {.arena = s->arena};
    if (!build_molecule(s, widen, &first_notes))
        return false;
    dgf_notes_append(s->notes, &first_notes);
    if (dgf_take_restrained_disulfides(s->arena, &s->molecule, &s->binding, &s->sequence,
                                       s->notes) &&
        !build_molecule(s, widen, &first_notes))
        return false;
    int count = dgf_scene_size(s);
    s->source = DGF_NEW(s->arena, int, count);
    s->position = DGF_NEW(s->arena, dgf_vec3, count);
    s->placed = DGF_NEW(s->arena, bool, count);
    s->presence = DGF_NEW(s->arena, unsigned char, count);
    s->written = DGF_NEW(s->arena, bool, count);
    if (!dgf_had_memory(!s->arena->failed, s->error))
        return false;
    dgf_scene_place(s, &s->given);
    return true;
}

static void keep_named_hydrogens(dgf_scene *s)
{
    DGF_EACH (pair, s->binding.terms.pairs)
        for (int k = 0; k < 2; k++) {
            int atom = k ? pair->a.point : pair->b.point;
            s->presence[atom] =
                s->presence[atom] == DGF_ABSENT && s->placed[atom] ? DGF_STILL : s->presence[atom];
        }
}

static bool select_atoms(dgf_scene *s, const char *selection, bool *chosen, bool *missing)
{
    dgf_atom *atoms = s->molecule.atoms.items;
    for (int i = 0; i < dgf_scene_size(s); i++) {
        missing[i] = s->source[i] < 0;
        atoms[i].role = missing[i] ? atoms[i].role : s->given.items[s->source[i]].role;
    }
    return !selection || dgf_select(&s->molecule.atoms, missing, selection, chosen, s->error) ||
           dgf_error_locate(s->error, s->sequence.path, 0);
}

static bool names_hydrogens(const char *selection)
{
    for (const char *c = selection; c && *c; c++)
        if (dgf_starts_with(c, "hydrogens"))
            return true;
    return false;
}

bool dgf_scene_free(dgf_scene *s, const char *selection)
{
    const dgf_molecule *m = &s->molecule;
    int count = dgf_scene_size(s);
    bool *chosen = DGF_NEW(s->arena, bool, count), *missing = DGF_NEW(s->arena, bool, count);
    bool with_hydrogens = names_hydrogens(selection);
    if (!dgf_had_memory(!s->arena->failed, s->error) ||
        !select_atoms(s, selection, chosen, missing))
        return false;
    DGF_EACH (atom, s->given)
        with_hydrogens |= dgf_is_hydrogen(atom) && atom->role == DGF_POLYMER;
    for (int i = 0; i < count; i++) {
        const dgf_atom *atom = &m->atoms.items[i];
        int carbon = dgf_equal(atom->name, "OXT") ? dgf_unit_atom(m, m->unit_of[i], "C") : -1;
        bool unheld = !missing[i] && (atom->role == DGF_WATER || (carbon >= 0 && !chosen[carbon]));
        const dgf_unit *unit = &m->units.items[m->unit_of[i]];
        unheld |= missing[i] && (s->given_only ? !is_hydrogen(s, i)
                                               : unit->residue->added && !chosen[unit->first]);
        unheld |= s->ligand >= 0 && !dgf_in_side_chain(atom);
        chosen[i] = m->unit_of[i] == s->ligand || (chosen[i] && !unheld);
        s->presence[i] = chosen[i] && !is_hydrogen(s, i) ? DGF_MOVING : s->presence[i];
    }
    for (int i = 0; i < count; i++) {
        bool carried = dgf_scene_moves(s, dgf_bearer(m, i)),
             held = s->presence[dgf_bearer(m, i)] != DGF_ABSENT;
        bool beside = false; /* the atoms that would place it are not all still */
        DGF_EACH_LINK (link, &m->graph, dgf_bearer(m, i))
            beside |= missing[i] && held && !is_hydrogen(s, link->other) &&
                      dgf_scene_moves(s, link->other);
        if (is_hydrogen(s, i) &&
            (carried || beside || (chosen[i] && held && (with_hydrogens || !missing[i]))))
            s->presence[i] = DGF_MOVING;
        else if (is_hydrogen(s, i) && missing[i] && dgf_turns_freely(m, i))
            s->presence[i] = DGF_ABSENT;
        s->written[i] = dgf_scene_moves(s, i) &&
                        (!is_hydrogen(s, i) || with_hydrogens || m->unit_of[i] == s->ligand);
    }
    keep_named_hydrogens(s);
    return true;
}

void dgf_scene_forget(dgf_scene *s)
{
    for (int i = 0; i < dgf_scene_size(s); i++)
        if (dgf_scene_moves(s, i)) {
            s->placed[i] = false;
            s->position[i] = (dgf_vec3){0};
        }
    DGF_EACH (unit, s->molecule.units) {
        int index = (int)(unit - s->molecule.units.items), omega[4];
        dgf_residue *residue = &s->sequence.residues.items[index];
        for (int k = 0;
             residue->seen_cis && k < 4 && dgf_unit_torsion(&s->molecule, index, "OMEGA", omega);
             k++)
            residue->cis &= !dgf_scene_moves(s, omega[k]);
    }
}
