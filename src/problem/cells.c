#include "problem/cells.h"

#include "base/sort.h"

static unsigned cell_along(const dgf_cells *cells, double coordinate)
{
    double cell = floor(coordinate / cells->radius);
    return fabs(cell) < 1e15 ? (unsigned)(int64_t)cell : 0;
}

/* The strides are far enough apart that the 27 cells around any one get 27 buckets. */
static unsigned bucket_of(const dgf_cells *cells, dgf_vec3 place, int dx, int dy, int dz)
{
    unsigned x = cell_along(cells, place.x) + (unsigned)dx;
    unsigned y = cell_along(cells, place.y) + (unsigned)dy;
    unsigned z = cell_along(cells, place.z) + (unsigned)dz;
    return (x + y * (3 + 32 * 1237U) + z * (9 + 32 * 746497U)) & cells->mask;
}

dgf_cells dgf_cells_new(dgf_arena *arena, const dgf_vec3 *position, int count, double radius)
{
    int buckets = 32;
    while (buckets < count)
        buckets *= 2;
    dgf_cells cells = {position, radius, (unsigned)buckets - 1, DGF_NEW(arena, int, buckets + 2),
                       DGF_NEW(arena, int, count)};
    if (!cells.first || !cells.members)
        return cells;
    int *cursor = cells.first + 1;
    for (int k = 0; k < count; k++)
        cursor[bucket_of(&cells, position[k], 0, 0, 0) + 1]++;
    dgf_accumulate(cursor, buckets);
    for (int k = 0; k < count; k++)
        cells.members[cursor[bucket_of(&cells, position[k], 0, 0, 0)]++] = k;
    return cells;
}

bool dgf_cells_near(const dgf_cells *cells, dgf_vec3 place, dgf_arena *arena, dgf_ints *found)
{
    found->count = 0;
    for (int k = 0; k < 27; k++) {
        unsigned bucket = bucket_of(cells, place, k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1);
        for (int at = cells->first[bucket]; at < cells->first[bucket + 1]; at++) {
            dgf_vec3 offset = dgf_sub(cells->position[cells->members[at]], place);
            if (dgf_dot(offset, offset) <= cells->radius * cells->radius &&
                !DGF_PUSH(arena, *found, cells->members[at]))
                return false;
        }
    }
    return true;
}
