/* The Procrustes problem on the Stiefel manifold: min |A - B Q| over Q'Q = I. */
#ifndef DGFOLD_PROCRUSTES_H
#define DGFOLD_PROCRUSTES_H

#include <dgfold/matrix.h>

typedef enum {
    DGF_PROCRUSTES_AUTO, /* the closed form, or sweeps and Newton's method from several starts */
    DGF_PROCRUSTES_LEFT, /* the two relaxation methods of Bojanczyk and Lutoborski */
    DGF_PROCRUSTES_RIGHT
} dgf_procrustes_method;

typedef struct {
    size_t size;
    dgf_run run;
    dgf_procrustes_method method;
    /* The most sweeps; 0: 10,000. For the automatic method, those before each Newton descent;
     * 0: 3. */
    int64_t sweeps;
} dgf_procrustes_options;

DGF_DECLARE_DEFAULTS(dgf_procrustes)

/* Only the library allocates results; later releases may add members at the end. */
typedef struct {
    dgf_status status; /* solved if converged; stopped also by the caller's limit on the sweeps */
    const dgf_matrix *q;
    double residual; /* |A - B Q|, in the Frobenius norm */
    /* The residual after each sweep; for the automatic method, after each step that lowered it. */
    const double *history;
    int history_count;
    int starts;
    bool certified;   /* Q is proven to be a global minimum */
    bool interrupted; /* by the time limit or the callback */
    double seconds;
    const dgf_notes *notes;
} dgf_alignment;

/* A is m x k and B is m x p, with p >= k. B may have any rank. */
DGF_API dgf_alignment *dgf_procrustes(const dgf_matrix *a, const dgf_matrix *b,
                                      const dgf_procrustes_options *options, dgf_error *error);

DGF_API dgf_summary *dgf_alignment_summary(const dgf_alignment *alignment, dgf_error *error);
DGF_API void dgf_alignment_free(dgf_alignment *alignment);

#endif
