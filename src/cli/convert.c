#include "modelling.h"

static void run(call *c)
{
    settings s = default_settings();
    if (parse_modelling(c, &s, NULL, READING, "write the restraints: .nef (standard output)"))
        deliver_restraints(c, dgf_restraints_read((const char *const *)c->words, c->word_count,
                                                  &s.reading, &c->error));
}

const command convert_command = {"convert", "RESTRAINTS...", "Restraints in any dialect to NEF",
                                 1,         INT_MAX,         run};
