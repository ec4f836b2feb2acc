#ifndef DGF_BASE_NOTES_H
#define DGF_BASE_NOTES_H

#include "base/arena.h"
#include "base/error.h"

struct dgf_notes {
    dgf_arena *arena; /* the owner's; it records a note that could not be stored */
    DGF_ARRAY(const char *) lines;
};

void dgf_note(dgf_notes *notes, const char *format, ...) DGF_PRINTF(2);
void dgf_notes_append(dgf_notes *notes, const dgf_notes *more);

/* The "s" of a plural. */
static inline const char *dgf_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* A phrase built piece by piece, cut off when full. */
typedef struct {
    char text[400];
} dgf_phrase;

void dgf_phrase_add(dgf_phrase *phrase, const char *format, ...) DGF_PRINTF(2);

#endif
