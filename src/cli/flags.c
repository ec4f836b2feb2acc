/* Parsing a command line, and the --help that the same table gives. */
#include "cli.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void print_help(const call *c, const flag *flags)
{
    const command *self = c->command;
    printf("Usage: dgfold %s%s%s [FLAGS]\n%s.\n\n", self->name, *self->arguments ? " " : "",
           self->arguments, self->purpose);
    for (const flag *f = flags; f->name; f++) {
        int used = printf("  %s %s", f->name, f->value ? f->value : "");
        printf("%s%*s%s\n", used > 23 ? "\n" : "", used > 23 ? 24 : 24 - used, "", f->help);
    }
    printf("\nSee dgfold-%.*s(1).\n", (int)strcspn(self->name, " "), self->name);
}

static bool set_choice(call *c, const flag *f, const char *word)
{
    int index = 0;
    for (const char *choice = f->value; *choice; index++) {
        size_t length = strcspn(choice, "|");
        if (strlen(word) == length && strncmp(word, choice, length) == 0) {
            *f->choice = index;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return refuse(c, "%s takes %s, not '%s'", f->name, f->value, word);
}

static bool set_number(call *c, const flag *f, const char *word)
{
    char *end = NULL;
    double value = f->count ? (double)strtoll(word, &end, 10) : strtod(word, &end);
    if (end == word || *end || !isfinite(value))
        return refuse(c, "%s takes a %snumber, not '%s'", f->name, f->count ? "whole " : "", word);
    if (value < f->low || value > f->high)
        return refuse(c, "%s must be %s %.10g, not %s", f->name,
                      value < f->low ? "at least" : "at most", value < f->low ? f->low : f->high,
                      word);
    if (f->count)
        *f->count = (int)value;
    else
        *f->number = value;
    return true;
}

static bool set_value(call *c, const flag *f, const char *word)
{
    if (f->choice)
        return set_choice(c, f, word);
    if (f->count || f->number)
        return set_number(c, f, word);
    if (!*word)
        return refuse(c, "%s needs a value: %s", f->name, f->value);
    *(f->text ? f->text : f->output ? f->output : f->input) = word;
    return true;
}

/* Takes the flag at `*at`, with its value after '=' or in the next word. */
static bool take_flag(call *c, const flag *flags, int *at)
{
    const char *word = c->words[*at];
    const char *name = strcmp(word, "-h") == 0         ? "--help"
                       : strcmp(word, "--output") == 0 ? "-o"
                                                       : word;
    size_t length = strcspn(name, "=");
    const flag *f = flags;
    while (f->name && (strlen(f->name) != length || strncmp(f->name, name, length) != 0))
        f++;
    if (!f->name)
        return refuse(c, "unknown flag %s; see 'dgfold %s --help'", word, c->command->name);
    if (f->on) {
        *f->on = true;
        return !name[length] || refuse(c, "%s takes no value", f->name);
    }
    if (name[length])
        return set_value(c, f, name + length + 1);
    return set_value(c, f, ++*at < c->word_count ? c->words[*at] : "");
}

static bool take_words(call *c, const flag *flags)
{
    int kept = 0;
    bool flags_ended = false;
    for (int at = 0; at < c->word_count; at++) {
        char *word = c->words[at];
        if (flags_ended || word[0] != '-' || !word[1])
            c->words[kept++] = word;
        else if (strcmp(word, "--") == 0)
            flags_ended = true;
        else if (!take_flag(c, flags, &at))
            return false;
    }
    c->word_count = kept;
    return true;
}

static bool same_file(const char *a, const char *b)
{
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* No output may take the place of an input or of another output. */
static bool check_output(call *c, const flag *flags, const flag *f)
{
    const char *path = *f->output;
    bool piped = strcmp(path, "-") == 0;
    for (int k = 0; !piped && k < c->word_count; k++)
        if (same_file(path, c->words[k]))
            return refuse(c, "%s %s would overwrite an input file", f->name, path);
    for (const flag *other = flags; other->name; other++) {
        const char **rival = other->output ? other->output : piped ? NULL : other->input;
        if (other != f && rival && *rival && same_file(path, *rival))
            return refuse(c, "%s and %s both name %s", f->name, other->name,
                          piped ? "standard output" : path);
    }
    return dgf_path_writable(path, &c->error);
}

static bool set_seed(call *c, const char *word, dgf_run *run)
{
    char *end = NULL;
    errno = 0;
    run->seed = strtoull(word, &end, 10);
    return (word[0] >= '0' && word[0] <= '9' && !*end && !errno) ||
           refuse(c, "--seed takes a whole number from 0 up, not '%s'", word);
}

static bool check_call(call *c, const flag *flags)
{
    if (c->word_count < c->command->least || c->word_count > c->command->most)
        return refuse(c, "usage: dgfold %s %s [FLAGS]; see --help", c->command->name,
                      c->command->arguments);
    for (const flag *f = flags; f->name; f++)
        if (f->output && *f->output && !check_output(c, flags, f))
            return false;
    return true;
}

bool parse(call *c, const flag *own, const char *output_help, dgf_run *run)
{
    bool help = false, version = false;
    const char *seed = "1";
    const flag common[] = {
        {"--json", "FILE", "write a summary as JSON; - is standard output", .output = &c->json},
        {"--seed", "N", "seed of the random numbers (1)", .text = &seed},
        {"--threads", "N", "threads to use (all available cores)", .count = &run->threads, .low = 1,
         .high = 1024},
        {"--time-limit", "S", "stop after S seconds and write the best so far",
         .number = &run->time_limit, .low = 1e-9, .high = 1e12},
        {"--quiet", NULL, "print only errors and unmet restraints", .on = &c->quiet},
        {"--help", NULL, "print this help", .on = &help},
        {"--version", NULL, "print the version", .on = &version},
        {0}};
    flag flags[MOST_FLAGS] = {{"-o", "FILE", output_help, .output = &c->output}};
    size_t count = output_help != NULL;
    while (own && own->name)
        flags[count++] = *own++;
    memcpy(flags + count, common, sizeof common);
    if (!take_words(c, flags))
        return false;
    if (help)
        print_help(c, flags);
    else if (version)
        printf("dgfold %s\n", dgf_version());
    if (help || version || !set_seed(c, seed, run) || !check_call(c, flags))
        return false;
    watch(c, run);
    return true;
}
