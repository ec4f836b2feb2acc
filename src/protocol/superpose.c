#include "protocol/superpose.h"

#include "base/job.h"
#include "linalg/fit.h"

#include <stdlib.h>

DGF_DEFINE_DEFAULTS(dgf_superpose, .select = "backbone", .within = "all")

dgf_superpose_options dgf_superpose_settings(const dgf_superpose_options *given)
{
    return dgf_superpose_options_of(given);
}

typedef struct {
    dgf_superposition public;
    dgf_arena arena;
    dgf_notes notes;
} superposition;

static dgf_vec3 moved(const dgf_model_fit *fit, dgf_vec3 p)
{
    double to[3];
    for (int r = 0; r < 3; r++)
        to[r] = fit->rotation[r][0] * p.x + fit->rotation[r][1] * p.y + fit->rotation[r][2] * p.z +
                fit->translation[r];
    return (dgf_vec3){to[0], to[1], to[2]};
}

static bool fit_in_hand(const dgf_atom_pairs *pairs, dgf_hand_rule rule, dgf_model_fit *fit)
{
    dgf_motion motion;
    if (!dgf_fit(pairs->moving, pairs->target, pairs->weights, rule, &motion))
        return false;
    *fit = (dgf_model_fit){.atoms = pairs->moving.count, .mirrored = rule == DGF_OTHER_HAND};
    dgf_motion_apply(&motion, (dgf_points){fit->translation, 1, 3});
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            fit->rotation[r][c] = motion.rotation[3 * c + r];
    double sum = 0, total = 0;
    for (int i = 0; i < fit->atoms; i++) {
        dgf_vec3 p = moved(fit, dgf_point_vec3(pairs->moving, i));
        sum += pairs->weights[i] * dgf_square(dgf_gap(p, dgf_point_vec3(pairs->target, i)));
        total += pairs->weights[i];
    }
    fit->rmsd = sqrt(sum / total);
    return true;
}

/* What is worth a note, counted over the models. */
typedef struct {
    int mirrored, better_mirrored;
} tally;

/* Flat sets fit equally in both hands, so the mirror image must win by more than rounding. */
static bool fit_pairs(const dgf_atom_pairs *pairs, bool allow_mirror, dgf_model_fit *fit, tally *t)
{
    dgf_model_fit other;
    if (!fit_in_hand(pairs, DGF_KEEP_HAND, fit) || !fit_in_hand(pairs, DGF_OTHER_HAND, &other))
        return false;
    if (allow_mirror && other.rmsd < fit->rmsd - 1e-9)
        *fit = other;
    t->mirrored += fit->mirrored;
    t->better_mirrored += other.rmsd < fit->rmsd / 2 - 1e-3;
    return true;
}

static bool describe_pairs(const dgf_atom_pairs *pairs, const dgf_anchors *anchors, int model,
                           dgf_notes *notes)
{
    dgf_shape shape;
    if (!dgf_shape_of(pairs->target, &shape))
        return false;
    if (pairs->across_chains)
        dgf_note(notes, "each side has one chain, and they are matched though their names differ");
    if (pairs->first_missing) {
        dgf_phrase name = {""};
        dgf_phrase_add_atom(&name, pairs->first_missing);
        dgf_note(notes, "model %d lacks %d of the target's %zu selected atoms; the first is %s",
                 model + 1, (int)anchors->atoms.count - pairs->target.count, anchors->atoms.count,
                 name.text);
    }
    if (pairs->renamed)
        dgf_note(notes,
                 "%d of the %d matched atoms are in residues of different names; check that the "
                 "numbering agrees",
                 pairs->renamed, pairs->target.count);
    if (shape.variance[1] <= 1e-10 * shape.variance[0])
        dgf_note(notes, "the matched atoms lie on a line, so the turn about it is arbitrary");
    return true;
}

