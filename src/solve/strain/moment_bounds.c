/* The spherical and conical bounds of sections 4.2 and 4.3. */
#include "solve/strain/inertia.h"

enum { BISECTIONS = 60, MOST_STRIDES = 400 };

/* Beyond the last pole the eigenvalues of S(gamma) / gamma fall. Finds where the mean of the
 * `leading` largest is 1: eq. 34 for one, and eq. 50 for two. */
static double crossing(const dgf_inertia *inertia, int leading, double low, double high)
{
    for (int k = 0; k < BISECTIONS; k++) {
        double middle = (low + high) / 2;
        dgf_spectrum s = dgf_spectrum_of(dgf_inertia_tensor(inertia, middle, middle));
        *((s.value[0] + s.value[leading - 1]) / 2 > middle ? &low : &high) = middle;
    }
    return high;
}

/* Whether S(gamma) > gamma throughout an interval: each term is least at the further end. */
static bool is_empty(const dgf_inertia *inertia, double low, double high)
{
    dgf_tensor least = inertia->moment;
    for (int i = 0; i < inertia->count; i++) {
        double gap = fmax(fabs(low - inertia->pole[i]), fabs(high - inertia->pole[i]));
        least = dgf_tensor_sum(least, 1 / (gap * gap), dgf_outer(inertia->w[i], inertia->w[i]));
    }
    return dgf_spectrum_of(least).value[2] > high;
}

/* The first solution of eq. 46 from `low` on. Among the poles there may be many, so this advances
 * only over intervals that surely hold none. */
static double first_contact(const dgf_inertia *inertia, double low)
{
    double stride = low;
    for (int k = 0; k < MOST_STRIDES && stride > 1e-12 * low; k++) {
        bool empty = is_empty(inertia, low, low + stride);
        low += empty ? stride : 0;
        stride *= empty ? 1.5 : 0.25;
    }
    return low;
}

dgf_moment_bounds dgf_moment_bounds_of(const dgf_inertia *inertia)
{
    dgf_spectrum fixed = dgf_spectrum_of(inertia->moment);
    double pull = 0;
    for (int i = 0; i < inertia->count; i++)
        pull += dgf_dot(inertia->w[i], inertia->w[i]);
    dgf_moment_bounds b = {.first_low = fmax(inertia->pole[0], fixed.value[0])};
    b.first_high = crossing(inertia, 1, b.first_low, b.first_low + cbrt(pull)); /* by eq. 45 */
    b.second_high = crossing(inertia, 2, fmax(inertia->pole[0], fixed.value[2]), b.first_high);
    /* Conjecture 8 holds with sigma_4 for sigma_3: the four leading eigenvectors of C span a q with
     * Y'q = 0, and along q r_3' the curvature is at most gamma_3 - sigma_4. */
    double fourth = inertia->count > 3 ? inertia->pole[3] : 0;
    b.second_low = first_contact(inertia, fmax(fixed.value[2], fourth));
    return b;
}
