#include "solve/strain/strain.h"

static bool alike(dgf_tensor a, dgf_tensor b)
{
    return dgf_tensor_norm(dgf_tensor_sum(a, -1, b)) <= 1e-5 * dgf_tensor_norm(a);
}

dgf_critical *dgf_critical_find(const dgf_critical_set *set, dgf_tensor own, dgf_tensor pulled)
{
    DGF_EACH (known, set->list)
        if (alike(known->own, own) && alike(known->pulled, pulled))
            return known;
    return NULL;
}

dgf_critical *dgf_critical_add(dgf_critical_set *set, const dgf_strain *strain, const double *y)
{
    dgf_critical fresh = {.own = dgf_moment_of(y, y, strain->count),
                          .pulled = dgf_moment_of(y, strain->v, strain->count)};
    dgf_critical *place = dgf_critical_find(set, fresh.own, fresh.pulled);
    if (place)
        return place;
    dgf_spectrum inertial = dgf_spectrum_of(dgf_tensor_sum(strain->moment, 1, fresh.own));
    fresh.public.strain = dgf_strain_value(strain, y);
    for (int k = 0; k < 3; k++)
        fresh.public.moments[k] = inertial.value[k];
    fresh.y = DGF_COPY(set->arena, y, 3 * strain->count);
    if (!fresh.y || !DGF_PUSH(set->arena, set->list, fresh))
        return NULL;
    place = &set->list.items[set->list.count - 1];
    for (; place > set->list.items && place[-1].public.strain > fresh.public.strain; place--)
        *place = place[-1];
    *place = fresh;
    return place;
}
