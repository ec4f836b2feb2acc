/* Structures as flat lists of atoms in the order of their file. */
#ifndef DGF_CHEM_STRUCTURE_H
#define DGF_CHEM_STRUCTURE_H

#include "base/notes.h"
#include "base/vec3.h"

#include <dgfold/structure.h>

#include <string.h>

typedef DGF_ARRAY(dgf_atom) dgf_model;

struct dgf_structure {
    dgf_arena arena;
    DGF_ARRAY(dgf_model) models;
    const char *source;
    struct dgf_header *header; /* the rest of the file, as Gemmi holds it; may be NULL */
    dgf_notes notes;
};

dgf_structure *dgf_structure_new(void);

/* Hands a structure over to an arena: see dgf_arena_adopt. */
dgf_structure *dgf_structure_adopt(dgf_arena *arena, dgf_structure *structure);

/* A structure that `arena` frees. */
dgf_structure *dgf_structure_in(dgf_arena *arena);

/* Appends a model with a copy of these atoms. */
dgf_model *dgf_structure_add_model(dgf_structure *structure, const dgf_atom *atoms, size_t count);

/* The model with the first alternative location of each atom only. */
dgf_model dgf_first_conformer(dgf_arena *arena, const dgf_model *model);

/* The atoms first .. end - 1 of a model. */
typedef struct {
    const dgf_model *model;
    int first, end;
} dgf_span;

/* The residue that starts at atom `first`; empty at the end of the model. */
dgf_span dgf_residue_at(const dgf_model *model, int first);

#define DGF_EACH_RESIDUE(residue, of)                                                              \
    for (dgf_span residue = dgf_residue_at(of, 0); (residue).first < (residue).end;                \
         (residue) = dgf_residue_at(of, (residue).end))

/* The index in the model of the span's atom of that name, or -1. A star counts as a prime. */
int dgf_find_atom(dgf_span span, const char *name);

bool dgf_same_residue(const dgf_atom *a, const dgf_atom *b);

/* Appends "A 12 LYS CA". */
void dgf_phrase_add_atom(dgf_phrase *phrase, const dgf_atom *atom);

static inline bool dgf_is_hydrogen(const dgf_atom *atom)
{
    return (atom->element[0] == 'H' || atom->element[0] == 'D') && !atom->element[1];
}

#endif
