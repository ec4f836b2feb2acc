/* Builders of test instances. Those that take a structure use its first model and first
 * alternative location. */
#ifndef DGFOLD_MAKE_H
#define DGFOLD_MAKE_H

#include <dgfold/problem.h>
#include <dgfold/structure.h>

typedef struct {
    size_t size;
    dgf_run run;
    const char *select; /* the atoms to use; "polymer" */
    double radius;      /* pairs no further apart than this; 6 */
    double keep;        /* the random share of those pairs to keep; 1 */
    double noise;       /* each distance is multiplied by 1 +- noise, uniformly; 0 */
} dgf_cutoff_options;

DGF_DECLARE_DEFAULTS(dgf_cutoff)

/* The instances of Grooms, Lewis and Trosset: all short distances of a structure. */
DGF_API dgf_problem *dgf_make_cutoff(const dgf_structure *structure,
                                     const dgf_cutoff_options *options, dgf_error *error);

#endif
