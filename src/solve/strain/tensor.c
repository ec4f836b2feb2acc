#include "solve/strain/tensor.h"

/* Clears the entry p, q by a plane rotation; false if it is negligible already. */
static bool rotate(double a[3][3], dgf_vec3 *axis, int p, int q)
{
    if (!(fabs(a[p][q]) > 1e-17 * sqrt(fabs(a[p][p] * a[q][q]))))
        return false;
    double theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double t = copysign(1, theta) / (fabs(theta) + sqrt(theta * theta + 1));
    double c = 1 / sqrt(t * t + 1), s = t * c;
    int r = 3 - p - q;
    double rp = a[r][p], rq = a[r][q];
    a[p][p] -= t * a[p][q];
    a[q][q] += t * a[p][q];
    a[p][q] = a[q][p] = 0;
    a[r][p] = a[p][r] = c * rp - s * rq;
    a[r][q] = a[q][r] = s * rp + c * rq;
    dgf_vec3 first = axis[p];
    axis[p] = dgf_moved(dgf_scale(first, c), -s, axis[q]);
    axis[q] = dgf_moved(dgf_scale(first, s), c, axis[q]);
    return true;
}

dgf_spectrum dgf_spectrum_of(dgf_tensor tensor)
{
    dgf_vec3 axis[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int turn = 0, idle = 0; turn < 60 && idle < 3; turn++)
        idle = rotate(tensor.at, axis, turn % 3, (turn + 1) % 3) ? 0 : idle + 1;
    dgf_spectrum spectrum = {0};
    for (int k = 0; k < 3; k++) {
        int place = k;
        for (; place > 0 && spectrum.value[place - 1] < tensor.at[k][k]; place--) {
            spectrum.value[place] = spectrum.value[place - 1];
            spectrum.axis[place] = spectrum.axis[place - 1];
        }
        spectrum.value[place] = tensor.at[k][k];
        spectrum.axis[place] = axis[k];
    }
    return spectrum;
}
