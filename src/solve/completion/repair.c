/* A local minimum is usually wrong in a few places only. Each is cut out and solved again with its
 * surroundings held still, which costs little however large the whole is. */
#include "solve/completion/completion.h"

#include "base/sort.h"

#include <string.h>

enum { SMALLEST_REGION = 24, IDLE_ROUNDS = 6, MOST_ROUNDS = 40 };

typedef struct {
    dgf_part *whole;
    dgf_search *search;
    dgf_ranked *heat; /* each free point's mean energy per distance, negated and sorted */
    bool *seen, *visited;
    int *region, *local;
} workshop;

/* Ranks the points, and returns the heat that sets a fault apart from noise. */
static double measure_heat(const workshop *w)
{
    const dgf_problem *problem = w->whole->problem;
    int count = dgf_free_count(problem);
    for (int i = 0; i < count; i++)
        w->heat[i] = (dgf_ranked){0, i};
    DGF_EACH (distance, problem->distances) {
        double length = dgf_points_gap(w->whole->points, distance->i, distance->j);
        double energy = distance->weight * dgf_square(dgf_excess(distance, length));
        w->heat[distance->i].key -= energy / dgf_degree(&w->whole->graph, distance->i);
        if (distance->j < count)
            w->heat[distance->j].key -= energy / dgf_degree(&w->whole->graph, distance->j);
    }
    dgf_sort_ranked(w->heat, (size_t)count);
    double floor = DGF_MAX(dgf_square(w->search->options->tolerance / 100), -w->heat[0].key / 100);
    return DGF_MAX(floor, -4 * w->heat[count / 2].key);
}

static bool rework(workshop *w, int size, bool afresh, double *gain)
{
    DGF_SCRATCH(scratch);
    dgf_part part;
    if (!dgf_part_cut(&scratch, w->whole, w->region, size, w->local, &part))
        return false;
    double before = dgf_misfit_of(part.problem, part.points).energy;
    if (!(afresh ? dgf_relax_from_paths : dgf_relax_from_here)(&part, w->search) ||
        !dgf_polish(&part, w->search))
        return false;
    double after = dgf_misfit_of(part.problem, part.points).energy;
    if (after < 0.98 * before) {
        dgf_part_paste(&part, w->whole->points);
        *gain += before - after;
    }
    return true;
}

/* Reworks regions of one size around the hot points, covering the whole about once at most. */
static bool sweep(workshop *w, int size, bool afresh, double *gain)
{
    int count = dgf_free_count(w->whole->problem), covered = 0;
    double threshold = measure_heat(w);
    memset(w->visited, 0, (size_t)count);
    for (int k = 0; k < count && -w->heat[k].key > threshold && covered < count; k++) {
        int centre = w->region[0] = w->heat[k].index;
        if (w->visited[centre] || dgf_job_should_stop(w->search->job))
            continue;
        w->seen[centre] = true;
        int found = dgf_graph_spread(&w->whole->graph, w->region, 1, size, w->seen);
        for (int m = 0; m < found; m++) {
            w->seen[w->region[m]] = false;
            w->visited[w->region[m]] = true;
        }
        covered += found;
        if (!rework(w, found, afresh, gain))
            return false;
    }
    return true;
}

/* Three sizes in turn. In a large problem the last of each cycle is wider still, to take in a whole
 * misfolded loop. */
static int region_size(int round, int point_count)
{
    int size = SMALLEST_REGION << 2 * (round % 3);
    return round % IDLE_ROUNDS == IDLE_ROUNDS - 1 && point_count > 20000 ? 3 * size : size;
}

bool dgf_repair(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    int count = dgf_free_count(part->problem);
    workshop w = {part,
                  search,
                  DGF_NEW(&scratch, dgf_ranked, count),
                  DGF_NEW(&scratch, bool, part->points.count),
                  DGF_NEW(&scratch, bool, count),
                  DGF_NEW(&scratch, int, count),
                  DGF_NEW(&scratch, int, part->points.count)};
    if (scratch.failed)
        return false;
    for (int i = count; i < part->points.count; i++)
        w.seen[i] = true;
    double worthwhile = dgf_is_sparse(part) ? 0.003 : 0.02; /* a share of the energy */
    for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
        dgf_misfit misfit = dgf_misfit_of(part->problem, part->points);
        if (misfit.max_relative <= search->options->tolerance || dgf_job_should_stop(search->job))
            break;
        double gain = 0;
        if (!sweep(&w, region_size(round, count), round % 2, &gain) ||
            (gain > 0 && !dgf_polish(part, search)))
            return false;
        idle = gain > worthwhile * misfit.energy ? 0 : idle + 1;
    }
    return true;
}
