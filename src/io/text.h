/* The one layer under every reader. It undoes compression, encodings and line endings, so that a
 * reader sees UTF-8 with '\n' after every line, however the file was saved. */
#ifndef DGF_IO_TEXT_H
#define DGF_IO_TEXT_H

#include "base/arena.h"
#include "base/error.h"
#include "base/words.h"

typedef struct {
    const char *path; /* for messages */
    char *bytes;      /* followed by a zero and one spare byte */
    size_t size;
    size_t at; /* where the next line starts */
    long line; /* the number of the line last taken */
} dgf_text;

/* A file's bytes, decompressed if gzipped; "-" is standard input. */
bool dgf_text_load(dgf_arena *arena, const char *path, dgf_text *text, dgf_error *error);

/* Turns loaded bytes into plain text. */
bool dgf_text_decode(dgf_arena *arena, dgf_text *text, dgf_error *error);

static inline bool dgf_text_read(dgf_arena *arena, const char *path, dgf_text *text,
                                 dgf_error *error)
{
    return dgf_text_load(arena, path, text, error) && dgf_text_decode(arena, text, error);
}

/* The next line, cut off in place; NULL at the end. */
char *dgf_text_line(dgf_text *text);

/* The first line from text->at on that begins, after blanks, with `start` in any letter case. */
const char *dgf_text_find_line(const dgf_text *text, const char *start);

/* Copies as much of a line as fits, to be split while the text stays whole. */
static inline void dgf_copy_line(char *to, size_t size, const char *line)
{
    size_t length = strcspn(line, "\n");
    dgf_copy_name(to, length < size ? length + 1 : size, line);
}

/* Reports bad input at the line last taken. */
bool dgf_text_fail(const dgf_text *text, dgf_error *error, const char *format, ...) DGF_PRINTF(3);

/* Cuts a line into words in place, up to a word that starts with one of `comments`. Stores at most
 * `most`, and returns how many there are. */
int dgf_split(char *line, const char *comments, char **words, int most);

/* Removes blanks from both ends, in place. */
char *dgf_trim(char *text);

static inline bool dgf_is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* These take a whole word, whatever the locale. A number must be finite. */
bool dgf_parse_int(const char *word, int *value);
bool dgf_parse_number(const char *word, double *value);

/* A residue number that may end in an insertion code, as in "24B". */
bool dgf_parse_residue_number(const char *word, int *number, char *insertion);

/* The same, reporting at the current line that the word is no `what` ("distance"). */
bool dgf_text_int(const dgf_text *text, const char *word, const char *what, int *value,
                  dgf_error *error);
bool dgf_text_number(const dgf_text *text, const char *word, const char *what, double *value,
                     dgf_error *error);

#endif
