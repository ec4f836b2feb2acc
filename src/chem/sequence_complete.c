/* Adding the residues that a structure lacks. */
#include "chem/sequence.h"

#include "base/words.h"

#include <limits.h>

typedef struct {
    int first, end;
} run;

typedef struct {
    dgf_arena *arena;
    const dgf_sequence *own, *full;
    int *match;    /* of each own residue in `full`, or -1 */
    int *place[2]; /* in the result, of each own residue and each of `full`; -1 if it has none */
    int conflict;  /* an own residue that does not fit */
    dgf_sequence result;
} merger;

static run chain_at(const dgf_sequence *s, int first)
{
    const dgf_residue *r = s->residues.items;
    int end = first;
    while (end < (int)s->residues.count && dgf_equal(r[end].chain, r[first].chain) &&
           r[end].polymer == r[first].polymer)
        end++;
    return (run){first, end};
}

static bool alike(const dgf_residue *own, const dgf_residue *other)
{
    const char *a = own->name, *b = other->name;
    return own->own || dgf_equal(a + (a[0] == 'D' && !a[2]), b + (b[0] == 'D' && !b[2])) ||
           (dgf_among(a, "MET MSE") && dgf_among(b, "MET MSE"));
}

static bool match_by_number(merger *m, run own, run full)
{
    int next = full.first, matched = 0;
    for (int i = own.first; i < own.end; i++) {
        const dgf_residue *r = &m->own->residues.items[i], *others = m->full->residues.items;
        int k = next;
        while (k < full.end &&
               (others[k].number != r->number || others[k].insertion != r->insertion))
            k++;
        m->conflict = i;
        if (k < full.end ? !alike(r, &others[k]) : m->full->unnumbered || m->full->unnamed_chains)
            return false;
        m->match[i] = k < full.end ? k : -1;
        next = k < full.end ? k + 1 : next;
        matched += k < full.end;
    }
    return matched > 0;
}

static bool fits_at(const merger *m, run stretch, int at, run room)
{
    if (at < room.first || at + (stretch.end - stretch.first) > room.end)
        return false;
    for (int i = stretch.first; i < stretch.end; i++)
        if (!alike(&m->own->residues.items[i], &m->full->residues.items[at++]))
            return false;
    return true;
}

/* Each unbroken stretch goes where its label or the jump in numbers says, or else the first place
 * it fits. */
static bool match_by_name(merger *m, run own, run full)
{
    const dgf_residue *r = m->own->residues.items;
    run room = full;
    for (run stretch = {own.first, own.first}; stretch.end < own.end; stretch.first = stretch.end) {
        int i = m->conflict = stretch.first;
        while (++stretch.end < own.end && r[stretch.end].linked)
            continue;
        int at = r[i].label_number > 0 ? full.first + r[i].label_number - 1
                 : i > own.first       ? m->match[i - 1] + r[i].number - r[i - 1].number
                                       : -1;
        for (int k = room.first; k <= room.end && !fits_at(m, stretch, at, room); k++)
            at = k;
        if (!fits_at(m, stretch, at, room))
            return false;
        for (; i < stretch.end; i++)
            m->match[i] = at++;
        room.first = at;
    }
    return true;
}

static void append(merger *m, int which, int index, dgf_residue residue)
{
    m->place[which][index] = (int)m->result.residues.count;
    DGF_PUSH(m->arena, m->result.residues, residue);
}

/* Adds a gap's residues next to `beside`, whose match is `at`. `limit` is the number that follows.
 */
static bool fill(merger *m, run gap, const dgf_residue *beside, int at, int limit)
{
    bool renumber = m->full->unnumbered || m->full->unnamed_chains;
    bool crowded = renumber && at < gap.first && beside->number + (gap.end - gap.first) >= limit;
    if (gap.first >= gap.end || (crowded && (gap.end - gap.first > 26 || beside->insertion)))
        return false;
    for (int k = gap.first; k < gap.end; k++) {
        dgf_residue r = m->full->residues.items[k];
        DGF_SET_NAME(r.chain, beside->chain);
        DGF_SET_NAME(r.segment, beside->segment);
        DGF_SET_NAME(r.label_chain, beside->label_chain);
        r.label_number = beside->label_number > 0 ? DGF_MAX(beside->label_number + k - at, 0) : 0;
        r.number = !renumber ? r.number : crowded ? beside->number : beside->number + k - at;
        r.insertion = (char)(crowded ? 'A' + k - gap.first : r.insertion);
        r.added = true;
        r.optional = m->full->unnumbered;
        append(m, 1, k, r);
    }
    return true;
}

