/* Coordinates from a list of distances. */
#ifndef DGFOLD_EMBED_H
#define DGFOLD_EMBED_H

#include <dgfold/problem.h>

typedef enum {
    DGF_EMBED_AUTO,
    DGF_EMBED_MULTISTART,   /* Fang and O'Leary's Algorithm 2 */
    DGF_EMBED_RELAX,        /* the same with their Algorithm 3, dimensionality relaxation */
    DGF_EMBED_CONTINUATION, /* More and Wu's Gaussian smoothing */
    DGF_EMBED_STRAIN        /* Najfeld and Havel's embedding with a rigid substructure */
} dgf_embed_method;

typedef enum {
    DGF_MINIMISER_DEFAULT, /* the paper's, in its sparse form for large problems */
    DGF_MINIMISER_BFGS,
    DGF_MINIMISER_GMW,    /* Newton, on the factorisation of Gill, Murray and Wright */
    DGF_MINIMISER_SE,     /* on that of Schnabel and Eskow */
    DGF_MINIMISER_SPARSE, /* on a shifted sparse one */
    DGF_MINIMISER_TRUST,  /* More and Sorensen's trust region */
    DGF_MINIMISER_SPARSE_TRUST
} dgf_minimiser;

typedef enum { DGF_START_DEFAULT, DGF_START_PATHS, DGF_START_RANDOM } dgf_start;

/* How to leave extra dimensions; the equations are Fang and O'Leary's. */
typedef enum {
    DGF_REDUCTION_DEFAULT,
    DGF_REDUCTION_LINEAR,   /* eq. 5.3 */
    DGF_REDUCTION_NLP,      /* eq. 5.4; the default */
    DGF_REDUCTION_NLP_PAIRS /* eq. 5.5 */
} dgf_reduction;

/* How the search for the least STRAIN refines its trial solutions. */
typedef enum {
    DGF_NEWTON_DEFAULT,
    DGF_NEWTON_CAYLEY, /* the default */
    DGF_NEWTON_ANGULAR,
    DGF_NEWTON_KANTOROVICH
} dgf_newton;

typedef struct {
    size_t size;
    dgf_run run;
    dgf_embed_method method;
    int dimension;    /* 1 to 6; 3 */
    int starts;       /* the most starts for each piece; 0: until they stop paying */
    double tolerance; /* solved when max_relative_error is no larger; 1e-5 */

    /* The rest belong to some methods only, and must be left at 0, the default, for the others.
     * See dgfold-embed(1). */
    dgf_minimiser minimiser;
    dgf_start start;
    dgf_reduction reduction;
    dgf_newton newton;
    int samples;        /* scalings of the shortest paths to choose each start from; 100 */
    int max_dimension;  /* to relax into; two more than `dimension` */
    int dimension_step; /* dimensions left at a time; 1 */
    int steps;          /* of the continuation; 40 */
    bool every_start;   /* go on after a start has succeeded */
    bool minimax;       /* if unsolved, lower the largest relative error at the end */
    bool force_search;  /* search for critical points even if the minimum is proved */
    bool unrefined;     /* return the minimum of the STRAIN as it is */
    double stretch;     /* of a start from shortest paths; 2 */
    double box;         /* the side of the cube for random starts; the longest distance */
    double lambda;      /* the first width of the smoothing; the RMS distance over sqrt(5) */
} dgf_embed_options;

DGF_DECLARE_DEFAULTS(dgf_embed)

/* A point where the gradient of the STRAIN vanishes. */
typedef struct {
    double strain;
    double moments[3]; /* the eigenvalues of the inertial tensor, largest first */
    bool by_descent, by_search;
} dgf_critical_point;

/* What the method `strain` found, before refinement. Over several pieces, the STRAIN and the time
 * are sums and the rest is of the largest piece. */
typedef struct {
    double strain;  /* Najfeld and Havel's eq. 9 */
    bool certified; /* proved to be the global minimum, in every piece */
    double seconds; /* from the Gram blocks to the minimum and its proof */
    int critical_count;
    const dgf_critical_point *critical; /* lowest first */
    /* Columns (a) to (d) of their Table 1; zero if there was no search. */
    int first_mesh, second_mesh, directions, trials, converged;
} dgf_strain_report;

/* Only the library allocates results; later releases may add members at the end. */
typedef struct {
    dgf_status status;
    int point_count, dimension;
    const double *coordinates; /* point_count rows of `dimension` numbers */
    size_t distance_count;
    /* The largest |d^2 - b^2| / b^2, b being the nearer bound (Fang and O'Leary, eq. 6.1). */
    double max_relative_error;
    double max_violation, rms_violation; /* of |d - b| */
    int64_t evaluations;                 /* of the energy, on the whole problem or a part */
    int starts;                          /* made on the piece that needed most */
    int component_count;                 /* pieces that no distance joins */
    const int *component;                /* each point's piece; 0 is the largest */
    int undetermined_count;
    const int *undetermined; /* points that the distances cannot pin down within their piece */
    double seconds;
    const dgf_notes *notes;
    int64_t gradient_evaluations, hessian_evaluations;
    /* Starts that ended within the tolerance, and within 0.01; of the piece that had fewest. */
    int fine_starts, coarse_starts;
    const dgf_strain_report *strain; /* NULL for the other methods */
} dgf_embedding;

/* NULL means an error. Distances that cannot be met are not one: see `status`. */
DGF_API dgf_embedding *dgf_embed(const dgf_problem *problem, const dgf_embed_options *options,
                                 dgf_error *error);

/* Writes .xyz or .csv, or .pdb or .cif if `problem` names its atoms; each also .gz. "-" is
 * standard output, in the first of PDB, XYZ and CSV that fits. */
DGF_API bool dgf_embedding_write(const dgf_embedding *embedding, const dgf_problem *problem,
                                 const char *path, dgf_error *error);

/* Whether an embedding of `problem` in that dimension could go to `path`. */
DGF_API bool dgf_embedding_writable(const dgf_problem *problem, int dimension, const char *path,
                                    dgf_error *error);

DGF_API dgf_summary *dgf_embedding_summary(const dgf_embedding *embedding, dgf_error *error);
DGF_API void dgf_embedding_free(dgf_embedding *embedding);

#endif
