#include "solve/solver.h"

dgf_record dgf_record_new(dgf_arena *arena, const dgf_part *part)
{
    return (dgf_record){.points =
                            DGF_NEW_POINTS(arena, part->points.count, part->points.dimension)};
}

bool dgf_record_offer(dgf_record *best, const dgf_part *part, dgf_misfit misfit, double tolerance)
{
    bool first = best->repeats == 0, solved = misfit.max_relative <= tolerance;
    bool better = first || (solved == best->solved ? misfit.energy < best->misfit.energy : solved);
    if (!first && fabs(misfit.energy - best->misfit.energy) <= 0.02 * misfit.energy)
        best->repeats++;
    else if (better)
        best->repeats = 1;
    if (better) {
        best->misfit = misfit;
        best->solved = solved;
        dgf_points_copy(best->points, part->points);
    }
    return better;
}

void dgf_tally_start(dgf_search *search, double error)
{
    search->tally.starts++;
    search->tally.fine_starts += error <= search->options->tolerance;
    search->tally.coarse_starts += error < DGF_COARSE_ERROR;
}

bool dgf_wants_start(const dgf_search *search, const dgf_record *best, int usual)
{
    const dgf_embed_options *options = search->options;
    if (search->tally.starts == 0)
        return true;
    if ((best->solved && !options->every_start) || dgf_job_should_stop(search->job))
        return false;
    return search->tally.starts < (options->starts ? options->starts : usual);
}
