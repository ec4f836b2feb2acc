/* The method `auto`: build up where distances are exact; otherwise, or if that fails, relax from
 * fresh starts until one succeeds or they keep finding the same minimum. */
#include "solve/completion/completion.h"

enum { USUAL_MOST_STARTS = 20 };

typedef struct {
    dgf_points points;
    dgf_misfit misfit;
    int repeats; /* starts that have ended at about this energy */
} record;

static const dgf_body *main_body(const dgf_part *part, const dgf_bodies *bodies)
{
    const dgf_body *largest = bodies->items;
    DGF_EACH (body, *bodies)
        if (part->problem->fixed_count == 0 && body->points.count > largest->points.count)
            largest = body;
    return largest;
}

/* Assembly is a good start only if large bodies hold most of the points. */
static bool worth_assembling(const dgf_part *part, const dgf_bodies *bodies)
{
    int covered = 0, count = part->points.count;
    DGF_EACH (body, *bodies)
        covered += body->points.count >= DGF_MIN(50, count / 2) ? body->points.count : 0;
    return 2 * (covered - part->problem->fixed_count) > dgf_free_count(part->problem);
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

static bool build_up(dgf_part *part, dgf_search *search, bool *built)
{
    DGF_SCRATCH(scratch);
    dgf_bodies bodies = {0};
    dgf_job_progress(search->job, "building up", 0);
    if (!dgf_grow_bodies(&scratch, part, &bodies))
        return false;
    *built = bodies.count > 0 && worth_assembling(part, &bodies);
    const dgf_body *first = *built ? main_body(part, &bodies) : NULL;
    return !first ||
           (dgf_assemble(part, &bodies, first, search) && settle_outside(part, first, search));
}

static bool finish_start(dgf_part *part, dgf_search *search, record *best)
{
    dgf_misfit misfit = dgf_misfit_of(part->problem, part->points);
    if (misfit.max_relative > dgf_fine_error(search)) {
        if (!dgf_polish(part, search) || !dgf_repair(part, search))
            return false;
        misfit = dgf_misfit_of(part->problem, part->points);
    }
    bool solved = misfit.max_relative <= search->tolerance;
    if (fabs(misfit.energy - best->misfit.energy) <= 0.02 * misfit.energy)
        best->repeats++;
    else if (misfit.energy < best->misfit.energy)
        best->repeats = 1;
    if (solved || misfit.energy < best->misfit.energy || search->starts == 0) {
        best->misfit = misfit;
        dgf_points_copy(best->points, part->points);
    }
    search->starts++;
    return true;
}

/* Starts on a small problem are cheap, and likelier to agree on a wrong minimum. */
static bool should_continue(const dgf_part *part, const dgf_search *search, const record *best)
{
    if (search->starts == 0)
        return true;
    if (best->misfit.max_relative <= search->tolerance || dgf_job_should_stop(search->job))
        return false;
    if (search->most_starts > 0)
        return search->starts < search->most_starts;
    double size = (double)part->problem->distances.count;
    return best->repeats < (size < 5000 ? 5 : 2) &&
           search->starts < dgf_clamp(2e6 / size, 3, USUAL_MOST_STARTS);
}

/* Weights of 1 / bound^2 favour distances that noise has shortened, which shrinks the whole by
 * twice the noise's variance. Weights from the fitted lengths have no such bias. */
static bool remove_shrinkage(dgf_part *part, dgf_search *search)
{
    DGF_EACH (distance, part->problem->distances) {
        double length = dgf_points_gap(part->points, distance->i, distance->j);
        double bound = dgf_clamp(length, distance->lower, distance->upper);
        distance->weight *= (float)dgf_square(dgf_clamp(bound / (length + 1e-9), 0.5, 2));
    }
    return dgf_polish_patiently(part, search);
}

bool dgf_complete_auto(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    record best = {DGF_NEW_POINTS(&scratch, part->points.count, part->points.dimension),
                   {.energy = INFINITY},
                   0};
    bool built = false;
    if (scratch.failed || !build_up(part, search, &built) ||
        (built && !finish_start(part, search, &best)))
        return false;
    while (should_continue(part, search, &best)) {
        int expected = search->most_starts ? search->most_starts : search->starts + 2;
        dgf_job_progress(search->job, "relaxing", (double)search->starts / expected);
        if (!dgf_relax_from_paths(part, search))
            return false;
        dgf_job_progress(search->job, "polishing", (search->starts + 0.7) / expected);
        if (!finish_start(part, search, &best))
            return false;
    }
    dgf_points_copy(part->points, best.points);
    return best.misfit.max_relative <= search->tolerance || remove_shrinkage(part, search);
}
