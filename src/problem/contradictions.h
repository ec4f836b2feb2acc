/* Lower bounds that a path of upper bounds rules out: crossed bounds, and broken triangles. */
#ifndef DGF_PROBLEM_CONTRADICTIONS_H
#define DGF_PROBLEM_CONTRADICTIONS_H

#include "problem/graph.h"

typedef struct {
    int distance;  /* whose lower bound is too large */
    dgf_ints path; /* distances that lead from one of its points to the other */
    double length; /* the sum of their upper bounds */
} dgf_contradiction;

typedef DGF_ARRAY(dgf_contradiction) dgf_contradictions;

/* Finds the first few that miss by more than `slack`, unless the search grows too long. */
bool dgf_find_contradictions(dgf_arena *arena, const dgf_problem *problem, double slack,
                             dgf_contradictions *found);

#endif
