#include "protocol/embed.h"

#include "linalg/dense.h"
#include "solve/completion/completion.h"
#include "solve/multistart/multistart.h"
#include "solve/strain/method.h"

#include <stdlib.h>

DGF_DEFINE_DEFAULTS(dgf_embed, .dimension = 3, .tolerance = 1e-5)

typedef struct {
    dgf_embedding public;
    dgf_arena arena;
    dgf_notes notes;
    dgf_strain_findings strain;
} embedding;

typedef struct {
    dgf_hand_guide guide;
    bool *loose; /* of each point of the whole */
} finisher;

static dgf_method *const methods[] = {[DGF_EMBED_AUTO] = dgf_complete_auto,
                                      [DGF_EMBED_MULTISTART] = dgf_multistart,
                                      [DGF_EMBED_RELAX] = dgf_multistart,
                                      [DGF_EMBED_CONTINUATION] = dgf_multistart,
                                      [DGF_EMBED_STRAIN] = dgf_embed_by_strain};

static bool finish_part(dgf_part *part, dgf_search *search, void *context)
{
    DGF_SCRATCH(scratch);
    finisher *f = context;
    bool *loose = DGF_NEW(&scratch, bool, part->points.count);
    if (!loose || (search->options->minimax && !dgf_polish_minimax(part, search)) ||
        !dgf_find_loose(part, loose))
        return false;
    for (int i = 0; i < dgf_free_count(part->problem); i++)
        f->loose[part->origin[i]] = loose[i];
    return dgf_choose_hand(&f->guide, part);
}

static void summarise(embedding *result, const dgf_problem *problem, const bool *loose,
                      double tolerance, const dgf_job *job)
{
    dgf_embedding *e = &result->public;
    dgf_misfit misfit = dgf_misfit_of(problem, dgf_embedded_points(e));
    dgf_ints undetermined = {0};
    for (int i = 0; i < e->point_count; i++)
        if (loose[i])
            DGF_PUSH(&result->arena, undetermined, i);
    e->undetermined = undetermined.items;
    e->undetermined_count = (int)undetermined.count;
    e->max_relative_error = misfit.max_relative;
    e->max_violation = misfit.max_violation;
    e->rms_violation = misfit.rms_violation;
    e->evaluations = job->evaluations;
    e->status = misfit.max_relative <= tolerance ? DGF_SOLVED
                : job->stopped                   ? DGF_STOPPED
                                                 : DGF_UNSOLVED;
}

static bool solve(embedding *result, const dgf_problem *problem, const dgf_embed_options *options,
                  dgf_job *job)
{
    DGF_SCRATCH(scratch);
    int count = problem->point_count;
    dgf_part whole = {(dgf_problem *)problem, dgf_graph_of(&scratch, problem),
                      DGF_NEW_POINTS(&result->arena, count, options->dimension), NULL};
    finisher f = {dgf_hand_guide_of(&scratch, problem), DGF_NEW(&scratch, bool, count)};
    dgf_pieces pieces = {
        .component = DGF_NEW(&result->arena, int, count), .finish = finish_part, .context = &f};
    dgf_method *method = methods[options->method];
    dgf_search search = {.job = job,
                         .options = options,
                         .own_weights = method == dgf_multistart,
                         .findings = &result->strain};
    result->strain = (dgf_strain_findings){.notes = &result->notes, .report.certified = true};
    if (scratch.failed || result->arena.failed)
        return false;
    for (int i = 0; i < count; i++)
        if (dgf_is_fixed(problem, i))
            dgf_point_set(whole.points, i, problem->position[i]);
    if (!dgf_solve_pieces(&whole, method, search, &pieces))
        return false;
    result->public =
        (dgf_embedding){.point_count = count,
                        .dimension = options->dimension,
                        .coordinates = whole.points.x,
                        .distance_count = problem->distances.count,
                        .starts = pieces.tally.starts,
                        .component_count = pieces.component_count,
                        .component = pieces.component,
                        .notes = &result->notes,
                        .gradient_evaluations = job->evaluations - pieces.tally.unused_gradients,
                        .hessian_evaluations = pieces.tally.hessians,
                        .fine_starts = pieces.tally.fine_starts,
                        .coarse_starts = pieces.tally.coarse_starts,
                        .strain = method == dgf_embed_by_strain ? &result->strain.report : NULL};
    if (!dgf_return_strays(problem, &result->public))
        return false;
    summarise(result, problem, f.loose, options->tolerance, job);
    dgf_describe_embedding(problem, &f.guide, &result->public, options->tolerance, &result->notes);
    result->public.seconds = dgf_job_seconds(job);
    return !result->arena.failed;
}

dgf_embedding *dgf_embed(const dgf_problem *problem, const dgf_embed_options *given,
                         dgf_error *error)
{
    dgf_embed_options options = dgf_embed_options_of(given);
    dgf_job job;
    if (!dgf_check_embed_options(problem, &options, error) ||
        !dgf_job_start(&job, &options.run, error))
        return NULL;
    dgf_blas_serial();
    embedding *result = calloc(1, sizeof *result);
    if (result) {
        result->notes.arena = &result->arena;
        if (solve(result, problem, &options, &job))
            return &result->public;
    }
    dgf_embedding_free((dgf_embedding *)result);
    dgf_fail_memory(error);
    return NULL;
}

void dgf_embedding_free(dgf_embedding *result)
{
    if (result)
        dgf_arena_free(&((embedding *)result)->arena);
    free(result);
}
