/* What the methods behind `embed` have in common. */
#ifndef DGF_SOLVE_SOLVER_H
#define DGF_SOLVE_SOLVER_H

#include "base/job.h"
#include "base/random.h"
#include "problem/part.h"

/* Parts reach a method scaled so that their median distance is near this, as for atoms in
 * angstroms, and with weights that make the energy a sum of squared relative violations. */
#define DGF_USUAL_LENGTH 4.0

typedef struct {
    dgf_job *job;
    dgf_random random;
    double tolerance;
    int most_starts; /* 0: the method decides */
    int starts;      /* made so far */
} dgf_search;

/* Sets the free points of a connected part. */
typedef bool dgf_method(dgf_part *part, dgf_search *search);

/* Solves each connected piece of a problem on its own, and sets those that no fixed point holds
 * side by side. `whole` comes with its fixed points' coordinates. */
typedef struct {
    int *component; /* of each point: the largest is 0, and all fixed points share one */
    int component_count;
    int starts;
    /* Called on each solved part, before it is moved to its place. May be NULL. */
    bool (*finish)(dgf_part *part, void *context);
    void *context;
} dgf_pieces;

bool dgf_solve_pieces(const dgf_part *whole, dgf_method *method, dgf_search settings,
                      dgf_pieces *pieces);

/* Marks the free points of a solved part that its distances cannot pin down. */
bool dgf_find_loose(const dgf_part *part, bool *loose);

#endif
