/* Reading a file into memory, within the limits. */
#include "io/text.h"

#include "base/limits.h"
#include "base/vec3.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* A file that grows past this is surveyed to its end before any more of it is stored. */
#define UNSURVEYED_BYTES ((size_t)128 << 20)
enum { CHUNK = 1 << 20 };

typedef struct {
    size_t bytes, line_length, numeric_lines;
    long line;
} survey;

static bool survey_chunk(survey *s, const char *bytes, size_t count, const char *path,
                         dgf_error *error)
{
    s->bytes += count;
    if (s->bytes > DGF_MAX_TEXT_BYTES)
        return dgf_fail_at(error, path, 0, "the limit is 4 GiB of text after decompression");
    for (size_t k = 0; k < count; k++) {
        s->numeric_lines += s->line_length == 0 && dgf_is_digit(bytes[k]);
        s->line += bytes[k] == '\n';
        s->line_length = bytes[k] == '\n' || bytes[k] == '\r' ? 0 : s->line_length + 1;
        if (s->line_length > DGF_MAX_LINE_BYTES)
            return dgf_fail_at(error, path, s->line + 1, "the limit is 1 MiB in a line");
    }
    return s->numeric_lines <= DGF_MAX_DISTANCES ||
           dgf_fail_at(error, path, 0, "the limit is 100 million distances");
}

/* The number of bytes read, or -1. */
static long read_chunk(gzFile file, char *to, size_t room, const char *path, dgf_error *error)
{
    int count = gzread(file, to, (unsigned)DGF_MIN(room, 64 * (size_t)CHUNK)), code = Z_OK;
    gzerror(file, &code);
    if (code == Z_OK)
        return count;
    if (code == Z_ERRNO)
        dgf_fail_errno(error, path, "read", errno);
    else if (code == Z_MEM_ERROR)
        dgf_fail_memory(error);
    else
        dgf_fail_at(error, path, 0, "the gzip data are %s",
                    code == Z_BUF_ERROR ? "cut short" : "damaged");
    return -1;
}

/* Checks the whole file against the limits, and goes back to where reading had got to. */
static bool survey_rest(gzFile file, const dgf_text *text, size_t *total, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    char *chunk = DGF_NEW(&scratch, char, CHUNK);
    survey s = {0};
    bool binary = dgf_starts_with(text->bytes, "\x93NUMPY");
    if (!chunk)
        return dgf_fail_memory(error);
    if (!binary && !survey_chunk(&s, text->bytes, text->size, text->path, error))
        return false;
    for (long count = 1; count > 0; *total += (size_t)count) {
        count = read_chunk(file, chunk, CHUNK, text->path, error);
        s.bytes = *total;
        s.line_length *= !binary;
        if (count < 0 || !survey_chunk(&s, chunk, (size_t)count, text->path, error))
            return false;
    }
    return gzseek(file, (z_off_t)text->size, SEEK_SET) >= 0 ||
           dgf_fail_errno(error, text->path, "read", errno);
}

static bool read_all(dgf_arena *arena, gzFile file, size_t file_size, dgf_text *text,
                     dgf_error *error)
{
    DGF_ARRAY(char) buffer = {0};
    size_t expected = DGF_MIN(file_size, UNSURVEYED_BYTES);
    for (bool surveyed = file_size == 0;;) {
        if (!surveyed && text->size >= UNSURVEYED_BYTES) {
            expected = text->size;
            if (!survey_rest(file, text, &expected, error))
                return false;
            surveyed = true;
        }
        if (!DGF_RESERVE(arena, buffer, DGF_MAX(expected, text->size) + 3) || !buffer.items)
            return dgf_fail_memory(error);
        text->bytes = buffer.items;
        long count = read_chunk(file, text->bytes + text->size, buffer.capacity - text->size - 2,
                                text->path, error);
        if (count < 0)
            return false;
        text->size += (size_t)count;
        text->bytes[text->size] = '\0';
        if (text->size > DGF_MAX_TEXT_BYTES)
            return dgf_fail_at(error, text->path, 0,
                               "the limit is 4 GiB of text after decompression");
        if (count == 0)
            return true;
    }
}

bool dgf_text_load(dgf_arena *arena, const char *path, dgf_text *text, dgf_error *error)
{
    bool piped = dgf_equal(path, "-");
    *text = (dgf_text){.path = piped ? "standard input" : path};
    struct stat status = {0};
    if (!piped && stat(path, &status) != 0)
        return dgf_fail_errno(error, path, "read", errno);
    errno = 0;
    gzFile file = piped ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path, "rbe");
    if (!file)
        return dgf_fail_errno(error, text->path, "read", errno ? errno : ENOMEM);
    gzbuffer(file, 1 << 16);
    bool ok =
        read_all(arena, file, S_ISREG(status.st_mode) ? (size_t)status.st_size : 0, text, error);
    gzclose(file);
    return ok;
}
