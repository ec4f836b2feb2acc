/* Folding: a start from shortest paths, the better of its two hands, and annealing. */
#include "protocol/convert.h"
#include "protocol/modelling/conformers.h"
#include "protocol/modelling/schedules.h"
#include "solve/landmarks.h"

#include <stdlib.h>

enum { CONFORMERS = 40, KEEP = 20, LANDMARKS = 40 };

/* A conformer that violates more than this share of the restraints gets a longer second round. */
#define UNCONVERGED 0.004
#define MISFOLDED 0.025

static bool start(dgf_conformer *c, const dgf_problem *outline)
{
    dgf_landmarks landmarks;
    return dgf_landmarks_choose(c->arena, outline, c->points, LANDMARKS, &c->random, 1,
                                &landmarks) &&
           dgf_landmarks_embed(&landmarks, outline, &c->random, c->points);
}

/* Anneals the points and a rival, and keeps whichever ends lower. */
static bool compete(dgf_conformer *c, dgf_points rival, const dgf_stage *stages)
{
    double energy = c->annealer->energy;
    if (!dgf_anneal(c->annealer, stages, rival))
        return false;
    if (c->annealer->energy < energy)
        dgf_points_copy(c->points, rival);
    return true;
}

static void mirror(dgf_points image, dgf_points points)
{
    dgf_points_copy(image, points);
    for (int i = 0; i < image.count; i++)
        dgf_point(image, i)[0] *= -1;
}

static bool first_round(dgf_conformer *c, const dgf_problem *outline, dgf_points spare)
{
    if (!start(c, outline) || !dgf_anneal(c->annealer, dgf_unfold, c->points))
        return false;
    mirror(spare, c->points);
    return dgf_anneal(c->annealer, dgf_try_hand, c->points) &&
           (c->atoms->problem->fixed_count > 0 || compete(c, spare, dgf_try_hand)) &&
           dgf_anneal(c->annealer, dgf_fold_stages, c->points);
}

/* A conformer that is far off has most often folded into the mirror image. */
static bool second_round(dgf_conformer *c, double violated, dgf_points spare)
{
    bool mirrored = violated > MISFOLDED && c->atoms->problem->fixed_count == 0;
    (mirrored ? mirror : dgf_points_copy)(spare, c->points);
    c->annealer->effort *= mirrored ? 1 : 2;
    return (!mirrored || dgf_anneal(c->annealer, dgf_try_hand, spare)) &&
           dgf_anneal(c->annealer, dgf_reheat, spare) &&
           dgf_anneal(c->annealer, dgf_settle, c->points) && compete(c, spare, dgf_settle);
}

static bool fold(dgf_conformer *c, const void *outline)
{
    dgf_points spare = DGF_NEW_POINTS(c->arena, c->points.count, 4);
    if (!spare.x || !first_round(c, outline, spare))
        return false;
    double violated = dgf_share_violated(c->annealer, 0.4);

    return (violated <= UNCONVERGED && !dgf_has_wrong_hand(c->atoms->problem, c->points)) ||
           second_round(c, violated, spare);
}

static bool is_named(const dgf_restraints *r, const dgf_residue *residue)
{
    DGF_EACH (node, r->nodes)
        if (node->logic == DGF_MATCH && node->low == node->high &&
            node->low + r->offset == residue->number)
            return true;
    return false;
}

/* A structure that serves as the sequence brings its ligands, which only restraints could place. */
static void leave_out_loose_ligands(dgf_scene *s)
{
    dgf_phrase names = {""};
    DGF_EACH (residue, s->sequence.residues) {
        if (!residue->ligand || is_named(s->restraints, residue))
            continue;
        bool bound = false;
        DGF_EACH (link, s->sequence.links)
            bound |= &s->sequence.residues.items[link->residue[0]] == residue ||
                     &s->sequence.residues.items[link->residue[1]] == residue;
        if (!(bound && dgf_library_find(&s->library, residue->name))) {
            residue->own = &dgf_no_atoms;
            dgf_phrase_add(&names, "%s%s %d %s", names.text[0] ? ", " : "", residue->chain,
                           residue->number, residue->name);
        }
    }
    if (names.text[0])
        dgf_note(s->notes, "left out, since no restraint places them: %s", names.text);
}

static bool set_up(dgf_task *t, dgf_scene *s, const dgf_structure *fixed)
{
    const dgf_restraints *r = s->restraints;
    if (fixed)
        return dgf_scene_take_structure(s, fixed, t->options.model) &&
               dgf_scene_complete(s, true) && dgf_scene_build(s, t->options.widen);
    if (!dgf_require_sequence(r, t->error) || !dgf_scene_take_sequence(s, &r->sequence))
        return false;
    leave_out_loose_ligands(s);
    return dgf_scene_build(s, t->options.widen);
}

static bool free_the_rest(dgf_scene *s)
{
    if (!dgf_scene_free(s, "missing,hydrogens"))
        return false;
    int moving = 0;
    for (int i = 0; i < dgf_scene_size(s); i++) {
        s->presence[i] = s->source[i] >= 0 ? DGF_STILL : s->presence[i];
        moving += dgf_scene_moves(s, i);
    }
    return moving > 0 || dgf_fail_at(s->error, s->sequence.path, 0,
                                     "every atom is fixed, so there is nothing to fold");
}

static void note_sparseness(const dgf_scene *s)
{
    const dgf_terms *terms = &s->binding.terms;
    const int *unit = s->molecule.unit_of;
    int long_range = 0, residues = (int)s->molecule.units.count;
    DGF_EACH (sum, terms->sums)
        long_range += abs(unit[terms->pairs.items[sum->first].a.point] -
                          unit[terms->pairs.items[sum->first].b.point]) >= 5;
    if (!s->structure && residues >= 20 && 2 * long_range < residues)
        dgf_note(
            s->notes,
            "warning: %d long-range distances are too few to determine the fold of %d residues",
            long_range, residues);
}

dgf_ensemble *dgf_fold(const dgf_restraints *restraints, const dgf_structure *fixed,
                       const dgf_modelling_options *options, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_task t;
    dgf_atom_problem atoms;
    bool ok = dgf_task_start(&t, "fold", options, error) && dgf_task_settle(&t, CONFORMERS, KEEP);
    dgf_scene scene = dgf_scene_new(&scratch, restraints, ok ? &t.result->notes : NULL, error);
    ok = ok && set_up(&t, &scene, fixed) && free_the_rest(&scene) &&
         dgf_scene_problem(&t, &scene, &atoms);
    if (ok && scene.binding.terms.sums.count + scene.binding.terms.torsions.count == 0)
        ok = dgf_fail_at(error,
                         restraints && restraints->lists.count ? restraints->lists.items[0].path
                                                               : scene.sequence.path,
                         0, "there are no distance or dihedral restraints to fold with");
    if (ok) {
        note_sparseness(&scene);
        dgf_recipe recipe = {fold, dgf_outline_of(&scratch, atoms.problem), dgf_finish, 0};
        t.result->superposed = !fixed;
        ok = dgf_had_memory(recipe.context != NULL, error) &&
             dgf_run_conformers(&t, &scene, &atoms, &recipe);
    }
    return dgf_result_finish(t.result, ok, &t.job, error);
}
