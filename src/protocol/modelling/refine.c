/* Refinement: annealing from the given coordinates, which weak tethers hold wherever the restraints
 * do not object. */
#include "protocol/modelling/conformers.h"
#include "protocol/modelling/schedules.h"

enum { CONFORMERS = 8 };

#define TETHER_SLACK 0.3F
#define TETHER_WEIGHT 0.03F

/* Conformers take turns: a plain descent, a warm start, and two hot ones. */
static bool refine(dgf_conformer *c, const void *context)
{
    const dgf_stage *const schedules[] = {dgf_finish, dgf_warm, dgf_reheat, dgf_reheat};
    (void)context;
    return dgf_anneal(c->annealer, dgf_settle, c->points) &&
           dgf_anneal(c->annealer, schedules[c->index % 4], c->points);
}

static bool tether(const dgf_scene *s, const dgf_atom_problem *atoms)
{
    dgf_ints points = {0};
    for (int k = 0; k < dgf_free_count(atoms->problem); k++)
        if (s->placed[atoms->atom_of[k]] &&
            !dgf_is_hydrogen(&s->molecule.atoms.items[atoms->atom_of[k]]))
            DGF_PUSH(s->arena, points, k);
    return !s->arena->failed && dgf_tether(atoms->problem, &points, TETHER_SLACK, TETHER_WEIGHT);
}

/* A hydrogen that no template could place starts beside its atom. */
static void start_hydrogens(dgf_scene *s)
{
    for (int i = 0; i < dgf_scene_size(s); i++)
        DGF_EACH_LINK (link, &s->molecule.graph, i)
            if (dgf_scene_moves(s, i) && !s->placed[i])
                s->position[i] =
                    dgf_add(s->position[link->other], (dgf_vec3){cos(i), sin(i), cos(3 * i)});
}

dgf_ensemble *dgf_refine(const dgf_structure *structure, const dgf_restraints *restraints,
                         const dgf_modelling_options *options, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_task t;
    dgf_atom_problem atoms;
    dgf_recipe recipe = {refine, NULL, dgf_finish, 0};
    bool ok = dgf_task_start(&t, "refine", options, error) && dgf_task_settle(&t, CONFORMERS, 1);
    dgf_scene scene = dgf_scene_new(&scratch, restraints, ok ? &t.result->notes : NULL, error);
    scene.given_only = true;
    ok = ok && dgf_scene_take_structure(&scene, structure, t.options.model);
    if (ok)
        dgf_scene_try_to_complete(&scene);
    ok = ok && dgf_scene_build(&scene, t.options.widen) &&
         dgf_scene_free(&scene, t.options.free ? t.options.free : "all");
    if (ok)
        start_hydrogens(&scene);
    ok = ok && dgf_scene_problem(&t, &scene, &atoms) &&
         dgf_had_memory(tether(&scene, &atoms), error) &&
         dgf_run_conformers(&t, &scene, &atoms, &recipe);
    return dgf_result_finish(t.result, ok, &t.job, error);
}
