/* What the commands share: flags, messages, progress and the exit status. */
#ifndef DGF_CLI_H
#define DGF_CLI_H

#include <dgfold/dgfold.h>

#include <limits.h>
#include <stdio.h>

enum { EXIT_DONE, EXIT_UNMET, EXIT_BAD_INPUT, EXIT_SYSTEM };

enum { MOST_FLAGS = 40 };

/* Exactly one of the pointers is set. A list of flags ends with one that has no name. */
typedef struct {
    const char *name;  /* "--radius" */
    const char *value; /* what --help calls its value; for a `choice`, the words joined by '|' */
    const char *help;
    bool *on;
    int *count; /* from `low` to `high` */
    double *number;
    int *choice; /* the place of the word in `value` */
    const char **text;
    const char **output; /* a file to write, which is tried before the work starts */
    const char **input;  /* a file to read */
    double low, high;
} flag;

typedef struct call call;

typedef struct command {
    const char *name;      /* "embed", "make cutoff" */
    const char *arguments; /* "INSTANCE" */
    const char *purpose;
    int least, most; /* arguments */
    void (*run)(call *);
} command;

/* One call of a command. */
struct call {
    const command *command;
    char **words; /* after the command's name; parse() leaves the arguments alone here */
    int word_count;
    const char *output, *json;
    bool quiet;
    dgf_error error; /* for the library to fill in; reported when the command returns */
    int status;
    double started, last_drawn;
    bool bar_visible;
    char **notes; /* those shown so far, for the summary */
    size_t note_count;
};

/* Reads the command's flags and the common ones into their places and `run`. False after --help or
 * a usage error. `output_help` describes -o, and is NULL for a command that has none. */
bool parse(call *c, const flag *flags, const char *output_help, dgf_run *run);

/* Sets the call's error, and returns false. */
bool refuse(call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A line on standard error, unless --quiet. */
void say(call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Shows the notes of an input, and keeps them for the summary. */
void pass_on(call *c, const dgf_notes *notes);

/* Shows a result's notes, writes and frees its summary, and sets the exit status. A NULL summary is
 * an error that the library has reported. */
void conclude(call *c, dgf_summary *summary, const dgf_notes *notes, bool met);

/* Reads a structure and passes on its notes. */
dgf_structure *read_structure(call *c, const char *path);

/* Writes, reports and frees what a `make` command has built; it may be NULL after an error. */
void deliver_instance(call *c, dgf_problem *problem);

/* For commands whose result goes to standard output by default: NULL if --json has taken that. */
const char *result_path(const call *c);

/* Connects the progress bar and Ctrl-C to a run. */
void watch(call *c, dgf_run *run);
void clear_bar(call *c);
double now(void);

#endif
