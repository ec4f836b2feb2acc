/* selection = term {or term}; term = factor {and factor}; factor = not factor | (selection) | test
 */
#include "io/restraints/xplor.h"

#include "base/limits.h"

static bool read_joined(dgf_xplor *x, dgf_logic logic, int depth, dgf_node *node);

/* XPLOR's % is one character and its + one digit. */
static bool read_name(dgf_xplor *x, char *field, size_t size, bool capitals, dgf_node *node)
{
    if (x->ended || dgf_xplor_is(x, "(") || dgf_xplor_is(x, ")"))
        return dgf_xplor_expected(x, "a name");
    if (!dgf_copy_name(field, size, dgf_trim(x->word)))
        node->logic = DGF_NOTHING;
    for (char *c = field; *c; c++)
        *c = (char)(*c == '%' || (*c == '+' && field == node->atom) ? '?'
                    : capitals                                      ? dgf_capital(*c)
                                                                    : *c);
    dgf_xplor_advance(x);
    return true;
}

static bool read_numbers(dgf_xplor *x, dgf_node *node)
{
    char unused = 0;
    if (dgf_xplor_take(x, "*") || dgf_xplor_take(x, "#"))
        return true;
    if (!dgf_parse_residue_number(dgf_trim(x->word), &node->low, &node->insertion))
        return dgf_xplor_expected(x, "a residue number");
    node->high = node->low;
    node->insertion = dgf_capital(node->insertion);
    dgf_xplor_advance(x);
    if (!dgf_xplor_take(x, ":"))
        return true;
    if (!dgf_parse_residue_number(x->word, &node->high, &unused))
        return dgf_xplor_expected(x, "a residue number");
    dgf_xplor_advance(x);
    return true;
}

static bool read_test(dgf_xplor *x, dgf_node *node)
{
    *node = DGF_ANY_ATOM;
    if (dgf_xplor_take(x, "segid") || dgf_xplor_take(x, "chain"))
        return read_name(x, node->chain, sizeof node->chain, false, node);
    if (dgf_xplor_take(x, "resname"))
        return read_name(x, node->residue, sizeof node->residue, true, node);
    if (dgf_xplor_take(x, "resid"))
        return read_numbers(x, node);
    if (dgf_xplor_take(x, "name"))
        return read_name(x, node->atom, sizeof node->atom, true, node);
    if (dgf_xplor_take(x, "atom"))
        return read_name(x, node->chain, sizeof node->chain, false, node) &&
               read_numbers(x, node) && read_name(x, node->atom, sizeof node->atom, true, node);
    if (dgf_xplor_take(x, "hydrogen"))
        return DGF_SET_NAME(node->atom, "H*");
    if (dgf_xplor_take(x, "acc") || dgf_xplor_take(x, "don"))
        return x->database = true;
    return dgf_xplor_take(x, "all") || dgf_xplor_take(x, "known") ||
           dgf_xplor_expected(x, "segid, resid, resname, name, atom, hydrogen, all, not or (");
}

static bool read_factor(dgf_xplor *x, int depth, dgf_node *node)
{
    if (depth > DGF_MAX_NESTING)
        return dgf_text_fail(x->reader->text, x->reader->error, "the limit is %d levels of nesting",
                             DGF_MAX_NESTING);
    if (dgf_xplor_take(x, "(")) {
        if (dgf_xplor_take(x, ")")) {
            *node = (dgf_node){.logic = DGF_NOTHING, .low = INT_MIN};
            return true;
        }
        return read_joined(x, DGF_ANY_OF, depth + 1, node) &&
               (dgf_xplor_take(x, ")") || dgf_xplor_expected(x, "'and', 'or' or )"));
    }
    if (!dgf_xplor_take(x, "not"))
        return read_test(x, node);
    if (!read_factor(x, depth + 1, node))
        return false;
    *node = (dgf_node){.logic = DGF_NONE_OF, .child = dgf_add_node(x->reader->restraints, *node)};
    return true;
}

static void fill(char *field, const char *other, size_t size)
{
    if (other[0])
        memcpy(field, other, size);
}

/* Tests of different fields make one node, as in nearly every selection. */
static bool merge(dgf_node *a, const dgf_node *b)
{
    bool numbered = b->low > INT_MIN;
    if (a->logic != DGF_MATCH || b->logic != DGF_MATCH || (a->chain[0] && b->chain[0]) ||
        (a->residue[0] && b->residue[0]) || (a->atom[0] && b->atom[0]) ||
        (numbered && a->low > INT_MIN))
        return false;
    fill(a->chain, b->chain, sizeof a->chain);
    fill(a->residue, b->residue, sizeof a->residue);
    fill(a->atom, b->atom, sizeof a->atom);
    if (numbered) {
        a->low = b->low;
        a->high = b->high;
        a->insertion = b->insertion;
    }
    return true;
}

static bool read_joined(dgf_xplor *x, dgf_logic logic, int depth, dgf_node *node)
{
    dgf_restraints *r = x->reader->restraints;
    bool first = true;
    int last = 0;
    do {
        dgf_node part;
        if (!(logic == DGF_ANY_OF ? read_joined(x, DGF_ALL_OF, depth, &part)
                                  : read_factor(x, depth, &part)))
            return false;
        if (first)
            *node = part;
        else if (last || logic == DGF_ANY_OF || !merge(node, &part)) {
            if (!last)
                *node = (dgf_node){.logic = logic, .child = last = dgf_add_node(r, *node)};
            int added = dgf_add_node(r, part);
            if (!dgf_had_memory(last && added, x->reader->error))
                return false;
            last = dgf_node_at(r, last)->sibling = added;
        }
        first = false;
    } while (dgf_xplor_take(x, logic == DGF_ANY_OF ? "or" : "and"));
    return true;
}

bool dgf_xplor_selection(dgf_xplor *x, dgf_node *node)
{
    return dgf_xplor_is(x, "(") ? read_factor(x, 0, node)
                                : dgf_xplor_expected(x, "a selection in brackets");
}
