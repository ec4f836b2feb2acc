#ifndef DGF_REPORT_ENSEMBLE_JSON_H
#define DGF_REPORT_ENSEMBLE_JSON_H

#include "report/summary.h"

#include <dgfold/ensemble.h>

/* The members of an ensemble's summary; NULL if memory ran out. */
json_t *dgf_ensemble_json(const dgf_ensemble *ensemble);

#endif
