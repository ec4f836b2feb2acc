#include "protocol/modelling/conformers.h"

static bool set_up(dgf_task *t, dgf_scene *s, const dgf_structure *structure)
{
    if (!dgf_scene_take_structure(s, structure, DGF_MAX(t->options.model, 1)))
        return false;
    dgf_scene_try_to_complete(s);
    return dgf_scene_build(s, t->options.widen);
}

static void take_model(dgf_scene *s, const dgf_model *model)
{
    dgf_scene_place(s, model);
    for (int i = 0; i < dgf_scene_size(s); i++)
        if (s->source[i] >= 0)
            s->presence[i] = model->items[s->source[i]].role == DGF_WATER ? DGF_ABSENT : DGF_MOVING;
}

static void note_placed_hydrogens(const dgf_scene *s)
{
    bool guessed = false;
    DGF_EACH (pair, s->binding.terms.pairs)
        guessed |= (s->source[pair->a.point] < 0 && s->placed[pair->a.point]) ||
                   (s->source[pair->b.point] < 0 && s->placed[pair->b.point]);
    if (guessed)
        dgf_note(s->notes, "hydrogens that the structure lacks are scored at their ideal places");
}

static bool has_atoms_of_first(const dgf_scene *s, const int *first_source, int number,
                               dgf_error *error)
{
    for (int i = 0; i < dgf_scene_size(s); i++)
        if (first_source[i] >= 0 && !s->placed[i] &&
            s->molecule.units.items[s->molecule.unit_of[i]].residue->polymer) {
            dgf_phrase atom = {""};
            dgf_phrase_add_atom(&atom, &s->molecule.atoms.items[i]);
            return dgf_fail_at(
                error, s->structure->source, 0,
                "model %d lacks %s, which the first has; check it alone with --model %d", number,
                atom.text, number);
        }
    return true;
}

static bool score_models(dgf_task *t, dgf_scene *s)
{
    int first = DGF_MAX(t->options.model, 1) - 1,
        count = t->options.model ? 1 : (int)s->structure->models.count;
    dgf_assessor assessor;
    take_model(s, &s->given);
    note_placed_hydrogens(s);
    s->whole = &s->given;
    const int *first_source = DGF_COPY(s->arena, s->source, dgf_scene_size(s)),
              *index = dgf_result_lay_out(t->result, s);
    if (!first_source || !index ||
        !dgf_assessor_start(&assessor, s, t->result, index, count, t->options.threshold))
        return dgf_fail_memory(t->error);
    assessor.any_is_best = true;
    for (int k = first; k < first + count; k++) {
        DGF_SCRATCH(scratch);
        dgf_model model = dgf_first_conformer(&scratch, &s->structure->models.items[k]);
        take_model(s, &model);
        if (!dgf_had_memory(!scratch.failed, t->error) ||
            !has_atoms_of_first(s, first_source, k + 1, t->error))
            return false;
        dgf_member *member = dgf_result_add(t->result, s, index);
        if (!member || !dgf_assess(&assessor, member))
            return dgf_fail_memory(t->error);
        member->score.conformer = k + 1;
    }
    t->result->superposed = count > 1;
    t->result->ensemble.moving_count = (int)t->result->moving.count;
    return dgf_had_memory(dgf_assessor_finish(&assessor, 0), t->error);
}

dgf_ensemble *dgf_check(const dgf_structure *structure, const dgf_restraints *restraints,
                        const dgf_modelling_options *options, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_task t;
    bool ok = dgf_task_start(&t, "check", options, error);
    dgf_scene scene = dgf_scene_new(&scratch, restraints, ok ? &t.result->notes : NULL, error);
    ok = ok && set_up(&t, &scene, structure) && score_models(&t, &scene);
    return dgf_result_finish(t.result, ok, &t.job, error);
}
