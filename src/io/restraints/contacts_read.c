/* CASP's RR format: contacts with scores. */
#include "io/restraints/reader.h"

#include "base/sort.h"

/* A list with more than this many contacts for each residue ranks all pairs: no fold has so many. */
#define MOST_TRUE_CONTACTS 6.0

/* Neighbours in the chain are in contact in any fold, and are not counted against the share. */
enum { LEAST_SEPARATION = 6 };

typedef struct {
    int i, j, line;
    double lower, upper, score;
} contact;

typedef DGF_ARRAY(contact) contacts;

static bool read_contact(const dgf_reader *reader, char **words, int count, contact *c)
{
    char unused = 0;
    *c = (contact){.line = (int)reader->text->line, .upper = 8};
    if ((count != 5 && count != 3) || !dgf_parse_residue_number(words[0], &c->i, &unused) || !dgf_parse_residue_number(words[1], &c->j, &unused))
        return dgf_text_fail(reader->text, reader->error, "expected 'i j dmin dmax score' or 'i j score'");
    return (count == 3 || (dgf_text_number(reader->text, words[2], "the distance", &c->lower, reader->error) &&
                           dgf_text_number(reader->text, words[3], "the distance", &c->upper, reader->error))) &&
           dgf_text_number(reader->text, words[count - 1], "the score", &c->score, reader->error);
}

/* Glycine's CA stands in for the CB that it lacks. */
static int add_residue(dgf_reader *reader, int number)
{
    dgf_restraints *r = reader->restraints;
    if (dgf_among(reader->options->contact_atom, "CA"))
        return dgf_add_node(r, dgf_atom_node("", number, "", "CA"));
    dgf_node beta = dgf_atom_node("", number, "", "CB");
    beta.sibling = dgf_add_node(r, dgf_atom_node("", number, "GLY", "CA"));
    return dgf_add_node(r, (dgf_node){.logic = DGF_ANY_OF, .child = dgf_add_node(r, beta)});
}

static double chain_length(const dgf_reader *reader, const contacts *list)
{
    int low = INT_MAX, high = INT_MIN;
    DGF_EACH (c, *list) {
        low = DGF_MIN(low, DGF_MIN(c->i, c->j));
        high = DGF_MAX(high, DGF_MAX(c->i, c->j));
    }
    return reader->sequence.residues.count ? (double)reader->sequence.residues.count : 1.0 + high - low;
}

static bool add_best(dgf_reader *reader, dgf_arena *scratch, const contacts *list)
{
    dgf_ranked *order = DGF_NEW(scratch, dgf_ranked, list->count);
    double length = chain_length(reader, list), top = reader->options->top;
    double wanted = length * (top > 0 ? top : (double)list->count > MOST_TRUE_CONTACTS * length ? 1 : INFINITY);
    size_t used = 0;
    if (!order)
        return dgf_fail_memory(reader->error);
    for (size_t k = 0; k < list->count; k++)
        order[k] = (dgf_ranked){-list->items[k].score, (int)k};
    dgf_sort_ranked(order, list->count);
    for (; used < list->count && wanted >= 1; used++) {
        const contact *c = &list->items[order[used].index];
        dgf_row row = {{add_residue(reader, c->i), add_residue(reader, c->j)}, c->lower, c->upper};
        if (!dgf_reader_add(reader, (dgf_restraint){.line = c->line, .weight = 1, .doubtful = true}, row))
            return false;
        wanted -= c->i - c->j >= LEAST_SEPARATION || c->j - c->i >= LEAST_SEPARATION;
    }
    if (used < list->count)
        dgf_reader_note(reader, "not used: the %zu lowest-ranked of %zu contacts (see --top)", list->count - used, list->count);
    return true;
}

bool dgf_read_contacts(dgf_reader *reader)
{
    DGF_SCRATCH(scratch);
    contacts list = {0};
    dgf_reader_begin(reader, "CASP RR", NULL, DGF_NEF_NAMES);
    for (char *line = NULL; (line = dgf_text_line(reader->text));) {
        char *words[6];
        contact c;
        int count = dgf_split(line, "#>", words, 6);
        if (count == 0 || dgf_among(words[0], "PFRMAT TARGET AUTHOR REMARK METHOD MODEL RMODE END"))
            continue;
        if (count == 1 && dgf_is_letter(words[0][0]) ? !dgf_reader_add_letters(reader, words[0], reader->options->first_residue)
            : !read_contact(reader, words, count, &c) || !dgf_had_memory(DGF_PUSH(&scratch, list, c), reader->error))
            return false;
    }
    return add_best(reader, &scratch, &list);
}
