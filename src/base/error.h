/* Filling in a dgf_error. Each function returns false, so that `return dgf_fail(...)` reads well.
 *
 * Inside the library, a function that returns bool or a pointer but takes no dgf_error can fail
 * only for lack of memory; the nearest caller that has one reports it. */
#ifndef DGF_BASE_ERROR_H
#define DGF_BASE_ERROR_H

#include <dgfold/common.h>

#include <stdarg.h>

#define DGF_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Bad input. */
bool dgf_fail(dgf_error *error, const char *format, ...) DGF_PRINTF(2);

/* Bad input, as "path:line: cause". A line of 0 or a NULL path is left out. */
bool dgf_fail_at(dgf_error *error, const char *path, long line, const char *format, ...)
    DGF_PRINTF(4);
bool dgf_vfail_at(dgf_error *error, const char *path, long line, const char *format,
                  va_list arguments);

/* A failed system call on `path`. The kind follows from `code`: a missing file is bad input, a
 * full disk is not. */
bool dgf_fail_errno(dgf_error *error, const char *path, const char *action, int code);

bool dgf_fail_memory(dgf_error *error);

/* Returns `ok`, and reports lack of memory if it is false. */
static inline bool dgf_had_memory(bool ok, dgf_error *error)
{
    if (!ok)
        dgf_fail_memory(error);
    return ok;
}

/* Puts "path:line: " before the message of an input error that a lower layer reported. */
bool dgf_error_locate(dgf_error *error, const char *path, long line);

/* Replaces control characters and broken UTF-8 by '?', so that quoted input is safe to print. */
void dgf_make_printable(char *text);

#endif
