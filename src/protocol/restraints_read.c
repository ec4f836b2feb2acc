/* Reading restraint files with the sequence that they refer to. */
#include "io/restraints/reader.h"
#include "io/sequence_read.h"
#include "protocol/monomers.h"

#include "base/job.h"

#include <sys/stat.h>

DGF_DEFINE_DEFAULTS(dgf_reading, .first_residue = 1, .contact_atom = "CB")

enum { MOST_NUMBER = 10000000 };

static bool check(const dgf_reading_options *o, dgf_error *error)
{
    if (o->offset < -MOST_NUMBER || o->offset > MOST_NUMBER || o->first_residue < -MOST_NUMBER ||
        o->first_residue > MOST_NUMBER)
        return dgf_fail(
            error, "the offset and the first residue's number must be within ten million of 0");
    if (!(o->top >= 0) || !o->contact_atom || !dgf_among(o->contact_atom, "CA CB"))
        return dgf_fail(
            error, "the share of contacts must not be negative, and their atom must be CA or CB");
    return true;
}

static bool read_file(dgf_restraints *r, const char *path, const dgf_reading_options *o,
                      bool sequence, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_text text;
    return dgf_text_read(&scratch, path, &text, error) &&
           (sequence ? dgf_sequence_parse(&text, o->first_residue, &r->library, &r->sequence,
                                          &r->notes, error)
                     : dgf_restraints_parse(r, &text, o, error));
}

/* The letters themselves, or a file of them, as in FASTA. */
static bool read_secondary(dgf_restraints *r, const char *given, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_text text;
    struct stat status;
    size_t count = 0;
    if (stat(given, &status) != 0 && !strpbrk(given, "/"))
        return dgf_add_secondary_structure(r, given, "--secondary", error);
    if (!dgf_text_read(&scratch, given, &text, error))
        return false;
    for (char *line = NULL; (line = dgf_text_line(&text));)
        for (bool heading = strchr(">#", *dgf_trim(line)); !heading && *line; line++)
            if (!dgf_is_blank(*line))
                text.bytes[count++] = *line;
    text.bytes[count] = '\0';
    return dgf_add_secondary_structure(r, text.bytes, given, error);
}

static bool read_all(dgf_restraints *r, const char *const *paths, int count,
                     const dgf_reading_options *o, dgf_error *error)
{
    r->offset = o->offset;
    r->library = dgf_library_with_monomers(
        &r->arena, o->monomers ? dgf_arena_string(&r->arena, o->monomers) : NULL);
    if (!check(o, error) || (o->sequence && !read_file(r, o->sequence, o, true, error)))
        return false;
    for (int k = 0; k < count; k++)
        if (!read_file(r, paths[k], o, false, error))
            return false;
    if (r->sequence.residues.count == 0 && !dgf_had_memory(dgf_infer_sequence(r), error))
        return false;
    for (size_t k = 0; !o->sequence && k < r->sequence.residues.count; k++)
        r->sequence.residues.items[k].number += o->offset;
    dgf_adopt_chain_names(r);
    return (!o->secondary || read_secondary(r, o->secondary, error)) &&
           dgf_had_memory(!r->arena.failed, error);
}

dgf_restraints *dgf_restraints_read(const char *const *paths, int count,
                                    const dgf_reading_options *given, dgf_error *error)
{
    dgf_reading_options options = dgf_reading_options_of(given);
    dgf_restraints *r = dgf_restraints_new();
    if (dgf_had_memory(r != NULL, error) && read_all(r, paths, count, &options, error))
        return r;
    dgf_restraints_free(r);
    return NULL;
}
