/* What the methods behind `embed` have in common. */
#ifndef DGF_SOLVE_SOLVER_H
#define DGF_SOLVE_SOLVER_H

#include "base/random.h"
#include "optim/objective.h"
#include "problem/part.h"

#include <dgfold/embed.h>

/* Parts reach a method scaled so that their median distance is near this, as for atoms in
 * angstroms, and with weights that make the energy a sum of squared relative violations. */
#define DGF_USUAL_LENGTH 4.0

/* The error that Fang and O'Leary call solved, though not finely. */
#define DGF_COARSE_ERROR 0.01

typedef struct {
    int starts, fine_starts, coarse_starts;
    int64_t unused_gradients, hessians;
} dgf_tally;

typedef struct {
    dgf_job *job;
    const dgf_embed_options *options;
    bool own_weights; /* the method wants the user's weights, not relative ones */
    void *findings;   /* where the method reports more, if it does */
    dgf_random random;
    double scale; /* the part's lengths over the user's */
    dgf_tally tally;
} dgf_search;

/* The work aims this far below the tolerance, so that a solution is not merely just inside it. */
static inline double dgf_fine_error(const dgf_search *search)
{
    return 1e-4 * DGF_MIN(search->options->tolerance, 1e-5);
}

static inline void dgf_tally_descent(dgf_search *search, const dgf_descent *descent)
{
    search->tally.unused_gradients += descent->unused_gradients;
    search->tally.hessians += descent->hessians;
}

/* The best of a method's starts. */
typedef struct {
    dgf_points points;
    dgf_misfit misfit;
    bool solved;
    int repeats; /* starts that have ended at about this energy */
} dgf_record;

dgf_record dgf_record_new(dgf_arena *arena, const dgf_part *part);

/* Keeps the part's points if they are the best so far, and says whether it did. */
bool dgf_record_offer(dgf_record *best, const dgf_part *part, dgf_misfit misfit, double tolerance);

/* Counts a start that ended with this error. */
void dgf_tally_start(dgf_search *search, double error);

/* Whether to make another start, if the method would stop after `usual` of them. */
bool dgf_wants_start(const dgf_search *search, const dgf_record *best, int usual);

/* Sets the free points of a connected part. */
typedef bool dgf_method(dgf_part *part, dgf_search *search);

/* Solves each connected piece of a problem on its own, and sets those that no fixed point holds
 * side by side. `whole` comes with its fixed points' coordinates. */
typedef struct {
    int *component; /* of each point: the largest is 0, and all fixed points share one */
    int component_count;
    dgf_tally tally;
    /* Called on each solved part, before it is moved to its place. May be NULL. */
    bool (*finish)(dgf_part *part, dgf_search *search, void *context);
    void *context;
} dgf_pieces;

bool dgf_solve_pieces(const dgf_part *whole, dgf_method *method, dgf_search settings,
                      dgf_pieces *pieces);

/* Marks the free points of a solved part that its distances cannot pin down. */
bool dgf_find_loose(const dgf_part *part, bool *loose);

#endif
