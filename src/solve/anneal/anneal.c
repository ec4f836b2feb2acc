#include "solve/anneal/anneal.h"

/* Steps between changes of the strengths, which is also when twins may swap. */
enum { STRIDE = 25 };

/* Most of the stable limit for masses that follow the stiffness. */
#define TIME_STEP 0.8

/* For points that no distance holds. */
#define LEAST_STIFFNESS 3.0F

dgf_annealer *dgf_annealer_new(dgf_arena *arena, const dgf_problem *problem, const dgf_graph *graph,
                               dgf_random *random, dgf_job *job)
{
    dgf_annealer *a = DGF_NEW(arena, dgf_annealer, 1);
    dgf_field *field = a ? dgf_field_new(arena, problem, graph, 4) : NULL;
    if (!field)
        return NULL;
    for (int i = 0; i < dgf_free_count(problem); i++)
        field->stiffness[i] = DGF_MAX(field->stiffness[i], LEAST_STIFFNESS);
    *a = (dgf_annealer){
        .field = field,
        .objective = {.size = field->size,
                      .context = field,
                      .evaluate = dgf_field_evaluate,
                      .preconditioner = field->preconditioner},
        .dynamics = {&a->objective, dgf_arena_aligned(arena, field->size, sizeof(double)),
                     dgf_arena_aligned(arena, field->size, sizeof(double)), TIME_STEP},
        .x = dgf_arena_aligned(arena, field->size, sizeof(double)),
        .random = random,
        .job = job,
        .effort = 1};
    return arena->failed ? NULL : a;
}

static void apply(dgf_annealer *a, const dgf_stage *s)
{
    dgf_field *field = a->field;
    dgf_strengths strengths = {.sums = s->sums,
                               .volumes = s->volumes,
                               .torsions = {[DGF_COVALENT] = s->volumes,
                                            [DGF_MEASURED] = s->dihedrals,
                                            [DGF_PREFERRED] = s->preferences,
                                            [DGF_ISOMERIC] = s->isomers},
                               .maps = s->preferences,
                               .repulsion = s->repulsion,
                               .attraction = s->attraction,
                               .doubt = s->doubt,
                               .either_isomer = !s->coarse,
                               .coarse = s->coarse,
                               .lax = s->temperature > 0};
    dgf_extras_set_strengths(field->extras, &strengths);
    field->squeeze[3] = DGF_MAX(s->squeeze, 0);
}

/* Masses follow the squeeze at the stage's end, so that the step stays stable throughout. */
static void enter(dgf_annealer *a, const dgf_stage *stage)
{
    apply(a, stage);
    dgf_field_precondition(a->field);
    for (size_t k = 3; stage->squeeze == DGF_FLAT && k < a->field->size; k += 4)
        a->x[k] = a->dynamics.velocity[k] = a->field->preconditioner[k] = 0;
}

/* By equal factors where that is possible, since the strengths span orders of magnitude. */
static float between(float from, float to, float share)
{
    return from > 0 && to > 0 ? from * powf(to / from, share) : from + (to - from) * share;
}

static dgf_stage blend(const dgf_stage *from, const dgf_stage *to, float t)
{
    return (dgf_stage){
        to->steps,
        between(from->temperature > 0 ? from->temperature : to->temperature, to->temperature, t),
        to->squeeze == DGF_FLAT ? DGF_FLAT : between(from->squeeze, to->squeeze, t),
        between(from->volumes, to->volumes, t),
        between(from->sums, to->sums, t),
        between(from->dihedrals, to->dihedrals, t),
        between(from->isomers, to->isomers, t),
        between(from->preferences, to->preferences, t),
        between(from->repulsion, to->repulsion, t),
        between(from->attraction, to->attraction, t),
        between(from->doubt, to->doubt, t),
        to->coarse};
}

static void reassign(dgf_annealer *a, double temperature)
{
    dgf_extras_reassign(a->field->extras, &a->field->frame, temperature, a->random);
}

static void glide(dgf_annealer *a, const dgf_stage *from, const dgf_stage *to)
{
    int strides = (int)ceil(to->steps * a->effort / STRIDE);
    if (from == to || from->temperature == 0)
        dgf_dynamics_heat(&a->dynamics, to->temperature, a->random);
    for (int k = 1; k <= strides && !dgf_job_should_stop(a->job); k++) {
        dgf_stage now = blend(from, to, (float)k / (float)strides);
        apply(a, &now);
        dgf_dynamics_run(&a->dynamics, a->x, STRIDE, now.temperature, NULL);
        if (k % 2 == 0)
            reassign(a, now.temperature);
    }
}

static bool descend(dgf_annealer *a, const dgf_stage *stage)
{
    dgf_descent descent = {0};
    dgf_field_evaluate(a->field, a->x, a->dynamics.gradient);
    reassign(a, 0);
    bool ok = dgf_lbfgs(&a->objective, a->x, (dgf_stopping){stage->steps, -INFINITY, 1e-5}, a->job,
                        &descent);
    a->energy = descent.value;
    return ok;
}

bool dgf_anneal(dgf_annealer *a, const dgf_stage *stages, dgf_points points)
{
    dgf_field_load(a->field, points, a->x);
    for (const dgf_stage *stage = stages; stage->steps > 0; stage++) {
        enter(a, stage);
        if (stage->temperature > 0)
            glide(a, stage - (stage > stages), stage);
        else if (!descend(a, stage))
            return false;
    }
    dgf_field_store(a->field, a->x, points);
    return !a->field->extras->neighbours.arena->failed;
}

double dgf_share_violated(const dgf_annealer *a, double limit)
{
    const dgf_extras *extras = a->field->extras;
    int violated = 0;
    DGF_EACH (sum, extras->terms->sums)
        violated += dgf_extras_sum_length(extras, sum, &a->field->frame) > sum->upper + limit;
    return violated / (double)DGF_MAX(extras->terms->sums.count, 1);
}

bool dgf_has_wrong_hand(const dgf_problem *problem, dgf_points points)
{
    DGF_EACH (v, problem->terms->volumes) {
        dgf_vec3 p[4];
        for (int k = 0; k < 4; k++)
            p[k] = dgf_point_vec3(points, v->point[k]);
        if (fabsf(v->target) > 1 && v->target * dgf_triple(p[0], p[1], p[2], p[3]) < 0)
            return true;
    }
    return false;
}
