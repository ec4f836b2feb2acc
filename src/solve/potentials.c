/* The terms of the papers' methods, as functions of the squared length s. */
#include "solve/stress.h"

static double nearer_square(const dgf_distance *distance, double squared_length)
{
    return dgf_clamp(squared_length, dgf_square(distance->lower), dgf_square(distance->upper));
}

/* More and Wu's Theorem 4.3 in p dimensions, with the square completed:
 *
 *     <h> = (s + (p + 2) v - delta^2)^2 + 4 v delta^2 - 2 (p + 2) v^2,
 *
 * where v is lambda^2, or half that if one end is fixed. So smoothing shortens the target, and that
 * is how it is extended to intervals here. */
dgf_term dgf_quartic_potential(const dgf_stress *stress, const dgf_distance *distance,
                               double squared_length)
{
    double v = dgf_square(stress->smoothing) / (dgf_is_fixed(stress->problem, distance->j) ? 2 : 1);
    double shift = (stress->points.dimension + 2) * v, weight = distance->weight;
    double excess = squared_length + shift - nearer_square(distance, squared_length + shift);
    double constant = v * (4 * dgf_square(distance->lower) - 2 * shift);
    bool active = excess != 0 || distance->lower == distance->upper;
    return (dgf_term){weight * (excess * excess + constant), 4 * weight * excess,
                      4 * weight * excess, active ? 8 * weight : 0};
}

dgf_term dgf_power_potential(const dgf_stress *stress, const dgf_distance *distance,
                             double squared_length)
{
    double target = nearer_square(distance, squared_length), power = stress->power;
    double rate = 1 / (stress->unit * (target > 0 ? target : 1));
    double error = (squared_length - target) * rate, lower = pow(fabs(error), power - 2);
    return (dgf_term){lower * error * error, 2 * power * lower * error * rate, 0,
                      4 * power * (power - 1) * lower * rate * rate};
}
