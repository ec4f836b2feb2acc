/* A proof of global optimality, which the paper lacks.
 *
 * The quartic part of the STRAIN is |Y'Y|^2 / 2 = |Y Y'|^2 / 2. Split it t : 1 - t, and bound the
 * parts below by their tangents in Y'Y and in Y Y' at a critical Y. What is left is a quadratic
 * that lies below f, touches it at Y, and is convex if
 *
 *     margin(t) = least eigenvalue of (G0 + t Y'Y) - largest of (C - (1 - t) Y Y') >= 0.
 *
 * The margin is concave in t, so bisection on its slope finds the best t. Lanczos steps only
 * estimate the second eigenvalue; a Cholesky factorisation makes the proof. */
#include "solve/strain/strain.h"

#include "linalg/square.h"

enum { BISECTIONS = 24, LANCZOS_STEPS = 30, LANCZOS_ROUNDS = 10 };

/* The margin may fall short by this share of the inertial tensor, for rounding. */
#define ALLOWANCE 1e-9

/* Whether bound I - (C - share Y Y') is positive definite. That matrix is formed and factored in
 * the upper triangle of C, which is then restored from the lower one and `diagonal`. */
static bool lies_below(const dgf_strain_rest *rest, double bound, double *diagonal)
{
    size_t n = (size_t)rest->strain->count;
    double *c = rest->strain->c, squares = 0;
    for (size_t i = 0; i < n; i++) {
        double *row = c + i * n + i;
        diagonal[i] = *row;
        for (size_t j = 0; j < n - i; j++)
            row[j] = -row[j];
        for (const double *y = rest->y + i; y < rest->y + 3 * n; y += n)
            dgf_add_multiple(row, rest->share * *y, y, n - i);
        squares += 2 * dgf_inner(row, row, n - i) - *row * *row;
        *row += bound;
    }
    bool below = sqrt(squares) <= bound || dgf_square_cholesky(c, (int)n);
    for (size_t i = 0; i < n; i++) {
        c[i * n + i] = diagonal[i];
        for (size_t j = i + 1; j < n; j++)
            c[i * n + j] = c[j * n + i];
    }
    return below;
}

static double squared_overlap(const dgf_strain_rest *rest, const double *vector)
{
    size_t n = (size_t)rest->strain->count;
    double sum = 0;
    for (size_t k = 0; k < 3; k++)
        sum += dgf_square(dgf_inner(rest->y + k * n, vector, n));
    return sum;
}

bool dgf_strain_prove(const dgf_strain *s, const double *y, bool *proved)
{
    DGF_SCRATCH(scratch);
    double *diagonal = DGF_NEW(&scratch, double, s->count), largest = 0;
    dgf_eigenpairs leading = {1, &largest, DGF_NEW(&scratch, double, s->count)};
    if (scratch.failed)
        return false;
    dgf_tensor own = dgf_moment_of(y, y, s->count);
    double allowance = ALLOWANCE * dgf_tensor_norm(dgf_tensor_sum(s->moment, 1, own));
    dgf_strain_rest rest = {s, y, 1};
    dgf_operator matrix = dgf_strain_rest_operator(&rest);
    /* With G0 = 0, Eckart and Young's theorem asks only that Y hold the leading eigenvectors. */
    *proved = lies_below(&rest, dgf_spectrum_of(s->rank ? s->moment : own).value[2] + allowance,
                         diagonal);
    double low = 0, high = 1;
    for (int k = 0; k < BISECTIONS && !*proved; k++) {
        double t = (low + high) / 2;
        dgf_spectrum held = dgf_spectrum_of(dgf_tensor_sum(s->moment, t, own));
        rest.share = 1 - t;
        if (!dgf_krylov_leading(&matrix, LANCZOS_STEPS, LANCZOS_ROUNDS, leading))
            return false;
        double margin = held.value[2] + allowance - largest;
        double slope = dgf_tensor_form(held.axis[2], own, held.axis[2]) -
                       squared_overlap(&rest, leading.vectors);
        *proved = margin >= 0 && lies_below(&rest, held.value[2] + allowance, diagonal);
        if (margin + fabs(slope) * (high - t) < 0)
            break; /* even the tangent stays negative */
        *(slope > 0 ? &low : &high) = t;
    }
    return true;
}
