/* Restraints on a molecule, read from the files of dgfold-restraints(5). */
#ifndef DGFOLD_RESTRAINTS_H
#define DGFOLD_RESTRAINTS_H

#include <dgfold/structure.h>
#include <dgfold/summary.h>

typedef struct dgf_restraints dgf_restraints;

typedef struct {
    size_t size;
    dgf_run run;
    const char
        *sequence; /* a FASTA, .seq, PDB or mmCIF file; NULL: what the restraint files have */
    const char *monomers; /* a component or monomer CIF, or a folder of them; may be NULL */
    int first_residue;    /* the number that each chain of a FASTA file starts at; 1 */
    int offset;           /* added to the restraints' residue numbers; 0 */
    /* For predicted contacts. */
    double top; /* use at most this many for each residue, best first; 0: see the manual */
    const char *contact_atom; /* "CB" or "CA" */
    const char *secondary;    /* H, E or C for each residue, or a file of that; may be NULL */
} dgf_reading_options;

DGF_DECLARE_DEFAULTS(dgf_reading)

/* Reads any number of files, even none, each in any dialect. */
DGF_API dgf_restraints *dgf_restraints_read(const char *const *paths, int count,
                                            const dgf_reading_options *options, dgf_error *error);

/* Writes NEF, whole or not at all; "-" is standard output. The summary and the restraints' notes
 * say what was left out. With a NULL path nothing is written. */
DGF_API dgf_summary *dgf_restraints_write(dgf_restraints *restraints, const char *path,
                                          dgf_error *error);

typedef struct {
    size_t size;
    dgf_run run;
    const char *select;   /* "polymer" */
    const char *monomers; /* as above */
    double radius;        /* protons no further apart than this give an NOE; 5 */
    double keep;          /* the random share of the NOEs to keep; 1 */
} dgf_noe_options;

DGF_DECLARE_DEFAULTS(dgf_noe)

/* Simulated NOE, hydrogen-bond and dihedral restraints from a structure's first model. */
DGF_API dgf_restraints *dgf_make_noe(const dgf_structure *structure, const dgf_noe_options *options,
                                     dgf_error *error);

/* What was read, and what was not used. */
DGF_API const dgf_notes *dgf_restraints_notes(const dgf_restraints *restraints);
DGF_API void dgf_restraints_free(dgf_restraints *restraints);

#endif
