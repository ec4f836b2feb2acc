/* What atom names add to a solution: its hand, and a place for stray fragments. */
#include "protocol/embed.h"

#include "io/instance.h"
#include "linalg/fit.h"

dgf_hand_guide dgf_hand_guide_of(dgf_arena *arena, const dgf_problem *problem)
{
    if (!problem->atoms)
        return (dgf_hand_guide){0};
    dgf_hand_guide guide = {dgf_find_hand_clues(arena, dgf_problem_atoms(problem)),
                            DGF_NEW(arena, int, problem->point_count),
                            DGF_NEW(arena, int, problem->point_count)};
    for (size_t k = 0; !arena->failed && k < guide.clues.count; k++)
        guide.clue_at[guide.clues.items[k].point[0]] = (int)k + 1;
    return guide;
}

static double count_votes(const dgf_hand_guide *guide, const dgf_part *part)
{
    double votes = 0;
    for (int i = 0; i < part->points.count; i++)
        guide->local[part->origin[i]] = i + 1;
    for (int i = 0; i < part->points.count; i++) {
        if (!guide->clue_at[part->origin[i]])
            continue;
        const dgf_hand_clue *clue = &guide->clues.items[guide->clue_at[part->origin[i]] - 1];
        int at[4], found = 0;
        for (int k = 0; k < 4; k++) {
            at[k] = guide->local[clue->point[k]] - 1;
            found += at[k] >= 0;
        }
        votes += found == 4 ? dgf_clue_vote(clue, part->points, at) : 0;
    }
    for (int i = 0; i < part->points.count; i++)
        guide->local[part->origin[i]] = 0;
    return votes;
}

bool dgf_choose_hand(const dgf_hand_guide *guide, dgf_part *part)
{
    if (guide->clues.count == 0 || part->points.dimension != 3 || count_votes(guide, part) >= 0)
        return true;
    dgf_shape plane = {.axes = {[6] = 1}};
    if (part->problem->fixed_count > 0 &&
        !dgf_shape_of(dgf_fixed_points(part->problem, part->points), &plane))
        return false;
    if (plane.variance[2] > 1e-13 * plane.variance[0])
        return true;
    dgf_vec3 centre = {plane.centre[0], plane.centre[1], plane.centre[2]};
    dgf_vec3 normal = {plane.axes[6], plane.axes[7], plane.axes[8]};
    for (int i = 0; i < dgf_free_count(part->problem); i++) {
        dgf_vec3 p = dgf_point_vec3(part->points, i);
        double height = dgf_dot(dgf_sub(p, centre), normal);
        dgf_point_set(part->points, i, dgf_sub(p, dgf_scale(normal, 2 * height)));
    }
    return true;
}

/* Finds for each piece within a residue the shift that puts it beside a larger piece's atom. */
static void find_shifts(dgf_span residue, const dgf_embedding *embedding, int *size,
                        dgf_vec3 *shift)
{
    dgf_points points = dgf_embedded_points(embedding);
    const int *piece = embedding->component;
    int host = residue.first, length = residue.end - residue.first;
    for (int i = residue.first; i < residue.end; i++)
        host = piece[i] < piece[host] ? i : host;
    for (int i = residue.first; i < residue.end; i++)
        if (piece[i] != piece[host] && size[piece[i]] < length && size[piece[host]] >= length) {
            dgf_vec3 aside = {1.5 * cos(i), 1.5 * sin(i), 0};
            shift[piece[i]] =
                dgf_sub(dgf_add(dgf_point_vec3(points, host), aside), dgf_point_vec3(points, i));
        }
}

bool dgf_return_strays(const dgf_problem *problem, const dgf_embedding *embedding)
{
    if (!problem->atoms || problem->fixed_count || embedding->dimension != 3)
        return true;
    DGF_SCRATCH(scratch);
    int *size = DGF_NEW(&scratch, int, embedding->component_count);
    dgf_vec3 *shift = DGF_NEW(&scratch, dgf_vec3, embedding->component_count);
    if (scratch.failed)
        return false;
    dgf_points points = dgf_embedded_points(embedding);
    for (int i = 0; i < points.count; i++)
        size[embedding->component[i]]++;
    DGF_EACH_RESIDUE (residue, dgf_problem_atoms(problem))
        find_shifts(residue, embedding, size, shift);
    for (int i = 0; i < points.count; i++)
        dgf_point_set(points, i,
                      dgf_add(dgf_point_vec3(points, i), shift[embedding->component[i]]));
    return true;
}
