/* Gibbs sampling over rotamers. The side chains then settle with a bias to the well of chi1 that
 * they were in most, since the likeliest well is right more often than that of the lowest energy.
 */
#include "protocol/modelling/packing.h"

#include "base/simd.h"
#include "base/sort.h"
#include "chem/rotamers.h"
#include "problem/cells.h"

enum { MOST_ROTAMERS = 96, COOLING_SWEEPS = 20, SAMPLING_SWEEPS = 60, SETTLING_SWEEPS = 6 };

/* Softer and wider than the force field's contacts, since rotamers are only near the truth. */
#define SHRINK 0.04F
#define STIFFNESS 4.0F
#define KNEE 0.7F /* past this overlap the repulsion is linear */
#define WELL_WIDTH 1.5F
#define ATTRACTION 0.8F
#define HYDROGEN_BONDING 0.4F
#define WIDEST_CONTACT 3.8F
#define LONGEST_SIDE_CHAIN 8.5

typedef struct {
    dgf_side_chain chain;
    dgf_vec3 centre[DGF_MOST_SIDE_ATOMS],
        middle; /* of each point over the rotamers, and of them all */
    double reach[DGF_MOST_SIDE_ATOMS], radius;
    dgf_ints neighbours;
    float *effect; /* of the chosen rotamer on each neighbour's, MOST_ROTAMERS apart */
    double visits[3];
    int chosen;
} site;

typedef struct {
    dgf_arena *arena;
    dgf_conformer *conformer;
    const dgf_terms *terms;
    DGF_ARRAY(site) sites;
    bool *idle;  /* points that the fixed surroundings leave out */
    bool *loose; /* hydrogens whose places the rotamers do not settle */
} packer;

static void bound(site *s)
{
    const dgf_side_chain *chain = &s->chain;
    s->middle = (dgf_vec3){0};
    s->radius = 0;
    for (int k = 0; k < chain->point_count; k++) {
        s->centre[k] = (dgf_vec3){0};
        s->reach[k] = 0;
        for (int r = 0; r < chain->count; r++)
            s->centre[k] = dgf_add(
                s->centre[k], dgf_scale(dgf_rotamer_position(chain, k, r), 1.0 / chain->count));
        for (int r = 0; r < chain->count; r++)
            s->reach[k] =
                DGF_MAX(s->reach[k], dgf_gap(s->centre[k], dgf_rotamer_position(chain, k, r)));
        s->middle = dgf_add(s->middle, dgf_scale(s->centre[k], 1.0 / chain->point_count));
    }
    for (int k = 0; k < chain->point_count; k++)
        s->radius = DGF_MAX(s->radius, dgf_gap(s->middle, s->centre[k]) + s->reach[k]);
}

DGF_VECTORISED static void add_contact(const dgf_side_chain *chain, int point, dgf_vec3 other,
                                       float contact, float depth, float *energy)
{
    const float *x = dgf_rotamer_row(chain, point, 0), *y = dgf_rotamer_row(chain, point, 1),
                *z = dgf_rotamer_row(chain, point, 2);
    const float ox = (float)other.x, oy = (float)other.y, oz = (float)other.z;
#pragma omp simd
    for (int r = 0; r < chain->count; r++) {
        float gap = sqrtf((x[r] - ox) * (x[r] - ox) + (y[r] - oy) * (y[r] - oy) +
                          (z[r] - oz) * (z[r] - oz)) -
                    contact;
        float overlap = DGF_MAX(-gap - SHRINK, 0.0F),
              u = DGF_MIN(DGF_MAX(gap * (1 / WELL_WIDTH), 0.0F), 1.0F);
        energy[r] +=
            STIFFNESS * overlap * DGF_MIN(overlap, KNEE) - depth * (1 - u * u) * (1 - u * u);
    }
}

/* Within three bonds there is no contact, but there may be a disulfide's distance to keep. */
static bool add_bonded(const packer *p, const site *s, int k, int other, dgf_vec3 place,
                       float *energy)
{
    const dgf_conformer *c = p->conformer;
    const int *unit = c->scene->molecule.unit_of, *atom = c->atoms->atom_of;
    int point = s->chain.point[k];
    bool bonded = false;
    DGF_EACH_LINK (link, &p->terms->exempt, point)
        bonded |= link->other == other;
    DGF_EACH_LINK (link, c->graph, point)
        for (int r = 0; bonded && link->other == other && unit[atom[other]] != unit[atom[point]] &&
                        r < s->chain.count;
             r++)
            energy[r] +=
                (float)(3 * dgf_square(dgf_gap(place, dgf_rotamer_position(&s->chain, k, r)) -
                                       c->atoms->problem->distances.items[link->edge].lower));
    return bonded;
}

