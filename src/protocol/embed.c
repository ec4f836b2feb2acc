#include "protocol/embed.h"

#include "base/limits.h"
#include "linalg/dense.h"
#include "solve/completion/completion.h"

#include <stdlib.h>

DGF_DEFINE_DEFAULTS(dgf_embed, .dimension = 3, .tolerance = 1e-5)

typedef struct {
    dgf_embedding public;
    dgf_arena arena;
    dgf_notes notes;
} embedding;

typedef struct {
    dgf_hand_guide guide;
    bool *loose; /* of each point of the whole */
} finisher;

static bool check_options(const dgf_problem *problem, const dgf_embed_options *options,
                          dgf_error *error)
{
    if (options->method != DGF_EMBED_AUTO)
        return dgf_fail(error, "no such method");
    if (options->dimension < 1 || options->dimension > DGF_MAX_DIMENSION)
        return dgf_fail(error, "the dimension must be 1 to %d", DGF_MAX_DIMENSION);
    if (options->starts < 0 || !(options->tolerance > 0))
        return dgf_fail(error, "the number of starts and the tolerance must be positive");
    for (int i = 0; options->dimension < 3 && i < problem->point_count; i++)
        if (dgf_is_fixed(problem, i) && (problem->position[i].z != 0 ||
                                         (options->dimension < 2 && problem->position[i].y != 0)))
            return dgf_fail_at(error, problem->source, 0,
                               "fixed point %d does not lie in the first %d dimension%s", i + 1,
                               options->dimension, dgf_plural((size_t)options->dimension));
    return true;
}

static bool finish_part(dgf_part *part, void *context)
{
    DGF_SCRATCH(scratch);
    finisher *f = context;
    bool *loose = DGF_NEW(&scratch, bool, part->points.count);
    if (!loose || !dgf_find_loose(part, loose))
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
    dgf_search search = {
        .job = job, .tolerance = options->tolerance, .most_starts = options->starts};
    if (scratch.failed || result->arena.failed)
        return false;
    for (int i = 0; i < count; i++)
        if (dgf_is_fixed(problem, i))
            dgf_point_set(whole.points, i, problem->position[i]);
    if (!dgf_solve_pieces(&whole, dgf_complete_auto, search, &pieces))
        return false;
    result->public = (dgf_embedding){.point_count = count,
                                     .dimension = options->dimension,
                                     .coordinates = whole.points.x,
                                     .distance_count = problem->distances.count,
                                     .starts = pieces.starts,
                                     .component_count = pieces.component_count,
                                     .component = pieces.component,
                                     .notes = &result->notes};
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
    if (!check_options(problem, &options, error) || !dgf_job_start(&job, &options.run, error))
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
