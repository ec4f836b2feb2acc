/* The discrete part of a calculation: which twin is meant, and which alternative. */
#include "problem/extras.h"

static float sum_of_powers(const dgf_extras *e, const dgf_sum *sum, const dgf_float4 *x)
{
    float total = 1e-24F;
    for (const dgf_pair *pair = e->terms->pairs.items + sum->first, *end = pair + sum->count;
         pair < end; pair++) {
        const float *a = x[dgf_end_point(pair->a, e->swapped)].at;
        const float *b = x[dgf_end_point(pair->b, e->swapped)].at;
        float squared = 0.01F;
        for (int k = 0; k < 4; k++)
            squared += (a[k] - b[k]) * (a[k] - b[k]);
        total += 1 / (squared * squared * squared);
    }
    return total;
}

double dgf_extras_sum_length(const dgf_extras *e, const dgf_sum *sum, const dgf_frame *frame)
{
    return powf(sum_of_powers(e, sum, frame->x), -1.0F / 6);
}

static double sum_energy(const dgf_extras *e, const dgf_sum *sum, const dgf_float4 *x)
{
    float total = sum_of_powers(e, sum, x);
    float cube = sum->upper * sum->upper * sum->upper;
    if (total * cube * cube >= 1)
        return 0;
    double excess = powf(total, -1.0F / 6) - sum->upper;
    return sum->weight * dgf_sum_loss(excess, sum->doubtful ? e->strengths.doubt : 0);
}

/* Of the upper bounds only, which are what tells twins apart. */
static double group_energy(const dgf_extras *e, int group, const dgf_float4 *x)
{
    double energy = 0;
    DGF_EACH_LINK (link, &e->sums_of_group, group)
        energy += sum_energy(e, &e->terms->sums.items[link->other - e->terms->group_count - 1], x);
    return e->strengths.sums * energy;
}

static void try_swap(dgf_extras *e, int group, const dgf_float4 *x, double allowance)
{
    double before = group_energy(e, group, x);
    e->swapped[group] ^= true;
    if (!(group_energy(e, group, x) < before + allowance)) {
        e->swapped[group] ^= true;
        return;
    }
    DGF_EACH_LINK (link, &e->sums_of_group, group)
        dgf_extras_place_sum(e, link->other - e->terms->group_count - 1);
}

static double excess_of(const dgf_extras *e, size_t torsion)
{
    return dgf_torsion_excess(&e->terms->torsions.items[torsion],
                              e->torsions.items[torsion / DGF_SLICE].angle[torsion % DGF_SLICE]);
}

void dgf_extras_reassign(dgf_extras *e, const dgf_frame *frame, double temperature,
                         dgf_random *random)
{
    for (int group = 1; group <= e->terms->group_count; group++)
        try_swap(e, group, frame->x, -temperature * log(1 - dgf_random_uniform(random, 0, 1)));
    for (size_t k = 0, best = 0; k < e->terms->torsions.count; k++) {
        bool rival = e->terms->torsions.items[k].alternative;
        if (e->terms->torsions.items[k].origin == DGF_ISOMERIC && !e->strengths.either_isomer) {
            e->dormant[k] = rival;
            continue;
        }
        e->dormant[k] = rival && excess_of(e, k) >= excess_of(e, best);
        if (rival && !e->dormant[k])
            e->dormant[best] = true;
        best = e->dormant[k] ? best : k;
    }
    dgf_extras_set_strengths(e, &e->strengths);
}
