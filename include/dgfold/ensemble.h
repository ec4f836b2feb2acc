/* Ensembles: models of a molecule, best first, and how well they meet their restraints. */
#ifndef DGFOLD_ENSEMBLE_H
#define DGFOLD_ENSEMBLE_H

#include <dgfold/structure.h>
#include <dgfold/summary.h>

/* Only the library allocates the structs of this header; later releases may add members at the end
 * of each. Counts of clashes, hands and peptides leave out atoms that were held still. */
typedef struct {
    int conformer; /* from 1; for a check, the model's number */
    int ligand;    /* which of a docking's ligands, from 0 */
    double energy; /* in kT; for a check, that of the restraints alone */
    double max_violation, rms_violation;
    int violations;       /* distances more than 0.5 A outside their limits */
    int upper_violations; /* those of them that are too long */
    double max_dihedral_violation;
    int dihedral_violations; /* more than 10 degrees outside */
    int clashes;             /* overlaps of more than 0.4 A */
    int wrong_hands;
    int twisted_peptides; /* more than 30 degrees from flat */
    double bond_rms, max_bond_error;
    int favoured, allowed, outliers; /* residues, by their place in the Ramachandran plot */
    double rmsd;                     /* from the mean, over the backbone of the ordered core */
} dgf_score;

/* A restraint that at least one model violates. */
typedef struct {
    const char *file;
    int line;
    const char *atoms; /* as the file names them */
    bool dihedral;
    double lower, upper;
    double best, mean, max; /* the violation in the best model, and over all of them */
    int models;             /* that violate it */
    int ligand;
    int first_atom, second_atom; /* the closest pair, or a dihedral's axis: indices in a model */
} dgf_violation;

typedef struct {
    const char *chain, *name;
    int number;
    char insertion;
    int atom; /* the index in a model of its CA or C4', or else of its first atom */
    int restraints,
        long_range;    /* distances; long: five or more residues apart, or between chains */
    double violations; /* for each model */
    double spread;     /* of its backbone about the mean; NaN if it has none */
    bool ordered;
    const double *phi, *psi; /* in each model; NULL if it has none */
} dgf_residue_score;

/* Two residues that distance restraints join. */
typedef struct {
    int first, second; /* indices in `residues` */
    int restraints;
} dgf_contact;

typedef struct {
    const char *name;
    dgf_status status;
    const char *error; /* why it has no poses, or NULL */
} dgf_ligand_outcome;

typedef struct {
    dgf_status status;
    bool met;        /* whether the best model meets the restraints, even if the run was stopped */
    const char *job; /* "fold", "refine", "rebuild", "dock" or "check" */
    int atom_count, moving_count;
    int distance_count, dihedral_count, skipped_count;
    int conformer_count; /* calculated */
    int model_count;
    const dgf_score *const *models;
    double precision; /* the root mean square of the models' `rmsd` */
    int violation_count;
    const dgf_violation *const *violations; /* distances, then dihedrals; the largest first */
    int residue_count;
    const dgf_residue_score *const *residues;
    int contact_count;
    const dgf_contact *const *contacts;
    int ligand_count;
    const dgf_ligand_outcome *const *ligands;
    bool assessed; /* false after a merge, which knows only what the shards record of each model */
    double seconds;
    const dgf_notes *notes;
} dgf_ensemble;

/* The models as a structure, which the caller frees. */
DGF_API dgf_structure *dgf_ensemble_structure(const dgf_ensemble *ensemble, dgf_error *error);

/* Writes .pdb, .cif or .xyz, or a docking's ligands as .sdf; each also .gz; "-" is PDB. */
DGF_API bool dgf_ensemble_write(const dgf_ensemble *ensemble, const char *path, dgf_error *error);

/* Writes a self-contained HTML page. */
DGF_API bool dgf_ensemble_write_report(const dgf_ensemble *ensemble, const char *path,
                                       dgf_error *error);

/* Writes a PyMOL script that loads the models from `models_path` and shows the violations. */
DGF_API bool dgf_ensemble_write_pymol(const dgf_ensemble *ensemble, const char *models_path,
                                      const char *path, dgf_error *error);

DGF_API dgf_summary *dgf_ensemble_summary(const dgf_ensemble *ensemble, dgf_error *error);
DGF_API void dgf_ensemble_free(dgf_ensemble *ensemble);

#endif
