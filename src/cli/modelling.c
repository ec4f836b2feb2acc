#include "modelling.h"

#include <stdlib.h>
#include <string.h>

settings default_settings(void)
{
    return (settings){.reading = dgf_reading_defaults(), .options = dgf_modelling_defaults()};
}

static bool set_shard(call *c, settings *s)
{
    char *end = NULL;
    long shard = strtol(s->shard, &end, 10), count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || shard < 1 || shard > count || count > 1000000)
        return refuse(c, "--shard takes K/N with K from 1 to N, not '%s'", s->shard);
    s->options.shard = (int)shard;
    s->options.shard_count = (int)count;
    return true;
}

bool parse_modelling(call *c, settings *s, const flag *own, int groups, const char *output_help)
{
    dgf_reading_options *r = &s->reading;
    dgf_modelling_options *o = &s->options;
    const struct {
        int group;
        flag flag;
    } shared[] = {
        {CALCULATING,
         {"--effort", "F", "anneal F times as long (1)", .number = &o->effort, .low = 0.01,
          .high = 1000}},
        {SHARDING,
         {"--shard", "K/N", "calculate the K-th of N parts, for dgfold merge", .text = &s->shard}},
        {ON_STRUCTURE,
         {"--model", "N", "use this model of the structure", .count = &o->model, .low = 1,
          .high = INT_MAX}},
        {READING,
         {"--sequence", "FILE", "the residues: FASTA, .seq, PDB or mmCIF", .input = &r->sequence}},
        {READING,
         {"--first-residue", "N", "number of the first residue of a FASTA chain (1)",
          .count = &r->first_residue, .low = -1e7, .high = 1e7}},
        {READING,
         {"--offset", "N", "add N to the restraints' residue numbers (0)", .count = &r->offset,
          .low = -1e7, .high = 1e7}},
        {READING,
         {"--monomers", "PATH", "CIF files or folders for other residues, joined by ':'",
          .input = &r->monomers}},
        {READING,
         {"--top", "F", "use the best F x length of predicted contacts", .number = &r->top,
          .low = 1e-3, .high = 1e6}},
        {READING,
         {"--contact-atom", "NAME", "the atoms of predicted contacts: CB or CA (CB)",
          .text = &r->contact_atom}},
        {READING,
         {"--secondary", "HEC", "secondary structure, as letters or a file",
          .input = &r->secondary}},
        {REPORTING,
         {"--threshold", "D", "list violations over D A or 20 D degrees (0.5)",
          .number = &o->threshold, .high = 1e6}},
        {REPORTING, {"--widen", NULL, "take each x or y name for both its twins", .on = &o->widen}},
        {REPORTING, {"--report", "FILE", "write a report as one HTML page", .output = &s->report}},
        {REPORTING,
         {"--pymol", "FILE", "write a PyMOL script that shows the violations",
          .output = &s->pymol}},
    };
    flag flags[MOST_FLAGS] = {{0}};
    size_t count = 0;
    while (own && own->name)
        flags[count++] = *own++;
    for (size_t k = 0; k < sizeof shared / sizeof shared[0]; k++)
        if (shared[k].group & groups)
            flags[count++] = shared[k].flag;
    if (!parse(c, flags, output_help, &o->run) || (s->shard && !set_shard(c, s)))
        return false;
    o->output = c->output;
    return !s->pymol || (!c->output && !(groups & CALCULATING)) ||
           (c->output && strcmp(c->output, "-") != 0) ||
           refuse(c, "--pymol needs -o with a file for the script to load");
}

dgf_restraints *read_restraints(call *c, const settings *s, int first)
{
    dgf_restraints *restraints = dgf_restraints_read((const char *const *)c->words + first,
                                                     c->word_count - first, &s->reading, &c->error);
    if (restraints)
        pass_on(c, dgf_restraints_notes(restraints));
    return restraints;
}

void deliver_ensemble(call *c, const settings *s, dgf_ensemble *e)
{
    if (e && (!c->output || dgf_ensemble_write(e, c->output, &c->error)) &&
        (!s->report || dgf_ensemble_write_report(e, s->report, &c->error)) &&
        (!s->pymol ||
         dgf_ensemble_write_pymol(e, c->output ? c->output : c->words[0], s->pymol, &c->error))) {
        show_ensemble(c, e);
        conclude(c, dgf_ensemble_summary(e, &c->error), e->notes, e->met);
    }
    dgf_ensemble_free(e);
}

void deliver_restraints(call *c, dgf_restraints *restraints)
{
    dgf_summary *summary =
        restraints ? dgf_restraints_write(restraints, result_path(c), &c->error) : NULL;
    if (summary)
        conclude(c, summary, dgf_restraints_notes(restraints), true);
    dgf_restraints_free(restraints);
}

void run_on_structure(call *c, const settings *s,
                      dgf_ensemble *(*job)(const dgf_structure *, const dgf_restraints *,
                                           const dgf_modelling_options *, dgf_error *))
{
    dgf_structure *structure = read_structure(c, c->words[0]);
    dgf_restraints *restraints = structure ? read_restraints(c, s, 1) : NULL;
    if (restraints)
        deliver_ensemble(c, s, job(structure, restraints, &s->options, &c->error));
    dgf_restraints_free(restraints);
    dgf_structure_free(structure);
}
