/* The chemical problems of Najfeld and Havel, "Embedding with a rigid substructure", section 7.2.
 */
#include "protocol/make_steps.h"

#include "base/words.h"
#include "chem/selection.h"

#include <stdio.h>

DGF_DEFINE_DEFAULTS(dgf_perturb, .select = "polymer", .noise = -1)

typedef struct {
    dgf_model atoms;
    bool *used, *moves;
    int moving;
    size_t solvent; /* atoms left out though selected */
} cast;

static bool has_term(const char *selection, const char *term)
{
    for (const char *rest = selection; rest; rest = strchr(rest, ',')) {
        rest += strspn(rest, ", ");
        if (dgf_starts_with(rest, term) && strcspn(rest, ",") == strlen(term))
            return true;
    }
    return false;
}

static bool is_unwanted_solvent(dgf_span residue, const dgf_perturb_options *options)
{
    const dgf_atom *atom = &residue.model->items[residue.first];
    char term[32];
    snprintf(term, sizeof term, "resname:%s", atom->residue_name);
    bool lone_ion = atom->role != DGF_POLYMER && residue.end - residue.first == 1;
    return (atom->role == DGF_WATER || lone_ion) && !has_term(options->select, "all") &&
           !has_term(options->select, term) && !has_term(options->free, term);
}

/* A ligand that is wholly free joins the default selection. */
static void settle_residue(cast *c, dgf_span residue, const dgf_perturb_options *options)
{
    bool joins = dgf_equal(options->select, "polymer");
    bool unwanted = is_unwanted_solvent(residue, options);
    for (int i = residue.first; i < residue.end; i++)
        joins = joins && c->moves[i];
    for (int i = residue.first; i < residue.end; i++) {
        c->solvent += c->used[i] && unwanted;
        c->used[i] = (c->used[i] || joins) && !unwanted;
    }
}

static bool choose_cast(dgf_arena *arena, const dgf_structure *structure,
                        const dgf_perturb_options *options, cast *c, dgf_error *error)
{
    *c = (cast){.atoms = dgf_first_conformer(arena, structure->models.items)};
    c->used = DGF_NEW(arena, bool, c->atoms.count);
    c->moves = DGF_NEW(arena, bool, c->atoms.count);
    if (arena->failed)
        return dgf_fail_memory(error);
    if (!dgf_select(&c->atoms, NULL, options->select, c->used, error) ||
        !dgf_select(&c->atoms, NULL, options->free, c->moves, error))
        return dgf_error_locate(error, structure->source, 0);
    DGF_EACH_RESIDUE (residue, &c->atoms)
        settle_residue(c, residue, options);
    size_t kept = 0;
    for (size_t i = 0; i < c->atoms.count; i++)
        if (c->used[i]) {
            c->moving += c->moves[i];
            c->moves[kept] = c->moves[i];
            c->atoms.items[kept++] = c->atoms.items[i];
        }
    c->atoms.count = kept;
    return c->moving > 0 ||
           dgf_fail_at(error, structure->source, 0, "'%s' frees no atom of the selection '%s'",
                       options->free, options->select);
}

static bool fill(dgf_problem *problem, const cast *c, const dgf_perturb_options *options,
                 dgf_error *error)
{
    DGF_SCRATCH(scratch);
    const dgf_vec3 *place = dgf_places_of(&scratch, &c->atoms);
    dgf_random random = dgf_random_stream(options->run.seed, 0);
    if (c->solvent > 0)
        dgf_note(&problem->notes,
                 "left out %zu atom%s of waters and ions; select them by resname: to keep them",
                 c->solvent, dgf_plural(c->solvent));
    return dgf_had_memory(!scratch.failed && !problem->arena.failed, error) &&
           dgf_add_perturbed(problem, place, c->moves, options->noise, &random, error);
}

dgf_problem *dgf_make_perturb(const dgf_structure *structure, const dgf_perturb_options *given,
                              dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_perturb_options options = dgf_perturb_options_of(given);
    cast c;
    if (!options.free) {
        dgf_fail(error, "a selection of free atoms is needed");
        return NULL;
    }
    if ((options.noise != -1 && !dgf_check_noise(options.noise, error)) ||
        !choose_cast(&scratch, structure, &options, &c, error))
        return NULL;
    dgf_problem *problem = dgf_instance_for(&c.atoms, error);
    return dgf_keep_instance(problem, problem && fill(problem, &c, &options, error));
}
