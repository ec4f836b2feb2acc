#include "cli.h"

static void run(call *c)
{
    dgf_balls_options options = dgf_balls_defaults();
    const flag flags[] = {
        {"--fixed", "M", "points in the fixed ball (30)", .count = &options.fixed, .low = 2,
         .high = INT_MAX},
        {"--points", "N", "points in the free ball (30)", .count = &options.points, .low = 1,
         .high = INT_MAX},
        {"--separation", "S", "distance of the centres over the sum of the radii (0)",
         .number = &options.separation, .high = 1e6},
        {"--noise", "E", "multiply each distance by a random factor of 1-E to 1+E (0)",
         .number = &options.noise, .high = 1},
        {0}};
    if (parse(c, flags, "write the instance: .dg (standard output)", &options.run))
        deliver_instance(c, dgf_make_balls(&options, &c->error));
}

const command make_balls_command = {
    "make balls", "", "An instance of random points, fixed and free", 0, 0, run};
