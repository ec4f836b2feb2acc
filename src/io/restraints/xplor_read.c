/* The statements of XPLOR, CNS and HADDOCK tables. An assign is known by its shape. */
#include "io/restraints/xplor.h"

enum { MOST_SELECTIONS = 8, MOST_NUMBERS = 8 };

typedef struct {
    dgf_node sides[MOST_SELECTIONS];
    double numbers[MOST_NUMBERS], weight;
    int side_count, number_count, line;
} assignment;

typedef struct {
    int count, line;
} tally;

static void count_in(tally *t, long line)
{
    t->line = t->count++ ? t->line : (int)line;
}

static bool read_sides(dgf_xplor *x, assignment *a)
{
    for (a->side_count = 0;
         a->side_count == 0 || (dgf_xplor_is(x, "(") && a->side_count < MOST_SELECTIONS);)
        if (!dgf_xplor_selection(x, &a->sides[a->side_count++]))
            return false;
    return true;
}

/* What ARIA and CNS put after the numbers: all but the weight is bookkeeping. */
static bool read_attributes(dgf_xplor *x, assignment *a)
{
    static const char *const known[] = {"weight", "peak", "spectrum", "volume", "ppm1",
                                        "ppm2",   "cv",   "hpm1",     "hpm2"};
    for (int k = 0; k < DGF_COUNT(known); k++) {
        double value = 0;
        if (!dgf_xplor_take(x, known[k]))
            continue;
        if (!dgf_parse_number(x->word, k == 0 ? &a->weight : &value))
            return dgf_xplor_expected(x, "a number");
        dgf_xplor_advance(x);
        k = -1;
    }
    return true;
}

static dgf_row row_of(dgf_restraints *r, const assignment *a)
{
    const double *n = a->numbers;
    dgf_row row = a->side_count == 4
                      ? (dgf_row){.lower = n[1] - fabs(n[2]), .upper = n[1] + fabs(n[2])}
                      : (dgf_row){.lower = DGF_MAX(n[0] - n[1], 0), .upper = n[0] + n[2]};
    for (int k = 0; k < a->side_count; k++)
        row.side[k] = dgf_add_node(r, a->sides[k]);
    return row;
}

static bool read_alternatives(dgf_xplor *x, assignment *a, bool used)
{
    for (int sides = a->side_count; dgf_xplor_take(x, "or");) {
        if (!read_sides(x, a) || (a->side_count != sides &&
                                  !dgf_xplor_expected(x, "as many selections as before the 'or'")))
            return false;
        if (used)
            dgf_add_row(x->reader->restraints, row_of(x->reader->restraints, a));
    }
    return true;
}

static bool read_assign(dgf_xplor *x, int line, tally *others)
{
    assignment a = {.weight = 1, .line = line};
    x->database = false;
    if (!read_sides(x, &a))
        return false;
    for (; a.number_count < MOST_NUMBERS && dgf_parse_number(x->word, &a.numbers[a.number_count]);
         a.number_count++)
        dgf_xplor_advance(x);
    if (!read_attributes(x, &a))
        return false;
    bool distance = a.side_count == 2 && !x->database,
         dihedral = a.side_count == 4 && a.number_count == 4;
    if (distance && a.number_count < 3)
        return a.number_count == 2 && (x->ended || dgf_xplor_is(x, "assign"))
                   ? dgf_fail_at(x->reader->error, x->reader->text->path, line,
                                 "a distance needs three numbers: d, dminus and dplus")
                   : dgf_xplor_expected(x, "the numbers d, dminus and dplus, with decimal points");
    if (a.number_count == 0 && !x->database && a.side_count != 3)
        return dgf_xplor_expected(x, "another selection or a number");
    if (!distance && !dihedral)
        count_in(others, line);
    else if (!dgf_reader_add(x->reader,
                             (dgf_restraint){.line = line,
                                             .dihedral = dihedral,
                                             .weight = dihedral && a.numbers[0] == 0
                                                           ? 0
                                                           : (float)dgf_clamp(a.weight, -1, 1e30)},
                             row_of(x->reader->restraints, &a)))
        return false;
    return read_alternatives(x, &a, distance || dihedral);
}

/* The statements around the assigns set up XPLOR itself, and mean nothing here. */
static bool pass_setting(dgf_xplor *x)
{
    static const char *const bare[] = {"noe",   "end", "restraints", "dihedral",
                                       "reset", "set", "hbdb",       "sani"};
    static const char *const valued[] = {"class",   "nrestraints", "nassign", "echo",
                                         "message", "scale",       "ceiling"};
    for (int k = 0; k < DGF_COUNT(bare); k++)
        if (dgf_xplor_take(x, bare[k]))
            return true;
    for (int k = 0; k < DGF_COUNT(valued); k++)
        if (dgf_xplor_take(x, valued[k])) {
            if (!dgf_xplor_is(x, "assign"))
                dgf_xplor_advance(x);
            return true;
        }
    return false;
}

bool dgf_read_xplor(dgf_reader *reader, bool in_bundle)
{
    dgf_xplor x = {.reader = reader, .at = reader->text->bytes};
    tally others = {0}, strays = {0};
    reader->text->line = 1;
    dgf_reader_begin(reader, DGF_XPLOR_NAMES);
    for (dgf_xplor_advance(&x); !x.ended;) {
        int line = (int)reader->text->line;
        bool assign = dgf_xplor_take(&x, "assign");
        if (assign && (!in_bundle || dgf_xplor_is(&x, "("))) {
            if (!read_assign(&x, line, &others))
                return false;
        } else if (!pass_setting(&x)) {
            if (!in_bundle)
                return dgf_xplor_expected(&x, "'assign'");
            count_in(&strays, line);
            if (!assign)
                dgf_xplor_advance(&x);
        }
    }
    if (x.open_comment)
        return dgf_xplor_expected(&x, "}");
    if (others.count)
        dgf_reader_note(reader,
                        "not used: %d assigns that are neither distances nor dihedrals (RDCs, "
                        "couplings and the like), the first on line %d",
                        others.count, others.line);
    if (strays.count)
        dgf_reader_note(reader, "not used: %d word%s outside any restraint, the first on line %d",
                        strays.count, dgf_plural((size_t)strays.count), strays.line);
    return true;
}
