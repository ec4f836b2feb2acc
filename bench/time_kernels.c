/* Times one evaluation of an instance's energy with each set of kernels, on one thread. "scalar" is
 * the portable source compiled without vectorisation. */
#include "base/random.h"
#include "problem/field.h"

#include <omp.h>
#include <stdio.h>

extern const dgf_kernels dgf_kernels_scalar;

static double best_time(dgf_field *field, const double *x, double *gradient)
{
    double best = INFINITY;
    for (int k = 0; k < 200; k++) {
        double started = omp_get_wtime();
        dgf_field_evaluate(field, x, gradient);
        best = fmin(best, omp_get_wtime() - started);
    }
    return best;
}

int main(int argc, char **argv)
{
    DGF_SCRATCH(arena);
    dgf_error error = {.message = "usage: time_kernels INSTANCE"};
    dgf_problem *problem = argc == 2 ? dgf_problem_read(argv[1], &error) : NULL;
    if (!problem) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    dgf_graph graph = dgf_graph_of(&arena, problem);
    dgf_field *field = arena.failed ? NULL : dgf_field_new(&arena, problem, &graph, 4);
    double *x = field ? DGF_NEW(&arena, double, 2 * field->size) : NULL;
    dgf_random random = dgf_random_stream(1, 0);
    for (size_t k = 0; x && k < field->size; k++)
        x[k] = dgf_random_uniform(&random, 0, 5);
    const dgf_kernels *sets[] = {&dgf_kernels_scalar, dgf_kernels_named("avx2"),
                                 dgf_kernels_named("avx512")};
    for (int k = 0; x && k < DGF_COUNT(sets) && sets[k]; k++) {
        field->kernels = sets[k];
        printf("%s %g\n", sets[k]->name, best_time(field, x, x + field->size));
    }
    dgf_problem_free(problem);
    return x ? 0 : 3;
}
