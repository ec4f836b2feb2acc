#include "solve/stress.h"

#include "base/sort.h"

#include <string.h>

enum { MOST_AXES = 8 };

dgf_term dgf_violation_potential(const dgf_stress *stress, const dgf_distance *distance,
                                 double squared_length)
{
    (void)stress;
    double length = sqrt(squared_length + 1e-200), excess = dgf_excess(distance, length);
    double weight = distance->weight, inverse = 1 / length;
    bool active = excess != 0 || distance->lower == distance->upper;
    return (dgf_term){weight * excess * excess, 2 * weight * excess * inverse, 0,
                      active ? 2 * weight * inverse * inverse : 0};
}

dgf_stress dgf_stress_of(const dgf_part *part, dgf_potential *potential)
{
    return (dgf_stress){.problem = part->problem,
                        .graph = &part->graph,
                        .points = part->points,
                        .potential = potential};
}

/* In a part, `i` is always free and below `j`. */
static inline dgf_term term_at(const dgf_stress *stress, const dgf_distance *distance,
                               const double *x, int dimension, double *offset)
{
    const double *far = distance->j < dgf_free_count(stress->problem) ? x : stress->points.x;
    double squared = 0;
    for (int k = 0; k < dimension; k++) {
        offset[k] = x[distance->i * dimension + k] - far[distance->j * dimension + k];
        squared += offset[k] * offset[k];
    }
    /* Naming the usual potential lets the compiler inline it. */
    return stress->potential == dgf_violation_potential
               ? dgf_violation_potential(stress, distance, squared)
               : stress->potential(stress, distance, squared);
}

static inline __attribute__((always_inline)) double
evaluate_in(const dgf_stress *stress, const double *x, double *gradient, int dimension)
{
    int free_count = dgf_free_count(stress->problem);
    double value = 0, offset[MOST_AXES];
    memset(gradient, 0, sizeof *gradient * (size_t)free_count * (size_t)dimension);
    DGF_EACH (distance, stress->problem->distances) {
        dgf_term term = term_at(stress, distance, x, dimension, offset);
        value += term.value;
        for (int k = 0; k < dimension; k++)
            gradient[distance->i * dimension + k] += term.slope * offset[k];
        for (int k = 0; distance->j < free_count && k < dimension; k++)
            gradient[distance->j * dimension + k] -= term.slope * offset[k];
    }
    return value;
}

static double evaluate(void *context, const double *x, double *gradient)
{
    const dgf_stress *stress = context;
    return stress->points.dimension == 3
               ? evaluate_in(stress, x, gradient, 3)
               : evaluate_in(stress, x, gradient, stress->points.dimension);
}

static void update_hessian(void *context, const double *x)
{
    const dgf_stress *stress = context;
    const int *first = stress->hessian.first;
    double *value = stress->hessian.value, offset[MOST_AXES];
    int d = stress->points.dimension, free_count = dgf_free_count(stress->problem);
    memset(value, 0, sizeof *value * (size_t)first[stress->hessian.size]);
    DGF_EACH (distance, stress->problem->distances) {
        dgf_term term = term_at(stress, distance, x, d, offset);
        int block = stress->block_of[distance - stress->problem->distances.items];
        for (int c = 0; c < d; c++)
            for (int r = 0; r < d; r++) {
                double entry = term.radial * offset[r] * offset[c] + (r == c ? term.isotropic : 0);
                if (r >= c)
                    value[first[distance->i * d + c] + r - c] += entry;
                if (distance->j >= free_count)
                    continue;
                if (r >= c)
                    value[first[distance->j * d + c] + r - c] += entry;
                value[first[distance->i * d + c] + block * d + r - c] -= entry;
            }
    }
}

dgf_objective dgf_stress_objective(dgf_stress *stress)
{
    size_t size = (size_t)dgf_free_count(stress->problem) * (size_t)stress->points.dimension;
    return (dgf_objective){.size = size,
                           .context = stress,
                           .evaluate = evaluate,
                           .update_hessian = update_hessian,
                           .hessian = stress->hessian.value ? &stress->hessian : NULL};
}

bool dgf_stress_find_blocks(dgf_stress *stress, dgf_arena *arena)
{
    int count = dgf_free_count(stress->problem), used = 0;
    size_t distances = stress->problem->distances.count;
    int *first = DGF_NEW(arena, int, count + 1), *row = DGF_NEW(arena, int, distances + count);
    int *place = DGF_NEW(arena, int, count);
    stress->block_of = DGF_NEW(arena, int, distances);
    if (arena->failed)
        return false;
    for (int i = 0; i < count; first[++i] = used) {
        row[used++] = i;
        DGF_EACH_LINK (link, stress->graph, i)
            if (link->other > i && link->other < count && !place[link->other]) {
                place[link->other] = 1; /* a pair may have several distances */
                row[used++] = link->other;
            }
        dgf_sort_ints(row + first[i], (size_t)(used - first[i]));
        for (int k = first[i]; k < used; k++)
            place[row[k]] = k - first[i];
        DGF_EACH_LINK (link, stress->graph, i)
            if (link->other > i && link->other < count)
                stress->block_of[link->edge] = place[link->other];
        for (int k = first[i]; k < used; k++)
            place[row[k]] = 0;
    }
    stress->blocks = (dgf_sparse){count, first, row, NULL};
    return true;
}

bool dgf_stress_lay_out_hessian(dgf_stress *stress, dgf_arena *arena)
{
    const dgf_sparse *blocks = &stress->blocks;
    int d = stress->points.dimension, size = blocks->size * d, used = 0;
    size_t entries = (size_t)blocks->first[blocks->size] * (size_t)d * (size_t)d;
    if (entries > INT32_MAX)
        return false;
    dgf_sparse hessian = {size, DGF_NEW(arena, int, size + 1), DGF_NEW(arena, int, entries),
                          DGF_NEW(arena, double, entries)};
    if (arena->failed)
        return false;
    for (int column = 0; column < size; hessian.first[++column] = used)
        for (int k = blocks->first[column / d]; k < blocks->first[column / d + 1]; k++)
            for (int row = blocks->row[k] * d; row < (blocks->row[k] + 1) * d; row++)
                if (row >= column)
                    hessian.row[used++] = row;
    stress->hessian = hessian;
    return true;
}