/* Adds to each rotamer its energy with one other point. */
static void add_point(const packer *p, const site *s, int other, dgf_vec3 place, float *energy)
{
    if (p->loose[other] || dgf_gap(s->middle, place) > s->radius + WIDEST_CONTACT + WELL_WIDTH)
        return;
    for (int k = 0; k < s->chain.point_count; k++) {
        int point = s->chain.point[k];
        const __typeof__(p->terms->fine.of[0][0]) *pair =
            &p->terms->fine.of[p->terms->kind[point]][p->terms->kind[other]];
        dgf_vec3 offset = dgf_sub(s->centre[k], place);
        if (!p->loose[point] &&
            dgf_dot(offset, offset) <
                dgf_square(s->reach[k] + pair->contact + (pair->depth > 0 ? WELL_WIDTH : 0)) &&
            !add_bonded(p, s, k, other, place, energy))
            add_contact(&s->chain, k, place, pair->contact,
                        (pair->contact < 3 ? HYDROGEN_BONDING : ATTRACTION) * pair->depth, energy);
    }
}

static void keep_best_rotamers(dgf_arena *arena, site *s)
{
    const double hopeless = 14;
    dgf_side_chain old = s->chain, *chain = &s->chain;
    DGF_SCRATCH(scratch);
    dgf_ranked *order = DGF_NEW(&scratch, dgf_ranked, old.count);
    for (int r = 0; order && r < old.count; r++)
        order[r] = (dgf_ranked){old.energy[r], r};
    if (order)
        dgf_sort_ranked(order, (size_t)old.count);
    for (chain->count = 1; order && chain->count < DGF_MIN(old.count, MOST_ROTAMERS) &&
                           order[chain->count].key < order->key + hopeless;)
        chain->count++;
    chain->stride = chain->count;
    chain->x = DGF_NEW(arena, float, 3 * old.point_count * chain->count);
    chain->energy = DGF_NEW(arena, float, chain->count);
    chain->well = DGF_NEW(arena, unsigned char, chain->count);
    arena->failed |= !order;
    for (int r = 0; !arena->failed && r < chain->count; r++) {
        for (int row = 0; row < 3 * old.point_count; row++)
            chain->x[row * chain->stride + r] = old.x[row * old.stride + order[r].index];
        chain->energy[r] = old.energy[order[r].index];
        chain->well[r] = old.well[order[r].index];
    }
}

static bool mark_points(packer *p, dgf_ints *units)
{
    const dgf_conformer *c = p->conformer;
    const dgf_molecule *m = &c->scene->molecule;
    for (int k = 0; k < dgf_free_count(c->atoms->problem); k++) {
        int atom = c->atoms->atom_of[k];
        p->loose[k] = dgf_is_hydrogen(&m->atoms.items[atom]) && dgf_turns_freely(m, atom);
        if (units->count == 0 || units->items[units->count - 1] != m->unit_of[atom])
            DGF_PUSH(p->arena, *units, m->unit_of[atom]);
    }
    DGF_EACH (unit, *units) {
        int points[DGF_MOST_SIDE_ATOMS],
            count = dgf_side_chain_points(c->atoms, *unit, c->points, points);
        while (count > 0)
            p->idle[points[--count]] = true;
    }
    return !p->arena->failed;
}

static bool add_sites(packer *p)
{
    const dgf_conformer *c = p->conformer;
    dgf_ints units = {0}, near = {0};
    dgf_vec3 *position = DGF_NEW(p->arena, dgf_vec3, c->points.count);
    if (!position || !mark_points(p, &units))
        return false;
    for (int k = 0; k < c->points.count; k++)
        position[k] = dgf_point_vec3(c->points, k);
    dgf_cells cells =
        dgf_cells_new(p->arena, position, c->points.count, LONGEST_SIDE_CHAIN + WIDEST_CONTACT + 1);
    DGF_EACH (unit, units) {
        DGF_SCRATCH(scratch);
        site s = {.chosen = -1};
        if (p->arena->failed || !dgf_side_chain_new(&scratch, c->atoms, *unit, c->points, &s.chain))
            return false;
        if (s.chain.count == 0)
            continue;
        bound(&s);
        if (!dgf_cells_near(&cells, s.middle, p->arena, &near))
            return false;
        DGF_EACH (other, near)
            if (!p->idle[*other])
                add_point(p, &s, *other, position[*other], s.chain.energy);
        keep_best_rotamers(p->arena, &s);
        DGF_PUSH(p->arena, p->sites, s);
    }
    return !p->arena->failed;
}

