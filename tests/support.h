/* What the library's tests share. */
#ifndef DGF_TESTS_SUPPORT_H
#define DGF_TESTS_SUPPORT_H

#include "base/random.h"
#include "io/text.h"
#include "optim/objective.h"
#include "problem/part.h"

#include <dgfold/dgfold.h>

#include <criterion/criterion.h>

#define STRUCTURE(name) PROJECT_ROOT "/structures/" name ".pdb.gz"
#define SAMPLE(name) PROJECT_ROOT "/tests/samples/" name

/* Uniform in a cube of that side. */
dgf_points random_points(dgf_arena *arena, int count, int dimension, double side, uint64_t seed);

/* The distances under `radius`, each widened by `slack` both ways. The last `fixed` points are. */
dgf_problem *problem_of_points(dgf_arena *arena, dgf_points points, double radius, double slack,
                               int fixed);

dgf_part part_of(dgf_arena *arena, dgf_problem *problem, dgf_points points);

/* The largest difference between the distances of two sets of points. */
double shape_difference(dgf_points a, dgf_points b);

/* The largest error of the gradient against central differences, relative to its largest entry. */
double gradient_error(const dgf_objective *objective, double *x, double step);

/* The same for the sparse Hessian against differences of the gradient. */
double hessian_error(const dgf_objective *objective, double *x, double step);

/* Decoded text named "test". */
dgf_text text_of(dgf_arena *arena, const char *content);

#endif
