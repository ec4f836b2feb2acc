/* Completion from exact distances: rigid bodies, and a search through the ways to join them. */
#ifndef DGF_SOLVE_COMPLETION_BODIES_H
#define DGF_SOLVE_COMPLETION_BODIES_H

#include "linalg/fit.h"
#include "solve/solver.h"

/* Points whose mutual distances are all determined, in a frame of their own. */
typedef struct {
    int *member;
    dgf_points points;
} dgf_body;

typedef struct {
    DGF_ARRAY(dgf_body) list;
    bool noisy;       /* the distances contradict each other, so the list is of no use */
    double roughness; /* the mean relative misfit of a point within its body */
} dgf_bodies;

static inline bool dgf_is_exact(const dgf_distance *distance)
{
    return distance->upper - distance->lower <= 2e-3 * distance->upper;
}

/* Grows rigid bodies through the exact distances; they may overlap. The fixed points, if there are
 * any, seed the first, which is in their frame. */
bool dgf_grow_bodies(dgf_arena *arena, const dgf_part *part, dgf_bodies *bodies);

/* A restraint from a member of a body to a point placed before it. */
typedef struct {
    int member, anchor;
    const dgf_distance *bounds; /* NULL if the two are the same point */
} dgf_tie;

enum { DGF_MOST_TIES = 64, DGF_MOST_POSES = 4 };

/* One body, or one point, to be placed. */
typedef struct {
    dgf_body body;
    const dgf_tie *ties;
    int tie_count;
    int shared;  /* how many of the ties are common points */
    int surplus; /* exact conditions beyond its degrees of freedom; negative if it can move */
} dgf_joint;

typedef struct {
    DGF_ARRAY(dgf_joint) joints; /* the first has no ties */
    int *placed_by;              /* the joint that places each point */
    int slack_joints;            /* those that can move when they are placed */
} dgf_plan;

/* Orders bodies and points so that each is held as firmly as can be by those before it. `first`
 * counts the bodies, and then the points. */
bool dgf_plan_assembly(dgf_arena *arena, const dgf_part *part, const dgf_bodies *bodies, int first,
                       dgf_random *random, dgf_plan *plan);

typedef struct {
    dgf_motion motion[DGF_MOST_POSES];
    int count; /* that meet the ties; if none does, motion[0] comes nearest */
    int work;  /* evaluations of ties */
} dgf_poses;

/* The distinct poses, in either hand, that meet a joint's ties with an RMS of `allowed`. */
bool dgf_find_poses(const dgf_joint *joint, dgf_points placed, double allowed, dgf_random random,
                    dgf_poses *poses);

/* Sets every free point by following a plan, going back on its choices at a dead end. `*misplaced`
 * counts the points that had to be placed against their ties. */
bool dgf_assemble(dgf_part *part, const dgf_plan *plan, double allowed, dgf_search *search,
                  int *misplaced);

#endif
