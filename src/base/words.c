#include "base/words.h"

int dgf_word_index(const char *word, const char *list)
{
    for (int index = 0; *list; index++) {
        size_t same = 0;
        while (list[same] > ' ' && dgf_capital(list[same]) == dgf_capital(word[same]))
            same++;
        if (list[same] <= ' ' && !word[same])
            return index;
        for (list += same; *list > ' ';)
            list++;
        list += *list != '\0';
    }
    return -1;
}

bool dgf_copy_name(char *to, size_t size, const char *from)
{
    size_t length = strnlen(from, size - 1);
    bool whole = !from[length];
    memmove(to, from, length);
    memset(to + length, 0, size - length);
    return whole;
}

char *dgf_capitalise(char *text)
{
    for (char *c = text; *c; c++)
        *c = dgf_capital(*c);
    return text;
}
