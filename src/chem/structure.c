#include "chem/structure.h"

#include "base/words.h"

#include <stdlib.h>

dgf_structure *dgf_structure_new(void)
{
    dgf_structure *structure = calloc(1, sizeof *structure);
    if (structure)
        structure->notes.arena = &structure->arena;
    return structure;
}

void dgf_structure_free(dgf_structure *structure)
{
    if (structure)
        dgf_arena_free(&structure->arena);
    free(structure);
}

static void release(void *structure)
{
    dgf_structure_free(structure);
}

dgf_structure *dgf_structure_adopt(dgf_arena *arena, dgf_structure *structure)
{
    return dgf_arena_adopt(arena, structure, release);
}

dgf_structure *dgf_structure_in(dgf_arena *arena)
{
    return dgf_structure_adopt(arena, dgf_structure_new());
}

dgf_model *dgf_structure_add_model(dgf_structure *structure, const dgf_atom *atoms, size_t count)
{
    dgf_model model = {DGF_COPY(&structure->arena, atoms, count), count, count};
    if (!model.items || !DGF_PUSH(&structure->arena, structure->models, model))
        return NULL;
    return &structure->models.items[structure->models.count - 1];
}

int dgf_structure_model_count(const dgf_structure *structure)
{
    return (int)structure->models.count;
}

int dgf_structure_atom_count(const dgf_structure *structure, int model)
{
    bool exists = model >= 0 && model < dgf_structure_model_count(structure);
    return exists ? (int)structure->models.items[model].count : 0;
}

const dgf_atom *dgf_structure_atom(const dgf_structure *structure, int model, int index)
{
    bool exists = index >= 0 && index < dgf_structure_atom_count(structure, model);
    return exists ? &structure->models.items[model].items[index] : NULL;
}

const dgf_notes *dgf_structure_notes(const dgf_structure *structure)
{
    return &structure->notes;
}

bool dgf_same_residue(const dgf_atom *a, const dgf_atom *b)
{
    return a->residue_number == b->residue_number && a->insertion == b->insertion &&
           dgf_equal(a->chain, b->chain) && dgf_equal(a->segment, b->segment) &&
           (b->altloc || dgf_equal(a->residue_name, b->residue_name));
}

dgf_span dgf_residue_at(const dgf_model *model, int first)
{
    int end = first;
    while (end < (int)model->count && dgf_same_residue(&model->items[first], &model->items[end]))
        end++;
    return (dgf_span){model, first, end};
}

int dgf_find_atom(dgf_span span, const char *name)
{
    for (int i = span.first; i < span.end; i++) {
        const char *own = span.model->items[i].name;
        int k = 0;
        while (own[k] && (own[k] == name[k] || (own[k] == '*' && name[k] == '\'')))
            k++;
        if (!own[k] && !name[k])
            return i;
    }
    return -1;
}

dgf_model dgf_first_conformer(dgf_arena *arena, const dgf_model *model)
{
    dgf_model kept = {DGF_NEW(arena, dgf_atom, model->count), 0, model->count};
    DGF_EACH_RESIDUE (residue, model)
        for (int i = residue.first; kept.items && i < residue.end; i++) {
            const dgf_atom *atom = &model->items[i];
            if (atom->altloc &&
                (dgf_find_atom(residue, atom->name) != i ||
                 !dgf_equal(atom->residue_name, model->items[residue.first].residue_name)))
                continue;
            kept.items[kept.count] = *atom;
            kept.items[kept.count++].altloc = '\0';
        }
    return kept;
}

void dgf_phrase_add_atom(dgf_phrase *phrase, const dgf_atom *atom)
{
    dgf_phrase_add(phrase, "%s%s%d%.1s %s %s", atom->chain, atom->chain[0] ? " " : "",
                   atom->residue_number, &atom->insertion, atom->residue_name, atom->name);
}
