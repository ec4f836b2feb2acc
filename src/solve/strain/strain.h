/* The STRAIN of Najfeld and Havel, "Embedding with a rigid substructure", eq. 9:
 *
 *     f(Y) = |X Y' - B|^2 + |Y Y' - C|^2 / 2,
 *
 * for M fixed points X and N free points Y. Equation numbers in this folder are theirs.
 *
 * Matrices like Y are stored as three rows of N numbers, one for each axis. */
#ifndef DGF_SOLVE_STRAIN_H
#define DGF_SOLVE_STRAIN_H

#include "linalg/krylov.h"
#include "solve/solver.h"
#include "solve/strain/tensor.h"

/* Bounds on the distance from each free point, by rows, to every point. */
typedef struct {
    double *lower, *upper;
    bool *given;
    bool exact;         /* all are given, and none is an interval: `upper` is then `lower` */
    int contradictions; /* pairs whose smoothed bounds cross */
} dgf_bound_table;

/* Fills in the table, and unless it is exact tightens it by the triangle inequality. */
bool dgf_smooth_bounds(dgf_bound_table *table, dgf_arena *arena, const dgf_part *part,
                       dgf_job *job);

/* Random distances within the bounds, laid out like them. */
void dgf_choose_trial_distances(const dgf_bound_table *table, const dgf_problem *problem,
                                dgf_random *random, double *distances);

typedef struct {
    int fixed_count, count; /* M and N */
    dgf_vec3 centre;        /* of the fixed points: the origin of X and Y */
    double *x;
    double *b; /* B', a row for each free point */
    double *c;
    double *v;         /* B'X */
    dgf_tensor moment; /* G0 = X'X */
    int rank;          /* of G0 */
} dgf_strain;

static inline dgf_vec3 dgf_column(const double *rows, int count, int i)
{
    return (dgf_vec3){rows[i], rows[count + i], rows[2 * count + i]};
}

static inline void dgf_column_set(double *rows, int count, int i, dgf_vec3 value)
{
    rows[i] = value.x;
    rows[count + i] = value.y;
    rows[2 * count + i] = value.z;
}

/* A'B. */
dgf_tensor dgf_moment_of(const double *a, const double *b, int count);

/* The Gram blocks of eqs. 98 and 99, from distances laid out as in dgf_bound_table. */
bool dgf_strain_init(dgf_strain *strain, dgf_arena *arena, const dgf_part *part,
                     const double *distances);

/* Sets V, after which B matters only to the value. */
void dgf_strain_project(dgf_strain *strain);

double dgf_strain_value(const dgf_strain *strain, const double *y);

/* C - share Y Y'. */
typedef struct {
    const dgf_strain *strain;
    const double *y;
    double share;
} dgf_strain_rest;

dgf_operator dgf_strain_rest_operator(const dgf_strain_rest *rest);

/* Y = V / G0; along axes where X has no extent, the leading eigenvectors of what is left of C. */
bool dgf_strain_guess(const dgf_strain *strain, double *y);

/* Descends; `*critical` says whether the gradient vanished. */
bool dgf_strain_descend(const dgf_strain *strain, double *y, dgf_job *job, bool *critical);

/* Tries to prove that a critical Y is a global minimum. */
bool dgf_strain_prove(const dgf_strain *strain, const double *y, bool *proved);

/* The distinct critical points met so far. */
typedef struct {
    dgf_critical_point public;
    dgf_tensor own, pulled; /* Y'Y and Y'V, which tell them apart */
    double *y;
} dgf_critical;

typedef struct {
    dgf_arena *arena;
    DGF_ARRAY(dgf_critical) list; /* lowest first */
    dgf_strain_report counts;     /* of the search */
} dgf_critical_set;

/* The entry with these moments, or NULL. */
dgf_critical *dgf_critical_find(const dgf_critical_set *set, dgf_tensor own, dgf_tensor pulled);

/* The entry for Y, which is added if it is new. */
dgf_critical *dgf_critical_add(dgf_critical_set *set, const dgf_strain *strain, const double *y);

/* The search of section 6, for G0 of rank 3. */
bool dgf_strain_search(const dgf_strain *strain, dgf_newton newton, dgf_job *job,
                       dgf_critical_set *found);

#endif
