#include "chem/rotamers.h"

#include "base/words.h"
#include "chem/preferences.h"

enum { CHIS = 4, VARIANTS = 9 };

typedef struct {
    int at[4];      /* points */
    unsigned moves; /* the side chain's points that turn with it; none if it is held */
    double angle;
} hinge;

typedef struct {
    const dgf_atom_problem *atoms;
    dgf_points points;
    dgf_side_chain *chain;
    hinge hinges[CHIS];
    int hinge_count;
    bool ring;
} builder;

static int place_of(dgf_side_chain *chain, int point, bool add)
{
    int k = 0;
    while (k < chain->point_count && chain->point[k] != point)
        k++;
    if (k == chain->point_count && add && k < DGF_MOST_SIDE_ATOMS)
        chain->point[chain->point_count++] = point;
    return k < chain->point_count ? k : -1;
}

/* The atoms of the residue beyond a bond, unless one of them is held. Proline's ring is cut at CD.
 */
static unsigned beyond(builder *b, int from, int to)
{
    const dgf_molecule *m = b->atoms->molecule;
    int queue[DGF_MOST_SIDE_ATOMS] = {from, to}, count = 2;
    unsigned moves = 0;
    for (int head = 1; head < count; head++)
        DGF_EACH_LINK (link, &m->graph, queue[head]) {
            int point = b->atoms->point_of[link->other];
            bool skip = point < 0 || m->unit_of[link->other] != m->unit_of[to] ||
                        (b->ring && dgf_equal(m->atoms.items[link->other].name, "CD"));
            for (int k = 0; k < count; k++)
                skip |= queue[k] == link->other;
            if (!skip && point >= dgf_free_count(b->atoms->problem))
                return 0;
            if (!skip && count < DGF_MOST_SIDE_ATOMS)
                queue[count++] = link->other;
        }
    for (int k = 2; k < count; k++)
        moves |= 1U << (unsigned)place_of(b->chain, b->atoms->point_of[queue[k]], true) % 32;
    return moves;
}

/* NaN if an atom is absent. */
static double measure(const builder *b, int unit, const char *name, int *atoms, int *at)
{
    dgf_vec3 p[4];
    if (!dgf_unit_torsion(b->atoms->molecule, unit, name, atoms))
        return NAN;
    for (int k = 0; k < 4; k++) {
        if ((at[k] = b->atoms->point_of[atoms[k]]) < 0)
            return NAN;
        p[k] = dgf_point_vec3(b->points, at[k]);
    }
    return dgf_torsion_angle(p[0], p[1], p[2], p[3]);
}

static void find_hinges(builder *b, int unit)
{
    const dgf_template *t = b->atoms->molecule->units.items[unit].template;
    b->ring = dgf_equal(t->name, "PRO");
    for (int atoms[4]; dgf_side_chain_maps_of(t) && b->hinge_count < (b->ring ? 1 : CHIS);
         b->hinge_count++) {
        hinge *h = &b->hinges[b->hinge_count];
        h->angle = measure(b, unit, (char[]){'C', 'H', 'I', (char)('1' + b->hinge_count), 0}, atoms,
                           h->at);
        if (isnan(h->angle))
            return;
        h->moves = beyond(b, atoms[1], atoms[2]);
    }
}

static dgf_vec3 where(const builder *b, const dgf_vec3 *own, int point)
{
    int k = place_of(b->chain, point, false);
    return k < 0 ? dgf_point_vec3(b->points, point) : own[k];
}

/* By Rodrigues's formula. */
static void turn(const builder *b, const hinge *h, double angle, dgf_vec3 *own)
{
    dgf_vec3 origin = where(b, own, h->at[2]), axis = dgf_sub(origin, where(b, own, h->at[1]));
    double cosine = cos(angle), sine = sin(angle);
    axis = dgf_scale(axis, 1 / (dgf_length(axis) + 1e-12));
    for (int k = 0; k < b->chain->point_count; k++)
        if (h->moves >> k & 1) {
            dgf_vec3 v = dgf_sub(own[k], origin),
                     along = dgf_scale(axis, dgf_dot(axis, v) * (1 - cosine));
            own[k] = dgf_add(dgf_add(origin, along),
                             dgf_add(dgf_scale(v, cosine), dgf_scale(dgf_cross(axis, v), sine)));
        }
}

