/* Short strings: names and lists of them. */
#ifndef DGF_BASE_WORDS_H
#define DGF_BASE_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <strings.h>

static inline bool dgf_equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

/* In any letter case. */
static inline bool dgf_starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static inline bool dgf_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool dgf_is_letter(char c)
{
    return (c | 32) >= 'a' && (c | 32) <= 'z';
}

static inline char dgf_capital(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 32 : c);
}

/* The place of `word` in a list separated by single blanks, in any letter case; -1 if absent. */
int dgf_word_index(const char *word, const char *list);

static inline bool dgf_among(const char *word, const char *list)
{
    return dgf_word_index(word, list) >= 0;
}

/* Copies as much as fits; false if that is not all. */
bool dgf_copy_name(char *to, size_t size, const char *from);
#define DGF_SET_NAME(field, text) dgf_copy_name(field, sizeof(field), text)

char *dgf_capitalise(char *text);

#endif
