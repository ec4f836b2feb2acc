#include "problem/neighbours.h"

#include "base/simd.h"
#include "base/sort.h"

#include <string.h>

/* Pairs are listed up to this far beyond where they interact. */
#define SKIN 1.0F

static int most_cells(int count)
{
    return 4 * count + 64;
}

static dgf_grid new_grid(dgf_arena *arena, int count)
{
    dgf_grid grid = {.points = {.reach = DGF_NEW(arena, float, count + DGF_SLICE),
                                .point = DGF_NEW(arena, int, count + DGF_SLICE)},
                     .first = DGF_NEW(arena, int, most_cells(count) + 2)};
    for (int k = 0; k < 4; k++)
        grid.points.x[k] = DGF_NEW(arena, float, count + DGF_SLICE);
    return grid;
}

dgf_neighbours dgf_neighbours_new(dgf_arena *arena, const dgf_problem *problem)
{
    int count = problem->point_count, free_count = dgf_free_count(problem);
    return (dgf_neighbours){.arena = arena,
                            .terms = problem->terms,
                            .moving = new_grid(arena, free_count),
                            .still = new_grid(arena, problem->fixed_count),
                            .listed_at = dgf_arena_aligned(arena, free_count, sizeof(dgf_float4)),
                            .cell = DGF_NEW(arena, int, count),
                            .found = DGF_NEW(arena, int, count + DGF_SLICE),
                            .exempt_from = DGF_NEW(arena, int, count)};
}

static float range_of(const dgf_contact_rule *rule, int a, int b)
{
    bool attracts = rule->attracting && rule->table->of[a][b].depth > 0;
    return rule->table->of[a][b].contact + (attracts ? DGF_WELL_WIDTH : 0);
}

void dgf_neighbours_set_rule(dgf_neighbours *n, dgf_contact_rule rule)
{
    bool same = rule.table == n->rule.table && rule.attracting == n->rule.attracting;
    n->stale |= !same || rule.lax != n->rule.lax;
    n->rule = rule;
    if (same)
        return;
    /* Half a kind's range to its like, raised until every pair is covered. */
    n->widest = 0;
    n->still.count = -1;
    for (int a = 0; a < DGF_KINDS; a++)
        n->reach[a] = range_of(&rule, a, a) / 2;
    for (int a = 0; a < DGF_KINDS; a++) {
        for (int b = 0; b < DGF_KINDS; b++)
            if (n->reach[b] >= n->reach[a] || b < a)
                n->reach[a] = DGF_MAX(n->reach[a], range_of(&rule, a, b) - n->reach[b]);
        n->widest = DGF_MAX(n->widest, n->reach[a]);
    }
}

/* Covers the points with cells no narrower than any range, and not too many. */
static void lay_out(dgf_grid *grid, const dgf_float4 *x, int count, float width)
{
    float low[4] = {1e6F, 1e6F, 1e6F, 1e6F}, high[4] = {-1e6F, -1e6F, -1e6F, -1e6F};
    for (int i = 0; i < count; i++)
        for (int k = 0; k < 4; k++) {
            low[k] = DGF_MIN(x[i].at[k], low[k]);
            high[k] = DGF_MAX(x[i].at[k], high[k]);
        }
    for (double cells = INFINITY; cells > most_cells(count);) {
        cells = 1;
        for (int k = 0; k < 3; k++) {
            grid->corner[k] = low[k];
            grid->side[k] = 1 + (int)(dgf_clamp(high[k] - low[k], 0, 1e6) / width);
            cells *= grid->side[k];
        }
        grid->per_length = 1 / width;
        width *= 1.2F;
    }
}

static inline int cell_along(const dgf_grid *grid, const dgf_float4 *p, int axis)
{
    float place = (p->at[axis] - grid->corner[axis]) * grid->per_length;
    float last = (float)(grid->side[axis] - 1);
    return (int)(place > 0 ? DGF_MIN(place, last) : 0);
}

static void sort_into(dgf_neighbours *n, dgf_grid *grid, const dgf_float4 *x, int from, int to)
{
    lay_out(grid, x + from, to - from, 2 * n->widest + SKIN);
    int cells = grid->side[0] * grid->side[1] * grid->side[2], *cursor = grid->first + 1;
    memset(grid->first, 0, sizeof(int) * ((size_t)cells + 2));
    for (int i = from; i < to; i++) {
        int row = cell_along(grid, &x[i], 2) * grid->side[1] + cell_along(grid, &x[i], 1);
        n->cell[i] = row * grid->side[0] + cell_along(grid, &x[i], 0);
        cursor[n->cell[i] + 1] += n->reach[n->terms->kind[i]] > 0;
    }
    dgf_accumulate(cursor, cells);
    grid->count = cursor[cells];
    for (int i = from; i < to; i++) {
        float reach = n->reach[n->terms->kind[i]];
        if (reach <= 0)
            continue;
        int at = cursor[n->cell[i]]++;
        for (int k = 0; k < 4; k++)
            grid->points.x[k][at] = x[i].at[k];
        grid->points.reach[at] = reach;
        grid->points.point[at] = i;
    }
}

