/* The elimination tests of section 6.4: given the first inertial pair, which two from the second
 * mesh nearly complete a solution? */
#include "solve/strain/trials.h"

/* Epsilon of section 7.1: sqrt(1/2) asin(pi / 6). */
#define THRESHOLD 0.39

static double one_norm(dgf_tensor t)
{
    double largest = 0;
    for (int r = 0; r < 3; r++)
        largest = fmax(largest, fabs(t.at[r][0]) + fabs(t.at[r][1]) + fabs(t.at[r][2]));
    return largest;
}

bool dgf_sieve_init(dgf_sieve *sieve, dgf_arena *arena, const dgf_inertia *inertia, dgf_mesh mesh)
{
    size_t m = mesh.count;
    *sieve = (dgf_sieve){inertia, mesh, DGF_NEW(arena, dgf_tensor, m * (m + 1) / 2),
                         DGF_NEW(arena, dgf_tensor, m), DGF_NEW(arena, dgf_survivor, 2 * m)};
    for (size_t a = 0; !arena->failed && a < m; a++)
        for (size_t b = 0; b <= a; b++)
            sieve->among[a * (a + 1) / 2 + b] =
                dgf_inertia_tensor(inertia, mesh.items[a].moment, mesh.items[b].moment);
    return !arena->failed;
}

void dgf_sieve_set_first(dgf_sieve *sieve, double moment)
{
    for (size_t t = 0; t < sieve->mesh.count; t++)
        sieve->with_first[t] =
            dgf_inertia_tensor(sieve->inertia, moment, sieve->mesh.items[t].moment);
}

static const dgf_tensor *among(const dgf_sieve *sieve, size_t later, size_t earlier)
{
    return &sieve->among[later * (later + 1) / 2 + earlier];
}

/* Eqs. 93 and 95. `misfit` gains the squared cosine between the two columns of all coordinates that
 * the pairs stand for, which is zero at a solution. */
static bool passes(dgf_inertial_pair a, const dgf_tensor *s, dgf_inertial_pair b, double *misfit)
{
    double value = dgf_tensor_form(a.axis, *s, b.axis);
    *misfit += value * value / (a.moment * b.moment);
    return fabs(value) < THRESHOLD * one_norm(*s);
}

/* Eqs. 91 and 92: on the great circle through n[0] and n[1], the form r'S r is
 * mean + swing cos(2 phi - phase), and must equal gamma. */
static int cut_circle(const dgf_tensor *s, double moment, const dgf_vec3 *n, dgf_vec3 *found)
{
    double a = dgf_tensor_form(n[0], *s, n[0]), c = dgf_tensor_form(n[1], *s, n[1]);
    double b = dgf_tensor_form(n[0], *s, n[1]);
    double cosine = (2 * moment - a - c) / hypot(a - c, 2 * b), phase = atan2(2 * b, a - c);
    if (!(fabs(cosine) <= 1))
        return 0;
    for (int k = 0; k < 2; k++) {
        double phi = (phase + (k ? 1 : -1) * acos(cosine)) / 2;
        found[k] = dgf_moved(dgf_scale(n[0], cos(phi)), sin(phi), n[1]);
    }
    return 2;
}

/* The list L_T. */
static int find_survivors(dgf_sieve *sieve, dgf_inertial_pair first)
{
    dgf_vec3 aside = fabs(first.axis.x) < 0.6 ? (dgf_vec3){1, 0, 0} : (dgf_vec3){0, 1, 0};
    dgf_vec3 n[2] = {dgf_cross(first.axis, aside)}, found[2];
    n[0] = dgf_scale(n[0], 1 / dgf_length(n[0]));
    n[1] = dgf_cross(first.axis, n[0]);
    int count = 0;
    for (size_t t = 0; t < sieve->mesh.count; t++) {
        double moment = sieve->mesh.items[t].moment;
        for (int k = cut_circle(among(sieve, t, t), moment, n, found) - 1; k >= 0; k--) {
            dgf_survivor fresh = {{moment, found[k]}, t, 0};
            if (passes(first, &sieve->with_first[t], fresh.pair, &fresh.misfit))
                sieve->survivors[count++] = fresh;
        }
    }
    return count;
}

int dgf_sieve_trials(dgf_sieve *sieve, dgf_inertial_pair first, dgf_trial *best, int most)
{
    int count = find_survivors(sieve, first), kept = 0;
    for (const dgf_survivor *a = sieve->survivors; a < sieve->survivors + count; a++)
        for (const dgf_survivor *b = sieve->survivors; b < a; b++) {
            double cosine = dgf_dot(a->pair.axis, b->pair.axis);
            double misfit = a->misfit + b->misfit + cosine * cosine;
            double bar = kept == most ? best[most - 1].misfit : INFINITY;
            if (!(fabs(cosine) < THRESHOLD && misfit < bar) || /* eq. 94 */
                !passes(a->pair, among(sieve, a->place, b->place), b->pair, &misfit) ||
                misfit >= bar)
                continue;
            int at = kept < most ? kept++ : most - 1;
            for (; at > 0 && best[at - 1].misfit > misfit; at--)
                best[at] = best[at - 1];
            best[at] = (dgf_trial){{first, a->pair, b->pair}, misfit};
        }
    return kept;
}
