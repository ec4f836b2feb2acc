/* Rebuilding: side chains from rotamers, and whatever the templates cannot place by annealing. */
#include "chem/disulfides.h"
#include "protocol/modelling/packing.h"
#include "protocol/modelling/schedules.h"

enum { LOOP_CONFORMERS = 40, RESTRAINED_CONFORMERS = 8 };

typedef struct {
    bool loose;      /* some atoms have no start */
    bool restrained; /* restraints act on the atoms that move */
} plan;

static bool rebuild(dgf_conformer *c, const void *context)
{
    const plan *p = context;
    if (!dgf_conformer_walk(c))
        return false;
    if (p->loose)
        return dgf_anneal(c->annealer, dgf_loop_stages, c->points);
    return dgf_pack_side_chains(c) &&
           (!p->restrained || dgf_anneal(c->annealer, dgf_warm, c->points));
}

/* Whether the selection can take in residues that the structure lacks. */
static bool reaches_gaps(const char *selection)
{
    for (const char *rest = selection; *rest;
         rest += strcspn(rest, ","), rest += strspn(rest, ", "))
        if (!dgf_starts_with(rest, "sidechains") && !dgf_starts_with(rest, "hydrogens"))
            return true;
    return false;
}

static bool start_from_templates(dgf_scene *s, plan *p)
{
    const dgf_molecule *m = &s->molecule;
    bool *wanted = DGF_NEW(s->arena, bool, dgf_scene_size(s));
    if (!wanted)
        return dgf_fail_memory(s->error);
    for (int i = 0; i < dgf_scene_size(s); i++)
        wanted[i] = dgf_scene_moves(s, i);
    dgf_place_atoms(m, wanted, s->placed, s->position);
    for (int i = 0; i < dgf_scene_size(s); i++)
        p->loose |= wanted[i] && !s->placed[i] && !dgf_is_hydrogen(&m->atoms.items[i]);
    return true;
}

static void note_gaps(const dgf_scene *s)
{
    DGF_EACH (r, s->sequence.residues)
        if (r->cut_start && r > s->sequence.residues.items && !r->added)
            dgf_note(s->notes,
                     "chain %s breaks between %d and %d; to build what is missing there, give the "
                     "whole sequence with --sequence",
                     r->chain, r[-1].number, r->number);
}

static bool set_up(dgf_task *t, dgf_scene *s, const dgf_structure *structure, plan *p)
{
    const char *selection = t->options.free ? t->options.free : "missing";
    if (!dgf_scene_take_structure(s, structure, t->options.model) ||
        !dgf_had_memory(dgf_guess_disulfides(s->arena, &s->given, &s->sequence, s->notes),
                        t->error) ||
        (reaches_gaps(selection) && !dgf_scene_complete(s, false)) ||
        !dgf_scene_build(s, t->options.widen) || !dgf_scene_free(s, selection))
        return false;
    if (strstr(selection, "missing"))
        note_gaps(s);
    dgf_scene_forget(s);
    return start_from_templates(s, p);
}

dgf_ensemble *dgf_rebuild(const dgf_structure *structure, const dgf_restraints *restraints,
                          const dgf_modelling_options *options, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_task t;
    dgf_atom_problem atoms;
    plan p = {0};
    bool ok = dgf_task_start(&t, "rebuild", options, error);
    dgf_scene scene = dgf_scene_new(&scratch, restraints, ok ? &t.result->notes : NULL, error);
    ok = ok && set_up(&t, &scene, structure, &p) && dgf_scene_problem(&t, &scene, &atoms);
    if (ok) {
        p.restrained =
            atoms.problem->terms->sums.count > 0 || scene.binding.terms.torsions.count > 0;
        if (dgf_free_count(atoms.problem) == 0)
            dgf_note(scene.notes, "the selection leaves nothing to rebuild; 'hydrogens' adds those "
                                  "to a structure that has none");
        dgf_recipe recipe = {rebuild, &p, dgf_finish, 0};
        ok = dgf_task_settle(&t,
                             p.loose        ? LOOP_CONFORMERS
                             : p.restrained ? RESTRAINED_CONFORMERS
                                            : DGF_MAX(t.options.shard_count, 1),
                             1) &&
             dgf_run_conformers(&t, &scene, &atoms, &recipe);
    }
    return dgf_result_finish(t.result, ok, &t.job, error);
}
