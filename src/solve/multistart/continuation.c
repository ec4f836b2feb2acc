/* More and Wu's section 6: lambda_k = (1 - k / p) lambda_0. The caller takes the last step, on the
 * function itself. */
#include "solve/multistart/multistart.h"

/* With the 20 steps of the paper, one step can pass two bifurcations and leave a twist. */
enum { USUAL_STEPS = 40, STEP_ITERATIONS = 200 };

/* A term is convex from lambda = delta / sqrt(p + 2) on; this takes the RMS of the distances. */
static double usual_smoothing(const dgf_part *part)
{
    double sum = 0;
    DGF_EACH (distance, part->problem->distances)
        sum += dgf_square(dgf_typical_length(distance));
    return sqrt(sum / (double)part->problem->distances.count / (part->points.dimension + 2));
}

bool dgf_continue_from_smooth(dgf_level *level, dgf_search *search)
{
    const dgf_embed_options *options = search->options;
    int steps = options->steps ? options->steps : USUAL_STEPS;
    double first =
        options->lambda > 0 ? options->lambda * search->scale : usual_smoothing(&level->part);
    dgf_objective transform = dgf_stress_objective(&level->stress);
    dgf_stopping stopping = {STEP_ITERATIONS, -INFINITY, 1e-7};
    bool ok = true;
    for (int k = 0; ok && k < steps && !dgf_job_should_stop(search->job); k++) {
        level->stress.smoothing = first * (steps - k) / steps;
        ok = dgf_level_minimise(level, &transform, stopping, search);
    }
    level->stress.smoothing = 0;
    return ok;
}
