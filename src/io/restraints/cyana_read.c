/* CYANA's and DYANA's limits (.upl, .lol) and angles (.aco). */
#include "io/restraints/reader.h"

#include "base/output.h"

enum { MOST_WORDS = 10 };

static bool is_residue(char **words)
{
    return dgf_node_of_words("", words[0], "", "*").logic == DGF_MATCH &&
           !dgf_is_digit(words[1][strlen(words[1]) > 1]);
}

static dgf_cyana_shape shape_of(char **words, int count)
{
    double unused = 0;
    if (count < 5 || !is_residue(words) || dgf_parse_number(words[2], &unused))
        return DGF_NO_CYANA;
    if (count >= 7 && is_residue(words + 3) && !dgf_parse_number(words[4], &unused))
        return dgf_parse_number(words[6], &unused) ? DGF_CYANA_LIMIT : DGF_NO_CYANA;
    return dgf_parse_number(words[3], &unused) && dgf_parse_number(words[4], &unused)
               ? DGF_CYANA_ANGLE
               : DGF_NO_CYANA;
}

static int split(char *line, char **words)
{
    line[strcspn(line, "#")] = '\0';
    return dgf_split(line, "!", words, MOST_WORDS);
}

dgf_cyana_shape dgf_cyana_shape_of(const char *line)
{
    char copy[160], *words[MOST_WORDS];
    dgf_copy_line(copy, sizeof copy, line);
    return shape_of(words, split(copy, words));
}

dgf_dialect dgf_cyana_dialect(const dgf_text *text)
{
    for (const char *at = text->bytes; *at; at++)
        if (dgf_is_blank(*at) && dgf_starts_with(at + 1, "HA1") && dgf_is_blank(at[4]))
            return DGF_DYANA_NAMES;
    return DGF_CYANA_NAMES;
}

static int add_atom(dgf_restraints *r, char **words)
{
    return dgf_add_node(r, dgf_node_of_words("", words[0], words[1], dgf_capitalise(words[2])));
}

static bool read_limit(dgf_reader *reader, char **words, int count, bool lower)
{
    dgf_restraints *r = reader->restraints;
    double limit = 0, weight = 1;
    if (!dgf_text_number(reader->text, words[6], "the limit", &limit, reader->error) ||
        (count > 7 &&
         !dgf_text_number(reader->text, words[7], "the weight", &weight, reader->error)))
        return false;
    dgf_row row = {{add_atom(r, words), add_atom(r, words + 3)},
                   lower ? limit : 0,
                   lower && limit >= 0 ? INFINITY : limit};
    const dgf_restraint *last = r->items.count ? &r->items.items[r->items.count - 1] : NULL;
    if (limit != 0)
        return dgf_reader_add(reader,
                              (dgf_restraint){.line = (int)reader->text->line,
                                              .weight = (float)dgf_clamp(weight, -1, 1e30)},
                              row);
    if (!last || last->dihedral || last->list + 1 != (int)r->lists.count)
        return dgf_text_fail(reader->text, reader->error,
                             "a limit of 0 continues the restraint before it, and there is none");
    row.lower = r->rows.items[last->first_row].lower;
    row.upper = r->rows.items[last->first_row].upper;
    dgf_add_row(r, row);
    return true;
}

static bool read_angle(dgf_reader *reader, char **words, int count)
{
    dgf_restraints *r = reader->restraints;
    dgf_node residue = dgf_node_of_words("", words[0], words[1], "*");
    dgf_row row = {0};
    double weight = 1;
    bool alternative = count > 5 && dgf_among(words[DGF_MIN(count, MOST_WORDS) - 1], "OR");
    dgf_parse_number(words[3], &row.lower);
    dgf_parse_number(words[4], &row.upper);
    if (count > 5 && !dgf_parse_number(words[5], &weight))
        weight = 1; /* a keyword such as type=2 */
    if (!dgf_name_torsion(r, "", residue.low, residue.residue, words[2], &row)) {
        dgf_node unknown = dgf_node_of_words("", words[0], words[1], words[2]);
        unknown.logic = DGF_NOTHING; /* so that it is counted among those that match no atom */
        row.side[0] = row.side[1] = row.side[2] = row.side[3] = dgf_add_node(r, unknown);
    }
    if (!alternative || !r->items.count || !r->items.items[r->items.count - 1].dihedral)
        return dgf_reader_add(reader,
                              (dgf_restraint){.line = (int)reader->text->line,
                                              .weight = (float)dgf_clamp(weight, -1, 1e30),
                                              .dihedral = true},
                              row);
    if (!dgf_row_check(&row, true, 1, reader->error))
        return dgf_error_locate(reader->error, reader->text->path, reader->text->line);
    dgf_add_row(r, row);
    return true;
}

bool dgf_read_cyana_line(dgf_reader *reader, char *line, bool lower)
{
    char *words[MOST_WORDS];
    int count = split(line, words);
    dgf_cyana_shape shape = shape_of(words, count);
    if (shape == DGF_CYANA_ANGLE)
        return read_angle(reader, words, count);
    if (shape == DGF_CYANA_LIMIT || (count >= 7 && is_residue(words) && is_residue(words + 3)))
        return read_limit(reader, words, count, lower);
    return count == 0 ||
           dgf_text_fail(reader->text, reader->error,
                         "expected 'number residue atom number residue atom limit' or 'number "
                         "residue angle lower upper', with decimal points");
}

bool dgf_read_cyana(dgf_reader *reader)
{
    bool lower = dgf_has_extension(reader->text->path, ".lol");
    dgf_reader_begin(reader, dgf_cyana_dialect(reader->text));
    for (char *line = NULL; (line = dgf_text_line(reader->text));)
        if (!dgf_read_cyana_line(reader, line, lower))
            return false;
    return true;
}
