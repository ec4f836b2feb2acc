#include "protocol/modelling/shards.h"

#include "base/random.h"

#include <inttypes.h>
#include <stdlib.h>

enum { VERSION = 1, MOST_WORDS = 12 };

/* Rounded, so that machines whose libraries differ in the last bit still agree. */
static void mix(dgf_shard *shard, double value)
{
    shard->fingerprint = dgf_random_stream(shard->fingerprint,
                                           (uint64_t)llround(dgf_clamp(value, -1e12, 1e12) * 997))
                             .state;
}

void dgf_shard_stamp(dgf_shard *shard, const dgf_modelling_options *o, const dgf_problem *problem)
{
    const dgf_terms *terms = problem->terms;
    const double settings[] = {o->conformers, o->keep, o->effort, problem->point_count,
                               (double)problem->distances.count};
    for (int k = 0; shard->count > 0 && k < DGF_COUNT(settings); k++)
        mix(shard, settings[k]);
    if (shard->count == 0)
        return;
    for (int k = dgf_free_count(problem); k < problem->point_count; k++)
        mix(shard,
            problem->position[k].x + 2 * problem->position[k].y + 4 * problem->position[k].z);
    DGF_EACH (distance, problem->distances)
        mix(shard, distance->i + 1e4 * distance->j);
    DGF_EACH (sum, terms->sums)
        mix(shard, sum->lower + 32.0 * sum->upper + 1024.0 * sum->weight);
    DGF_EACH (pair, terms->pairs)
        mix(shard, pair->a.point + 1e4 * pair->b.point);
    DGF_EACH (torsion, terms->torsions)
        mix(shard, torsion->centre + 8.0 * torsion->half_width + 64.0 * torsion->point[1]);
}

void dgf_shard_write(dgf_output *output, const dgf_result *r, const char *prefix)
{
    const dgf_ensemble *e = &r->ensemble;
    if (r->shard.count == 0)
        return;
    dgf_output_format(output, "%sDGFOLD SHARD %d %d %d %d %d %d %s %016" PRIx64 "\n", prefix,
                      VERSION, r->shard.shard, r->shard.count, r->shard.keep, r->superposed,
                      e->status == DGF_STOPPED, e->job, r->shard.fingerprint);
    dgf_output_format(output, "%sDGFOLD COUNTS %d %d %d %d %d %d\n", prefix, e->conformer_count,
                      e->distance_count, e->dihedral_count, e->skipped_count, e->moving_count,
                      e->ligand_count);
    DGF_EACH (member, r->members) {
        const dgf_score *s = &(*member)->score;
        dgf_output_format(output, "%sDGFOLD MODEL %d %d %d %d %d %.4f %.3f %.3f\n", prefix,
                          s->ligand, s->conformer, s->violations, (*member)->distance_count,
                          (*member)->ligand_size, s->energy, s->max_violation, s->max_bond_error);
    }
}

static bool read_counts(char **words, int *const *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!dgf_parse_int(words[k], values[k]) || *values[k] < 0 || *values[k] > 100000000)
            return false;
    return true;
}

static bool read_shard(char **words, dgf_shard_record *r)
{
    dgf_shard *s = &r->shard;
    int superposed = 0, stopped = 0;
    if (!read_counts(words + 1, (int *[]){&s->shard, &s->count, &s->keep, &superposed, &stopped},
                     5))
        return false;
    r->superposed = superposed;
    r->stopped = stopped;
    s->fingerprint = strtoull(words[7], NULL, 16);
    return DGF_SET_NAME(r->job, words[6]) && s->shard >= 1 && s->shard <= s->count && s->keep >= 1;
}

static bool read_line(dgf_arena *arena, char **words, int count, dgf_shard_record *r)
{
    dgf_ensemble *e = &r->counts;
    dgf_member m = {0};
    dgf_score *s = &m.score;
    if (count == 9 && dgf_equal(words[0], "SHARD"))
        return r->shard.count == 0 && read_shard(words + 1, r);
    if (count == 7 && dgf_equal(words[0], "COUNTS"))
        return read_counts(words + 1,
                           (int *[]){&e->conformer_count, &e->distance_count, &e->dihedral_count,
                                     &e->skipped_count, &e->moving_count, &e->ligand_count},
                           6);
    return count == 9 && dgf_equal(words[0], "MODEL") &&
           read_counts(words + 1,
                       (int *[]){&s->ligand, &s->conformer, &s->violations, &m.distance_count,
                                 &m.ligand_size},
                       5) &&
           dgf_parse_number(words[6], &s->energy) &&
           dgf_parse_number(words[7], &s->max_violation) &&
           dgf_parse_number(words[8], &s->max_bond_error) &&
           s->ligand < DGF_MAX(e->ligand_count, 1) && DGF_PUSH(arena, r->members, m);
}

bool dgf_shard_parse(dgf_arena *arena, dgf_text *text, dgf_shard_record *record, dgf_error *error)
{
    *record = (dgf_shard_record){0};
    for (char *line = NULL; (line = dgf_text_line(text));) {
        size_t length = strlen(line);
        if (dgf_starts_with(line, "REMARK 999 DGFOLD ") || dgf_starts_with(line, "# DGFOLD ")) {
            char *words[MOST_WORDS];
            int count = dgf_split(line + (line[0] == '#' ? 9 : 18), "", words, MOST_WORDS),
                version = 0;
            if (count > 1 && dgf_equal(words[0], "SHARD") && dgf_parse_int(words[1], &version) &&
                version != VERSION)
                return dgf_text_fail(
                    text, error,
                    "the shard has format version %d, which needs a later release of dgfold",
                    version);
            if (!read_line(arena, words, count, record))
                return arena->failed ? dgf_fail_memory(error)
                                     : dgf_text_fail(text, error, "the shard's record is damaged");
            memset(line, ' ', length);
        }
        line[length] = '\n';
    }
    text->at = 0;
    text->line = 0;
    return record->shard.count > 0 ||
           dgf_fail_at(error, text->path, 0, "this is no shard: it was not written with --shard");
}