static bool fit_model(superposition *result, const dgf_structure *moving, int model,
                      const dgf_anchors *anchors, bool allow_mirror, tally *t, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_superposition *s = &result->public;
    dgf_model atoms = dgf_first_conformer(&scratch, &moving->models.items[model]);
    dgf_model_fit *fit = DGF_NEW(&result->arena, dgf_model_fit, 1);
    dgf_atom_pairs pairs;
    if (!fit || !atoms.items || !dgf_pair_atoms(&scratch, &atoms, anchors, &pairs))
        return dgf_fail_memory(error);
    if (pairs.target.count == 0)
        return dgf_fail_at(error, moving->source, 0,
                           "no atom of model %d has the chain, residue number and name of one "
                           "selected in the target",
                           model + 1);
    /* The models of an ensemble mostly match alike, and are described once. */
    bool news = model == 0 || pairs.target.count < s->atoms;
    if (!fit_pairs(&pairs, allow_mirror, fit, t) ||
        (news && !describe_pairs(&pairs, anchors, model, &result->notes)))
        return dgf_fail_memory(error);
    ((const dgf_model_fit **)s->models)[model] = fit;
    s->atoms = news ? fit->atoms : s->atoms;
    s->rmsd += fit->rmsd / s->model_count;
    return true;
}

static bool fit_models(superposition *result, const dgf_structure *moving,
                       const dgf_anchors *anchors, bool allow_mirror, dgf_error *error)
{
    int count = (int)moving->models.count;
    tally t = {0};
    result->notes.arena = &result->arena;
    result->public =
        (dgf_superposition){.model_count = count,
                            .models = DGF_NEW(&result->arena, const dgf_model_fit *, count),
                            .notes = &result->notes};
    if (!result->public.models)
        return dgf_fail_memory(error);
    for (int model = 0; model < count; model++)
        if (!fit_model(result, moving, model, anchors, allow_mirror, &t, error))
            return false;
    if (t.mirrored)
        dgf_note(&result->notes, "%d model%s mirrored", t.mirrored, dgf_plural((size_t)t.mirrored));
    if (t.better_mirrored)
        dgf_note(&result->notes,
                 "%d model%s would fit far better as a mirror image, which --allow-mirror permits",
                 t.better_mirrored, dgf_plural((size_t)t.better_mirrored));
    return dgf_had_memory(!result->arena.failed, error);
}

dgf_superposition *dgf_superpose(const dgf_structure *moving, const dgf_structure *target,
                                 const dgf_superpose_options *given, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_superpose_options options = dgf_superpose_options_of(given);
    dgf_anchors anchors;
    if (!dgf_anchors_of(&scratch, target, &options, &anchors, error))
        return NULL;
    superposition *result = calloc(1, sizeof *result);
    if (dgf_had_memory(result != NULL, error) &&
        fit_models(result, moving, &anchors, options.allow_mirror, error))
        return &result->public;
    dgf_superposition_free((dgf_superposition *)result);
    return NULL;
}

/* U becomes R U R'. */
static void turn_anisotropy(const dgf_model_fit *fit, float *u)
{
    static const int slot[3][3] = {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}};
    double turned[6] = {0};
    for (int r = 0; r < 3; r++)
        for (int c = r; c < 3; c++)
            for (int k = 0; k < 9; k++)
                turned[slot[r][c]] +=
                    fit->rotation[r][k / 3] * u[slot[k / 3][k % 3]] * fit->rotation[c][k % 3];
    for (int k = 0; k < 6; k++)
        u[k] = (float)turned[k];
}

bool dgf_superposition_apply(const dgf_superposition *s, dgf_structure *moving, dgf_error *error)
{
    if (s->model_count != (int)moving->models.count)
        return dgf_fail(error, "the superposition is not one of this structure");
    for (int model = 0; model < s->model_count; model++)
        DGF_EACH (atom, moving->models.items[model]) {
            atom->position = moved(s->models[model], atom->position);
            turn_anisotropy(s->models[model], atom->anisotropy);
        }
    return true;
}

void dgf_superposition_free(dgf_superposition *result)
{
    if (result)
        dgf_arena_free(&((superposition *)result)->arena);
    free(result);
}
