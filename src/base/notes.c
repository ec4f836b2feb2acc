#include "base/notes.h"

#include <stdio.h>
#include <string.h>

void dgf_note(dgf_notes *notes, const char *format, ...)
{
    dgf_error line;
    va_list arguments;
    va_start(arguments, format);
    dgf_vfail_at(&line, NULL, 0, format, arguments);
    va_end(arguments);
    const char *copy = dgf_arena_string(notes->arena, line.message);
    if (copy)
        DGF_PUSH(notes->arena, notes->lines, copy);
}

void dgf_notes_append(dgf_notes *notes, const dgf_notes *more)
{
    DGF_EACH (line, more->lines)
        dgf_note(notes, "%s", *line);
}

size_t dgf_notes_count(const dgf_notes *notes)
{
    return notes ? notes->lines.count : 0;
}

const char *dgf_notes_get(const dgf_notes *notes, size_t index)
{
    return index < dgf_notes_count(notes) ? notes->lines.items[index] : NULL;
}

void dgf_phrase_add(dgf_phrase *phrase, const char *format, ...)
{
    size_t used = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase->text + used, sizeof phrase->text - used, format, arguments);
    va_end(arguments);
}
