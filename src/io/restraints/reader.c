/* Choosing the reader, and the steps that readers share. */
#include "io/restraints/reader.h"

#include "base/limits.h"
#include "base/output.h"
#include "io/structure_file.h"

#include <stdio.h>

bool dgf_reader_add(dgf_reader *reader, dgf_restraint restraint, dgf_row row)
{
    if (reader->restraints->rows.count >= DGF_MAX_DISTANCES)
        return dgf_fail_at(reader->error, reader->text->path, restraint.line,
                           "the limit is 100 million distances");
    if (!dgf_row_check(&row, restraint.dihedral, restraint.weight, reader->error))
        return dgf_error_locate(reader->error, reader->text->path, restraint.line);
    dgf_add_restraint(reader->restraints, restraint, row);
    return dgf_had_memory(!reader->restraints->arena.failed, reader->error);
}

void dgf_reader_begin(dgf_reader *reader, dgf_dialect dialect)
{
    dgf_begin_list(reader->restraints, (dgf_list){reader->text->path, dialect});
}

void dgf_reader_note(dgf_reader *reader, const char *format, ...)
{
    char text[600];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    dgf_note(&reader->restraints->notes, "%s: %s", reader->text->path, text);
}

bool dgf_reader_add_letters(dgf_reader *reader, const char *letters, int first)
{
    dgf_sequence *sequence = &reader->sequence;
    sequence->unnamed_chains = true;
    for (; *letters; letters++) {
        char name[4];
        if (dgf_is_blank(*letters))
            continue;
        if (!dgf_amino_acid_of_letter(*letters, name))
            return dgf_text_fail(reader->text, reader->error,
                                 "'%c' is not the letter of an amino acid", *letters);
        if (sequence->residues.count >= DGF_MAX_RESIDUES)
            return dgf_text_fail(reader->text, reader->error, "the limit is 2 million atoms");
        if (!dgf_sequence_add(&reader->restraints->arena, sequence, "A",
                              first + (int)sequence->residues.count, name))
            return dgf_fail_memory(reader->error);
    }
    return true;
}

static bool read_xplor(dgf_reader *reader)
{
    return dgf_read_xplor(reader, false);
}

typedef struct {
    const char *name;
    bool (*read)(dgf_reader *);
} format;

static bool has_line(const dgf_text *text, const char *start)
{
    return dgf_text_find_line(text, start) != NULL;
}

/* Five numbers, or three, of which the first two are whole. */
static bool is_contact(const char *line)
{
    char copy[128], *words[6];
    int unused = 0;
    double number = 0;
    dgf_copy_line(copy, sizeof copy, line);
    int count = dgf_split(copy, "#", words, 6);
    return (count == 5 || count == 3) && dgf_parse_int(words[0], &unused) &&
           dgf_parse_int(words[1], &unused) && dgf_parse_number(words[2], &number);
}

static bool is_named(const dgf_text *text, const char *first, const char *second, const char *third)
{
    return dgf_has_extension(text->path, first) || dgf_has_extension(text->path, second) ||
           dgf_has_extension(text->path, third);
}

static format recognise(const dgf_text *text)
{
    static const format nef = {"NEF", dgf_read_nef}, star = {"NMR-STAR", dgf_read_nmrstar},
                        cyana = {"CYANA", dgf_read_cyana},
                        bundle = {"wwPDB bundle", dgf_read_bundle},
                        talos = {"TALOS", dgf_read_talos},
                        contacts = {"CASP RR", dgf_read_contacts}, xplor = {"XPLOR", read_xplor},
                        unnamed = {"CYANA", dgf_read_bundle};
    if (has_line(text, "data_") && has_line(text, "save_"))
        return has_line(text, "_nef_") ? nef : star;
    if (is_named(text, ".upl", ".lol", ".aco"))
        return cyana;
    if (dgf_has_extension(text->path, ".mr") || has_line(text, "*HEADER") ||
        has_line(text, "# Restraints file"))
        return bundle;
    if (has_line(text, "VARS"))
        return talos;
    if (has_line(text, "assi") || dgf_has_extension(text->path, ".tbl"))
        return xplor;
    for (const char *line = text->bytes; *line; line = strchr(line, '\n') + 1)
        if (dgf_cyana_shape_of(line) != DGF_NO_CYANA || is_contact(line))
            return is_contact(line) ? contacts : unnamed;
    return dgf_has_extension(text->path, ".nef")   ? nef
           : dgf_has_extension(text->path, ".str") ? star
                                                   : (format){0};
}

static bool same_residues(const dgf_sequence *a, const dgf_sequence *b)
{
    for (size_t k = 0; a->residues.count == b->residues.count && k < a->residues.count; k++)
        if (!dgf_equal(a->residues.items[k].name, b->residues.items[k].name))
            return false;
    return a->residues.count == b->residues.count;
}

/* The first sequence counts, but one with named chains and links replaces mere letters. */
static void take_sequence(dgf_reader *reader)
{
    dgf_sequence *kept = &reader->restraints->sequence, *own = &reader->sequence;
    if (own->residues.count == 0)
        return;
    bool better = kept->unnamed_chains && !own->unnamed_chains && !reader->options->sequence;
    if (kept->residues.count > 0 && !same_residues(kept, own))
        dgf_note(&reader->restraints->notes,
                 "the sequence of %s differs from that of %s, and is not used",
                 (better ? kept : own)->path, (better ? own : kept)->path);
    if (kept->residues.count == 0 || better)
        *kept = *own;
}

bool dgf_restraints_parse(dgf_restraints *r, dgf_text *text, const dgf_reading_options *options,
                          dgf_error *error)
{
    dgf_reader reader = {
        r, options, text, {.path = dgf_arena_string(&r->arena, text->path)}, error};
    size_t first = r->items.count, dihedrals = 0;
    if (!text->bytes[strspn(text->bytes, " \t\n")])
        return dgf_fail_at(error, text->path, 0, "the file is empty");
    format chosen = recognise(text);
    if (!chosen.read)
        return dgf_fail_at(error, text->path, 0, "%s",
                           dgf_looks_like_structure(text) || has_line(text, ">") ||
                                   dgf_has_extension(text->path, ".seq")
                               ? "this is a structure or a sequence, not restraints; for its "
                                 "residues, give it with --sequence"
                               : "no restraints in a known format: NEF, NMR-STAR, XPLOR, CYANA, "
                                 "wwPDB .mr, TALOS or CASP RR");
    if (!chosen.read(&reader) || !dgf_had_memory(!r->arena.failed, error))
        return false;
    for (size_t k = first; k < r->items.count; k++)
        dihedrals += r->items.items[k].dihedral;
    dgf_phrase residues = {""};
    if (reader.sequence.residues.count > 0)
        dgf_phrase_add(&residues, "%zu residues, ", reader.sequence.residues.count);
    dgf_reader_note(&reader, "read as %s: %s%zu distance and %zu dihedral restraints", chosen.name,
                    residues.text, r->items.count - first - dihedrals, dihedrals);
    take_sequence(&reader);
    return dgf_had_memory(!r->arena.failed, error);
}
