/* The projection algorithm in its diagonal form (section 3). */
#include "solve/nearest/nearest.h"

/* An eigenvalue below this share of |F| is rounding. */
static const double noise = 1e-13;

/* The bound falls at every step, if slowly, until rounding ends that. */
enum { PATIENCE = 100 };

dgf_projection dgf_projection_new(dgf_arena *arena, int n)
{
    return (dgf_projection){.shift = DGF_NEW(arena, double, n),
                            .diagonal = DGF_NEW(arena, double, n),
                            .values = DGF_NEW(arena, double, n),
                            .vectors = DGF_NEW_POINTS(arena, n, n),
                            .work = DGF_NEW_POINTS(arena, n, n)};
}

/* Sets `work` to J (F + Delta) J, J being the centring matrix, and returns its norm. Also starts
 * `diagonal` and `dual` with the part of F + Delta that the centring removes, and that eq. 3.9
 * keeps as f and zeta. */
static double centre_shifted(const dgf_repair *repair, dgf_projection *p)
{
    int n = repair->squared.count;
    double *mean = p->diagonal, overall = 0;
    for (int i = 0; i < n; i++) {
        double sum = p->shift[i];
        for (int j = 0; j < n; j++)
            sum -= dgf_point(repair->squared, i)[j];
        mean[i] = sum / n;
        overall += mean[i] / n;
    }
    for (int i = 0; i < n; i++) {
        double *row = dgf_point(p->work, i);
        for (int j = 0; j < n; j++)
            row[j] = overall - mean[i] - mean[j] - dgf_point(repair->squared, i)[j];
        row[i] += p->shift[i];
    }
    p->dual = n * dgf_inner(mean, mean, (size_t)n) - dgf_square(n * overall) / 2;
    for (int i = 0; i < n; i++)
        p->diagonal[i] = 2 * mean[i] - overall;
    return sqrt(dgf_inner(p->work.x, p->work.x, dgf_points_size(p->work)));
}

dgf_points dgf_projected_axes(const dgf_projection *p)
{
    dgf_points axes = dgf_rows(p->work, 0, p->rank);
    for (int k = 0; k < p->rank; k++) {
        dgf_point_copy(axes, k, p->vectors, k);
        dgf_rescale(dgf_point(axes, k), sqrt(p->values[k] / 2), (size_t)axes.dimension);
    }
    return axes;
}

/* With g = Diag(D), the points have the distance matrix D - E, where E = (g e' + e g') / 2. Their
 * duality gap is |E|^2 / 2, so they are within |E| of the solution. */
static double error_bound(const dgf_projection *p, int n)
{
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += p->diagonal[i];
    return sqrt((n * dgf_inner(p->diagonal, p->diagonal, (size_t)n) + sum * sum) / 2);
}

/* Where the paper splits off e by a Householder matrix, we make it the last eigenvector. */
bool dgf_project(dgf_repair *repair, dgf_projection *p, bool whole)
{
    int n = repair->squared.count;
    double size = centre_shifted(repair, p), least = noise * DGF_MAX(repair->norm, size);
    for (size_t k = 0; k < dgf_points_size(p->work); k++)
        p->work.x[k] -= (1.5 * size + least) / n;
    if (!dgf_eigen_above(p->work, whole ? -INFINITY : least, p->values, &p->vectors))
        return false;
    p->vectors.count = DGF_MIN(p->vectors.count, n - 1);
    for (p->rank = 0; p->rank < p->vectors.count && p->values[p->rank] > least; p->rank++) {
        const double *vector = dgf_point(p->vectors, p->rank), value = p->values[p->rank];
        for (int i = 0; i < n; i++)
            p->diagonal[i] += value * vector[i] * vector[i];
        p->dual += value * value / 2;
    }
    p->bound = error_bound(p, n) / repair->norm;
    repair->projections++;
    return dgf_repair_offer(repair, dgf_projected_axes(p), p->bound);
}

void dgf_shift_of(const dgf_repair *repair, dgf_points axes, dgf_projection *p)
{
    double *row = p->work.x;
    for (int i = 0; i < axes.dimension; i++) {
        dgf_squared_row(axes, i, row);
        p->shift[i] = 0;
        for (int j = 0; j < axes.dimension; j++)
            p->shift[i] += dgf_point(repair->squared, i)[j] - row[j];
    }
}

bool dgf_alternate(dgf_repair *repair, dgf_projection *p, int settled)
{
    double lowest = INFINITY;
    for (int held = 0, idle = 0, rank = -1; idle < PATIENCE; rank = p->rank) {
        /* LAPACK finds a few eigenvectors faster than all, but not many. */
        if (!dgf_project(repair, p, rank < 0 || 8 * rank > repair->squared.count))
            return false;
        held = p->rank == rank ? held + 1 : 0;
        idle = p->bound < lowest ? 0 : idle + 1;
        lowest = DGF_MIN(lowest, p->bound);
        if (dgf_repair_done(repair) || (settled && held >= settled))
            break;
        dgf_add_multiple(p->shift, -1, p->diagonal, (size_t)repair->squared.count);
    }
    return true;
}

bool dgf_repair_by_projection(dgf_repair *repair)
{
    DGF_SCRATCH(scratch);
    dgf_projection p = dgf_projection_new(&scratch, repair->squared.count);
    return !scratch.failed && dgf_alternate(repair, &p, 0);
}
