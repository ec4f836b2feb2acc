#include "protocol/embed.h"

#include "base/limits.h"
#include "solve/multistart/multistart.h"

enum { MOST_DENSE = 20000, MOST_RELAXED_DIMENSION = 8 };

typedef struct {
    const char *name;
    double value, most;
    bool applies;
    const char *owner;
} setting;

static bool check_settings(const dgf_embed_options *o, dgf_error *error)
{
    bool relax = o->method == DGF_EMBED_RELAX, strain = o->method == DGF_EMBED_STRAIN;
    bool smooth = o->method == DGF_EMBED_CONTINUATION;
    bool descends = relax || smooth || o->method == DGF_EMBED_MULTISTART;
    bool paths = descends && dgf_start_of(o) == DGF_START_PATHS;
    const char *three = "the methods multistart, relax and continuation";
    const setting settings[] = {
        {"minimiser", o->minimiser, DGF_MINIMISER_SPARSE_TRUST, descends, three},
        {"start", o->start, DGF_START_RANDOM, descends, three},
        {"every-start", o->every_start, 1, descends, three},
        {"samples", o->samples, INT32_MAX, paths, "multistart, relax or continuation from paths"},
        {"stretch", o->stretch, 1e3, paths, "multistart, relax or continuation from paths"},
        {"box", o->box, DGF_MAX_MAGNITUDE, descends && !paths, "random starts"},
        {"max-dimension", o->max_dimension, MOST_RELAXED_DIMENSION, relax, "the method relax"},
        {"dimension-step", o->dimension_step, MOST_RELAXED_DIMENSION, relax, "the method relax"},
        {"reduction", o->reduction, DGF_REDUCTION_NLP_PAIRS, relax, "the method relax"},
        {"lambda", o->lambda, DGF_MAX_MAGNITUDE, smooth, "the method continuation"},
        {"steps", o->steps, 1e6, smooth, "the method continuation"},
        {"newton", o->newton, DGF_NEWTON_KANTOROVICH, strain, "the method strain"},
        {"search", o->force_search, 1, strain, "the method strain"},
        {"no-refine", o->unrefined, 1, strain, "the method strain"},
        {"minimax", o->minimax, 1, !o->unrefined, "refined coordinates"}};
    for (const setting *s = settings; s < settings + DGF_COUNT(settings); s++) {
        if (!(s->value >= 0 && s->value <= s->most))
            return dgf_fail(error, "'%s' must be positive and at most %.10g", s->name, s->most);
        if (s->value != 0 && !s->applies)
            return dgf_fail(error, "'%s' applies only to %s", s->name, s->owner);
    }
    return true;
}

static bool check_dimension(const dgf_problem *problem, const dgf_embed_options *options,
                            dgf_error *error)
{
    if (options->dimension < 1 || options->dimension > DGF_MAX_DIMENSION)
        return dgf_fail(error, "the dimension must be 1 to %d", DGF_MAX_DIMENSION);
    if (options->method == DGF_EMBED_STRAIN && options->dimension != 3)
        return dgf_fail(error, "the method strain works in three dimensions only");
    if (options->max_dimension && options->max_dimension < options->dimension)
        return dgf_fail(error, "'max-dimension' must be at least the dimension, %d",
                        options->dimension);
    for (int i = 0; options->dimension < 3 && i < problem->point_count; i++)
        if (dgf_is_fixed(problem, i) && (problem->position[i].z != 0 ||
                                         (options->dimension < 2 && problem->position[i].y != 0)))
            return dgf_fail_at(error, problem->source, 0,
                               "fixed point %d does not lie in the first %d dimension%s", i + 1,
                               options->dimension, dgf_plural((size_t)options->dimension));
    return true;
}

static bool check_size(const dgf_problem *problem, const dgf_embed_options *options,
                       dgf_error *error)
{
    bool dense = options->method == DGF_EMBED_STRAIN ||
                 (options->method != DGF_EMBED_AUTO && dgf_start_of(options) == DGF_START_PATHS);
    int unknowns = dgf_free_count(problem) * dgf_highest_dimension(options);
    if (dense && problem->point_count > MOST_DENSE)
        return dgf_fail_at(
            error, problem->source, 0,
            "%d points: the limit is 20,000 points for a dense method; 'auto' has none",
            problem->point_count);
    if (dgf_is_dense(options->minimiser) && unknowns > MOST_DENSE)
        return dgf_fail_at(
            error, problem->source, 0,
            "%d coordinates: the limit is 20,000 for a dense minimiser; use 'sparse' "
            "or 'sparse-trust'",
            unknowns);
    return true;
}

bool dgf_check_embed_options(const dgf_problem *problem, const dgf_embed_options *options,
                             dgf_error *error)
{
    if ((unsigned)options->method > DGF_EMBED_STRAIN)
        return dgf_fail(error, "no such method");
    if (options->starts < 0 || !(options->tolerance > 0))
        return dgf_fail(error, "the number of starts and the tolerance must be positive");
    return check_settings(options, error) && check_dimension(problem, options, error) &&
           check_size(problem, options, error);
}
