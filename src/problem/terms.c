#include "problem/terms.h"

#include <string.h>

double dgf_torsion_angle(dgf_vec3 a, dgf_vec3 b, dgf_vec3 c, dgf_vec3 d)
{
    dgf_vec3 first = dgf_sub(b, a), axis = dgf_sub(c, b);
    dgf_vec3 near = dgf_cross(first, axis), far = dgf_cross(axis, dgf_sub(d, c));
    return atan2(dgf_length(axis) * dgf_dot(first, far), dgf_dot(near, far));
}

double dgf_torsion_excess(const dgf_torsion *torsion, double angle)
{
    double off = remainder(angle - torsion->centre, 2 * M_PI / torsion->folds);
    return DGF_MAX(0, fabs(off) - torsion->half_width);
}

/* The three grid lines around an angle, with their weights and the weights' slopes. */
static inline void spline(float angle, int *line, float *weight, float *slope)
{
    const float per_radian = (float)(DGF_MAP_SIDE / (2 * M_PI));
    float place = (fabsf(angle) < 4 ? angle : 0) * per_radian + 1.5F * DGF_MAP_SIDE + 0.5F;
    int nearest = (int)place;
    float t = place - (float)nearest;
    for (int k = 0; k < 3; k++)
        line[k] = (int)((unsigned)(nearest + k - 1) % DGF_MAP_SIDE);
    weight[0] = (1 - t) * (1 - t) / 2;
    weight[2] = t * t / 2;
    weight[1] = 1 - weight[0] - weight[2];
    slope[0] = (t - 1) * per_radian;
    slope[2] = t * per_radian;
    slope[1] = -slope[0] - slope[2];
}

float dgf_map_energy(const char *levels, float first, float second, float *slopes)
{
    int row[3], column[3];
    float down[3], down_slope[3], across[3], across_slope[3], energy = 0, by_row = 0, by_column = 0;
    spline(first, row, down, down_slope);
    spline(second, column, across, across_slope);
    for (int r = 0; r < 3; r++) {
        float value = 0, slope = 0;
        for (int c = 0; c < 3; c++) {
            float level = (float)(levels[row[r] * DGF_MAP_SIDE + column[c]] - DGF_MAP_ZERO);
            value += across[c] * level;
            slope += across_slope[c] * level;
        }
        energy += down[r] * value;
        by_row += down_slope[r] * value;
        by_column += down[r] * slope;
    }
    slopes[0] = DGF_MAP_STEP * by_row;
    slopes[1] = DGF_MAP_STEP * by_column;
    return DGF_MAP_STEP * energy;
}

dgf_graph dgf_sums_of_groups(dgf_arena *arena, const dgf_terms *terms)
{
    typedef struct {
        int group, sum;
    } use;
    DGF_SCRATCH(scratch);
    DGF_ARRAY(use) uses = {0};
    int *last = DGF_NEW(&scratch, int, terms->group_count + 1), node = terms->group_count;
    DGF_EACH (sum, terms->sums) {
        node++;
        for (int k = 0; last && k < 2 * sum->count; k++) {
            const dgf_pair *pair = &terms->pairs.items[sum->first + k / 2];
            int group = k % 2 ? pair->b.group : pair->a.group;
            if (group && last[group] != node)
                DGF_PUSH(&scratch, uses, (use){group, node});
            last[group] = node;
        }
    }
    arena->failed |= scratch.failed;
    return dgf_graph_of_pairs(arena, node + 1, uses.items, uses.count, sizeof(use), NULL);
}

static void *extended(dgf_arena *arena, const void *items, size_t count, size_t more, size_t size)
{
    void *longer = dgf_arena_alloc(arena, count + more, size);
    return longer ? memcpy(longer, items, count * size) : NULL;
}

bool dgf_tether(dgf_problem *p, const dgf_ints *points, float slack, float weight)
{
    dgf_terms *terms = p->terms;
    size_t count = (size_t)p->point_count, more = points->count;
    p->fixed = extended(&p->arena, p->fixed, count, more, sizeof *p->fixed);
    p->position = extended(&p->arena, p->position, count, more, sizeof *p->position);
    terms->kind = extended(&p->arena, terms->kind, count, more, 1);
    for (size_t k = 0; k < more && !p->arena.failed; k++) {
        int point = points->items[k], post = p->point_count++;
        p->fixed_count++;
        p->fixed[post] = true;
        p->position[post] = p->position[point];
        terms->kind[post] = DGF_KINDS - 1;
        DGF_PUSH(&p->arena, terms->sums,
                 (dgf_sum){(int)terms->pairs.count, 1, 0, slack, weight, true});
        DGF_PUSH(&p->arena, terms->pairs, (dgf_pair){{point, point, 0}, {post, post, 0}});
    }
    return !p->arena.failed;
}
