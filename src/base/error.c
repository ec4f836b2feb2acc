#include "base/error.h"

#include "base/utf8.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

void dgf_make_printable(char *text)
{
    for (size_t left = strlen(text); left > 0;) {
        size_t length = dgf_utf8_length(text, left);
        if (length == 0 || (unsigned char)*text < ' ' || *text == '\x7f') {
            *text = '?';
            length = 1;
        }
        text += length;
        left -= length;
    }
}

bool dgf_vfail_at(dgf_error *error, const char *path, long line, const char *format,
                  va_list arguments)
{
    if (!error)
        return false;
    int used = 0;
    if (path && line > 0)
        used = snprintf(error->message, sizeof error->message, "%.500s:%ld: ", path, line);
    else if (path)
        used = snprintf(error->message, sizeof error->message, "%.500s: ", path);
    vsnprintf(error->message + used, sizeof error->message - (size_t)used, format, arguments);
    dgf_make_printable(error->message);
    error->kind = DGF_ERROR_INPUT;
    return false;
}

bool dgf_fail_at(dgf_error *error, const char *path, long line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    dgf_vfail_at(error, path, line, format, arguments);
    va_end(arguments);
    return false;
}

bool dgf_fail(dgf_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    dgf_vfail_at(error, NULL, 0, format, arguments);
    va_end(arguments);
    return false;
}

static bool caller_can_fix(int code)
{
    return code == ENOENT || code == EACCES || code == EISDIR || code == ENOTDIR ||
           code == ENAMETOOLONG || code == ELOOP || code == EROFS || code == EPERM;
}

bool dgf_fail_errno(dgf_error *error, const char *path, const char *action, int code)
{
    dgf_fail_at(error, path, 0, "cannot %s: %s", action, strerror(code));
    if (error && !caller_can_fix(code))
        error->kind = DGF_ERROR_SYSTEM;
    return false;
}

bool dgf_fail_memory(dgf_error *error)
{
    if (error)
        *error = (dgf_error){DGF_ERROR_SYSTEM, "out of memory"};
    return false;
}

bool dgf_error_locate(dgf_error *error, const char *path, long line)
{
    if (!error || error->kind != DGF_ERROR_INPUT)
        return false;
    dgf_error cause = *error;
    return dgf_fail_at(error, path, line, "%s", cause.message);
}
