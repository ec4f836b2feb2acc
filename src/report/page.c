#include "base/error.h"
#include <dgfold/ensemble.h>
bool dgf_ensemble_write_report(const dgf_ensemble *e, const char *path, dgf_error *error)
{
    (void)e;
    return dgf_fail(error, "%s", path);
}
bool dgf_ensemble_write_pymol(const dgf_ensemble *e, const char *m, const char *path,
                              dgf_error *error)
{
    (void)e;
    (void)m;
    return dgf_fail(error, "%s", path);
}
