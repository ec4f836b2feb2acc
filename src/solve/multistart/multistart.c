/* Fang and O'Leary's Algorithms 2 and 3. */
#include "solve/multistart/multistart.h"

#include "linalg/fit.h"

enum { USUAL_STARTS = 10, USUAL_SAMPLES = 100 };

/* A solution in extra dimensions is only a start for the next, and converges slowly. */
#define LIFTED_ERROR 1e-3

typedef struct {
    dgf_search *search;
    dgf_level level[DGF_MOTION_DIMENSIONS + 1]; /* by dimension */
    dgf_geodesics geodesics;                    /* empty for random starts */
    dgf_record best;
} workspace;

static void scatter(const dgf_part *part, dgf_search *search)
{
    double side = search->options->box * search->scale;
    DGF_EACH (distance, part->problem->distances)
        if (search->options->box == 0)
            side = fmax(side, dgf_typical_length(distance));
    for (int k = 0; k < dgf_free_count(part->problem) * part->points.dimension; k++)
        part->points.x[k] = dgf_random_uniform(&search->random, -side / 2, side / 2);
}

static bool place_start(workspace *w, dgf_level *level)
{
    double stretch = w->search->options->stretch;
    if (w->geodesics.count > 0)
        return dgf_geodesics_embed(&w->geodesics, level, stretch > 0 ? stretch : 2);
    scatter(&level->part, w->search);
    return true;
}

static bool descend(dgf_level *level, dgf_search *search, dgf_misfit *misfit)
{
    bool lifted = level->part.points.dimension > search->options->dimension;
    if (search->options->method == DGF_EMBED_CONTINUATION &&
        !dgf_continue_from_smooth(level, search))
        return false;
    if (!dgf_level_descend(level, lifted ? LIFTED_ERROR : dgf_fine_error(search), search))
        return false;
    *misfit = dgf_misfit_of(level->part.problem, level->part.points);
    return true;
}

static bool reduce(dgf_level *from, dgf_level *to, dgf_search *search)
{
    dgf_reduction form = search->options->reduction;
    if (!dgf_turn_for_projection(&from->part) ||
        (form != DGF_REDUCTION_LINEAR &&
         !dgf_press_by_programming(from, to->part.points.dimension, form, search)))
        return false;
    dgf_points_copy(to->part.points, from->part.points);
    return true;
}

/* Starts in one dimension, and comes down for as long as the distances can be met. `*error` falls
 * if the final dimension is reached. */
static bool come_down(workspace *w, int dimension, double *error)
{
    const dgf_embed_options *options = w->search->options;
    dgf_misfit misfit;
    if (!place_start(w, &w->level[dimension]) || !descend(&w->level[dimension], w->search, &misfit))
        return false;
    while (dimension > options->dimension) {
        if (!(misfit.max_relative < DGF_MAX(DGF_COARSE_ERROR, options->tolerance)))
            return true;
        int next = DGF_MAX(options->dimension, dimension - DGF_MAX(options->dimension_step, 1));
        if (!reduce(&w->level[dimension], &w->level[next], w->search) ||
            !descend(&w->level[next], w->search, &misfit))
            return false;
        dimension = next;
    }
    dgf_record_offer(&w->best, &w->level[dimension].part, misfit, options->tolerance);
    *error = DGF_MIN(*error, misfit.max_relative);
    return true;
}

/* The first start takes the shortest paths as they are. */
static bool make_start(workspace *w)
{
    dgf_search *search = w->search;
    const dgf_embed_options *options = search->options;
    double error = INFINITY;
    if (w->geodesics.count > 0 && search->tally.starts > 0 &&
        !dgf_geodesics_sample(&w->geodesics, &w->level[options->dimension],
                              options->samples ? options->samples : USUAL_SAMPLES, search))
        return false;
    for (int d = options->dimension; d <= dgf_highest_dimension(options); d++) {
        if (!come_down(w, d, &error))
            return false;
        if (error <= options->tolerance || dgf_job_should_stop(search->job))
            break;
    }
    dgf_tally_start(search, error);
    return true;
}

bool dgf_multistart(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    const dgf_embed_options *options = search->options;
    workspace w = {.search = search, .best = dgf_record_new(&scratch, part)};
    for (int d = options->dimension; d <= dgf_highest_dimension(options); d++)
        if (!dgf_level_init(&w.level[d], &scratch, part, d, options))
            return false;
    if (dgf_start_of(options) == DGF_START_PATHS &&
        !dgf_geodesics_find(&w.geodesics, &scratch, part, search->job->run.threads))
        return false;
    while (dgf_wants_start(search, &w.best, USUAL_STARTS)) {
        dgf_job_progress(search->job, "descending",
                         (double)search->tally.starts /
                             (options->starts ? options->starts : USUAL_STARTS));
        if (!make_start(&w))
            return false;
    }
    dgf_points_copy(part->points, w.best.points);
    return true;
}