static bool find_neighbours(packer *p)
{
    dgf_vec3 *middle = DGF_NEW(p->arena, dgf_vec3, p->sites.count);
    dgf_ints near = {0};
    for (size_t k = 0; middle && k < p->sites.count; k++) {
        bound(&p->sites.items[k]);
        middle[k] = p->sites.items[k].middle;
    }
    dgf_cells cells = dgf_cells_new(p->arena, middle, middle ? (int)p->sites.count : 0,
                                    2 * LONGEST_SIDE_CHAIN + WIDEST_CONTACT);
    DGF_EACH (s, p->sites) {
        if (p->arena->failed || !dgf_cells_near(&cells, s->middle, p->arena, &near))
            return false;
        DGF_EACH (k, near)
            if (&p->sites.items[*k] != s &&
                dgf_gap(s->middle, middle[*k]) <
                    s->radius + p->sites.items[*k].radius + WIDEST_CONTACT)
                DGF_PUSH(p->arena, s->neighbours, *k);
        s->effect = DGF_NEW(p->arena, float, MOST_ROTAMERS * s->neighbours.count);
    }
    return !p->arena->failed;
}

/* Every rotamer's energy always includes that with its neighbours as they are. */
static void choose(packer *p, site *s, int rotamer)
{
    for (size_t n = 0; rotamer != s->chosen && n < s->neighbours.count; n++) {
        site *other = &p->sites.items[s->neighbours.items[n]];
        float *effect = s->effect + n * MOST_ROTAMERS, fresh[MOST_ROTAMERS] = {0};
        for (int k = 0; k < s->chain.point_count; k++)
            add_point(p, other, s->chain.point[k], dgf_rotamer_position(&s->chain, k, rotamer),
                      fresh);
        for (int r = 0; r < other->chain.count; r++) {
            other->chain.energy[r] += fresh[r] - effect[r];
            effect[r] = fresh[r];
        }
    }
    s->chosen = rotamer;
}

static void sample(packer *p, site *s, double temperature, bool counted)
{
    const dgf_side_chain *chain = &s->chain;
    double weight[MOST_ROTAMERS], least = INFINITY, total = 0;
    for (int r = 0; r < chain->count; r++)
        least = DGF_MIN(least, chain->energy[r]);
    for (int r = 0; r < chain->count; r++)
        total += weight[r] = expf((float)((least - chain->energy[r]) / temperature));
    double pick = dgf_random_uniform(&p->conformer->random, 0, total);
    int chosen = 0;
    for (int r = 0; r < chain->count; r++) {
        s->visits[chain->well[r]] += counted ? weight[r] / total : 0;
        chosen = pick >= 0 ? r : chosen;
        pick -= weight[r];
    }
    choose(p, s, chosen);
}

static void settle(packer *p, site *s)
{
    double least = INFINITY, bias[3];
    int best = 0;
    for (int k = 0; k < 3; k++)
        bias[k] = -4 * log(s->visits[k] + 1e-3);
    for (int r = 0; r < s->chain.count; r++) {
        double energy = s->chain.energy[r] + bias[s->chain.well[r]];
        best = energy < least ? r : best;
        least = DGF_MIN(least, energy);
    }
    choose(p, s, best);
}

bool dgf_pack_side_chains(dgf_conformer *c)
{
    DGF_SCRATCH(scratch);
    packer p = {&scratch,
                c,
                c->atoms->problem->terms,
                {0},
                DGF_NEW(&scratch, bool, c->points.count),
                DGF_NEW(&scratch, bool, c->points.count)};
    if (scratch.failed || !add_sites(&p) || !find_neighbours(&p))
        return false;
    for (int sweep = 0; sweep < COOLING_SWEEPS + SAMPLING_SWEEPS &&
                        (sweep == 0 || !dgf_job_should_stop(c->annealer->job));
         sweep++)
        DGF_EACH (s, p.sites)
            sample(&p, s, 1 + 3.0 * DGF_MAX(COOLING_SWEEPS - sweep, 0) / COOLING_SWEEPS,
                   sweep >= COOLING_SWEEPS);
    for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++)
        DGF_EACH (s, p.sites)
            settle(&p, s);
    DGF_EACH (s, p.sites)
        for (int k = 0; k < s->chain.point_count; k++)
            dgf_point_set(c->points, s->chain.point[k],
                          dgf_rotamer_position(&s->chain, k, s->chosen));
    return true;
}
