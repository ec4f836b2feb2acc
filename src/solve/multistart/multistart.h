/* The methods of Fang and O'Leary, "Euclidean distance matrix completion problems", and of More and
 * Wu, "Global continuation for distance geometry problems". All minimise one quartic from many
 * starts, and differ in the way down. */
#ifndef DGF_SOLVE_MULTISTART_H
#define DGF_SOLVE_MULTISTART_H

#include "solve/solver.h"
#include "solve/stress.h"

/* The methods `multistart`, `relax` and `continuation`. */
dgf_method dgf_multistart;

/* If the part is unsolved, lowers its largest relative error: Fang and O'Leary's eq. 3.7. */
dgf_method dgf_polish_minimax;

static inline dgf_start dgf_start_of(const dgf_embed_options *options)
{
    dgf_start usual =
        options->method == DGF_EMBED_CONTINUATION ? DGF_START_RANDOM : DGF_START_PATHS;
    return options->start ? options->start : usual;
}

static inline int dgf_highest_dimension(const dgf_embed_options *options)
{
    if (options->method != DGF_EMBED_RELAX)
        return options->dimension;
    return options->max_dimension ? options->max_dimension : options->dimension + 2;
}

static inline bool dgf_is_dense(dgf_minimiser minimiser)
{
    return minimiser != DGF_MINIMISER_DEFAULT && minimiser != DGF_MINIMISER_SPARSE &&
           minimiser != DGF_MINIMISER_SPARSE_TRUST;
}

/* The quartic of a part in one dimension, with what its minimiser keeps from one use to the next.
 */
typedef struct {
    dgf_part part; /* with points of its own */
    dgf_stress stress;
    dgf_minimiser minimiser;
    dgf_cholesky *cholesky;
} dgf_level;

bool dgf_level_init(dgf_level *level, dgf_arena *arena, const dgf_part *part, int dimension,
                    const dgf_embed_options *options);

/* Runs the level's minimiser on an objective that has the pattern of its quartic. */
bool dgf_level_minimise(dgf_level *level, const dgf_objective *objective, dgf_stopping stopping,
                        dgf_search *search);

/* Descends on the quartic until the relative error is surely below `error`, or to a minimum. */
bool dgf_level_descend(dgf_level *level, double error, dgf_search *search);

/* Squared shortest paths between all points, and one random scaling of them. */
typedef struct {
    int count;
    float *squared;
    unsigned char *segments; /* in each path: 1 for a given distance, 2, or 3 for more */
    float *scaled;
    float *factors; /* a sample of 1 / s, to draw from */
} dgf_geodesics;

bool dgf_geodesics_find(dgf_geodesics *geodesics, dgf_arena *arena, const dgf_part *part,
                        int threads);

/* Keeps the one of `samples` random scalings whose embedding has the least quartic. */
bool dgf_geodesics_sample(dgf_geodesics *geodesics, dgf_level *level, int samples,
                          dgf_search *search);

/* Algorithm 1: classical scaling of the paths as last scaled, stretched, into the level's points.
 */
bool dgf_geodesics_embed(const dgf_geodesics *geodesics, dgf_level *level, double stretch);

/* Section 5.2: turns the points so that the distances have least extent along the last axes. */
bool dgf_turn_for_projection(dgf_part *part);

/* Section 5.3: presses the coordinates from `kept` on towards zero while the distances hold. */
bool dgf_press_by_programming(dgf_level *level, int kept, dgf_reduction form, dgf_search *search);

/* The penalised objective of that step: the quartic plus `weight` times eq. 5.4's or 5.5's. */
typedef struct {
    dgf_objective quartic;
    int dimension, kept;
    double weight;
    bool by_pairs;
    dgf_stress extent; /* eq. 5.5 is the quartic of the extra coordinates, with lengths of zero */
    double *extent_gradient;
} dgf_press;

bool dgf_press_init(dgf_press *press, dgf_arena *arena, dgf_level *level, int kept, bool by_pairs);
dgf_objective dgf_press_objective(dgf_press *press);

/* Follows the minimiser of the Gaussian transform as the smoothing falls to zero. */
bool dgf_continue_from_smooth(dgf_level *level, dgf_search *search);

#endif
