#include "cli.h"

static void run(call *c)
{
    dgf_run settings = {0};
    int side = 0, type = 1;
    const flag flags[] = {{"--size", "S", "points along an edge of the cube", .count = &side,
                           .low = 2, .high = INT_MAX},
                          {"--type", "T",
                           "1: indices within S^2 of each other; 2: distances up to 2 (1)",
                           .count = &type, .low = 1, .high = 2},
                          {0}};
    if (parse(c, flags, "write the instance: .dg (standard output)", &settings) &&
        (side > 0 || refuse(c, "make lattice needs --size S")))
        deliver_instance(c, dgf_make_lattice(side, type, &c->error));
}

const command make_lattice_command = {
    "make lattice", "", "An instance on a cubic lattice", 0, 0, run};
