/* A kind of residue or ligand: its atoms at ideal places, and its bonds. Everything else about its
 * geometry is read off those, so built-in residues, monomer files and ligands share all code. */
#ifndef DGF_CHEM_TEMPLATE_H
#define DGF_CHEM_TEMPLATE_H

#include "chem/structure.h"
#include "problem/terms.h"

enum { DGF_MOST_SITES = 512 };

typedef struct {
    char name[8], element[4];
    dgf_vec3 position;
    signed char charge;
    bool optional; /* present only at a chain's end, or in another protonation state */
    bool planar;   /* sp2 */
} dgf_site;

typedef struct {
    int i, j;
    int order;  /* 1 to 3; 4 is aromatic, 0 unknown */
    int ring;   /* the size of the smallest ring through it, up to 8; else 0 */
    bool rigid; /* nothing turns about it */
} dgf_bond;

typedef struct {
    char name[8];
    DGF_ARRAY(dgf_site) sites;
    DGF_ARRAY(dgf_bond) bonds;
    dgf_graph graph;
    bool built_in;
} dgf_template;

extern const dgf_template dgf_no_atoms;

/* Templates by name. They belong to `arena`. */
typedef struct dgf_library {
    dgf_arena *arena;
    DGF_ARRAY(const dgf_template *) known;
    /* Optional: looks in `source` for a residue that is not built in. NULL if it is not there, or
     * with `failure` set if it is unsound. */
    const dgf_template *(*fetch)(struct dgf_library *library, const char *name);
    const char *source;
    dgf_error failure;
    bool lenient; /* an unknown residue is one without atoms */
} dgf_library;

/* Reports the library's failure, or else lack of memory. */
bool dgf_library_failed(const dgf_library *library, dgf_error *error);

/* A template already in the library, or a built-in one; NULL if there is neither. */
const dgf_template *dgf_library_find(dgf_library *library, const char *name);

bool dgf_is_built_in(const char *name);

/* The pieces of a built-in residue's description, NULL after the last; false if there is none. */
bool dgf_residue_recipe(const char *name, const char *pieces[3]);

/* Completes a template that has its sites and bonds. */
bool dgf_template_analyse(dgf_arena *arena, dgf_template *template);

/* A template from atoms as they lie, bonded where they are close enough. */
dgf_template *dgf_template_of_atoms(dgf_arena *arena, dgf_span atoms);

/* Gives every aromatic or unknown bond a whole order, and the atoms the charges that follow. */
void dgf_settle_bond_orders(dgf_template *template);

int dgf_find_site(const dgf_template *template, const char *name);

static inline bool dgf_site_is_hydrogen(const dgf_site *site)
{
    return (site->element[0] == 'H' || site->element[0] == 'D') && !site->element[1];
}

/* The number of hydrogens on a site. */
int dgf_hydrogens_on(const dgf_template *template, int site);

/* How much closer two sites are than a single bond. */
double dgf_shortening(const dgf_template *template, int i, int j);

bool dgf_is_metal(const char *element);
double dgf_single_bond_length(const char *a, const char *b);

double dgf_bond_angle(dgf_vec3 a, dgf_vec3 centre, dgf_vec3 b);

/* The point d with that distance c-d, angle b-c-d and torsion a-b-c-d. */
dgf_vec3 dgf_place(dgf_vec3 a, dgf_vec3 b, dgf_vec3 c, double length, double angle, double torsion);

/* The point at that distance from `centre`, pointing away from its neighbours. */
dgf_vec3 dgf_place_opposite(dgf_vec3 centre, const dgf_vec3 *neighbours, int count, double length);

#endif
