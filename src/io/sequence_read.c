#include "io/sequence_read.h"

#include "base/limits.h"
#include "base/output.h"
#include "chem/names.h"
#include "chem/roles.h"
#include "io/gemmi/bridge.h"
#include "io/structure_file.h"

typedef struct {
    dgf_arena *arena;
    dgf_text *text;
    dgf_sequence *sequence;
    int chains, number;
    bool new_chain;
    dgf_error *error;
} reader;

static bool add_residue(reader *r, const char *name)
{
    char chain[12];
    if (r->sequence->residues.count >= DGF_MAX_RESIDUES)
        return dgf_text_fail(r->text, r->error, "the limit is 2 million atoms");
    r->chains += r->new_chain;
    r->new_chain = false;
    dgf_chain_name(r->chains - 1, chain);
    dgf_residue *residue = dgf_sequence_add(r->arena, r->sequence, chain, r->number++, name);
    if (residue)
        residue->line = r->text->line;
    return dgf_had_memory(residue != NULL, r->error);
}

/* A record of ACGT or ACGU alone is a nucleic acid: "D" for DNA, "" for RNA, and NULL otherwise. */
static const char *nucleic_prefix(const char *record)
{
    size_t length = strcspn(record, ">");
    if (strspn(record, "ACGTacgt \t\n*") >= length)
        return "D";
    return strspn(record, "ACGUacgu \t\n*") >= length ? "" : NULL;
}

static bool read_fasta(reader *r, int first, dgf_notes *notes)
{
    const char *prefix = nucleic_prefix(r->text->bytes);
    for (char *line = NULL; (line = dgf_text_line(r->text));) {
        line = dgf_trim(line);
        if (*line == '>') {
            prefix = nucleic_prefix(r->text->bytes + r->text->at);
            r->new_chain = true;
        }
        for (const char *c = line; *c && !strchr(">;#", *line); c++) {
            char name[4] = {'D', dgf_capital(*c)};
            if (dgf_is_blank(*c) || *c == '*' || dgf_is_digit(*c))
                continue;
            if (!prefix && !dgf_amino_acid_of_letter(*c, name))
                return dgf_text_fail(r->text, r->error, "'%c' is not the letter of an amino acid",
                                     *c);
            if (prefix && r->new_chain)
                dgf_note(notes, "%s:%ld: read as %s", r->text->path, r->text->line,
                         *prefix ? "DNA" : "RNA");
            r->number = r->new_chain ? first : r->number;
            if (!add_residue(r, name + (prefix && !*prefix)))
                return false;
        }
    }
    return true;
}

/* A jump in the numbers or a run of linkers ends a chain. */
static bool add_named(reader *r, const char *name, const char *number)
{
    int expected = r->number;
    char insertion = 0;
    if (number && !dgf_parse_residue_number(number, &r->number, &insertion))
        return dgf_text_fail(r->text, r->error, "'%.40s' is not a residue number", number);
    if (strlen(name) > 7 || !dgf_is_letter(name[dgf_is_digit(name[0])]))
        return dgf_text_fail(r->text, r->error, "'%.40s' is not the name of a residue", name);
    bool linker = dgf_is_linker(name);
    r->new_chain |= linker || r->number != expected;
    r->number += linker;
    return linker || add_residue(r, name);
}

static bool read_names(reader *r)
{
    enum { MOST_WORDS = 256 };
    for (char *line = NULL; (line = dgf_text_line(r->text));) {
        char *words[MOST_WORDS];
        int count = dgf_split(line, "#!", words, MOST_WORDS), unused = 0;
        if (count > MOST_WORDS)
            return dgf_text_fail(r->text, r->error, "the limit is %d words in a line", MOST_WORDS);
        if (count == 5 && dgf_among(words[0], "link")) {
            int ends[2] = {-1, -1};
            for (int k = 0; k < 2 * (int)r->sequence->residues.count; k++)
                if (dgf_parse_int(words[2 + k % 2 * 2], &unused) &&
                    r->sequence->residues.items[k / 2].number == unused)
                    ends[k % 2] = k / 2;
            if (ends[0] < 0 || ends[1] < 0)
                return dgf_text_fail(r->text, r->error,
                                     "the link names a residue that is not listed above");
            count = dgf_sequence_link(r->arena, r->sequence, ends[0], words[1], ends[1], words[3])
                        ? 0
                        : -1;
        }
        bool number_first = count == 2 && dgf_parse_int(words[0], &unused);
        for (int k = number_first; k < count; k++) {
            bool numbered = k + 1 < count && dgf_parse_int(words[k + 1], &unused);
            if (!add_named(r, words[k], number_first ? words[0] : numbered ? words[k + 1] : NULL))
                return false;
            k += numbered;
        }
    }
    return dgf_had_memory(!r->arena->failed, r->error);
}

/* Whether the first word, or the second after a number, is the name of a residue. */
static bool lists_names(const dgf_text *text)
{
    for (const char *line = text->bytes; *line; line = strchr(line, '\n') + 1) {
        char copy[80], *words[2];
        int unused = 0;
        dgf_copy_line(copy, sizeof copy, line);
        int count = dgf_split(copy, "#!", words, 2);
        if (count == 0)
            continue;
        const char *name = words[count > 1 && dgf_parse_int(words[0], &unused)];
        return name[0] != '>' && strlen(name) < 6 &&
               (dgf_is_built_in(dgf_standard_residue(name).name) ||
                dgf_has_extension(text->path, ".seq"));
    }
    return false;
}

static bool read_structure(reader *r, dgf_library *library)
{
    DGF_SCRATCH(scratch);
    dgf_structure *structure = dgf_structure_parse(r->text, r->error);
    if (!structure)
        return false;
    dgf_model model = dgf_first_conformer(&scratch, &structure->models.items[0]);
    bool ok = dgf_had_memory(!scratch.failed, r->error) &&
              dgf_sequence_of_model(r->arena, &model, (dgf_sequence_rules){false, library},
                                    r->sequence, r->error);
    dgf_structure_free(structure);
    return ok;
}

bool dgf_sequence_parse(dgf_text *text, int first, dgf_library *library, dgf_sequence *sequence,
                        dgf_notes *notes, dgf_error *error)
{
    reader r = {library->arena, text, sequence, 0, first, true, error};
    bool structure = dgf_looks_like_structure(text);
    *sequence =
        (dgf_sequence){.path = dgf_arena_string(r.arena, text->path), .unnamed_chains = !structure};
    if (!(structure           ? read_structure(&r, library)
          : lists_names(text) ? read_names(&r)
                              : read_fasta(&r, first, notes)))
        return false;
    return sequence->residues.count > 0 || dgf_fail_at(error, text->path, 0, "no residues");
}

bool dgf_declared_sequence(dgf_arena *arena, const dgf_structure *structure, dgf_sequence *sequence)
{
    const char *chain = NULL;
    *sequence = (dgf_sequence){.path = structure->source, .unnumbered = true};
    DGF_EACH (atom, structure->models.items[0]) {
        if (atom->role != DGF_POLYMER || (chain && dgf_equal(chain, atom->chain)))
            continue;
        chain = atom->chain;
        const char *names = NULL; /* several, where the chain is a mixture */
        for (size_t k = 0;
             !arena->failed && (names = dgf_gemmi_declared_residue(structure, atom, k)); k++) {
            char name[8];
            dgf_copy_name(name, DGF_MIN(strcspn(names, ",") + 1, sizeof name), names);
            dgf_sequence_add(arena, sequence, chain, (int)k + 1, name);
        }
    }
    return !arena->failed;
}
