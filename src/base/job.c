#include "base/job.h"

#include "base/limits.h"

#include <omp.h>
#include <string.h>

const char *dgf_version(void)
{
    return DGF_VERSION;
}

const char *dgf_status_name(dgf_status status)
{
    return status == DGF_SOLVED ? "solved" : status == DGF_UNSOLVED ? "unsolved" : "stopped";
}

bool dgf_job_start(dgf_job *job, const dgf_run *run, dgf_error *error)
{
    *job = (dgf_job){.run = *run, .started = omp_get_wtime()};
    if (run->threads < 0 || run->threads > DGF_MAX_THREADS)
        return dgf_fail(error, "the number of threads must be 1 to %d", DGF_MAX_THREADS);
    if (!(run->time_limit >= 0))
        return dgf_fail(error, "the time limit must be positive");
    if (run->threads == 0)
        job->run.threads = omp_get_max_threads();
    return true;
}

double dgf_job_seconds(const dgf_job *job)
{
    return omp_get_wtime() - job->started;
}

bool dgf_job_should_stop(dgf_job *job)
{
    if (!job)
        return false;
    if ((job->run.time_limit > 0 && dgf_job_seconds(job) >= job->run.time_limit) ||
        (job->run.interrupted && job->run.interrupted(job->run.context)))
        job->stopped = true;
    return job->stopped;
}

void dgf_job_progress(dgf_job *job, const char *stage, double fraction)
{
    if (!job || !job->run.progress || atomic_exchange(&job->reporting, true))
        return;
    job->run.progress(job->run.context, stage, fraction);
    job->reporting = false;
}

void dgf_options_copy(void *to, const void *from)
{
    if (!from)
        return;
    size_t to_size = *(const size_t *)to, from_size = *(const size_t *)from;
    size_t shared = to_size < from_size ? to_size : from_size;
    if (shared > sizeof(size_t))
        memcpy((size_t *)to + 1, (const size_t *)from + 1, shared - sizeof(size_t));
}
