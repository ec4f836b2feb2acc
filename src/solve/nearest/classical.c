/* Classical scaling from the leading eigenpairs alone: Rayleigh-Ritz on a block Krylov space of the
 * squared distances. The space is kept orthogonal to e, which does the double centring. */
#include "solve/nearest/nearest.h"

#include "linalg/dense.h"

enum { SPARE_VECTORS = 5, BLOCKS = 4, LEAST_BASIS = 60 };

/* An axis must not be zero, or no descent could use it (section 4): the least share of the
 * spectrum that one gets where its eigenvalue is not positive. */
static const double least_share = 1e-4;

/* Makes a row orthonormal to e and to the rows before it; false if little of it is left. */
static bool orthonormalise(dgf_points basis, int index)
{
    size_t n = (size_t)basis.dimension;
    double *v = dgf_point(basis, index), before = dgf_inner(v, v, n);
    for (int pass = 0; pass < 2; pass++) {
        double mean = 0;
        for (size_t i = 0; i < n; i++)
            mean += v[i] / (double)n;
        for (size_t i = 0; i < n; i++)
            v[i] -= mean;
        for (int k = 0; k < index; k++)
            dgf_add_multiple(v, -dgf_inner(v, dgf_point(basis, k), n), dgf_point(basis, k), n);
    }
    double after = dgf_inner(v, v, n);
    if (!(after > 1e-20 * before))
        return false;
    dgf_rescale(v, 1 / sqrt(after), n);
    return true;
}

/* Each block is the image of the one before; random vectors start it, and replace spent ones. */
static void build_space(dgf_repair *repair, int block, dgf_points basis, dgf_points image)
{
    for (int first = 0; first < basis.count; first += block) {
        int count = DGF_MIN(block, basis.count - first);
        for (int k = first; k < first + count; k++) {
            if (k >= block)
                dgf_point_copy(basis, k, image, k - block);
            while (!orthonormalise(basis, k))
                for (int i = 0; i < basis.dimension; i++)
                    dgf_point(basis, k)[i] = dgf_random_uniform(&repair->random, -1, 1);
        }
        dgf_multiply(DGF_AB, dgf_rows(basis, first, count), repair->squared,
                     dgf_rows(image, first, count));
    }
}

bool dgf_classical_start(dgf_repair *repair, int rank, dgf_configuration *x)
{
    DGF_SCRATCH(scratch);
    int n = repair->squared.count, block = rank + SPARE_VECTORS;
    int size = n <= LEAST_BASIS ? n - 1 : DGF_MIN(BLOCKS * block, n - 1);
    rank = DGF_MIN(rank, n - 1);
    dgf_points basis = DGF_NEW_POINTS(&scratch, size, n), image = DGF_NEW_POINTS(&scratch, size, n);
    dgf_points ritz = DGF_NEW_POINTS(&scratch, size, size);
    double *values = DGF_NEW(&scratch, double, size);
    if (scratch.failed || !dgf_configuration_resize(repair, x, rank))
        return false;
    build_space(repair, block, basis, image);
    dgf_multiply(DGF_A_BT, image, basis, ritz);
    dgf_rescale(ritz.x, -0.5, dgf_points_size(ritz));
    if (!dgf_eigen_symmetric(ritz.x, size, values))
        return false;
    dgf_multiply(DGF_AB, dgf_rows(ritz, 0, rank), basis, x->axes);
    /* Euclidean distances have no negative eigenvalue, and then need no spare axis. */
    double least = least_share * DGF_MAX(-values[size - 1], 0);
    for (int k = 0; k < rank; k++)
        dgf_rescale(dgf_point(x->axes, k), sqrt(DGF_MAX(values[k], least)), (size_t)n);
    return true;
}
