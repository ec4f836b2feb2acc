#include "modelling.h"

static void run(call *c)
{
    settings s = default_settings();
    if (parse_modelling(c, &s, NULL, READING | REPORTING | ON_STRUCTURE,
                        "write the models, superposed: .pdb or .cif"))
        run_on_structure(c, &s, dgf_check);
}

const command check_command = {
    "check", "STRUCTURE [RESTRAINTS...]", "Violations, geometry and precision", 1, INT_MAX, run};