/* The rows of three cells around a place, without what comes before `after` in the grid. */
static inline int stretches_around(const dgf_grid *grid, const dgf_float4 *p, int after,
                                   dgf_stretch *stretches)
{
    int low[3], high[3], count = 0;
    for (int k = 0; k < 3; k++) {
        int own = cell_along(grid, p, k);
        low[k] = k == 2 && after > 0 ? own : DGF_MAX(own - 1, 0);
        high[k] = DGF_MIN(own + 1, grid->side[k] - 1);
    }
    for (int z = low[2]; z <= high[2]; z++)
        for (int y = low[1]; y <= high[1]; y++) {
            const int *row = grid->first + (z * grid->side[1] + y) * grid->side[0];
            stretches[count] = (dgf_stretch){DGF_MAX(row[low[0]], after), row[high[0] + 1]};
            count += stretches[count].from < stretches[count].to;
        }
    return count;
}

/* Appends the point's pairs with those found, and returns the new number of pairs. */
static inline size_t list_pairs(dgf_neighbours *n, int i, int found, size_t used)
{
    const unsigned char *kind = n->terms->kind;
    const dgf_contact_table *table = n->rule.table;
    DGF_EACH_LINK (link, &n->terms->exempt, i)
        n->exempt_from[link->other] = i + 1;
    for (int k = 0; k < found; k++) {
        int j = n->found[k];
        dgf_contact_slice *slice = &n->slices.items[used / DGF_SLICE];
        size_t lane = used % DGF_SLICE;
        slice->i[lane] = i;
        slice->j[lane] = j;
        slice->contact[lane] = table->of[kind[i]][kind[j]].contact;
        slice->depth[lane] = table->of[kind[i]][kind[j]].depth;
        used += n->exempt_from[j] != i + 1;
    }
    return used;
}

static void renew(dgf_neighbours *n, const dgf_kernels *kernels, const dgf_frame *frame)
{
    int spare = frame->stride - 1;
    size_t used = 0;
    if (n->still.count < 0)
        sort_into(n, &n->still, frame->x, frame->free_count, spare);
    sort_into(n, &n->moving, frame->x, 0, frame->free_count);
    for (int at = 0; at < n->moving.count; at++) {
        dgf_stretch stretches[9];
        int i = n->moving.points.point[at];
        const dgf_float4 *p = &frame->x[i];
        float reach = n->moving.points.reach[at] + SKIN;
        int count = stretches_around(&n->moving, p, at + 1, stretches);
        int found = kernels->near(&n->moving.points, stretches, count, p, reach, n->found);
        if (n->still.count > 0) {
            count = stretches_around(&n->still, p, 0, stretches);
            found += kernels->near(&n->still.points, stretches, count, p, reach, n->found + found);
        }
        if (!DGF_RESERVE(n->arena, n->slices, (used + (size_t)found) / DGF_SLICE + 1))
            break;
        used = list_pairs(n, i, found, used);
    }
    for (; used % DGF_SLICE; used++) {
        dgf_contact_slice *slice = &n->slices.items[used / DGF_SLICE];
        slice->i[used % DGF_SLICE] = slice->j[used % DGF_SLICE] = spare;
        slice->contact[used % DGF_SLICE] = slice->depth[used % DGF_SLICE] = 0;
    }
    n->slices.count = used / DGF_SLICE;
    memcpy(n->listed_at, frame->x, sizeof *frame->x * (size_t)frame->free_count);
    n->stale = false;
}

DGF_VECTORISED static int count_moved(const dgf_float4 *now, const dgf_float4 *then, int count,
                                      float limit)
{
    int moved = 0;
#pragma omp simd reduction(+ : moved)
    for (int i = 0; i < count; i++) {
        float x = now[i].at[0] - then[i].at[0], y = now[i].at[1] - then[i].at[1];
        float z = now[i].at[2] - then[i].at[2], w = now[i].at[3] - then[i].at[3];
        moved += x * x + y * y + z * z + w * w > limit * limit;
    }
    return moved;
}

void dgf_neighbours_update(dgf_neighbours *n, const dgf_kernels *kernels, const dgf_frame *frame)
{
    int count = frame->free_count, allowed = n->rule.lax ? count / 4 : 0;
    float limit = n->rule.lax ? SKIN : SKIN / 2;
    if (n->stale || count_moved(frame->x, n->listed_at, count, limit) > allowed)
        renew(n, kernels, frame);
}
