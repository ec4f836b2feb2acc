/* Cell lists: the points near a place, found in constant time. */
#ifndef DGF_PROBLEM_CELLS_H
#define DGF_PROBLEM_CELLS_H

#include "base/arena.h"
#include "base/vec3.h"

/* Cells are hashed into a table, so far-flung points cost no memory. */
typedef struct {
    const dgf_vec3 *position;
    double radius;
    unsigned mask;
    int *first, *members;
} dgf_cells;

/* `position` must outlive the cells. */
dgf_cells dgf_cells_new(dgf_arena *arena, const dgf_vec3 *position, int count, double radius);

/* Sets `found` to the points no further than the radius from `place`, in no special order. */
bool dgf_cells_near(const dgf_cells *cells, dgf_vec3 place, dgf_arena *arena, dgf_ints *found);

#endif