static void add_chain(merger *m, run own, run full)
{
    const dgf_residue *r = m->own->residues.items;
    for (int i = own.first, next = full.first; i < own.end; i++) {
        dgf_residue residue = r[i];
        int at = m->match[i], before = i > own.first ? m->match[i - 1] : -1;
        if (at >= 0 && !residue.linked &&
            (before >= 0 ? fill(m, (run){next, at}, &r[i - 1], before, r[i].number)
                         : i == own.first && fill(m, (run){next, at}, &r[i], at, INT_MAX))) {
            residue.linked = m->full->residues.items[at].linked;
            residue.cut_start = false;
        }
        if (at >= 0) {
            const dgf_residue *other = &m->full->residues.items[at];
            residue.cis |= other->cis;
            residue.seen_cis &= !other->cis;
            if (!residue.variant[0] && !residue.own)
                DGF_SET_NAME(residue.variant, other->variant);
            m->place[1][at] = (int)m->result.residues.count;
            next = at + 1;
        }
        append(m, 0, i, residue);
        if (i + 1 == own.end && at >= 0 && !strstr(residue.variant, "OXT"))
            fill(m, (run){next, full.end}, &r[i], at, INT_MAX);
    }
}

static bool match_chain(merger *m, run own, dgf_error *error)
{
    const dgf_residue *r = m->own->residues.items;
    bool by_name = m->full->unnumbered || m->full->unnamed_chains,
         any_chain = m->full->unnamed_chains || !r[own.first].chain[0];
    for (run full = chain_at(m->full, 0); r[own.first].polymer && full.first < full.end;
         full = chain_at(m->full, full.end)) {
        bool named = dgf_equal(m->full->residues.items[full.first].chain, r[own.first].chain);
        if ((!named && !any_chain) || (m->place[1][full.first] >= 0 && !m->full->unnamed_chains))
            continue;
        if (m->full->unnumbered
                ? match_by_name(m, own, full)
                : match_by_number(m, own, full) || (by_name && match_by_name(m, own, full))) {
            add_chain(m, own, full);
            return true;
        }
        if (!any_chain)
            return dgf_fail_at(error, m->own->path, 0,
                               "from residue %s %d %s on, the chain does not fit the sequence in "
                               "%s: is the numbering the same?",
                               r[m->conflict].chain, r[m->conflict].number, r[m->conflict].name,
                               m->full->path);
    }
    for (int i = own.first; i < own.end; i++) {
        int at =
            r[i].polymer ? -1 : dgf_sequence_find(m->full, r[i].chain, r[i].number, r[i].insertion);
        if (at >= 0)
            m->place[1][at] = (int)m->result.residues.count;
        append(m, 0, i, r[i]);
    }
    return true;
}

static void add_absent_chains(merger *m)
{
    for (run full = chain_at(m->full, 0); full.first < full.end;
         full = chain_at(m->full, full.end)) {
        bool absent = true;
        for (int k = full.first; k < full.end; k++)
            absent &= m->place[1][k] < 0;
        for (int k = full.first; absent && k < full.end; k++) {
            dgf_residue residue = m->full->residues.items[k];
            residue.added = true;
            append(m, 1, k, residue);
        }
    }
}

static void add_links(merger *m, const dgf_sequence *from, const int *place)
{
    DGF_EACH (link, from->links) {
        dgf_cross_link moved = *link;
        bool fresh = true;
        for (int k = 0; k < 2; k++)
            fresh &= (moved.residue[k] = place[link->residue[k]]) >= 0;
        for (size_t k = 0; from == m->full && k < m->result.links.count; k++) {
            const int *ends = m->result.links.items[k].residue;
            fresh &= ends[0] + ends[1] != moved.residue[0] + moved.residue[1] ||
                     (ends[0] != moved.residue[0] && ends[0] != moved.residue[1]);
        }
        if (fresh)
            DGF_PUSH(m->arena, m->result.links, moved);
    }
}

bool dgf_sequence_complete(dgf_arena *arena, dgf_sequence *sequence, const dgf_sequence *full,
                           bool whole_chains, dgf_error *error)
{
    size_t count = sequence->residues.count;
    merger m = {arena,
                sequence,
                full,
                DGF_NEW(arena, int, count),
                {DGF_NEW(arena, int, count), DGF_NEW(arena, int, full->residues.count)},
                0,
                {.path = sequence->path}};
    if (arena->failed)
        return dgf_fail_memory(error);
    memset(m.place[1], -1, sizeof(int) * full->residues.count);
    for (run own = chain_at(sequence, 0); own.first < own.end; own = chain_at(sequence, own.end))
        if (!match_chain(&m, own, error))
            return false;
    if (whole_chains)
        add_absent_chains(&m);
    if (!dgf_had_memory(!arena->failed, error))
        return false;
    add_links(&m, sequence, m.place[0]);
    add_links(&m, full, m.place[1]);
    for (size_t k = 1; k < m.result.residues.count; k++)
        m.result.residues.items[k - 1].cut_end &= !m.result.residues.items[k].linked;
    *sequence = m.result;
    return dgf_had_memory(!arena->failed, error);
}
