#include "modelling.h"

static void run(call *c)
{
    settings s = default_settings();
    const flag flags[] = {{"--keep", "N", "best models to write (as the shards were told)",
                           .count = &s.options.keep, .low = 1, .high = 1e6},
                          {0}};
    if (parse_modelling(c, &s, flags, 0, "write the models: .pdb, .cif or .sdf"))
        deliver_ensemble(
            c, &s, dgf_merge((const char *const *)c->words, c->word_count, &s.options, &c->error));
}

const command merge_command = {"merge", "ENSEMBLE...", "Join shards, and keep the best",
                               1,       INT_MAX,       run};
