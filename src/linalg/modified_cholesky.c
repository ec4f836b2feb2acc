#include "linalg/modified_cholesky.h"

#include "base/vec3.h"
#include "linalg/square.h"

/* The cube root of the machine's precision, and its square. */
#define TAU 6.06e-6
#define TAU_SQUARED 3.67e-11

/* How negative a diagonal entry may turn, relatively, before Schnabel and Eskow modify. */
#define MU 0.1

static double *at(const dgf_modified_factor *f, int i, int j)
{
    return f->matrix + (size_t)DGF_MIN(i, j) * (size_t)f->size + (size_t)DGF_MAX(i, j);
}

static void swap(double *a, double *b)
{
    double first = *a;
    *a = *b;
    *b = first;
}

static void exchange(const dgf_modified_factor *f, int i, int j)
{
    for (int k = 0; k < f->size; k++)
        if (k != i && k != j)
            swap(at(f, i, k), at(f, j, k));
    swap(at(f, i, i), at(f, j, j));
    swap(&f->work[i], &f->work[j]);
    int first = f->order[i];
    f->order[i] = f->order[j];
    f->order[j] = first;
}

static void eliminate(const dgf_modified_factor *f, int j)
{
    double *row = at(f, j, j), root = sqrt(*row);
    int rest = f->size - j;
    for (int k = 0; k < rest; k++)
        row[k] /= root;
    for (int k = 1; k < rest; k++)
        dgf_add_multiple(at(f, j + k, j + k), -row[k], row + k, (size_t)(rest - k));
}

/* Resets the order, and returns the largest magnitude on the diagonal. */
static double begin(const dgf_modified_factor *f)
{
    double largest = 1e-150;
    for (int i = 0; i < f->size; i++) {
        f->order[i] = i;
        largest = DGF_MAX(largest, fabs(*at(f, i, i)));
    }
    return largest;
}

static double largest_beyond(const dgf_modified_factor *f, int j)
{
    double largest = 0;
    for (int k = j + 1; k < f->size; k++)
        largest = DGF_MAX(largest, fabs(*at(f, j, k)));
    return largest;
}

/* Each pivot is raised until the factor's entries are at most beta. */
void dgf_factor_gill_murray_wright(const dgf_modified_factor *f)
{
    double gamma = begin(f), xi = 0;
    for (int j = 0; j < f->size; j++)
        xi = fmax(xi, largest_beyond(f, j));
    double beta_squared = fmax(gamma, xi / sqrt(fmax(1, dgf_square(f->size) - 1)));
    for (int j = 0; j < f->size; j++) {
        int pivot = j;
        for (int i = j + 1; i < f->size; i++)
            pivot = fabs(*at(f, i, i)) > fabs(*at(f, pivot, pivot)) ? i : pivot;
        exchange(f, j, pivot);
        double needed = dgf_square(largest_beyond(f, j)) / beta_squared;
        *at(f, j, j) = fmax(fmax(fabs(*at(f, j, j)), needed), TAU_SQUARED * (gamma + xi));
        eliminate(f, j);
    }
}

/* Pivots for a step of the plain factorisation; false if it would be unsafe. */
static bool may_stay_unmodified(const dgf_modified_factor *f, int j, double gamma)
{
    int pivot = j;
    double least = INFINITY;
    for (int i = j; i < f->size; i++) {
        pivot = *at(f, i, i) > *at(f, pivot, pivot) ? i : pivot;
        least = DGF_MIN(least, *at(f, i, i));
    }
    double largest = *at(f, pivot, pivot);
    if (largest < TAU_SQUARED * gamma || least < -MU * largest)
        return false;
    exchange(f, j, pivot);
    for (int i = j + 1; i < f->size; i++)
        if (*at(f, i, i) - dgf_square(*at(f, j, i)) / largest < -MU * gamma)
            return false;
    return true;
}

static void find_gershgorin_bounds(const dgf_modified_factor *f, int first)
{
    for (int i = first; i < f->size; i++)
        f->work[i] = *at(f, i, i);
    for (int i = first; i < f->size; i++)
        for (int k = i + 1; k < f->size; k++) {
            f->work[i] -= fabs(*at(f, i, k));
            f->work[k] -= fabs(*at(f, i, k));
        }
}

/* Pivots on the highest Gershgorin bound, and adds enough that no bound falls. */
static double modified_step(const dgf_modified_factor *f, int j, double gamma, double added)
{
    int pivot = j;
    for (int i = j + 1; i < f->size; i++)
        pivot = f->work[i] > f->work[pivot] ? i : pivot;
    exchange(f, j, pivot);
    double norm = 0;
    for (int i = j + 1; i < f->size; i++)
        norm += fabs(*at(f, j, i));
    added = fmax(added, fmax(norm, TAU_SQUARED * gamma) - *at(f, j, j));
    *at(f, j, j) += added;
    for (int i = j + 1; i < f->size; i++)
        f->work[i] += fabs(*at(f, j, i)) * (1 - norm / *at(f, j, j));
    eliminate(f, j);
    return added;
}

/* The last one or two rows are shifted by their exact eigenvalues. */
static void finish(const dgf_modified_factor *f, int j, double gamma, double added)
{
    int last = f->size - 1;
    double a = *at(f, j, j), c = *at(f, last, last);
    double spread = j < last ? hypot(a - c, 2 * *at(f, j, last)) : 0, low = (a + c - spread) / 2;
    double margin = TAU * (j < last ? spread : -low) / (1 - TAU);
    added = fmax(added, fmax(margin, TAU_SQUARED * gamma) - low);
    for (int i = j; i <= last; i++) {
        *at(f, i, i) += added;
        eliminate(f, i);
    }
}

void dgf_factor_schnabel_eskow(const dgf_modified_factor *f)
{
    double gamma = begin(f), added = 0;
    int j = 0;
    while (j < f->size && may_stay_unmodified(f, j, gamma))
        eliminate(f, j++);
    if (j == f->size)
        return;
    find_gershgorin_bounds(f, j);
    while (j < f->size - 2)
        added = modified_step(f, j++, gamma, added);
    finish(f, j, gamma, added);
}

void dgf_modified_solve(const dgf_modified_factor *f, double *b)
{
    for (int i = 0; i < f->size; i++)
        f->work[i] = b[f->order[i]];
    dgf_square_cholesky_solve(f->matrix, f->size, f->work);
    for (int i = 0; i < f->size; i++)
        b[f->order[i]] = f->work[i];
}
