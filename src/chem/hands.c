#include "chem/hands.h"

#include <stdlib.h>

/* Best first. A name after '-' is in the residue before, and so on. */
static const struct {
    const char *name[4];
    double weight;
    bool certain;
} patterns[] = {
    {{"CA", "N", "C", "CB"}, 1, true},
    {{"CA", "N", "C", "HA"}, -1, true},
    {{"C4'", "O4'", "C3'", "C5'"}, -1, true},
    {{"-C", "N", "CA", "C"}, -0.1, false},         /* phi is mostly negative */
    {{"---CA", "--CA", "-CA", "CA"}, 1e-3, false}, /* helices are right-handed */
};

static bool match(const dgf_span *recent, int pattern, dgf_hand_clue *clue)
{
    *clue =
        (dgf_hand_clue){.weight = patterns[pattern].weight, .certain = patterns[pattern].certain};
    for (int k = 0; k < 4; k++) {
        const char *name = patterns[pattern].name[k];
        size_t back = strspn(name, "-");
        clue->point[k] = dgf_find_atom(recent[back], name + back);
        if (clue->point[k] < 0)
            return false;
    }
    return true;
}

static dgf_hand_clues find_in_order(dgf_arena *arena, const dgf_model *model)
{
    dgf_hand_clues clues = {0};
    dgf_span recent[4] = {0};
    DGF_EACH_RESIDUE (residue, model) {
        memmove(recent + 1, recent, 3 * sizeof *recent);
        recent[0] = residue;
        if (strcmp(model->items[residue.first].residue_name, "GLY") == 0)
            continue;
        dgf_hand_clue clue;
        for (int pattern = 0; pattern < DGF_COUNT(patterns); pattern++)
            if (match(recent, pattern, &clue)) {
                DGF_PUSH(arena, clues, clue);
                break;
            }
    }
    return clues;
}

static int by_residue(const void *first, const void *second)
{
    const dgf_atom *a = *(const dgf_atom *const *)first, *b = *(const dgf_atom *const *)second;
    int chains = strcmp(a->chain, b->chain);
    if (chains || a->residue_number != b->residue_number)
        return chains ? chains : a->residue_number < b->residue_number ? -1 : 1;
    return a->insertion != b->insertion ? a->insertion - b->insertion : a < b ? -1 : 1;
}

dgf_hand_clues dgf_find_hand_clues(dgf_arena *arena, const dgf_model *model)
{
    DGF_SCRATCH(scratch);
    const dgf_atom **order = DGF_NEW(&scratch, const dgf_atom *, model->count);
    dgf_model sorted = {DGF_NEW(&scratch, dgf_atom, model->count), model->count, model->count};
    arena->failed |= scratch.failed;
    if (scratch.failed)
        return (dgf_hand_clues){0};
    for (size_t k = 0; k < model->count; k++)
        order[k] = &model->items[k];
    qsort(order, model->count, sizeof(const dgf_atom *), by_residue);
    for (size_t k = 0; k < model->count; k++)
        sorted.items[k] = *order[k];
    dgf_hand_clues clues = find_in_order(arena, &sorted);
    DGF_EACH (clue, clues)
        for (int k = 0; k < 4; k++)
            clue->point[k] = (int)(order[clue->point[k]] - model->items);
    return clues;
}
