/* What a shard's file records besides its models: see dgfold-merge(1). */
#ifndef DGF_PROTOCOL_SHARDS_H
#define DGF_PROTOCOL_SHARDS_H

#include "protocol/modelling/result.h"

/* Mixes into the fingerprint all that the conformers depend on. */
void dgf_shard_stamp(dgf_shard *shard, const dgf_modelling_options *options,
                     const dgf_problem *problem);

/* Lines that start with `prefix`, which makes them comments in the file's format. */
void dgf_shard_write(dgf_output *output, const dgf_result *result, const char *prefix);

typedef struct {
    dgf_shard shard;
    char job[16];
    bool superposed, stopped;
    dgf_ensemble counts;
    DGF_ARRAY(dgf_member) members; /* without their atoms */
} dgf_shard_record;

/* Reads those lines, and blanks them out. */
bool dgf_shard_parse(dgf_arena *arena, dgf_text *text, dgf_shard_record *record, dgf_error *error);

#endif
