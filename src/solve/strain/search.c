/* The four stages of section 6.1. */
#include "solve/strain/trials.h"

enum { TRIALS_PER_DIRECTION = 4, NEWTON_ITERATIONS = 30, MOST_MESHES = 3 };

/* Delta L of section 7.1; directions on a curve are half as far apart. */
#define FIRST_SPACING (M_PI / 6)

typedef struct {
    const dgf_strain *strain;
    dgf_inertia inertia;
    dgf_newton newton;
    dgf_critical_set *found;
    dgf_vec3 *turned; /* Q'Y */
    double *y;
} searcher;

static bool iterate(searcher *s, dgf_inertial_pair *pairs)
{
    double size = 1;
    if (s->newton == DGF_NEWTON_KANTOROVICH)
        dgf_inertia_points(&s->inertia, pairs, s->turned);
    else if (s->newton != DGF_NEWTON_ANGULAR)
        dgf_square_up(pairs);
    for (int k = 0; k < NEWTON_ITERATIONS && size > 1e-9 && isfinite(size); k++)
        size = s->newton == DGF_NEWTON_KANTOROVICH ? dgf_step_kantorovich(&s->inertia, s->turned)
               : s->newton == DGF_NEWTON_ANGULAR   ? dgf_step_angular(&s->inertia, pairs)
                                                   : dgf_step_cayley(&s->inertia, pairs);
    if (s->newton != DGF_NEWTON_KANTOROVICH)
        dgf_inertia_points(&s->inertia, pairs, s->turned);
    return size <= 1e-9;
}

/* Eq. 10: small steps alone do not show it, beside a pole. */
static bool is_critical(const searcher *s, dgf_tensor own)
{
    dgf_tensor inertial = dgf_tensor_sum(s->inertia.moment, 1, own);
    double squares = 0;
    for (int i = 0; i < s->inertia.count; i++) {
        dgf_vec3 pull = dgf_moved(s->inertia.w[i], s->inertia.pole[i], s->turned[i]);
        squares += dgf_square(dgf_gap(dgf_tensor_times(inertial, s->turned[i]), pull));
    }
    return squares <= 1e-18 * dgf_tensor_dot(inertial, inertial) * dgf_tensor_norm(own);
}

static void turn_back(searcher *s)
{
    int n = s->inertia.count;
    for (int j = 0; j < n; j++) {
        dgf_vec3 sum = {0};
        for (int i = 0; i < n; i++)
            sum = dgf_moved(sum, s->inertia.basis[(size_t)i * (size_t)n + (size_t)j], s->turned[i]);
        dgf_column_set(s->y, n, j, sum);
    }
}

static bool follow(searcher *s, dgf_trial *trial)
{
    dgf_tensor own = {0}, pulled = {0};
    s->found->counts.trials++;
    if (!iterate(s, trial->pairs))
        return true;
    for (int i = 0; i < s->inertia.count; i++) {
        own = dgf_tensor_sum(own, 1, dgf_outer(s->turned[i], s->turned[i]));
        pulled = dgf_tensor_sum(pulled, 1, dgf_outer(s->turned[i], s->inertia.w[i]));
    }
    if (!is_critical(s, own))
        return true;
    s->found->counts.converged++;
    dgf_critical *point = dgf_critical_find(s->found, own, pulled);
    if (!point) {
        turn_back(s);
        point = dgf_critical_add(s->found, s->strain, s->y);
    }
    if (point)
        point->public.by_search = true;
    return point != NULL;
}

/* Eq. 82, with the steps taken around the whole curve. */
static bool walk_curve(searcher *s, const dgf_curve *curve, dgf_sieve *sieve, double arc)
{
    dgf_trial trials[TRIALS_PER_DIRECTION];
    double angle = 0;
    dgf_sieve_set_first(sieve, curve->moment);
    while (angle < 2 * M_PI) {
        dgf_inertial_pair first = {curve->moment, dgf_curve_point(curve, angle)};
        int count = dgf_sieve_trials(sieve, first, trials, TRIALS_PER_DIRECTION);
        for (int k = 0; k < count; k++)
            if (!follow(s, &trials[k]))
                return false;
        s->found->counts.directions++;
        angle += dgf_clamp(arc / dgf_length(dgf_curve_tangent(curve, angle)), arc / 2, 3 * arc);
    }
    return true;
}

static bool sweep(searcher *s, dgf_moment_bounds bounds, double spacing, dgf_job *job)
{
    DGF_SCRATCH(scratch);
    dgf_mesh first =
        dgf_mesh_between(&scratch, &s->inertia, bounds.first_low, bounds.first_high, spacing);
    dgf_mesh second =
        dgf_mesh_between(&scratch, &s->inertia, bounds.second_low, bounds.second_high, spacing);
    dgf_sieve sieve;
    if (!dgf_sieve_init(&sieve, &scratch, &s->inertia, second))
        return false;
    s->found->counts.first_mesh = (int)first.count;
    s->found->counts.second_mesh = (int)second.count;
    for (size_t k = 0; k < first.count && !dgf_job_should_stop(job); k++) {
        dgf_job_progress(job, "searching", (double)k / (double)first.count);
        if (!walk_curve(s, &first.items[k], &sieve, spacing / 2))
            return false;
    }
    return true;
}

/* The meshes are refined if they have missed the lowest point known. */
bool dgf_strain_search(const dgf_strain *strain, dgf_newton newton, dgf_job *job,
                       dgf_critical_set *found)
{
    DGF_SCRATCH(scratch);
    searcher s = {.strain = strain,
                  .newton = newton,
                  .found = found,
                  .turned = DGF_NEW(&scratch, dgf_vec3, strain->count),
                  .y = DGF_NEW(&scratch, double, 3 * strain->count)};
    if (!dgf_inertia_init(&s.inertia, &scratch, strain))
        return false;
    dgf_moment_bounds bounds = dgf_moment_bounds_of(&s.inertia);
    for (int k = 0; k < MOST_MESHES && !dgf_job_should_stop(job); k++) {
        if (!sweep(&s, bounds, ldexp(FIRST_SPACING, -k), job))
            return false;
        if (found->list.count > 0 && found->list.items[0].public.by_search)
            break;
    }
    return true;
}
