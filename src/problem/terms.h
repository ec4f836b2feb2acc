/* What a problem can ask for besides distances between two points. Angles are in radians, and
 * volumes and torsions see only the first three coordinates. */
#ifndef DGF_PROBLEM_TERMS_H
#define DGF_PROBLEM_TERMS_H

#include "problem/graph.h"

/* A point whose identity may be in doubt: while its group is swapped, its twin stands in for it. */
typedef struct {
    int point, twin;
    int group; /* from 1; 0 if there is no doubt */
} dgf_end;

typedef struct {
    dgf_end a, b;
} dgf_pair;

/* Bounds on (sum r^-6)^(-1/6) over some pairs: the length of one pair, or less than the least. */
typedef struct {
    int first, count; /* in `pairs` */
    float lower, upper, weight;
    bool doubtful; /* may be plain wrong, so a large violation is given up on */
} dgf_sum;

/* weight (dgf_triple(points) - target)^2 */
typedef struct {
    int point[4];
    float target, weight;
} dgf_volume;

/* Each has its own strength at each stage of a calculation. */
typedef enum { DGF_COVALENT, DGF_MEASURED, DGF_PREFERRED, DGF_ISOMERIC, DGF_ORIGINS } dgf_origin;

/* A flat-bottomed well, repeated `folds` times around the circle. */
typedef struct {
    int point[4];
    float centre, half_width, weight;
    int folds;
    dgf_origin origin;
    bool alternative; /* to the torsion before it: only the one that fits best counts */
} dgf_torsion;

/* A preference over two torsions: DGF_MAP_SIDE^2 levels, row by row from -180 degrees. */
enum { DGF_MAP_SIDE = 24, DGF_MAP_ZERO = '@' };
#define DGF_MAP_STEP 0.15F

typedef struct {
    int torsion[2];
    const char *levels;
    float weight;
} dgf_map;

/* Two points repel within the contact distance of their kinds, and attract just outside it. */
enum { DGF_KINDS = 16 };

typedef struct {
    struct {
        float contact, depth;
    } of[DGF_KINDS][DGF_KINDS];
} dgf_contact_table;

typedef struct dgf_terms {
    DGF_ARRAY(dgf_sum) sums;
    DGF_ARRAY(dgf_pair) pairs;
    int group_count;
    DGF_ARRAY(dgf_volume) volumes;
    DGF_ARRAY(dgf_torsion) torsions;
    DGF_ARRAY(dgf_map) maps;
    unsigned char *kind;            /* of each point */
    dgf_graph exempt;               /* pairs that make no contact */
    dgf_contact_table coarse, fine; /* the first leaves out the small points, for speed */
} dgf_terms;

/* `swapped` has an entry for each group, and a false one for group 0. */
static inline int dgf_end_point(dgf_end end, const bool *swapped)
{
    return swapped[end.group] ? end.twin : end.point;
}

/* The torsion a-b-c-d, with IUPAC's sign. */
double dgf_torsion_angle(dgf_vec3 a, dgf_vec3 b, dgf_vec3 c, dgf_vec3 d);

/* How far an angle lies outside the nearest well. */
double dgf_torsion_excess(const dgf_torsion *torsion, double angle);

/* A map's energy, by quadratic B-splines, with its two derivatives. */
float dgf_map_energy(const char *levels, float first, float second, float *slopes);

/* The energy of a unit weight at violation e: e^2 / (1 + |e| + doubt e^2). It is linear far out, so
 * that no one restraint tears the molecule; with doubt it levels off. */
static inline double dgf_sum_loss(double excess, double doubt)
{
    return excess * excess / (1 + fabs(excess) + doubt * excess * excess);
}

/* For each group, the sums that its swap changes: `other` of each link is group_count + 1 + sum. */
dgf_graph dgf_sums_of_groups(dgf_arena *arena, const dgf_terms *terms);

/* Ties points to where `position` has them, by doubtful sums to new fixed points of the last kind.
 */
bool dgf_tether(dgf_problem *problem, const dgf_ints *points, float slack, float weight);

#endif
