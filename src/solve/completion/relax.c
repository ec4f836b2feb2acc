/* Dimensionality relaxation. With two dimensions to spare, parts of a configuration can pass
 * through each other or turn into their mirror images; a rising penalty on the extra coordinates
 * then presses it flat. */
#include "solve/completion/completion.h"

#include "optim/objective.h"
#include "problem/field.h"
#include "solve/landmarks.h"

enum { EXTRA_DIMENSIONS = 2, LANDMARKS = 40, STAGE_ITERATIONS = 100 };

/* The penalty's weight at each stage, as a share of a point's mean stiffness. */
static const double pressure[] = {3e-5, 3e-4, 3e-3, 3e-2, 0.3};

static bool descend(dgf_field *field, dgf_points points, double *x, int iterations, dgf_job *job)
{
    dgf_objective objective = {.size = field->size,
                               .context = field,
                               .evaluate = dgf_field_evaluate,
                               .preconditioner = field->preconditioner};
    dgf_stopping stopping = {iterations, 1e-10 * (double)field->problem->distances.count, 1e-3};
    dgf_descent descent;
    dgf_field_precondition(field);
    dgf_field_load(field, points, x);
    if (!dgf_lbfgs(&objective, x, stopping, job, &descent))
        return false;
    dgf_field_store(field, x, points);
    return true;
}

static bool press_flat(dgf_part *part, dgf_points lifted, dgf_job *job)
{
    DGF_SCRATCH(scratch);
    dgf_field *field = dgf_field_new(&scratch, part->problem, &part->graph, lifted.dimension);
    double *x = field ? DGF_NEW(&scratch, double, field->size) : NULL, stiffness = 0;
    if (!x)
        return false;
    int free_count = dgf_free_count(part->problem);
    field->threads = job->run.threads;
    for (int i = 0; i < free_count; i++)
        stiffness += field->stiffness[i] / (double)free_count;
    for (int stage = 0; stage < DGF_COUNT(pressure); stage++) {
        for (int k = part->points.dimension; k < lifted.dimension; k++)
            field->squeeze[k] = (float)(pressure[stage] * stiffness);
        if (!descend(field, lifted, x, STAGE_ITERATIONS, job))
            return false;
    }
    dgf_points_copy(part->points, lifted);
    return descend(field, part->points, x, 2 * STAGE_ITERATIONS, job);
}

static dgf_points lift(dgf_arena *arena, dgf_points points)
{
    dgf_points lifted = DGF_NEW_POINTS(arena, points.count, points.dimension + EXTRA_DIMENSIONS);
    if (lifted.x)
        dgf_points_copy(lifted, points);
    return lifted;
}

bool dgf_relax_from_paths(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    dgf_points lifted = lift(&scratch, part->points);
    dgf_landmarks landmarks;
    return lifted.x &&
           dgf_landmarks_choose(&scratch, part->problem, lifted, LANDMARKS, &search->random,
                                search->job->run.threads, &landmarks) &&
           dgf_landmarks_embed(&landmarks, part->problem, &search->random, lifted) &&
           press_flat(part, lifted, search->job);
}

bool dgf_relax_from_here(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    dgf_points lifted = lift(&scratch, part->points);
    for (int i = 0; lifted.x && i < dgf_free_count(part->problem); i++)
        for (int k = part->points.dimension; k < lifted.dimension; k++)
            dgf_point(lifted, i)[k] = DGF_USUAL_LENGTH / 2 * dgf_random_normal(&search->random);
    return lifted.x && press_flat(part, lifted, search->job);
}
