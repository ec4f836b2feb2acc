/* The lattices of More and Wu, as Fang and O'Leary give them in their section 6.1. */
#include "protocol/make_steps.h"

#include "base/limits.h"

static dgf_vec3 site(int index, int side)
{
    int row = index / side, layer = row / side;
    return (dgf_vec3){index % side, row % side, layer};
}

static bool add_if_within(dgf_problem *problem, int i, int j, int side, double radius,
                          dgf_error *error)
{
    if (j >= problem->point_count)
        return true;
    double length = dgf_gap(site(i, side), site(j, side));
    return length > radius || dgf_problem_add_distance(problem, i, j, length, length, 1, error);
}

/* Whether points this far apart in the numbering can lie within 2 of each other. */
static bool may_be_near(int offset, int side)
{
    int within_layer = offset % (side * side), within_row = offset % side;
    return DGF_MIN(within_layer, side * side - within_layer) <= 2 * side &&
           DGF_MIN(within_row, side - within_row) <= 2;
}

static bool add_pairs(dgf_problem *problem, int side, int type, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_ints offsets = {0};
    for (int offset = 1; offset <= type * side * side; offset++)
        if (type == 1 || may_be_near(offset, side))
            DGF_PUSH(&scratch, offsets, offset);
    bool ok = dgf_had_memory(!scratch.failed, error);
    for (int i = 0; ok && i < problem->point_count; i++)
        DGF_EACH (offset, offsets)
            ok =
                ok && add_if_within(problem, i, i + *offset, side, type == 1 ? INFINITY : 2, error);
    return ok;
}

static bool check_shape(int side, int type, dgf_error *error)
{
    if (side < 2 || (type != 1 && type != 2))
        return dgf_fail(error, "a lattice needs a size of at least 2, and type 1 or 2");
    if (pow(side, 3) > DGF_MAX_ATOMS)
        return dgf_fail(error, "%.0f points: the limit is 2 million atoms", pow(side, 3));
    return type == 2 || dgf_check_distance_count(pow(side, 5) - pow(side, 4) / 2, error);
}

dgf_problem *dgf_make_lattice(int side, int type, dgf_error *error)
{
    if (!check_shape(side, type, error))
        return NULL;
    dgf_problem *problem = dgf_problem_new(side * side * side, error);
    return dgf_keep_instance(problem, problem && add_pairs(problem, side, type, error));
}
