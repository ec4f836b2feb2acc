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

typedef struct {
    size_t size;
    dgf_run run;
    const char *select; /* the atoms to use; "polymer" */
    bool reduce;        /* leave out atoms that can be put back uniquely afterwards */
    int64_t residues;   /* use only the first so many; 0: all */
} dgf_hendrickson_options;

DGF_DECLARE_DEFAULTS(dgf_hendrickson)

/* Instances like Hendrickson's: all pairs within a residue or a peptide unit, and pairs of
 * hydrogens closer than 3.5. */
DGF_API dgf_problem *dgf_make_hendrickson(const dgf_structure *structure,
                                          const dgf_hendrickson_options *options, dgf_error *error);

/* More and Wu's cubic lattice of side^3 points. Type 1 has the pairs whose indices differ by side^2
 * or less, and type 2 the pairs no further apart than 2. */
DGF_API dgf_problem *dgf_make_lattice(int side, int type, dgf_error *error);

typedef struct {
    size_t size;
    dgf_run run;
    const char *select; /* the atoms to use; "polymer", which `free` can add ligands to */
    const char *free;   /* those of them that move; the rest are fixed */
    double noise;       /* distances are multiplied by 1 +- noise; -1: as in the paper */
} dgf_perturb_options;

DGF_DECLARE_DEFAULTS(dgf_perturb)

/* Najfeld and Havel's section 7.2: all distances to the free atoms, perturbed. Waters and lone ions
 * are left out unless a selection names them by "resname:" or "all". */
DGF_API dgf_problem *dgf_make_perturb(const dgf_structure *structure,
                                      const dgf_perturb_options *options, dgf_error *error);

typedef struct {
    size_t size;
    dgf_run run;
    int fixed, points; /* the numbers of fixed and of free points; 30 each */
    double separation; /* of the balls' centres, over the sum of their radii; 0 */
    double noise;      /* each distance is multiplied by 1 +- noise, uniformly; 0 */
} dgf_balls_options;

DGF_DECLARE_DEFAULTS(dgf_balls)

/* Najfeld and Havel's section 7.1: random points in two balls, one of them fixed. */
DGF_API dgf_problem *dgf_make_balls(const dgf_balls_options *options, dgf_error *error);

#endif
