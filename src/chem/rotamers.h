/* The places that a side chain's atoms can take on a given backbone. */
#ifndef DGF_CHEM_ROTAMERS_H
#define DGF_CHEM_ROTAMERS_H

#include "chem/force_field.h"

enum { DGF_MOST_SIDE_ATOMS = 24 };

typedef struct {
    int point[DGF_MOST_SIDE_ATOMS], point_count;
    int count, stride;   /* of rotamers; 0 if the residue has nothing that can turn */
    float *x;            /* for each point three rows of `stride`: x, y and z in each rotamer */
    float *energy;       /* in kT, from how common the rotamer is on this backbone */
    unsigned char *well; /* of chi1: 0, 1 or 2 */
} dgf_side_chain;

/* `points` has the side chain in any sound conformation. Each common rotamer comes with variants
 * that are turned a little about the first two bonds. */
bool dgf_side_chain_new(dgf_arena *arena, const dgf_atom_problem *atoms, int unit,
                        dgf_points points, dgf_side_chain *chain);

/* Lists the points that would turn, and returns their number. */
int dgf_side_chain_points(const dgf_atom_problem *atoms, int unit, dgf_points points, int *list);

static inline float *dgf_rotamer_row(const dgf_side_chain *chain, int point, int axis)
{
    return chain->x + (size_t)(3 * point + axis) * (size_t)chain->stride;
}

static inline dgf_vec3 dgf_rotamer_position(const dgf_side_chain *chain, int point, int rotamer)
{
    return (dgf_vec3){dgf_rotamer_row(chain, point, 0)[rotamer],
                      dgf_rotamer_row(chain, point, 1)[rotamer],
                      dgf_rotamer_row(chain, point, 2)[rotamer]};
}

#endif