static void add_variant(builder *b, const dgf_rotamer *rotamer, const int *steps, double energy,
                        int well)
{
    dgf_side_chain *chain = b->chain;
    dgf_vec3 own[DGF_MOST_SIDE_ATOMS] = {0};
    bool flat_end = dgf_among(rotamer->residue, "PHE TYR TRP HIS ASP ASN");
    const double step[CHIS] = {11, flat_end ? 20 : 12};
    for (int k = 0; k < chain->point_count; k++)
        own[k] = dgf_point_vec3(b->points, chain->point[k]);
    for (int k = 0; k < b->hinge_count; k++) {
        double change = (rotamer->chi[k] + steps[k] * step[k]) * DGF_DEGREE - b->hinges[k].angle;
        if (b->hinges[k].moves)
            turn(b, &b->hinges[k], change, own);
        else
            energy += 4 * (1 - cos(change));
        energy += 0.6 * steps[k] * steps[k];
    }
    for (int k = 0; k < chain->point_count; k++) {
        dgf_rotamer_row(chain, k, 0)[chain->count] = (float)own[k].x;
        dgf_rotamer_row(chain, k, 1)[chain->count] = (float)own[k].y;
        dgf_rotamer_row(chain, k, 2)[chain->count] = (float)own[k].z;
    }
    chain->energy[chain->count] = (float)energy;
    chain->well[chain->count++] = (unsigned char)well;
}

static void add_rotamer(builder *b, const dgf_rotamer *rotamer, const dgf_side_chain_maps *maps,
                        double phi, double psi)
{
    float slopes[2];
    int well = (rotamer->chi[0] + 360) % 360 / 120;
    double energy =
        rotamer->energy + dgf_map_energy(maps->chi1_well[well], (float)phi, (float)psi, slopes);
    for (int k = 0; k < VARIANTS; k++) {
        int steps[CHIS] = {k % 3 - 1, k / 3 - 1};
        bool needless = (steps[0] && (!b->hinges[0].moves || b->ring)) ||
                        (steps[1] && (b->hinge_count < 2 || !b->hinges[1].moves));
        if (!needless)
            add_variant(b, rotamer, steps, energy, well);
    }
}

int dgf_side_chain_points(const dgf_atom_problem *atoms, int unit, dgf_points points, int *list)
{
    dgf_side_chain chain = {0};
    builder b = {.atoms = atoms, .points = points, .chain = &chain};
    find_hinges(&b, unit);
    memcpy(list, chain.point, sizeof chain.point);
    return chain.point_count;
}

bool dgf_side_chain_new(dgf_arena *arena, const dgf_atom_problem *atoms, int unit,
                        dgf_points points, dgf_side_chain *chain)
{
    const dgf_template *t = atoms->molecule->units.items[unit].template;
    const dgf_side_chain_maps *maps = dgf_side_chain_maps_of(t);
    builder b = {.atoms = atoms, .points = points, .chain = chain};
    int count = 0, unused[8];
    const dgf_rotamer *rotamers = dgf_rotamers_of(t, &count);
    *chain = (dgf_side_chain){.stride = count * VARIANTS};
    find_hinges(&b, unit);
    if (chain->point_count == 0)
        return true;
    chain->x = DGF_NEW(arena, float, 3 * chain->point_count * chain->stride);
    chain->energy = DGF_NEW(arena, float, chain->stride);
    chain->well = DGF_NEW(arena, unsigned char, chain->stride);
    double phi = measure(&b, unit, "PHI", unused, unused + 4),
           psi = measure(&b, unit, "PSI", unused, unused + 4);
    for (int k = 0; k < count && !arena->failed; k++) /* at a chain's end, as in an extended one */
        add_rotamer(&b, &rotamers[k], maps, isnan(phi) ? -80 * DGF_DEGREE : phi,
                    isnan(psi) ? 140 * DGF_DEGREE : psi);
    return !arena->failed;
}
