#include "protocol/modelling/conformers.h"

enum { MOST_CONFORMERS = 1000000 };

DGF_DEFINE_DEFAULTS(dgf_modelling, .effort = 1, .threshold = DGF_DISTANCE_LIMIT,
                    .ligand_chain = "L")

bool dgf_task_start(dgf_task *t, const char *job, const dgf_modelling_options *given,
                    dgf_error *error)
{
    *t = (dgf_task){.options = dgf_modelling_options_of(given), .error = error};
    const dgf_modelling_options *o = &t->options;
    if (o->conformers < 0 || o->keep < 0 || o->conformers > MOST_CONFORMERS ||
        o->keep > MOST_CONFORMERS)
        return dgf_fail(error, "the numbers of conformers and models must be 1 to a million");
    if (o->shard_count < 0 || o->shard > o->shard_count || o->shard < (o->shard_count > 0))
        return dgf_fail(error, "there is no shard %d of %d: they count from 1", o->shard,
                        o->shard_count);
    if (!(o->effort > 0 && o->effort <= 1000) || !(o->threshold >= 0) || o->model < 0)
        return dgf_fail(error, "the effort must be above 0 and at most 1000, and the threshold and "
                               "model not negative");
    if (!dgf_job_start(&t->job, &o->run, error) || !(t->result = dgf_result_new(job, error)))
        return false;
    t->result->shard =
        (dgf_shard){.shard = o->shard, .count = o->shard_count, .fingerprint = o->run.seed};
    return !o->output || dgf_result_writable(t->result, NULL, o->output, error);
}

bool dgf_task_settle(dgf_task *t, int conformers, int keep)
{
    dgf_modelling_options *o = &t->options;
    if (o->conformers > 0 && o->keep > o->conformers)
        dgf_note(&t->result->notes, "only %d models can be kept of %d conformers", o->conformers,
                 o->conformers);
    o->conformers = o->conformers
                        ? o->conformers
                        : DGF_MAX(conformers, DGF_MAX(o->keep, 1) * DGF_MIN(conformers / keep, 2));
    o->keep = t->result->shard.keep = DGF_MIN(o->keep ? o->keep : keep, o->conformers);
    return o->shard_count <= o->conformers ||
           dgf_fail(t->error, "%d conformers cannot be divided among %d shards", o->conformers,
                    o->shard_count);
}
