#ifndef DGF_REPORT_DRAWING_H
#define DGF_REPORT_DRAWING_H

#include "report/ensemble_json.h"

/* The lines of the page's view, in tenths of an angstrom: `fixed`, one list in `models` for each of
 * the first models, and `violations`. A line is its two ends, and its colour from 0 to 999 along
 * the molecule, or minus an atomic number. NULL if memory ran out. */
json_t *dgf_drawing_json(const dgf_ensemble *ensemble);

#endif
