/* What the commands that make or check an ensemble share. */
#ifndef DGF_CLI_MODELLING_H
#define DGF_CLI_MODELLING_H

#include "cli.h"

typedef struct {
    dgf_reading_options reading;
    dgf_modelling_options options;
    const char *shard, *report, *pymol;
} settings;

/* Groups of flags. */
enum { READING = 1, CALCULATING = 2, SHARDING = 4, REPORTING = 8, ON_STRUCTURE = 16 };

/* As parse(), with those groups after the command's own flags. */
bool parse_modelling(call *c, settings *s, const flag *own, int groups, const char *output_help);

settings default_settings(void);

/* Reads the arguments from the `first` on, and passes on their notes. */
dgf_restraints *read_restraints(call *c, const settings *s, int first);

/* Writes, shows and frees an ensemble, which is NULL after an error. */
void deliver_ensemble(call *c, const settings *s, dgf_ensemble *ensemble);

/* Writes restraints as NEF, and frees them. */
void deliver_restraints(call *c, dgf_restraints *restraints);

/* Runs a job on the structure and the restraints that the arguments name. */
void run_on_structure(call *c, const settings *s,
                      dgf_ensemble *(*job)(const dgf_structure *, const dgf_restraints *,
                                           const dgf_modelling_options *, dgf_error *));

/* The table of models and the verdict; for a check also the worst restraints and residues. */
void show_ensemble(call *c, const dgf_ensemble *ensemble);

#endif
