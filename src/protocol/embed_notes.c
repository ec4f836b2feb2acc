#include "protocol/embed.h"

#include "base/sort.h"
#include "io/instance.h"
#include "problem/contradictions.h"

enum { LISTED = 5 };

static void add_point(dgf_phrase *phrase, const dgf_problem *problem, int point)
{
    dgf_phrase_add(phrase, "%d", point + 1);
    if (problem->atoms) {
        dgf_phrase_add(phrase, " (");
        dgf_phrase_add_atom(phrase, &dgf_problem_atoms(problem)->items[point]);
        dgf_phrase_add(phrase, ")");
    }
}

static void describe_pieces(const dgf_embedding *embedding, dgf_notes *notes)
{
    int size[LISTED] = {0};
    dgf_phrase sizes = {""};
    for (int i = 0; i < embedding->point_count; i++)
        if (embedding->component[i] < LISTED)
            size[embedding->component[i]]++;
    for (int k = 0; k < DGF_MIN(LISTED, embedding->component_count); k++)
        dgf_phrase_add(&sizes, "%s%d", k ? ", " : "", size[k]);
    dgf_note(notes,
             "the distances form %d disconnected pieces (%s%s points); each is solved on its own, "
             "and their relative places mean nothing",
             embedding->component_count, sizes.text,
             embedding->component_count > LISTED ? ", ..." : "");
}

static void describe_loose(const dgf_problem *problem, const dgf_embedding *embedding,
                           dgf_notes *notes)
{
    dgf_phrase list = {""};
    int count = embedding->undetermined_count;
    for (int k = 0; k < DGF_MIN(LISTED, count); k++) {
        dgf_phrase_add(&list, "%s", k ? ", " : "");
        add_point(&list, problem, embedding->undetermined[k]);
    }
    dgf_note(notes, "too few distances to pin down %d point%s: %s%s", count,
             dgf_plural((size_t)count), list.text, count > LISTED ? ", ..." : "");
}

static void describe_hands(const dgf_hand_guide *guide, dgf_points points, dgf_notes *notes)
{
    int centres = 0, wrong = 0;
    DGF_EACH (clue, guide->clues) {
        centres += clue->certain;
        wrong += clue->certain && dgf_clue_vote(clue, points, clue->point) < 0;
    }
    if (wrong > 0)
        dgf_note(notes, "%d of %d residues came out as D amino acids or L sugars", wrong, centres);
}

static void describe_violation(const dgf_problem *problem, const dgf_distance *d, double length,
                               dgf_notes *notes)
{
    dgf_phrase text = {""};
    if (problem->source && d->line)
        dgf_phrase_add(&text, "%.200s:%d: ", problem->source, d->line);
    add_point(&text, problem, d->i);
    dgf_phrase_add(&text, " to ");
    add_point(&text, problem, d->j);
    dgf_phrase_add(&text, " is %.6g, not %.6g", length, d->lower);
    if (d->upper > d->lower)
        dgf_phrase_add(&text, " to %.6g", d->upper);
    dgf_note(notes, "%s", text.text);
}

static void describe_violations(const dgf_problem *problem, dgf_points points, double tolerance,
                                dgf_notes *notes)
{
    dgf_ranked worst[LISTED + 1] = {0};
    size_t count = 0;
    DGF_EACH (d, problem->distances) {
        double miss = dgf_relative_error(d, dgf_points_gap(points, d->i, d->j));
        if (d->weight == 0 || miss <= tolerance)
            continue;
        count++;
        worst[LISTED] = (dgf_ranked){-miss, (int)(d - problem->distances.items)};
        if (worst[LISTED].key < worst[LISTED - 1].key)
            dgf_sort_ranked(worst, LISTED + 1);
    }
    dgf_note(notes, "%zu of %zu distances miss the tolerance; the worst:", count,
             problem->distances.count);
    for (size_t k = 0; k < DGF_MIN(count, LISTED); k++) {
        const dgf_distance *d = &problem->distances.items[worst[k].index];
        describe_violation(problem, d, dgf_points_gap(points, d->i, d->j), notes);
    }
}

static void add_place(dgf_phrase *phrase, const dgf_problem *problem, const dgf_distance *d)
{
    if (problem->source && d->line)
        dgf_phrase_add(phrase, "%.100s:%d", problem->source, d->line);
    else
        dgf_phrase_add(phrase, "distance %td", d - problem->distances.items + 1);
}

static void describe_contradiction(const dgf_problem *problem, dgf_notes *notes)
{
    DGF_SCRATCH(scratch);
    dgf_contradictions found = {0};
    dgf_phrase claim = {""}, path = {""};
    notes->arena->failed |= !dgf_find_contradictions(&scratch, problem, 1e-9, &found);
    if (found.count == 0 || scratch.failed)
        return;
    const dgf_distance *far = &problem->distances.items[found.items->distance];
    add_place(&claim, problem, far);
    DGF_EACH (step, found.items->path) {
        dgf_phrase_add(&path, "%s", path.text[0] ? " and " : "");
        add_place(&path, problem, &problem->distances.items[*step]);
    }
    dgf_note(notes,
             "%s: %s keeps points %d and %d at least %.6g apart, but by %s they are within %.6g",
             found.count > 1 ? "one of several contradictions" : "contradiction", claim.text,
             far->i + 1, far->j + 1, far->lower, path.text, found.items->length);
}

void dgf_describe_embedding(const dgf_problem *problem, const dgf_hand_guide *guide,
                            const dgf_embedding *embedding, double tolerance, dgf_notes *notes)
{
    dgf_points points = dgf_embedded_points(embedding);
    size_t unused = 0;
    DGF_EACH (distance, problem->distances)
        unused += distance->weight == 0;
    if (unused > 0)
        dgf_note(notes, "%zu distance%s of weight 0 not used", unused, dgf_plural(unused));
    if (embedding->component_count > 1)
        describe_pieces(embedding, notes);
    if (embedding->undetermined_count > 0)
        describe_loose(problem, embedding, notes);
    if (points.dimension == 3)
        describe_hands(guide, points, notes);
    if (embedding->max_relative_error > tolerance) {
        describe_violations(problem, points, tolerance, notes);
        describe_contradiction(problem, notes);
    }
}
