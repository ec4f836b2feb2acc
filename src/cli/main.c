#include "cli.h"

#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define COMMAND(name) extern const command name##_command;
#include "commands.def"
#undef COMMAND

static const command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "commands.def"
    NULL};

/* Lists the commands whose names start with `family`. */
static void list_commands(FILE *to, const char *family)
{
    fputs("Usage: dgfold COMMAND [ARGUMENTS] [FLAGS]\n"
          "Molecular coordinates from interatomic distances.\n\n",
          to);
    for (const command *const *entry = commands; *entry; entry++)
        if (strncmp((*entry)->name, family, strlen(family)) == 0)
            fprintf(to, "  %-18s%s\n", (*entry)->name, (*entry)->purpose);
    fputs("\nSee 'dgfold COMMAND --help' and dgfold(1).\n", to);
}

/* How many of the words spell the command's name: 0 if they do not. */
static int words_of_name(const command *candidate, char **words, int count)
{
    const char *name = candidate->name;
    size_t length = strcspn(name, " ");
    if (count < 1 || strlen(words[0]) != length || strncmp(words[0], name, length) != 0)
        return 0;
    if (!name[length])
        return 1;
    return count > 1 && strcmp(words[1], name + length + 1) == 0 ? 2 : 0;
}

static int run(const command *chosen, char **words, int count)
{
    call c = {.command = chosen, .words = words, .word_count = count, .started = now()};
    chosen->run(&c);
    clear_bar(&c);
    while (c.note_count > 0)
        free(c.notes[--c.note_count]);
    free(c.notes);
    if (c.error.kind == DGF_ERROR_NONE)
        return c.status;
    fprintf(stderr, "dgfold: %s\n", c.error.message);
    return c.error.kind == DGF_ERROR_INPUT ? EXIT_BAD_INPUT : EXIT_SYSTEM;
}

static int dispatch(char **words, int count)
{
    for (const command *const *entry = commands; *entry; entry++) {
        int used = words_of_name(*entry, words, count);
        if (used)
            return run(*entry, words + used, count - used);
    }
    bool make = count > 0 && strcmp(words[0], "make") == 0;
    const char *word = count > make ? words[make] : "";
    if (strcmp(word, "--version") == 0) {
        printf("dgfold %s\n", dgf_version());
        return EXIT_DONE;
    }
    bool help = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
    if (!help && *word)
        fprintf(stderr, "dgfold: unknown %s '%s'\n", make ? "kind of instance" : "command", word);
    list_commands(help ? stdout : stderr, make ? "make " : "");
    return help ? EXIT_DONE : EXIT_BAD_INPUT;
}

/* Most runs take milliseconds, of which page faults would be half. So the heap keeps what is freed,
 * and its first stretch gets huge pages. */
static void prepare_heap(void)
{
#if defined(M_TRIM_THRESHOLD) && defined(MADV_HUGEPAGE)
    enum { STRETCH = 30 << 20, PAGE = 1 << 16 };
    mallopt(M_MMAP_THRESHOLD, STRETCH + PAGE);
    mallopt(M_TRIM_THRESHOLD, 4 * STRETCH);
    char *stretch = malloc(STRETCH);
    if (stretch)
        madvise(stretch + -(uintptr_t)stretch % PAGE, STRETCH - PAGE, MADV_HUGEPAGE);
    free(stretch);
#endif
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* a file too large is then an error, and its remains are removed */
    prepare_heap();
    int status = dispatch(argv + 1, argc - 1);
    if (fflush(stdout) == 0)
        return status;
    perror("dgfold: cannot write to standard output");
    return EXIT_SYSTEM;
}
