/* Dimensionality relaxation. With two dimensions to spare, parts of a configuration can pass
 * through each other or turn into their mirror images; a rising penalty on the extra coordinates
 * then presses it flat. */
#include "solve/completion/completion.h"

#include "linalg/fit.h"
#include "optim/dynamics.h"
#include "problem/field.h"
#include "solve/landmarks.h"

enum { EXTRA_DIMENSIONS = 2, LANDMARKS = 40, STAGE_ITERATIONS = 100 };
enum { ANNEALING_STAGES = 20, STAGE_STEPS = 600 };
#define TIME_STEP 0.5

/* The penalty's weight at each stage, as a share of a point's mean stiffness. */
static const double pressure[] = {3e-5, 3e-4, 3e-3, 3e-2, 0.3};

/* Annealing runs from the first value to the second, geometrically. Energies are squared relative
 * violations, so the temperatures suit any unit. */
static const double annealing_heat[] = {0.025, 0.003}, annealing_pressure[] = {2e-3, 0.1};

/* Heat alone crumples a loosely braced structure, as it does a polymer. A push outwards of
 * SWELLING T / Rg^2 times the squared radius of each point makes up for that. */
#define SWELLING 1.3

typedef struct {
    dgf_part *part;
    dgf_points lifted;
    dgf_field *field;
    dgf_objective objective;
    double *x, stiffness;
    dgf_job *job;
} relaxation;

static bool begin(relaxation *r, dgf_arena *arena, dgf_part *part, dgf_job *job)
{
    dgf_points lifted =
        DGF_NEW_POINTS(arena, part->points.count, part->points.dimension + EXTRA_DIMENSIONS);
    dgf_field *field = dgf_field_new(arena, part->problem, &part->graph, lifted.dimension);
    double *x = field ? DGF_NEW(arena, double, field->size) : NULL;
    if (!x || !lifted.x)
        return false;
    *r = (relaxation){part,
                      lifted,
                      field,
                      {.size = field->size,
                       .context = field,
                       .evaluate = dgf_field_evaluate,
                       .preconditioner = field->preconditioner},
                      x,
                      0,
                      job};
    dgf_points_copy(lifted, part->points);
    field->threads = job->run.threads;
    for (int i = 0; i < field->frame.free_count; i++)
        r->stiffness += field->stiffness[i] / (double)field->frame.free_count;
    return true;
}

static void set_forces(const relaxation *r, double pressing, double swelling)
{
    for (int k = 0; k < r->lifted.dimension; k++)
        r->field->squeeze[k] = k < r->part->points.dimension ? 0 : (float)(pressing * r->stiffness);
    dgf_field_precondition(r->field);
    for (int k = 0; k < r->part->points.dimension; k++)
        r->field->squeeze[k] = (float)-swelling;
}

static bool descend(const relaxation *r, dgf_points points, int iterations)
{
    dgf_stopping stopping = {iterations, 1e-10 * (double)r->part->problem->distances.count, 1e-3};
    dgf_descent descent;
    dgf_field_load(r->field, points, r->x);
    if (!dgf_lbfgs(&r->objective, r->x, stopping, r->job, &descent))
        return false;
    dgf_field_store(r->field, r->x, points);
    return true;
}

static bool press_flat(const relaxation *r, int first_stage)
{
    for (int stage = first_stage; stage < DGF_COUNT(pressure); stage++) {
        set_forces(r, pressure[stage], 0);
        if (!descend(r, r->lifted, STAGE_ITERATIONS))
            return false;
    }
    dgf_points_copy(r->part->points, r->lifted);
    return descend(r, r->part->points, 2 * STAGE_ITERATIONS);
}

bool dgf_relax_from_paths(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    relaxation r;
    dgf_landmarks landmarks;
    return begin(&r, &scratch, part, search->job) &&
           dgf_landmarks_choose(&scratch, part->problem, r.lifted, LANDMARKS, &search->random,
                                search->job->run.threads, &landmarks) &&
           dgf_landmarks_embed(&landmarks, part->problem, &search->random, r.lifted) &&
           press_flat(&r, 0);
}

bool dgf_relax_from_here(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    relaxation r;
    if (!begin(&r, &scratch, part, search->job))
        return false;
    for (int i = 0; i < dgf_free_count(part->problem); i++)
        for (int k = part->points.dimension; k < r.lifted.dimension; k++)
            dgf_point(r.lifted, i)[k] = DGF_USUAL_LENGTH / 2 * dgf_random_normal(&search->random);
    return press_flat(&r, 0);
}

/* Moves the centroid to the origin, and returns the squared radius of gyration. */
static double recentre(dgf_points points)
{
    double centre[DGF_MOTION_DIMENSIONS], squares = 0;
    dgf_centroid(points, NULL, centre);
    for (size_t k = 0; k < dgf_points_size(points); k++) {
        points.x[k] -= centre[k % (size_t)points.dimension];
        squares += dgf_square(points.x[k]);
    }
    return squares / points.count;
}

/* The field pads each point to a multiple of four coordinates, which heat must not reach. */
static void freeze_padding(const relaxation *r)
{
    size_t plane = 4 * (size_t)r->field->frame.free_count;
    for (size_t k = 0; k < r->field->size; k++)
        if (k / plane * 4 + k % 4 >= (size_t)r->lifted.dimension)
            r->field->preconditioner[k] = 0;
}

static double along(const double *ends, int stage)
{
    return ends[0] * pow(ends[1] / ends[0], stage / (ANNEALING_STAGES - 1.0));
}

bool dgf_relax_with_heat(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    relaxation r;
    if (!begin(&r, &scratch, part, search->job))
        return false;
    dgf_dynamics dynamics = {&r.objective, DGF_NEW(&scratch, double, r.field->size),
                             DGF_NEW(&scratch, double, r.field->size), TIME_STEP};
    if (scratch.failed)
        return false;
    for (int stage = 0; stage < ANNEALING_STAGES && !dgf_job_should_stop(r.job); stage++) {
        double heat = along(annealing_heat, stage);
        double swelling =
            part->problem->fixed_count > 0
                ? 0
                : SWELLING * heat / (recentre(r.lifted) + dgf_square(DGF_USUAL_LENGTH));
        set_forces(&r, along(annealing_pressure, stage), swelling);
        freeze_padding(&r);
        dgf_field_load(r.field, r.lifted, r.x);
        /* Fresh velocities, or the thermostat would let the heat drain into rigid motions. */
        dgf_dynamics_heat(&dynamics, heat, &search->random);
        dgf_dynamics_run(&dynamics, r.x, STAGE_STEPS, heat, r.job);
        dgf_field_store(r.field, r.x, r.lifted);
    }
    return press_flat(&r, DGF_COUNT(pressure) - 1);
}
