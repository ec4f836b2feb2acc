#include "optim/objective.h"

#include <math.h>

bool dgf_watch_continues(dgf_watch *watch, dgf_job *job, dgf_descent *descent)
{
    int window = DGF_COUNT(watch->recent), iteration = watch->iteration++;
    double *earlier = &watch->recent[iteration % window], value = descent->value;
    bool stalled = iteration >= window && *earlier - value <= watch->stopping.stall * fabs(value);
    *earlier = value;
    if (!(value > watch->stopping.goal) || stalled || dgf_job_should_stop(job))
        return false;
    descent->ran_out = iteration >= watch->stopping.iterations;
    return !descent->ran_out;
}

double dgf_evaluate(const dgf_objective *objective, const double *x, double *gradient, dgf_job *job,
                    dgf_descent *descent)
{
    descent->evaluations++;
    if (job)
        job->evaluations++;
    return objective->evaluate(objective->context, x, gradient);
}
