#include "linalg/krylov.h"

#include "base/arena.h"
#include "base/random.h"
#include "base/vec3.h"
#include "linalg/dense.h"
#include "linalg/square.h"

#include <string.h>

typedef struct {
    dgf_points basis, images; /* as rows: orthonormal vectors, and the matrix times each */
    double *projected, *values;
    dgf_random random;
} subspace;

/* Makes a row orthonormal to those before it. One that lies in their span is drawn afresh. */
static void orthonormalise(subspace *s, int row)
{
    size_t size = (size_t)s->basis.dimension;
    double *v = dgf_point(s->basis, row);
    for (int pass = 0, clean = 0; pass < 8 && clean < 2; pass++) {
        double before = dgf_inner(v, v, size);
        for (int k = 0; k < row; k++)
            dgf_add_multiple(v, -dgf_inner(v, dgf_point(s->basis, k), size), dgf_point(s->basis, k),
                             size);
        double after = dgf_inner(v, v, size);
        clean = after > 1e-24 * before ? clean + 1 : 0;
        for (size_t i = 0; i < size; i++)
            v[i] = clean ? v[i] / sqrt(after) : dgf_random_uniform(&s->random, -1, 1);
    }
}

static void expand(subspace *s, const dgf_operator *matrix, dgf_eigenpairs pairs)
{
    const double *source = pairs.vectors;
    for (int first = 0; first < s->basis.count; first += pairs.count) {
        int count = DGF_MIN(pairs.count, s->basis.count - first);
        memcpy(dgf_point(s->basis, first), source,
               sizeof *source * (size_t)count * (size_t)matrix->size);
        for (int k = 0; k < count; k++)
            orthonormalise(s, first + k);
        matrix->times(matrix->context, dgf_point(s->basis, first), count,
                      dgf_point(s->images, first));
        source = dgf_point(s->images, first);
    }
}

/* Rayleigh-Ritz. */
static bool extract(subspace *s, dgf_eigenpairs pairs)
{
    int m = s->basis.count;
    size_t size = (size_t)s->basis.dimension;
    for (int a = 0; a < m; a++)
        for (int b = 0; b <= a; b++)
            s->projected[a * m + b] = s->projected[b * m + a] =
                dgf_inner(dgf_point(s->basis, a), dgf_point(s->images, b), size);
    if (!dgf_eigen_symmetric(s->projected, m, s->values))
        return false;
    memset(pairs.vectors, 0, sizeof *pairs.vectors * (size_t)pairs.count * size);
    for (int k = 0; k < pairs.count; k++)
        for (int a = 0; a < m; a++)
            dgf_add_multiple(pairs.vectors + (size_t)k * size, s->projected[k * m + a],
                             dgf_point(s->basis, a), size);
    return true;
}

bool dgf_krylov_leading(const dgf_operator *matrix, int depth, int rounds, dgf_eigenpairs pairs)
{
    DGF_SCRATCH(scratch);
    int m = DGF_MIN(depth * pairs.count, matrix->size);
    subspace s = {DGF_NEW_POINTS(&scratch, m, matrix->size),
                  DGF_NEW_POINTS(&scratch, m, matrix->size),
                  DGF_NEW(&scratch, double, m *m),
                  DGF_NEW(&scratch, double, m),
                  {1}};
    if (scratch.failed)
        return false;
    for (int round = 0; round < rounds; round++) {
        expand(&s, matrix, pairs);
        if (!extract(&s, pairs))
            return false;
        double change = round == 0 ? INFINITY : 0;
        for (int k = 0; k < pairs.count; k++) {
            change += fabs(s.values[k] - pairs.values[k]);
            pairs.values[k] = s.values[k];
        }
        if (m == matrix->size || change <= 1e-12 * (fabs(s.values[0]) + fabs(s.values[m - 1])))
            break;
    }
    return true;
}
