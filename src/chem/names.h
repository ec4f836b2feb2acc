/* The names that programs give to atoms and residues: see dgfold-restraints(5). */
#ifndef DGF_CHEM_NAMES_H
#define DGF_CHEM_NAMES_H

#include "chem/template.h"

/* The dialects differ in their wildcards, and in a few names that mean different atoms. */
typedef enum {
    DGF_NEF_NAMES,
    DGF_XPLOR_NAMES,
    DGF_CYANA_NAMES,
    DGF_DYANA_NAMES,
    DGF_STAR_NAMES
} dgf_dialect;

typedef struct {
    uint64_t bits[DGF_MOST_SITES / 64];
} dgf_site_set;

static inline void dgf_set_add(dgf_site_set *set, int site)
{
    set->bits[site / 64] |= (uint64_t)1 << site % 64;
}

static inline bool dgf_set_has(const dgf_site_set *set, int site)
{
    return set->bits[site / 64] >> site % 64 & 1;
}

typedef struct {
    dgf_site_set sites;
    bool pseudo; /* a Q or M name */
    /* For an x or y name: the place of that letter, the digit it is taken for, and the other. */
    int floating_at;
    char digit, twin_digit;
} dgf_name_match;

/* The sites that a name stands for, in capitals but for NEF's x and y. */
dgf_name_match dgf_match_name(const dgf_template *template, const char *name, dgf_dialect dialect);

/* The site that a name without wildcards stands for in some dialect, or -1. */
int dgf_site_of_name(const dgf_template *template, const char *name);

/* `*` is any string, `%` one or more digits, `#` any number of digits, and `?` one character. */
bool dgf_name_fits(const char *pattern, const char *name);

typedef struct {
    char name[8];
    const char *variant; /* as in NEF: "-HD1,+HE2" */
    bool cis;
} dgf_residue_name;

/* The wwPDB's name for a residue: HIS for HSE, with the hydrogens that HSE implies. */
dgf_residue_name dgf_standard_residue(const char *name);

/* One of the dummies with which CYANA joins chains. */
bool dgf_is_linker(const char *name);

/* The residue of a one-letter code; NULL if there is none. */
const char *dgf_amino_acid_of_letter(char letter, char name[4]);

typedef struct {
    char name[4][8];
    int shift[4]; /* of each atom's residue from the one named */
} dgf_torsion_atoms;

/* The atoms of PHI, PSI, OMEGA, CHI1 and so on, or of a nucleotide's ALPHA to NU4. */
bool dgf_find_torsion(const char *residue, const char *angle, dgf_torsion_atoms *atoms);

#endif
