/* Whole-file writes. Bytes go to a temporary file beside the target, which takes its place only
 * when all is on disk, so a failure leaves the earlier file as it was. A name that ends in .gz is
 * compressed; "-" is standard output. */
#ifndef DGF_BASE_OUTPUT_H
#define DGF_BASE_OUTPUT_H

#include "base/error.h"

typedef struct dgf_output dgf_output;

/* Produces a file's content. Failed writes need no test: dgf_write_file reports them. */
typedef bool dgf_writer(dgf_output *output, const void *content, dgf_error *error);

bool dgf_write_file(const char *path, dgf_writer *writer, const void *content, dgf_error *error);

void dgf_output_bytes(dgf_output *output, const void *bytes, size_t count);
void dgf_output_text(dgf_output *output, const char *text);

/* For at most 1,023 bytes. Numbers get a decimal point whatever the locale. */
void dgf_output_format(dgf_output *output, const char *format, ...) DGF_PRINTF(2);

/* Whether the name ends in `extension` (".pdb"), or that and ".gz", in any letter case. */
bool dgf_has_extension(const char *path, const char *extension);

/* Whether the name is "-" or a device or pipe, which has no extension to go by. */
bool dgf_is_stream(const char *path);

#endif
