/* A problem: points, some of them fixed, and restraints among them. Points count from 0. */
#ifndef DGFOLD_PROBLEM_H
#define DGFOLD_PROBLEM_H

#include <dgfold/summary.h>

typedef struct dgf_problem dgf_problem;

DGF_API dgf_problem *dgf_problem_new(int point_count, dgf_error *error);

/* Asks for lower <= |p_i - p_j| <= upper. The weight multiplies the squared violation. */
DGF_API bool dgf_problem_add_distance(dgf_problem *problem, int i, int j, double lower,
                                      double upper, double weight, dgf_error *error);

/* The point keeps these coordinates in every solution. */
DGF_API bool dgf_problem_fix_point(dgf_problem *problem, int point, dgf_vec3 position,
                                   dgf_error *error);

/* Reads a .dg instance, or a DGSOL or MD-jeep list: see dgfold-instance(5). */
DGF_API dgf_problem *dgf_problem_read(const char *path, dgf_error *error);

/* Writes .dg or .dg.gz, whole or not at all; "-" is standard output. */
DGF_API bool dgf_problem_write(const dgf_problem *problem, const char *path, dgf_error *error);

DGF_API int dgf_problem_point_count(const dgf_problem *problem);
DGF_API size_t dgf_problem_distance_count(const dgf_problem *problem);
DGF_API const dgf_notes *dgf_problem_notes(const dgf_problem *problem);
DGF_API dgf_summary *dgf_problem_summary(const dgf_problem *problem, dgf_error *error);
DGF_API void dgf_problem_free(dgf_problem *problem);

#endif
