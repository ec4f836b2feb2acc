/* Building templates from the recipes. */
#include "chem/roles.h"
#include "chem/template.h"

#include "base/words.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_WORDS = 8, MOST_ENTRIES = 32 };

typedef struct {
    char *word[MOST_WORDS];
    int count;
} entry;

/* The recipes' numbers have three decimals at most. strtod would follow the user's locale. */
static double number(const char *word)
{
    char *end = NULL;
    double whole = (double)labs(strtol(word, &end, 10));
    double fraction =
        *end ? (double)strtol(end + 1, NULL, 10) / pow(10, (double)strlen(end + 1)) : 0;
    return word[0] == '-' ? -whole - fraction : whole + fraction;
}

static int split_entries(char *text, entry *entries)
{
    int count = 0;
    char *rest = NULL, *words = NULL;
    for (char *part = strtok_r(text, ";", &rest); part; part = strtok_r(NULL, ";", &rest)) {
        entry *e = &entries[count++];
        for (char *word = strtok_r(part, " ", &words); word; word = strtok_r(NULL, " ", &words))
            e->word[e->count++] = word;
    }
    return count;
}

/* The site's n-th neighbour so far, not counting `except`; -1 if it has too few. */
static int neighbour(const dgf_template *t, int site, int n, int except)
{
    DGF_EACH (bond, t->bonds) {
        int other = bond->i == site ? bond->j : bond->j == site ? bond->i : except;
        if (other != except && n-- == 0)
            return other;
    }
    return -1;
}

/* `skip` passes over neighbours when looking for the atom that the angle is measured from. */
static dgf_vec3 place_on(const dgf_template *t, int parent, int skip, double length, double angle,
                         double torsion)
{
    const dgf_site *sites = t->sites.items;
    int b = neighbour(t, parent, skip, -1);
    if (b < 0)
        return (dgf_vec3){length, 0, 0};
    int a = neighbour(t, b, 0, parent);
    a = a < 0 ? neighbour(t, parent, 0, b) : a;
    return dgf_place(a < 0 ? (dgf_vec3){0, 1, 0} : sites[a].position, sites[b].position,
                     sites[parent].position, length, angle * DGF_DEGREE, torsion * DGF_DEGREE);
}

static void add_site(dgf_arena *arena, dgf_template *t, const char *word, int parent, dgf_vec3 at)
{
    dgf_atom atom = {0};
    dgf_site site = {.position = at, .optional = word[0] == '+'};
    DGF_SET_NAME(atom.name, word + site.optional);
    DGF_SET_NAME(atom.residue_name, t->name);
    dgf_guess_element(&atom, false);
    DGF_SET_NAME(site.name, atom.name);
    DGF_SET_NAME(site.element, parent >= 0 && site.name[0] == 'H' ? "H" : atom.element);
    if (DGF_PUSH(arena, t->sites, site) && parent >= 0)
        DGF_PUSH(arena, t->bonds, (dgf_bond){.i = parent, .j = (int)t->sites.count - 1});
}

static void add_heavy_atom(dgf_arena *arena, dgf_template *t, const entry *e)
{
    int parent = dgf_find_site(t, e->word[1]);
    if (e->count < 5)
        DGF_PUSH(arena, t->bonds,
                 (dgf_bond){.i = dgf_find_site(t, e->word[0]), .j = dgf_find_site(t, e->word[2])});
    else
        add_site(arena, t, e->word[0], parent,
                 parent < 0 ? (dgf_vec3){0}
                            : place_on(t, parent, 0, number(e->word[2]), number(e->word[3]),
                                       number(e->word[4])));
}

/* Hydrogen `k` of `count` on a site with these heavy neighbours. */
static dgf_vec3 place_hydrogen(const dgf_template *t, int site, const dgf_vec3 *around, int heavy,
                               int k, int count)
{
    const dgf_site *own = &t->sites.items[site];
    double length = own->element[0] == 'C' ? 1.09 : own->element[0] == 'S' ? 1.33 : 1.0;
    if (dgf_equal(own->name, "O5'")) /* in place of the phosphorus */
        return place_on(t, site, 1, length, 109.5, 180);
    if (heavy == 1)
        return count == 2 ? place_on(t, site, 0, length, 120, 180.0 * k)
                          : place_on(t, site, 0, length, own->element[0] == 'S' ? 97 : 109.5,
                                     count == 1 ? 180 : 60 + 120.0 * k);
    dgf_vec3 middle = dgf_place_opposite(own->position, around, heavy, length);
    if (count == 1)
        return middle;
    bool clockwise = k == dgf_equal(own->name, "C5'"); /* IUPAC's rule for H5' runs the other way */
    return dgf_place(around[0], middle, own->position, length, 54 * DGF_DEGREE,
                     (clockwise ? 90 : -90) * DGF_DEGREE);
}

static void add_hydrogens(dgf_arena *arena, dgf_template *t, const entry *e)
{
    int site = dgf_find_site(t, e->word[0]), heavy = 0;
    dgf_vec3 around[4] = {0};
    for (int n = 0, other = 0; (other = neighbour(t, site, n, -1)) >= 0; n++)
        if (!dgf_site_is_hydrogen(&t->sites.items[other]))
            around[heavy++] = t->sites.items[other].position;
    for (int k = 5; k < e->count && !arena->failed; k++)
        add_site(arena, t, e->word[k], site,
                 place_hydrogen(t, site, around, heavy, k - 5, e->count - 5));
}

static const dgf_template *build(dgf_arena *arena, const char *name, const char **pieces)
{
    char text[1024];
    entry entries[MOST_ENTRIES] = {0};
    snprintf(text, sizeof text, "%s%s", pieces[0], pieces[1] ? pieces[1] : "");
    int count = split_entries(text, entries);
    dgf_template *t = DGF_NEW(arena, dgf_template, 1);
    if (!t)
        return NULL;
    DGF_SET_NAME(t->name, name);
    t->built_in = true;
    for (int hydrogen = 0; hydrogen < 2; hydrogen++)
        for (entry *e = entries; e < entries + count && !arena->failed; e++)
            if (e->count >= 3 && (e->word[0][0] == 'H' && e->word[1][0] != '-') == hydrogen)
                add_heavy_atom(arena, t, e);
    for (entry *e = entries; e < entries + count && !arena->failed; e++)
        if (e->count > 5)
            add_hydrogens(arena, t, e);
    return !arena->failed && dgf_template_analyse(arena, t) ? t : NULL;
}

const dgf_template *dgf_library_find(dgf_library *library, const char *name)
{
    const char *pieces[3];
    DGF_EACH (known, library->known)
        if (dgf_equal((*known)->name, name))
            return *known;
    const dgf_template *t = dgf_residue_recipe(name, pieces) ? build(library->arena, name, pieces)
                            : library->fetch                 ? library->fetch(library, name)
                                                             : NULL;
    return t && DGF_PUSH(library->arena, library->known, t) ? t : NULL;
}

bool dgf_library_failed(const dgf_library *library, dgf_error *error)
{
    if (library->failure.kind == DGF_ERROR_NONE)
        return dgf_fail_memory(error);
    if (error)
        *error = library->failure;
    return false;
}
