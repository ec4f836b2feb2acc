/* Machine-readable summaries of results, written as JSON. Each kind of result has a function that
 * makes its summary. */
#ifndef DGFOLD_SUMMARY_H
#define DGFOLD_SUMMARY_H

#include <dgfold/common.h>

typedef struct dgf_summary dgf_summary;

/* Appends to the summary's "notes", for example those of an input file. */
DGF_API bool dgf_summary_add_note(dgf_summary *summary, const char *note, dgf_error *error);

/* Writes the summary, with `seconds` as its time, whole or not at all; "-" is standard output. */
DGF_API bool dgf_summary_write(dgf_summary *summary, double seconds, const char *path,
                               dgf_error *error);

DGF_API void dgf_summary_free(dgf_summary *summary);

#endif
