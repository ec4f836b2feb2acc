/* What a command tells its user. */
#include "cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool refuse(call *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(c->error.message, sizeof c->error.message, format, arguments);
    va_end(arguments);
    c->error.kind = DGF_ERROR_INPUT;
    return false;
}

void say(call *c, const char *format, ...)
{
    clear_bar(c);
    if (c->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

void pass_on(call *c, const dgf_notes *notes)
{
    for (size_t k = 0; k < dgf_notes_count(notes); k++) {
        say(c, "dgfold: %s", dgf_notes_get(notes, k));
        char **grown = realloc(c->notes, (c->note_count + 1) * sizeof *grown);
        c->notes = grown ? grown : c->notes;
        char *copy = grown ? strdup(dgf_notes_get(notes, k)) : NULL;
        if (copy)
            c->notes[c->note_count++] = copy;
        else
            c->error = (dgf_error){DGF_ERROR_SYSTEM, "out of memory"};
    }
}

void conclude(call *c, dgf_summary *summary, const dgf_notes *notes, bool met)
{
    c->quiet = c->quiet && met; /* exit status 1 always comes with its reasons */
    for (size_t k = 0; k < dgf_notes_count(notes); k++)
        say(c, "dgfold: %s", dgf_notes_get(notes, k));
    bool ok = summary != NULL;
    for (size_t k = 0; ok && k < c->note_count; k++)
        ok = dgf_summary_add_note(summary, c->notes[k], &c->error);
    if (ok && c->json)
        dgf_summary_write(summary, now() - c->started, c->json, &c->error);
    dgf_summary_free(summary);
    c->status = met ? EXIT_DONE : EXIT_UNMET;
}

dgf_structure *read_structure(call *c, const char *path)
{
    dgf_structure *structure = dgf_structure_read(path, &c->error);
    if (structure)
        pass_on(c, dgf_structure_notes(structure));
    return structure;
}

void deliver_instance(call *c, dgf_problem *problem)
{
    if (problem && (!result_path(c) || dgf_problem_write(problem, result_path(c), &c->error))) {
        say(c, "%d points, %zu distances", dgf_problem_point_count(problem),
            dgf_problem_distance_count(problem));
        conclude(c, dgf_problem_summary(problem, &c->error), dgf_problem_notes(problem), true);
    }
    dgf_problem_free(problem);
}

const char *result_path(const call *c)
{
    return c->output ? c->output : c->json && strcmp(c->json, "-") == 0 ? NULL : "-";
}
