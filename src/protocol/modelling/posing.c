/* From a scene to its problem, with a word on restraints that are too many or too few. */
#include "protocol/modelling/conformers.h"

#include "problem/contradictions.h"

enum { LISTED = 3 };

/* Covalent geometry gives a little, and limits are rounded. */
#define SLACK 0.3

/* The covalent distances, and the restraints on single pairs with their index + 1 as the line. */
static dgf_problem *plain_distances(dgf_arena *arena, const dgf_scene *s,
                                    const dgf_atom_problem *atoms)
{
    dgf_problem *plain = dgf_problem_in(arena, atoms->problem->point_count);
    const dgf_terms *terms = &s->binding.terms;
    if (!plain)
        return NULL;
    DGF_EACH (distance, atoms->problem->distances)
        DGF_PUSH(&plain->arena, plain->distances, *distance);
    DGF_EACH (sum, terms->sums) {
        const dgf_pair *pair = &terms->pairs.items[sum->first];
        int i = atoms->point_of[pair->a.point], j = atoms->point_of[pair->b.point];
        if (sum->count == 1 && !sum->doubtful && !pair->a.group && !pair->b.group && i >= 0 &&
            j >= 0)
            DGF_PUSH(&plain->arena, plain->distances,
                     (dgf_distance){i, j, sum->lower, sum->upper, 1,
                                    s->binding.sum_source.items[sum - terms->sums.items] + 1});
    }
    return plain->arena.failed ? NULL : plain;
}

static void add_source(dgf_phrase *phrase, const dgf_scene *s, const dgf_distance *distance)
{
    if (distance->line > 0)
        dgf_phrase_add_place(phrase, s->restraints,
                             &s->restraints->items.items[distance->line - 1]);
    else
        dgf_phrase_add(phrase, "the covalent geometry");
}

static bool note_contradictions(const dgf_scene *s, const dgf_atom_problem *atoms)
{
    DGF_SCRATCH(scratch);
    const dgf_problem *plain = plain_distances(&scratch, s, atoms);
    dgf_contradictions found = {0};
    if (!plain || !dgf_find_contradictions(&scratch, plain, SLACK, &found))
        return false;
    for (size_t k = 0; k < DGF_MIN(found.count, LISTED); k++) {
        const dgf_contradiction *c = &found.items[k];
        const dgf_distance *distances = plain->distances.items, *far = &distances[c->distance];
        dgf_phrase claim = {""}, path = {""};
        bool covalent = false;
        add_source(&claim, s, far);
        dgf_phrase_add(&claim, " keeps ");
        dgf_phrase_add_atom(&claim, &s->molecule.atoms.items[atoms->atom_of[far->i]]);
        dgf_phrase_add(&claim, " and ");
        dgf_phrase_add_atom(&claim, &s->molecule.atoms.items[atoms->atom_of[far->j]]);
        DGF_EACH (step, c->path) {
            if (distances[*step].line == 0 && covalent)
                continue;
            covalent |= distances[*step].line == 0;
            dgf_phrase_add(&path, "%s", path.text[0] ? " and " : "");
            add_source(&path, s, &distances[*step]);
        }
        dgf_note(
            s->notes,
            "warning: contradiction: %s %.2f A apart at least, but by %s they are within %.2f A",
            claim.text, far->lower, path.text, c->length);
    }
    if (found.count > LISTED)
        dgf_note(s->notes, "warning: there are more contradictions of this kind");
    return true;
}

static int root_of(int *parent, int point)
{
    while (parent[point] != point)
        point = parent[point] = parent[parent[point]];
    return point;
}

/* All fixed points are one, which comes after the free ones. */
static void unite(int *parent, int free_count, int i, int j)
{
    int a = root_of(parent, DGF_MIN(i, free_count)), b = root_of(parent, DGF_MIN(j, free_count));
    parent[DGF_MIN(a, b)] = DGF_MAX(a, b);
}

/* Pieces that neither bonds nor distances tie to the fixed atoms, or else to the first atom. */
static bool note_loose_pieces(const dgf_scene *s, const dgf_atom_problem *atoms)
{
    DGF_SCRATCH(scratch);
    const dgf_problem *problem = atoms->problem;
    int count = dgf_free_count(problem), *parent = DGF_NEW(&scratch, int, count + 1), listed = 0;
    if (!parent)
        return false;
    for (int k = 0; k <= count; k++)
        parent[k] = k;
    DGF_EACH (distance, problem->distances)
        unite(parent, count, distance->i, distance->j);
    DGF_EACH (pair, problem->terms->pairs)
        unite(parent, count, pair->a.point, pair->b.point);
    if (problem->fixed_count == 0)
        unite(parent, count, 0, count);
    for (int k = 0; k < count && listed < LISTED; k++)
        if (root_of(parent, k) != count && !s->placed[atoms->atom_of[k]]) {
            dgf_phrase atom = {""};
            dgf_phrase_add_atom(&atom, &s->molecule.atoms.items[atoms->atom_of[k]]);
            dgf_note(s->notes,
                     "warning: no restraint ties the molecule of %s to the rest, so its place "
                     "means nothing",
                     atom.text);
            unite(parent, count, k, count);
            listed++;
        }
    return true;
}

bool dgf_scene_problem(dgf_task *t, const dgf_scene *s, dgf_atom_problem *atoms)
{
    if (!dgf_atom_problem_new(s->arena, &s->molecule, &s->binding, s->presence, atoms))
        return dgf_fail_memory(t->error);
    dgf_problem *problem = atoms->problem;
    problem->position = DGF_NEW(s->arena, dgf_vec3, problem->point_count);
    for (int k = 0; problem->position && k < problem->point_count; k++)
        problem->position[k] = s->position[atoms->atom_of[k]];
    return dgf_had_memory(problem->position && note_loose_pieces(s, atoms) &&
                              (s->binding.terms.sums.count == 0 || note_contradictions(s, atoms)),
                          t->error);
}
