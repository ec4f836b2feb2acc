/* The method `auto`: build up where distances are exact; otherwise, or if that fails, relax from
 * fresh starts until one succeeds or they keep finding the same minimum. */
#include "solve/completion/completion.h"

enum { FEWEST_STARTS = 3, MOST_STARTS = 200, MOST_LARGE_STARTS = 6, LARGE = 200000 };

bool dgf_refine_locally(dgf_part *part, dgf_search *search, dgf_misfit *misfit)
{
    *misfit = dgf_misfit_of(part->problem, part->points);
    if (misfit->max_relative <= dgf_fine_error(search))
        return true;
    if (!dgf_polish(part, search) || !dgf_repair(part, search))
        return false;
    *misfit = dgf_misfit_of(part->problem, part->points);
    return true;
}

static bool is_small(const dgf_part *part)
{
    return part->problem->distances.count < 5000;
}

/* Intervals can have false minima just inside a tight tolerance. Where starts are cheap, such a one
 * does not end the search. */
static double good_enough(const dgf_part *part, const dgf_search *search)
{
    double tolerance = search->options->tolerance;
    return is_small(part) && tolerance <= 1e-5 ? tolerance / 100 : tolerance;
}

/* The better of the new start and the record gains from the other. */
static bool combine(dgf_part *part, dgf_search *search, dgf_record *best, dgf_misfit *misfit)
{
    bool record_leads = best->misfit.energy <= misfit->energy;
    dgf_part leader = *part;
    leader.points = record_leads ? best->points : part->points;
    if (!dgf_graft(&leader, record_leads ? part->points : best->points, search))
        return false;
    *(record_leads ? &best->misfit : misfit) = dgf_misfit_of(part->problem, leader.points);
    return true;
}

static bool finish_start(dgf_part *part, dgf_search *search, dgf_record *best)
{
    dgf_misfit misfit;
    if (!dgf_refine_locally(part, search, &misfit))
        return false;
    bool rivals =
        best->repeats > 0 && !best->solved && misfit.max_relative > search->options->tolerance;
    if (rivals && !combine(part, search, best, &misfit))
        return false;
    dgf_record_offer(best, part, misfit, good_enough(part, search));
    dgf_tally_start(search, misfit.max_relative);
    return true;
}

/* The step of the last decimal place in the user's bounds; 0 if they have more than six. */
static double rounding_step(const dgf_problem *problem, double scale)
{
    double steps = 100 / scale;
    DGF_EACH (distance, problem->distances) {
        while (fabs(remainder(distance->lower * steps, 1)) > 1e-4)
            if ((steps *= 10) > 2e6 / scale)
                return 0;
    }
    return 1 / steps;
}

/* Starts on a small problem are cheap, and likelier to agree on a wrong minimum. None can remove
 * violations that come from rounding the distances. */
static int usual_starts(const dgf_part *part, const dgf_record *best, double earlier,
                        double rounding)
{
    double size = (double)part->problem->distances.count;
    /* In a large problem one wrong region barely shows in the energy, so agreement says little.
     * Starts go on while grafting from them still pays. */
    if (size > LARGE && best->misfit.energy < 0.999 * earlier)
        return MOST_LARGE_STARTS;
    if (best->repeats >= (is_small(part) ? 8 : 2))
        return 0;
    if (best->misfit.max_violation <= 4 * rounding && best->misfit.rms_violation <= rounding / 2)
        return FEWEST_STARTS;
    return (int)DGF_MAX(dgf_clamp(2e5 / size, FEWEST_STARTS, 20), DGF_MIN(4e4 / size, MOST_STARTS));
}

/* On small problems neither plain relaxation nor annealing is always the better, so they take
 * turns. */
static bool wants_heat(const dgf_part *part, int start)
{
    return dgf_is_sparse(part) && (is_small(part) ? start % 2 == 1 : start > 0);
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
    dgf_record best = dgf_record_new(&scratch, part);
    bool built = false;
    if (scratch.failed || !dgf_build_up(part, search, &built) ||
        (built && !finish_start(part, search, &best)))
        return false;
    double rounding = best.solved ? 0 : rounding_step(part->problem, search->scale);
    for (double earlier = 0;
         dgf_wants_start(search, &best, usual_starts(part, &best, earlier, rounding));) {
        earlier = best.misfit.energy;
        int made = search->tally.starts;
        int expected = search->options->starts ? search->options->starts : made + 2;
        dgf_job_progress(search->job, "relaxing", (double)made / expected);
        if (!dgf_relax_from_paths(part, search) ||
            (wants_heat(part, made) && !dgf_relax_with_heat(part, search)))
            return false;
        dgf_job_progress(search->job, "polishing", (made + 0.7) / expected);
        if (!finish_start(part, search, &best))
            return false;
    }
    dgf_points_copy(part->points, best.points);
    return best.misfit.max_relative <= search->options->tolerance || remove_shrinkage(part, search);
}
