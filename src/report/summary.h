/* Building summaries with Jansson. */
#ifndef DGF_REPORT_SUMMARY_H
#define DGF_REPORT_SUMMARY_H

#include <dgfold/summary.h>

#include <jansson.h>

/* A summary with `status`, the members of an object, which it takes over, and `notes`. NULL
 * members mean that memory ran out, as json_pack has it. */
dgf_summary *dgf_summary_of(dgf_status status, json_t *members, const dgf_notes *notes,
                            dgf_error *error);

/* JSON has no infinity or NaN: those become null. */
json_t *dgf_json_number(double value);

/* Any bytes as a string; those that are not UTF-8 become '?'. */
json_t *dgf_json_text(const char *text);

/* The first object with the members of the second, which is freed; if either is NULL, NULL. */
json_t *dgf_json_join(json_t *object, json_t *more);

/* Appends and returns the array; if either is NULL, frees both and returns NULL. */
json_t *dgf_json_push(json_t *array, json_t *value);

#endif
