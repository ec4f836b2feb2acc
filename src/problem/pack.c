#include "problem/pack.h"

#include "base/sort.h"

/* Rows are sorted by length so that a slice wastes few places, but only within windows, so that
 * neighbouring slices still read neighbouring points. */
enum { SORTING_WINDOW = 32 * DGF_SLICE };

static void fill_row(const dgf_problem *problem, const dgf_graph *graph, int point, int lane,
                     dgf_spring_column *column)
{
    DGF_EACH_LINK (link, graph, point) {
        const dgf_distance *distance = &problem->distances.items[link->edge];
        column->other[lane] = link->other;
        column->lower[lane] = (float)distance->lower;
        column->upper[lane] = (float)DGF_MIN(distance->upper, 1e18);
        column->weight[lane] = distance->weight;
        column++;
    }
}

dgf_spring_slices dgf_pack_springs(dgf_arena *arena, const dgf_problem *problem,
                                   const dgf_graph *graph)
{
    int rows = dgf_free_count(problem), count = (rows + DGF_SLICE - 1) / DGF_SLICE;
    dgf_spring_slice *slices = DGF_NEW(arena, dgf_spring_slice, count);
    dgf_ranked *order = DGF_NEW(arena, dgf_ranked, rows);
    if (arena->failed)
        return (dgf_spring_slices){0};
    for (int k = 0; k < rows; k++)
        order[k] = (dgf_ranked){-dgf_degree(graph, k), k};
    for (int k = 0; k < rows; k += SORTING_WINDOW)
        dgf_sort_ranked(order + k, (size_t)DGF_MIN(SORTING_WINDOW, rows - k));
    size_t total = 0;
    for (int k = 0; k < rows; k += DGF_SLICE) {
        slices[k / DGF_SLICE].column_count = dgf_degree(graph, order[k].index);
        total += (size_t)slices[k / DGF_SLICE].column_count;
    }
    dgf_spring_column *columns = dgf_arena_aligned(arena, total, sizeof *columns);
    for (int s = 0; columns && s < count; columns += slices[s++].column_count) {
        slices[s].columns = columns;
        for (int lane = 0, row = s * DGF_SLICE; lane < DGF_SLICE; lane++, row++) {
            slices[s].point[lane] = row < rows ? order[row].index : problem->point_count;
            for (int c = 0; c < slices[s].column_count; c++)
                columns[c].other[lane] = problem->point_count;
            if (row < rows)
                fill_row(problem, graph, order[row].index, lane, columns);
        }
    }
    return (dgf_spring_slices){slices, (size_t)count, (size_t)count};
}
