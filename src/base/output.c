#include "base/output.h"

#include "base/arena.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

struct dgf_output {
    gzFile file;
    int failure; /* the errno of the first failed write */
};

typedef struct {
    char target[PATH_MAX];
    char temporary[PATH_MAX + 40]; /* empty when writing straight to a stream */
    int descriptor;
} destination;

static bool ends_with(const char *text, size_t length, const char *ending)
{
    size_t size = strlen(ending);
    return length >= size && strncasecmp(text + length - size, ending, size) == 0;
}

bool dgf_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path);
    return ends_with(path, length, extension) ||
           (ends_with(path, length, ".gz") && ends_with(path, length - 3, extension));
}

static bool is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool dgf_is_stream(const char *path)
{
    struct stat status;
    return is_standard_output(path) ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

/* Creates the temporary file, with the permissions of the file it is to replace. */
static int open_temporary(const char *path, destination *to)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT || !*path)
        return -1;
    if (exists && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return -1;
    }
    if (!realpath(path, to->target)) /* so that a symbolic link stays one */
        snprintf(to->target, sizeof to->target, "%s", path);
    const char *slash = strrchr(to->target, '/');
    int folder = slash ? (int)(slash - to->target) + 1 : 0, descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; descriptor < 0 && errno == EEXIST && attempt < 1000; attempt++) {
        snprintf(to->temporary, sizeof to->temporary, "%.*s.dgfold-%ld-%d", folder, to->target,
                 (long)getpid(), attempt);
        descriptor = open(to->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (descriptor >= 0 && exists)
        fchmod(descriptor, status.st_mode & 0777);
    return descriptor;
}

static bool open_destination(const char *path, destination *to, dgf_error *error)
{
    to->temporary[0] = '\0';
    if (is_standard_output(path))
        to->descriptor = fflush(stdout) == 0 ? dup(STDOUT_FILENO) : -1;
    else if (dgf_is_stream(path))
        to->descriptor = open(path, O_WRONLY | O_CLOEXEC);
    else
        to->descriptor = open_temporary(path, to);
    return to->descriptor >= 0 || dgf_fail_errno(error, path, "write", errno);
}

/* Puts the file in its place if `keep`, else removes it. Returns 0 or an errno. */
static int close_destination(const destination *to, bool keep)
{
    int failure = close(to->descriptor) == 0 ? 0 : errno;
    if (!to->temporary[0])
        return failure;
    if (keep && !failure && rename(to->temporary, to->target) != 0)
        failure = errno;
    if (!keep || failure)
        unlink(to->temporary);
    return failure;
}

bool dgf_path_writable(const char *path, dgf_error *error)
{
    destination to;
    if (dgf_is_stream(path))
        return true;
    if (!open_destination(path, &to, error))
        return false;
    close_destination(&to, false);
    return true;
}

static bool run_in_c_locale(dgf_output *output, dgf_writer *writer, const void *content,
                            dgf_error *error)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return dgf_fail_memory(error);
    locale_t callers = uselocale(plain);
    bool ok = writer(output, content, error);
    uselocale(callers);
    freelocale(plain);
    return ok;
}

bool dgf_write_file(const char *path, dgf_writer *writer, const void *content, dgf_error *error)
{
    destination to;
    if (!open_destination(path, &to, error))
        return false;
    /* zlib closes its descriptor, and ours is needed afterwards. Mode T does not compress. */
    int copy = dup(to.descriptor);
    dgf_output output = {gzdopen(copy, dgf_has_extension(path, ".gz") ? "wb4" : "wbT"), 0};
    if (!output.file) {
        int failure = copy < 0 ? errno : ENOMEM;
        if (copy >= 0)
            close(copy);
        close_destination(&to, false);
        return dgf_fail_errno(error, path, "write", failure);
    }
    gzbuffer(output.file, 1U << 16);
    bool ok = run_in_c_locale(&output, writer, content, error);
    if (gzclose(output.file) != Z_OK && !output.failure)
        output.failure = errno ? errno : EIO;
    if (ok && !output.failure && to.temporary[0] && fsync(to.descriptor) != 0 && errno != EINVAL)
        output.failure = errno;
    int closing = close_destination(&to, ok && !output.failure);
    int failure = output.failure ? output.failure : closing;
    return ok && (!failure || dgf_fail_errno(error, path, "write", failure));
}

void dgf_output_bytes(dgf_output *output, const void *bytes, size_t count)
{
    if (!output->failure && gzfwrite(bytes, 1, count, output->file) != count)
        output->failure = errno ? errno : EIO;
}

void dgf_output_text(dgf_output *output, const char *text)
{
    dgf_output_bytes(output, text, strlen(text));
}

void dgf_output_format(dgf_output *output, const char *format, ...)
{
    char buffer[1024];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(buffer, sizeof buffer, format, arguments);
    va_end(arguments);
    if (length >= 0 && (size_t)length < sizeof buffer)
        dgf_output_bytes(output, buffer, (size_t)length);
    else if (!output->failure)
        output->failure = EOVERFLOW;
}
