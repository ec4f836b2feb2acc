#include "problem/extras.h"

#include "base/sort.h"

static size_t slices_for(size_t count)
{
    return (count + DGF_SLICE - 1) / DGF_SLICE;
}

void dgf_extras_place_sum(dgf_extras *e, int index)
{
    const dgf_sum *sum = &e->terms->sums.items[index];
    const dgf_pair *pairs = e->terms->pairs.items + sum->first;
    dgf_sum_column *columns = e->sums.items[e->place_of_sum[index] / DGF_SLICE].columns;
    for (int c = 0, lane = e->place_of_sum[index] % DGF_SLICE; c < sum->count; c++) {
        columns[c].i[lane] = dgf_end_point(pairs[c].a, e->swapped);
        columns[c].j[lane] = dgf_end_point(pairs[c].b, e->swapped);
        columns[c].present[lane] = 1;
    }
}

/* Sums with like numbers of pairs share a slice. */
static void pack_sums(dgf_arena *arena, dgf_extras *e)
{
    const dgf_sum *sums = e->terms->sums.items;
    size_t count = e->terms->sums.count, total = 0;
    dgf_ranked *order = DGF_NEW(arena, dgf_ranked, count);
    if (!order)
        return;
    for (size_t k = 0; k < count; k++)
        order[k] = (dgf_ranked){-sums[k].count, (int)k};
    dgf_sort_ranked(order, count);
    for (size_t k = 0; k < count; k += DGF_SLICE)
        total += (size_t)sums[order[k].index].count;
    dgf_sum_column *columns = dgf_arena_aligned(arena, total, sizeof *columns);
    for (size_t k = 0; columns && k < count; k++) {
        const dgf_sum *sum = &sums[order[k].index];
        dgf_sum_slice *slice = &e->sums.items[k / DGF_SLICE];
        size_t lane = k % DGF_SLICE;
        if (lane == 0) {
            *slice = (dgf_sum_slice){.columns = columns, .column_count = sum->count};
            columns += sum->count;
        }
        slice->lower[lane] = sum->lower;
        slice->upper[lane] = DGF_MIN(sum->upper, 1e6F);
        slice->weight[lane] = sum->weight;
        slice->doubtful[lane] = sum->doubtful;
        e->place_of_sum[order[k].index] = (int)k;
        dgf_extras_place_sum(e, order[k].index);
    }
}

/* Unused lanes keep point 0 and weight 0. */
static void pack_quadruples(dgf_extras *e)
{
    for (size_t k = 0; k < e->terms->volumes.count; k++) {
        const dgf_volume *volume = &e->terms->volumes.items[k];
        dgf_volume_slice *slice = &e->volumes.items[k / DGF_SLICE];
        for (int p = 0; p < 4; p++)
            slice->point[p][k % DGF_SLICE] = volume->point[p];
        slice->target[k % DGF_SLICE] = volume->target;
        slice->weight[k % DGF_SLICE] = volume->weight;
    }
    for (size_t k = 0; k < e->torsions.count * DGF_SLICE; k++)
        e->torsions.items[k / DGF_SLICE].period[k % DGF_SLICE] = 1;
    for (size_t k = 0; k < e->terms->torsions.count; k++) {
        const dgf_torsion *torsion = &e->terms->torsions.items[k];
        dgf_torsion_slice *slice = &e->torsions.items[k / DGF_SLICE];
        for (int p = 0; p < 4; p++)
            slice->point[p][k % DGF_SLICE] = torsion->point[p];
        slice->centre[k % DGF_SLICE] = torsion->centre;
        slice->half_width[k % DGF_SLICE] = torsion->half_width;
        slice->period[k % DGF_SLICE] = (float)(2 * M_PI / torsion->folds);
        e->dormant[k] = torsion->alternative;
    }
}

#define NEW_SLICES(arena, array, term_count)                                                       \
    ((array).count = slices_for(term_count),                                                       \
     (array).items = dgf_arena_aligned(arena, (array).count, sizeof *(array).items))

dgf_extras *dgf_extras_new(dgf_arena *arena, const dgf_problem *problem)
{
    const dgf_terms *terms = problem->terms;
    dgf_extras *e = DGF_NEW(arena, dgf_extras, 1);
    if (!e)
        return NULL;
    *e = (dgf_extras){.terms = terms,
                      .neighbours = dgf_neighbours_new(arena, problem),
                      .place_of_sum = DGF_NEW(arena, int, terms->sums.count),
                      .swapped = DGF_NEW(arena, bool, terms->group_count + 1),
                      .dormant = DGF_NEW(arena, bool, terms->torsions.count),
                      .sums_of_group = dgf_sums_of_groups(arena, terms)};
    NEW_SLICES(arena, e->sums, terms->sums.count);
    NEW_SLICES(arena, e->volumes, terms->volumes.count);
    NEW_SLICES(arena, e->torsions, terms->torsions.count);
    if (arena->failed)
        return NULL;
    pack_sums(arena, e);
    pack_quadruples(e);
    return arena->failed ? NULL : e;
}

void dgf_extras_set_strengths(dgf_extras *e, const dgf_strengths *strengths)
{
    e->strengths = *strengths;
    for (size_t k = 0; k < e->terms->torsions.count; k++) {
        const dgf_torsion *torsion = &e->terms->torsions.items[k];
        e->torsions.items[k / DGF_SLICE].weight[k % DGF_SLICE] =
            e->dormant[k] ? 0 : torsion->weight * strengths->torsions[torsion->origin];
    }
    dgf_contact_rule rule = {strengths->coarse ? &e->terms->coarse : &e->terms->fine,
                             strengths->attraction > 0, strengths->lax};
    dgf_neighbours_set_rule(&e->neighbours, rule);
}

static double add_maps(dgf_extras *e)
{
    float energy = 0;
    DGF_EACH (map, e->terms->maps) {
        unsigned a = (unsigned)map->torsion[0], b = (unsigned)map->torsion[1];
        dgf_torsion_slice *first = &e->torsions.items[a / DGF_SLICE];
        dgf_torsion_slice *second = &e->torsions.items[b / DGF_SLICE];
        float slopes[2], weight = map->weight * e->strengths.maps;
        energy += weight * dgf_map_energy(map->levels, first->angle[a % DGF_SLICE],
                                          second->angle[b % DGF_SLICE], slopes);
        first->slope[a % DGF_SLICE] += weight * slopes[0];
        second->slope[b % DGF_SLICE] += weight * slopes[1];
    }
    return energy;
}

double dgf_extras_evaluate(dgf_extras *e, const dgf_kernels *kernels, const dgf_frame *frame)
{
    const dgf_strengths *s = &e->strengths;
    double energy = kernels->sums(e->sums.items, (int)e->sums.count, s->sums, s->doubt, frame);
    if (s->volumes > 0)
        energy += kernels->volumes(e->volumes.items, (int)e->volumes.count, s->volumes, frame);
    if (s->torsions[DGF_COVALENT] > 0) {
        energy += kernels->torsions(e->torsions.items, (int)e->torsions.count, frame);
        energy += s->maps > 0 ? add_maps(e) : 0;
        kernels->twist(e->torsions.items, (int)e->torsions.count, frame);
    }
    if (s->repulsion > 0) {
        dgf_neighbours_update(&e->neighbours, kernels, frame);
        energy += kernels->contacts(e->neighbours.slices.items, (int)e->neighbours.slices.count,
                                    s->repulsion, s->attraction, frame);
    }
    return energy;
}
