/* Grows the bodies, and assembles them from several beginnings until all ties hold. */
#include "solve/completion/bodies.h"

#include "solve/completion/completion.h"

enum { MOST_ASSEMBLIES = 4, MOST_PLANS = 100 };

/* The distances that may be visited in comparing plans. */
#define PLANNING_WORK 1e5

static int main_body(const dgf_part *part, const dgf_bodies *bodies)
{
    int largest = 0;
    DGF_EACH (body, bodies->list)
        if (part->problem->fixed_count == 0 &&
            body->points.count > bodies->list.items[largest].points.count)
            largest = (int)(body - bodies->list.items);
    return largest;
}

/* Large bodies are a good start even if they cannot be joined exactly. */
static bool mostly_rigid(const dgf_part *part, const dgf_bodies *bodies)
{
    int covered = 0, count = part->points.count;
    DGF_EACH (body, bodies->list)
        covered += body->points.count >= DGF_MIN(50, count / 2) ? body->points.count : 0;
    return 2 * (covered - part->problem->fixed_count) > dgf_free_count(part->problem);
}

/* A joint that can move is placed at a guess, which no later choice undoes: so of several plans the
 * one with the fewest is taken. Fixed points must come first, as they set the frame. */
static bool choose_plan(dgf_arena *arena, const dgf_part *part, const dgf_bodies *bodies,
                        int attempt, dgf_random *random, dgf_plan *best)
{
    int tries =
        (int)dgf_clamp(PLANNING_WORK / (double)part->problem->distances.count, 1, MOST_PLANS);
    int body_count = (int)bodies->list.count;
    for (int k = 0; k < tries && (k == 0 || best->slack_joints > 0); k++) {
        int first = main_body(part, bodies);
        if (part->problem->fixed_count == 0 && k + attempt > 0)
            first = dgf_random_below(random,
                                     body_count + (k % 2 || !body_count ? part->points.count : 0));
        dgf_plan plan;
        if (!dgf_plan_assembly(arena, part, bodies, first, random, &plan))
            return false;
        if (k == 0 || plan.slack_joints < best->slack_joints)
            *best = plan;
    }
    return true;
}

static bool try_assembly(dgf_part *part, const dgf_bodies *bodies, int attempt, dgf_search *search,
                         int *misplaced)
{
    DGF_SCRATCH(scratch);
    dgf_plan plan = {0};
    double allowed = DGF_USUAL_LENGTH * DGF_MAX(1e-6, 10 * bodies->roughness);
    if (!choose_plan(&scratch, part, bodies, attempt, &search->random, &plan))
        return false;
    *misplaced = part->points.count;
    bool floppy = plan.slack_joints > part->points.dimension + part->points.count / 10;
    return (floppy && !mostly_rigid(part, bodies)) ||
           dgf_assemble(part, &plan, allowed, search, misplaced);
}

/* The main body is exact already, so the rest is worked on alone. */
static bool settle_outside(dgf_part *part, const dgf_body *body, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    int *local = DGF_NEW(&scratch, int, part->points.count), count = 0;
    int *outside = DGF_NEW(&scratch, int, part->points.count);
    if (scratch.failed)
        return false;
    for (int m = 0; m < body->points.count; m++)
        outside[body->member[m]] = -1;
    for (int i = 0; i < dgf_free_count(part->problem); i++)
        if (outside[i] == 0)
            outside[count++] = i;
    dgf_part rest;
    if (count == 0)
        return true;
    if (!dgf_part_cut(&scratch, part, outside, count, local, &rest) || !dgf_polish(&rest, search))
        return false;
    dgf_part_paste(&rest, part->points);
    return true;
}

static bool assemble_best(dgf_part *part, const dgf_bodies *bodies, dgf_search *search, int *fewest)
{
    DGF_SCRATCH(scratch);
    dgf_part trial = *part;
    trial.points = DGF_NEW_POINTS(&scratch, part->points.count, part->points.dimension);
    *fewest = part->points.count;
    for (int attempt = 0; attempt < MOST_ASSEMBLIES; attempt++) {
        int misplaced = 0;
        if (scratch.failed || !try_assembly(&trial, bodies, attempt, search, &misplaced))
            return false;
        if (misplaced < *fewest) {
            *fewest = misplaced;
            dgf_points_copy(part->points, trial.points);
        }
        if (misplaced == 0 || misplaced == part->points.count || dgf_job_should_stop(search->job))
            break;
    }
    return true;
}

bool dgf_build_up(dgf_part *part, dgf_search *search, bool *built)
{
    DGF_SCRATCH(scratch);
    dgf_bodies bodies = {0};
    int misplaced = 0;
    dgf_job_progress(search->job, "building up", 0);
    if (!dgf_grow_bodies(&scratch, part, &bodies))
        return false;
    const dgf_body *main = bodies.list.count ? &bodies.list.items[main_body(part, &bodies)] : NULL;
    *built = !bodies.noisy;
    if (bodies.noisy)
        return true;
    if (main && main->points.count == part->points.count) {
        for (int m = 0; m < main->points.count; m++)
            dgf_point_copy(part->points, main->member[m], main->points, m);
        return true;
    }
    if (!assemble_best(part, &bodies, search, &misplaced))
        return false;
    *built = 4 * misplaced < part->points.count || mostly_rigid(part, &bodies);
    return !*built || misplaced == 0 || !main || settle_outside(part, main, search);
}
