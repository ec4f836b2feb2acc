/* The words and selections of XPLOR's language. */
#ifndef DGF_IO_RESTRAINTS_XPLOR_H
#define DGF_IO_RESTRAINTS_XPLOR_H

#include "io/restraints/reader.h"

typedef struct {
    dgf_reader *reader; /* its text's line is that of the word */
    const char *at;
    char word[64]; /* the next one, cut if longer; a bracket is a word */
    bool quoted, ended;
    long open_comment; /* the line of a brace that is never closed */
    bool database;     /* a selection has used the words of the hydrogen-bond database */
} dgf_xplor;

void dgf_xplor_advance(dgf_xplor *x);

/* Whether the word is this keyword, of which four letters count. */
bool dgf_xplor_is(const dgf_xplor *x, const char *keyword);

/* Passes over the word if it is. */
bool dgf_xplor_take(dgf_xplor *x, const char *keyword);

/* Reports that `what` was expected in place of the word. */
bool dgf_xplor_expected(const dgf_xplor *x, const char *what);

/* Reads a selection in brackets. */
bool dgf_xplor_selection(dgf_xplor *x, dgf_node *node);

#endif
