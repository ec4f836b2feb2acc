/* From bytes as editors save them to plain UTF-8. */
#include "io/text.h"

#include "base/limits.h"
#include "base/simd.h"
#include "base/utf8.h"

typedef enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

typedef struct {
    const unsigned char *at, *end;
    encoding encoding;
} source;

/* UTF-16 shows by its byte-order mark, or by the zeros in its first two ASCII characters. */
static encoding encoding_of(const unsigned char *b, size_t size)
{
    if (size < 2 || size % 2)
        return BYTES;
    if ((b[0] == 0xff && b[1] == 0xfe) || (size >= 4 && b[0] && !b[1] && b[2] && !b[3]))
        return UTF16_LITTLE;
    if ((b[0] == 0xfe && b[1] == 0xff) || (size >= 4 && !b[0] && b[1] && !b[2] && b[3]))
        return UTF16_BIG;
    return BYTES;
}

static uint32_t next_unit(source *s)
{
    bool big = s->encoding == UTF16_BIG;
    s->at += 2;
    return (uint32_t)s->at[big ? -2 : -1] << 8 | s->at[big ? -1 : -2];
}

/* A byte that is not part of a UTF-8 character is taken as Latin-1. */
static uint32_t next_character(source *s)
{
    if (s->encoding != BYTES) {
        uint32_t unit = next_unit(s);
        if (unit >> 10 == 0x36 && s->at < s->end)
            return 0x10000 + ((unit & 0x3ff) << 10) + (next_unit(s) & 0x3ff);
        return unit >> 11 == 0x1b ? 0xfffd : unit;
    }
    size_t length =
        *s->at < 0x80 ? 1 : dgf_utf8_length((const char *)s->at, (size_t)(s->end - s->at));
    uint32_t code = *s->at++;
    if (length > 1)
        code &= 0xffU >> (length + 1);
    for (; length > 1; length--)
        code = code << 6 | (*s->at++ & 0x3fU);
    return code;
}

/* What word processors and old systems put in place of plain characters; 0 for nothing at all. */
static uint32_t plain_character(uint32_t code)
{
    if (code == 0xfeff || code == 0x1a) /* a byte-order mark, DOS's end of file */
        return 0;
    if (code == 0xa0 || code == '\f' || code == '\v')
        return ' ';
    return code == 0x2212 ? '-' : code;
}

/* Writes the text to `to`, or only measures it if that is NULL. False at a zero character. */
static bool convert(source s, char *to, size_t *size, long *line)
{
    char spare[4];
    uint32_t before = 0;
    for (*size = 0, *line = 1; s.at < s.end;) {
        uint32_t code = next_character(&s);
        if (code == 0)
            return false;
        /* "\r\r\n", from a file converted twice, is one line ending too. */
        bool repeated = before == '\r' && (code == '\n' || (code == '\r' && *s.at == '\n'));
        before = code;
        code = code == '\r' ? '\n' : plain_character(code);
        if (code && !repeated) {
            *size += dgf_utf8_encode(code, to ? to + *size : spare);
            *line += code == '\n';
        }
    }
    return true;
}

DGF_VECTORISED static bool is_plain(const char *bytes, size_t size)
{
    unsigned char odd = 0;
#pragma omp simd reduction(| : odd)
    for (size_t k = 0; k < size; k++)
        odd |= ((signed char)bytes[k] < ' ') & (bytes[k] != '\n') & (bytes[k] != '\t');
    return !odd;
}

static bool check_line_lengths(const dgf_text *text, dgf_error *error)
{
    for (size_t at = 0; text->size - at > DGF_MAX_LINE_BYTES;) {
        const char *last = memrchr(text->bytes + at, '\n', DGF_MAX_LINE_BYTES + 1);
        if (!last) {
            long line = 1;
            for (size_t k = 0; k < at; k++)
                line += text->bytes[k] == '\n';
            return dgf_fail_at(error, text->path, line, "the limit is 1 MiB in a line");
        }
        at = (size_t)(last - text->bytes) + 1;
    }
    return true;
}

bool dgf_text_decode(dgf_arena *arena, dgf_text *text, dgf_error *error)
{
    if (!is_plain(text->bytes, text->size)) {
        const unsigned char *bytes = (const unsigned char *)text->bytes;
        source s = {bytes, bytes + text->size, encoding_of(bytes, text->size)};
        long line = 0;
        if (!convert(s, NULL, &text->size, &line))
            return dgf_fail_at(error, text->path, line, "a zero byte: this is not a text file");
        text->bytes = DGF_NEW(arena, char, text->size + 2);
        if (!text->bytes)
            return dgf_fail_memory(error);
        convert(s, text->bytes, &text->size, &line);
    }
    if (text->size > 0 && text->bytes[text->size - 1] != '\n')
        text->bytes[text->size++] = '\n';
    text->bytes[text->size] = '\0';
    return check_line_lengths(text, error);
}
