/* Lines, words and numbers. */
#include "io/text.h"

#include "io/gemmi/bridge.h"

#include <limits.h>
#include <math.h>

char *dgf_text_line(dgf_text *text)
{
    if (text->at >= text->size)
        return NULL;
    char *line = text->bytes + text->at, *end = memchr(line, '\n', text->size - text->at);
    *end = '\0';
    text->at += (size_t)(end - line) + 1;
    text->line++;
    return line;
}

const char *dgf_text_find_line(const dgf_text *text, const char *start)
{
    for (const char *line = text->bytes + text->at; *line; line = strchr(line, '\n') + 1) {
        while (dgf_is_blank(*line))
            line++;
        if (dgf_capital(*line) == dgf_capital(*start) && dgf_starts_with(line, start))
            return line;
    }
    return NULL;
}

bool dgf_text_fail(const dgf_text *text, dgf_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    dgf_vfail_at(error, text->path, text->line, format, arguments);
    va_end(arguments);
    return false;
}

int dgf_split(char *line, const char *comments, char **words, int most)
{
    for (int count = 0;; count++) {
        while (dgf_is_blank(*line))
            line++;
        if (!*line || (!dgf_is_digit(*line) && strchr(comments, *line)))
            return count;
        if (count < most)
            words[count] = line;
        while ((unsigned char)*line > ' ' || (*line && !dgf_is_blank(*line)))
            line++;
        if (*line)
            *line++ = '\0';
    }
}

char *dgf_trim(char *text)
{
    while (dgf_is_blank(*text))
        text++;
    for (size_t length = strlen(text); length > 0 && dgf_is_blank(text[length - 1]);)
        text[--length] = '\0';
    return text;
}

/* Returns the first character after the integer, or NULL if there is none that fits an int. */
static const char *scan_int(const char *word, int *value)
{
    bool negative = *word == '-';
    word += negative || *word == '+';
    if (!dgf_is_digit(*word))
        return NULL;
    int64_t sum = 0;
    for (; dgf_is_digit(*word) && sum <= INT_MAX; word++)
        sum = 10 * sum + (*word - '0');
    *value = (int)(negative ? -sum : sum);
    return sum <= INT_MAX ? word : NULL;
}

bool dgf_parse_int(const char *word, int *value)
{
    const char *end = scan_int(word, value);
    return end && !*end;
}

bool dgf_parse_residue_number(const char *word, int *number, char *insertion)
{
    const char *end = scan_int(word, number);
    if (!end || (*end && (!dgf_is_letter(*end) || end[1])))
        return false;
    *insertion = *end;
    return *number > -100000000 && *number < 100000000; /* so that offsets cannot overflow */
}

bool dgf_parse_number(const char *word, double *value)
{
    word += word[0] == '+' && word[1] != '-';
    size_t length = strlen(word);
    const char *end = dgf_scan_double(word, word + length, value);
    if (end && dgf_capital(*end) == 'D' && length < 64) { /* Fortran's 1.5D+00 */
        char copy[64];
        memcpy(copy, word, length);
        copy[end - word] = 'E';
        return dgf_scan_double(copy, copy + length, value) == copy + length && isfinite(*value);
    }
    return end && !*end && isfinite(*value);
}

bool dgf_text_int(const dgf_text *text, const char *word, const char *what, int *value,
                  dgf_error *error)
{
    return dgf_parse_int(word, value) ||
           dgf_text_fail(text, error, "%s '%.60s' is not a whole number in range", what, word);
}

bool dgf_text_number(const dgf_text *text, const char *word, const char *what, double *value,
                     dgf_error *error)
{
    return dgf_parse_number(word, value) ||
           dgf_text_fail(text, error, "%s '%.60s' is not a finite number%s", what, word,
                         strchr(word, ',') ? "; use a decimal point, and blanks between columns"
                                           : "");
}
