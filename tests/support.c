#include "support.h"

dgf_points random_points(dgf_arena *arena, int count, int dimension, double side, uint64_t seed)
{
    dgf_random random = dgf_random_stream(seed, 0);
    dgf_points points = DGF_NEW_POINTS(arena, count, dimension);
    for (size_t k = 0; k < dgf_points_size(points); k++)
        points.x[k] = dgf_random_uniform(&random, 0, side);
    return points;
}

dgf_problem *problem_of_points(dgf_arena *arena, dgf_points points, double radius, double slack,
                               int fixed)
{
    dgf_problem *problem = dgf_problem_in(arena, points.count);
    for (int i = points.count - fixed; i < points.count; i++)
        cr_assert(dgf_problem_fix_point(problem, i, dgf_point_vec3(points, i), NULL));
    for (int i = 0; i < points.count - fixed; i++)
        for (int j = i + 1; j < points.count; j++) {
            double length = dgf_points_gap(points, i, j);
            if (length < radius)
                dgf_problem_add_distance(problem, i, j, fmax(0, length - slack), length + slack,
                                         1 + (i + j) % 3, NULL);
        }
    return problem;
}

dgf_part part_of(dgf_arena *arena, dgf_problem *problem, dgf_points points)
{
    return (dgf_part){.problem = problem, .graph = dgf_graph_of(arena, problem), .points = points};
}

double shape_difference(dgf_points a, dgf_points b)
{
    double worst = 0;
    for (int i = 0; i < a.count; i++)
        for (int j = 0; j < i; j++)
            worst = DGF_MAX(worst, fabs(dgf_points_gap(a, i, j) - dgf_points_gap(b, i, j)));
    return worst;
}

/* The value at x + step e_k, with the gradient there. */
static double displaced(const dgf_objective *objective, double *x, size_t k, double step,
                        double *gradient)
{
    double kept = x[k];
    x[k] += step;
    double value = objective->evaluate(objective->context, x, gradient);
    x[k] = kept;
    return value;
}

double gradient_error(const dgf_objective *objective, double *x, double step)
{
    DGF_SCRATCH(scratch);
    double *gradient = DGF_NEW(&scratch, double, objective->size), worst = 0, largest = 0;
    double *unused = DGF_NEW(&scratch, double, objective->size);
    objective->evaluate(objective->context, x, gradient);
    for (size_t k = 0; k < objective->size; k++) {
        double rise = displaced(objective, x, k, step, unused);
        rise -= displaced(objective, x, k, -step, unused);
        worst = DGF_MAX(worst, fabs(rise / (2 * step) - gradient[k]));
        largest = DGF_MAX(largest, fabs(gradient[k]));
    }
    return worst / largest;
}

double hessian_error(const dgf_objective *objective, double *x, double step)
{
    DGF_SCRATCH(scratch);
    const dgf_sparse *hessian = objective->hessian;
    double *above = DGF_NEW(&scratch, double, objective->size), worst = 0, largest = 0;
    double *below = DGF_NEW(&scratch, double, objective->size);
    objective->update_hessian(objective->context, x);
    for (size_t column = 0; column < objective->size; column++) {
        displaced(objective, x, column, step, above);
        displaced(objective, x, column, -step, below);
        for (int k = hessian->first[column]; k < hessian->first[column + 1]; k++) {
            above[hessian->row[k]] -= 2 * step * hessian->value[k];
            largest = DGF_MAX(largest, fabs(hessian->value[k]));
        }
        for (size_t row = column; row < objective->size; row++)
            worst = DGF_MAX(worst, fabs(above[row] - below[row]) / (2 * step));
    }
    return worst / largest;
}

dgf_text text_of(dgf_arena *arena, const char *content)
{
    size_t size = strlen(content);
    dgf_text text = {"test", DGF_NEW(arena, char, size + 2), size, 0, 0};
    memcpy(text.bytes, content, size + 1);
    cr_assert(dgf_text_decode(arena, &text, NULL));
    return text;
}
