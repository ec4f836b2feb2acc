/* CASP's RR format: contacts with scores. */
#include "io/restraints/reader.h"

#include <stdlib.h>

/* A list with more than this many contacts for each residue ranks all pairs: no fold has so many.
 */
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
    *c = (contact){.line = (int)reader->text->line};
    if ((count != 5 && count != 3) || !dgf_parse_residue_number(words[0], &c->i, &unused) ||
        !dgf_parse_residue_number(words[1], &c->j, &unused))
        return dgf_text_fail(reader->text, reader->error,
                             "expected 'i j dmin dmax score' or 'i j score'");
    *c = (contact){DGF_MIN(c->i, c->j), DGF_MAX(c->i, c->j), c->line, 0, 8, 0};
    return (count == 3 ||
            (dgf_text_number(reader->text, words[2], "the distance", &c->lower, reader->error) &&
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
    return reader->sequence.residues.count ? (double)reader->sequence.residues.count
                                           : 1.0 + high - low;
}

static int by_score(const void *first, const void *second)
{
    const contact *a = first, *b = second;
    return a->score != b->score ? (a->score < b->score) - (a->score > b->score) : a->line - b->line;
}

static int by_residues(const void *first, const void *second)
{
    const contact *a = first, *b = second;
    return a->i != b->i ? a->i - b->i : a->j != b->j ? a->j - b->j : a->line - b->line;
}

static void keep_best(dgf_reader *reader, contacts *list)
{
    double length = chain_length(reader, list), top = reader->options->top;
    double wanted = length * (top > 0                                             ? top
                              : (double)list->count > MOST_TRUE_CONTACTS * length ? 1
                                                                                  : INFINITY);
    size_t used = 0;
    qsort(list->items, list->count, sizeof(contact), by_score);
    for (; used < list->count && wanted > 0; used++)
        wanted -= list->items[used].j - list->items[used].i >= LEAST_SEPARATION;
    if (used < list->count)
        dgf_reader_note(reader, "not used: the %zu lowest-ranked of %zu contacts (see --top)",
                        list->count - used, list->count);
    list->count = used;
    qsort(list->items, list->count, sizeof(contact), by_residues);
}

/* True contacts come in patches of the map, since neighbours in the chain are near each other. A
 * lone one is more often wrong, and weighs less. */
static float weight_of(const contacts *list, const contact *c)
{
    enum { PATCH = 2, FULL_SUPPORT = 3, MOST_LOOKED_AT = 1000 };
    int support = 0;
    for (int step = -1; step <= 1; step += 2)
        for (ptrdiff_t own = c - list->items, k = own + step;
             k >= 0 && k < (ptrdiff_t)list->count && (k - own) * step < MOST_LOOKED_AT &&
             abs(list->items[k].i - c->i) <= PATCH;
             k += step)
            support += abs(list->items[k].j - c->j) <= PATCH;
    return (float)dgf_square((1.0 + DGF_MIN(support, FULL_SUPPORT)) / (1 + FULL_SUPPORT));
}

static bool add_best(dgf_reader *reader, contacts *list)
{
    if (list->count > 0)
        keep_best(reader, list);
    DGF_EACH (c, *list) {
        dgf_row row = {{add_residue(reader, c->i), add_residue(reader, c->j)}, c->lower, c->upper};
        if (!dgf_reader_add(
                reader,
                (dgf_restraint){.line = c->line, .weight = weight_of(list, c), .doubtful = true},
                row))
            return false;
    }
    return true;
}

bool dgf_read_contacts(dgf_reader *reader)
{
    DGF_SCRATCH(scratch);
    contacts list = {0};
    dgf_reader_begin(reader, DGF_NEF_NAMES);
    for (char *line = NULL; (line = dgf_text_line(reader->text));) {
        char *words[6];
        contact c;
        int count = dgf_split(line, "#>", words, 6);
        if (count == 0 || dgf_among(words[0], "PFRMAT TARGET AUTHOR REMARK METHOD MODEL RMODE END"))
            continue;
        if (count == 1 && dgf_is_letter(words[0][0])
                ? !dgf_reader_add_letters(reader, words[0], reader->options->first_residue)
                : !read_contact(reader, words, count, &c) ||
                      !dgf_had_memory(DGF_PUSH(&scratch, list, c), reader->error))
            return false;
    }
    return add_best(reader, &list);
}
