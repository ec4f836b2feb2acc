/* On a large noisy problem each start goes wrong somewhere, but seldom two in the same place. So
 * where one is strained, the other's shape is tried in its stead. */
#include "solve/completion/completion.h"

#include "base/sort.h"
#include "linalg/fit.h"

enum { REGION = 1000, MOST_REGIONS = 8 };

typedef struct {
    dgf_part *whole;
    dgf_points donor;
    dgf_search *search;
    int *region, *local;
} graft;

/* Each point's energy above the donor's, summed with its neighbours' so that noise cancels. */
static dgf_ranked *rank_by_strain(dgf_arena *arena, const graft *g)
{
    const dgf_part *whole = g->whole;
    int count = dgf_free_count(whole->problem);
    double *excess = DGF_NEW(arena, double, whole->points.count);
    dgf_ranked *order = DGF_NEW(arena, dgf_ranked, count);
    if (arena->failed)
        return NULL;
    DGF_EACH (d, whole->problem->distances) {
        double more =
            d->weight * (dgf_square(dgf_excess(d, dgf_points_gap(whole->points, d->i, d->j))) -
                         dgf_square(dgf_excess(d, dgf_points_gap(g->donor, d->i, d->j))));
        excess[d->i] += more;
        excess[d->j] += more;
    }
    for (int i = 0; i < count; i++) {
        order[i].index = i;
        DGF_EACH_LINK (link, &whole->graph, i)
            order[i].key -= excess[link->other];
    }
    dgf_sort_ranked(order, (size_t)count);
    return order;
}

static bool try_region(const graft *g, int size)
{
    DGF_SCRATCH(scratch);
    dgf_part part;
    dgf_motion motion;
    if (!dgf_part_cut(&scratch, g->whole, g->region, size, g->local, &part))
        return false;
    dgf_points shape = DGF_NEW_POINTS(&scratch, part.points.count, part.points.dimension);
    if (!shape.x || part.problem->fixed_count == 0)
        return shape.x != NULL;
    double before = dgf_misfit_of(part.problem, part.points).energy;
    for (int k = 0; k < shape.count; k++)
        dgf_point_copy(shape, k, g->donor, part.origin[k]);
    if (!dgf_fit(dgf_fixed_points(part.problem, shape), dgf_fixed_points(part.problem, part.points),
                 NULL, DGF_EITHER_HAND, &motion))
        return false;
    dgf_motion_apply(&motion, shape);
    for (int k = 0; k < size; k++)
        dgf_point_copy(part.points, k, shape, k);
    if (!dgf_polish(&part, g->search))
        return false;
    if (dgf_misfit_of(part.problem, part.points).energy < before)
        dgf_part_paste(&part, g->whole->points);
    return true;
}

bool dgf_graft(dgf_part *part, dgf_points donor, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    int count = dgf_free_count(part->problem);
    if (count < 4 * REGION)
        return true;
    graft g = {part, donor, search, DGF_NEW(&scratch, int, count),
               DGF_NEW(&scratch, int, part->points.count)};
    bool *seen = DGF_NEW(&scratch, bool, part->points.count),
         *covered = DGF_NEW(&scratch, bool, count);
    const dgf_ranked *order = rank_by_strain(&scratch, &g);
    if (!order)
        return false;
    for (int i = count; i < part->points.count; i++)
        seen[i] = true;
    for (int k = 0, tried = 0;
         k < count && tried < MOST_REGIONS && !dgf_job_should_stop(search->job); k++) {
        if (covered[g.region[0] = order[k].index])
            continue;
        seen[g.region[0]] = true;
        int size = dgf_graph_spread(&part->graph, g.region, 1, REGION, seen);
        for (int m = 0; m < size; m++) {
            seen[g.region[m]] = false;
            covered[g.region[m]] |= m < size / 2;
        }
        tried++;
        if (!try_region(&g, size))
            return false;
    }
    return true;
}
