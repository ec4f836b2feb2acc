/* Which residues a molecule has, and how they are joined. No coordinates. */
#ifndef DGF_CHEM_SEQUENCE_H
#define DGF_CHEM_SEQUENCE_H

#include "chem/template.h"

typedef struct {
    char chain[12], segment[8], name[8];
    int number;
    char insertion;
    bool linked;             /* to the residue before it, by the usual bond */
    bool cis;                /* that bond */
    bool cut_start, cut_end; /* at a break in the chain, so without terminal atoms */
    bool last, ring; /* as the file has it: the end of a chain, or one end of a cyclic one */
    bool polymer, ligand, seen_cis; /* as a structure shows it */
    bool added;                     /* the structure lacks it */
    bool optional;                  /* it gets no atoms if its template is unknown */
    char label_chain[12];
    int label_number;
    char variant[96];        /* atoms added or left out, as in NEF: "-HD1,+HE2" */
    const dgf_template *own; /* NULL: the library has it */
    long line;
} dgf_residue;

typedef struct {
    int residue[2];
    char atom[2][8];
    long line;
} dgf_cross_link;

typedef struct {
    const char *path;
    DGF_ARRAY(dgf_residue) residues;
    DGF_ARRAY(dgf_cross_link) links;
    bool unnumbered;     /* its numbers mean nothing */
    bool unnamed_chains; /* the file had no names for them */
} dgf_sequence;

/* Appends a residue under its standard name, linked if it continues a chain. */
dgf_residue *dgf_sequence_add(dgf_arena *arena, dgf_sequence *sequence, const char *chain,
                              int number, const char *name);

/* Appends to the residue's variant: `sign` is '+' or '-'. */
void dgf_vary(dgf_residue *residue, char sign, const char *atom);

/* The index of a residue, or -1. */
int dgf_sequence_find(const dgf_sequence *sequence, const char *chain, int number, char insertion);

bool dgf_sequence_link(dgf_arena *arena, dgf_sequence *sequence, int first, const char *first_atom,
                       int second, const char *second_atom);

/* The name of the n-th chain where a file gives none: A to Z, then AA. */
void dgf_chain_name(int n, char name[12]);

typedef struct {
    /* Take unknown residues' geometry and cis peptides from the coordinates, and keep waters. */
    bool use_coordinates;
    dgf_library *library;
} dgf_sequence_rules;

/* One residue for each of the model's, with the variants and links that its atoms show. */
bool dgf_sequence_of_model(dgf_arena *arena, const dgf_model *model, dgf_sequence_rules rules,
                           dgf_sequence *sequence, dgf_error *error);

/* Adds to a structure's sequence the residues of `full` that it lacks. On a misfit it is unchanged.
 */
bool dgf_sequence_complete(dgf_arena *arena, dgf_sequence *sequence, const dgf_sequence *full,
                           bool whole_chains, dgf_error *error);

#endif
