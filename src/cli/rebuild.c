#include "modelling.h"

static void run(call *c)
{
    settings s = default_settings();
    const flag flags[] = {
        {"--free", "SEL", "atoms that may move (missing)", .text = &s.options.free},
        {"--conformers", "N", "conformers to calculate (40 for loops, 8 with restraints, else 1)",
         .count = &s.options.conformers, .low = 1, .high = 1e6},
        {"--keep", "N", "best models to write (1)", .count = &s.options.keep, .low = 1,
         .high = 1e6},
        {0}};
    if (parse_modelling(c, &s, flags, READING | CALCULATING | SHARDING | REPORTING | ON_STRUCTURE,
                        "write the models: .pdb or .cif"))
        run_on_structure(c, &s, dgf_rebuild);
}

const command rebuild_command = {"rebuild",
                                 "STRUCTURE [RESTRAINTS...]",
                                 "Side chains, loops and missing atoms; the rest stays put",
                                 1,
                                 INT_MAX,
                                 run};
