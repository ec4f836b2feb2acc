/* The one model of restraints, which every format feeds. Atoms are named here, not yet found. */
#ifndef DGF_CHEM_RESTRAINTS_H
#define DGF_CHEM_RESTRAINTS_H

#include "chem/names.h"
#include "chem/sequence.h"

#include <dgfold/restraints.h>

#include <limits.h>

typedef enum { DGF_MATCH, DGF_NOTHING, DGF_ALL_OF, DGF_ANY_OF, DGF_NONE_OF } dgf_logic;

/* A set of atoms: those that match the fields, or a combination of other sets. An empty field
 * matches anything. Nodes are known by their index from 1. */
typedef struct {
    dgf_logic logic;
    int child, sibling; /* 0: none */
    int low, high;      /* residue numbers */
    char insertion;     /* counts if low == high */
    char chain[12], residue[8], atom[12];
} dgf_node;

#define DGF_ANY_ATOM ((dgf_node){.low = INT_MIN, .high = INT_MAX})

/* One way to meet a restraint: two or four sets of atoms, and limits in angstroms or degrees. An
 * open limit is 0 or INFINITY. A dihedral's range runs upward from `lower`. */
typedef struct {
    int side[4];
    double lower, upper;
} dgf_row;

typedef struct {
    int first_row, row_count; /* the rows are alternatives; a distance has its first row's limits */
    int list;
    int line;
    float weight;
    bool dihedral;
    bool doubtful; /* a predicted contact */
} dgf_restraint;

typedef struct {
    const char *path;
    dgf_dialect dialect;
} dgf_list;

struct dgf_restraints {
    dgf_arena arena;
    dgf_sequence sequence;
    dgf_library library;
    DGF_ARRAY(dgf_node) nodes;
    DGF_ARRAY(dgf_row) rows;
    DGF_ARRAY(dgf_restraint) items;
    DGF_ARRAY(dgf_list) lists;
    int offset; /* to add to their residue numbers */
    dgf_notes notes;
};

/* These record a lack of memory in the arena, and otherwise do nothing then. */
dgf_restraints *dgf_restraints_new(void);
void dgf_begin_list(dgf_restraints *restraints, dgf_list list);
int dgf_add_node(dgf_restraints *restraints, dgf_node node);

/* A node for one name in one residue. `chain` and `residue` may be empty. */
dgf_node dgf_atom_node(const char *chain, int number, const char *residue, const char *atom);

/* Starts a restraint in the last list, with its first row. */
void dgf_add_restraint(dgf_restraints *restraints, dgf_restraint restraint, dgf_row row);

/* Another row for the last restraint. */
void dgf_add_row(dgf_restraints *restraints, dgf_row row);

/* Sets the sides of a row to a named torsion's atoms; false if the residue has no such torsion. */
bool dgf_name_torsion(dgf_restraints *restraints, const char *chain, int number,
                      const char *residue, const char *angle, dgf_row *row);

/* Explains why these cannot be a restraint's limits and weight. */
bool dgf_row_check(const dgf_row *row, bool dihedral, double weight, dgf_error *error);

static inline dgf_node *dgf_node_at(const dgf_restraints *restraints, int node)
{
    return &restraints->nodes.items[node - 1];
}

/* Dihedrals and hydrogen bonds for a string of H, E and C, one letter for each amino acid. */
bool dgf_add_secondary_structure(dgf_restraints *restraints, const char *letters,
                                 const char *source, dgf_error *error);

/* Makes the sequence from the residues that the restraints name, if they name all of them. */
bool dgf_infer_sequence(dgf_restraints *restraints);

/* Gives chains that have no names those that the restraints use, in the order of their first use.
 */
void dgf_adopt_chain_names(dgf_restraints *restraints);

/* The width of a dihedral's range, which may cross 180 degrees: 0 to 360. */
static inline double dgf_range_width(const dgf_row *row)
{
    double width = row->upper - row->lower;
    return width >= 360 ? 360 : width - 360 * floor(width / 360);
}

#endif
