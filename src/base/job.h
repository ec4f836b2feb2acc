/* One run of a calculation: its clock, threads, progress reports and the order to stop. */
#ifndef DGF_BASE_JOB_H
#define DGF_BASE_JOB_H

#include "base/error.h"

#include <stdatomic.h>

typedef struct {
    dgf_run run; /* with `threads` resolved */
    double started;
    atomic_bool stopped, reporting;
    _Atomic int64_t evaluations;
} dgf_job;

#define DGF_DEFAULT_RUN                                                                            \
    {                                                                                              \
        .seed = 1                                                                                  \
    }

/* Checks the settings and starts the clock. */
bool dgf_job_start(dgf_job *job, const dgf_run *run, dgf_error *error);

/* Whether to stop now. Once true it stays true. A NULL job never stops. */
bool dgf_job_should_stop(dgf_job *job);

void dgf_job_progress(dgf_job *job, const char *stage, double fraction);
double dgf_job_seconds(const dgf_job *job);

/* Copies what both sides know of two releases of an options struct; `to` keeps its size. A NULL
 * `from` copies nothing. */
void dgf_options_copy(void *to, const void *from);

/* Defines topic_options_init() from a list of default members, and topic_options_of(), which
 * completes a caller's options with the defaults. */
#define DGF_DEFINE_DEFAULTS(topic, ...)                                                            \
    static topic##_options topic##_options_of(const topic##_options *given)                        \
    {                                                                                              \
        topic##_options options = {.size = sizeof options, .run = DGF_DEFAULT_RUN, __VA_ARGS__};   \
        dgf_options_copy(&options, given);                                                         \
        return options;                                                                            \
    }                                                                                              \
    void topic##_options_init(topic##_options *options, size_t size)                               \
    {                                                                                              \
        topic##_options defaults = topic##_options_of(NULL);                                       \
        options->size = size;                                                                      \
        dgf_options_copy(options, &defaults);                                                      \
    }

#endif
