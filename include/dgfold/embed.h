/* Coordinates from a list of distances. */
#ifndef DGFOLD_EMBED_H
#define DGFOLD_EMBED_H

#include <dgfold/problem.h>

typedef enum { DGF_EMBED_AUTO } dgf_embed_method;

typedef struct {
    size_t size;
    dgf_run run;
    dgf_embed_method method;
    int dimension;    /* 1 to 6; 3 */
    int starts;       /* the most starts for each piece; 0: until they stop paying */
    double tolerance; /* solved when max_relative_error is no larger; 1e-5 */
} dgf_embed_options;

DGF_DECLARE_DEFAULTS(dgf_embed)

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
