/* Bond lengths, and placing an atom from its neighbours. */
#include "chem/template.h"

#include "base/words.h"

bool dgf_is_metal(const char *element)
{
    return !dgf_among(element, "C H N O S P D X B F Si Cl As Se Br Te I He Ne Ar Kr Xe");
}

static double covalent_radius(const char *element)
{
    static const double radii[] = {0.76, 0.32, 0.71, 0.66, 1.03, 1.07, 0.32, 0.76,
                                   0.84, 0.60, 1.11, 1.02, 1.19, 1.20, 1.39};
    int known = dgf_word_index(element, "C H N O S P D X B F Si Cl Se Br I");
    return known >= 0 ? radii[known] : dgf_among(element, "Ca Na K") ? 1.75 : 1.32;
}

double dgf_single_bond_length(const char *a, const char *b)
{
    return covalent_radius(a) + covalent_radius(b);
}

static dgf_vec3 unit(dgf_vec3 a)
{
    double length = dgf_length(a);
    return length > 1e-9 ? dgf_scale(a, 1 / length) : (dgf_vec3){0.6, 0.48, 0.64};
}

double dgf_bond_angle(dgf_vec3 a, dgf_vec3 centre, dgf_vec3 b)
{
    return acos(dgf_clamp(dgf_dot(unit(dgf_sub(a, centre)), unit(dgf_sub(b, centre))), -1, 1));
}

dgf_vec3 dgf_place(dgf_vec3 a, dgf_vec3 b, dgf_vec3 c, double length, double angle, double torsion)
{
    dgf_vec3 along = unit(dgf_sub(c, b)), normal = unit(dgf_cross(dgf_sub(b, a), along));
    dgf_vec3 across =
        dgf_add(dgf_scale(dgf_cross(normal, along), cos(torsion)), dgf_scale(normal, sin(torsion)));
    return dgf_add(
        c, dgf_add(dgf_scale(along, -length * cos(angle)), dgf_scale(across, length * sin(angle))));
}

dgf_vec3 dgf_place_opposite(dgf_vec3 centre, const dgf_vec3 *neighbours, int count, double length)
{
    dgf_vec3 away = {0};
    for (int k = 0; k < count; k++)
        away = dgf_add(away, unit(dgf_sub(centre, neighbours[k])));
    return dgf_add(centre, dgf_scale(unit(away), length));
}
