#include "chem/names.h"

#include "base/words.h"

#include <stdio.h>

/* The one table of dialects: {other names, the IUPAC name}. A row is tried only for a name that the
 * residue lacks, so HB1 is HB3 in a methylene group and stays HB1 in alanine. */
static const char *const aliases[][2] = {
    /* XPLOR, CHARMM, AMBER and GROMACS */
    {"HN HN1 NH", "H"},
    {"HT1 H", "H1"},
    {"HT2 HN2", "H2"},
    {"HT3 HT1 H1", "H3"},
    {"OT1 OC1 O1 O'", "O"},
    {"OT2 OC2 O2 O'' OT", "OXT"},
    {"HA1", "HA3"},
    {"HB1", "HB3"},
    {"HG1", "HG3"},
    {"HD1", "HD3"},
    {"HE1", "HE3"},
    {"HG11", "HG13"},
    {"HG1", "HG"},
    {"CD", "CD1"},
    {"HD1", "HD11"},
    {"HD2", "HD12"},
    {"HD3", "HD13"},
    {"SD SED", "SE"},
    /* Caps */
    {"H1 H HT1", "HN1"},
    {"H2 HT2", "HN2"},
    {"CA CAY", "CH3"},
    {"CH3", "C"},
    {"HA1 HH31", "H1"},
    {"HA2 HH32", "H2"},
    {"HA3 HH33", "H3"},
    /* Nucleotides */
    {"O1P", "OP1"},
    {"O2P", "OP2"},
    {"C5M C5A", "C7"},
    {"H51 H5M1", "H71"},
    {"H52 H5M2", "H72"},
    {"H53 H5M3", "H73"},
    {"H5'1", "H5'"},
    {"H5'2 H5\"", "H5''"},
    {"H2'1", "H2'"},
    {"H2'2 H2\"", "H2''"},
    {"HO'2 HO2 HO'", "HO2'"},
    {"H2'' H2\"", "H2'"},
    {"H5T", "HO5'"},
    {"H3T", "HO3'"},
    {"HN1", "H1"},
    {"HN3", "H3"},
    {"HN21", "H21"},
    {"HN22", "H22"},
    {"HN41", "H41"},
    {"HN42", "H42"},
    {"HN61", "H61"},
    {"HN62", "H62"},
};

static int site_by_alias(const dgf_template *t, const char *name)
{
    int site = dgf_find_site(t, name);
    for (int k = 0; site < 0 && k < DGF_COUNT(aliases); k++)
        if (dgf_among(name, aliases[k][0]))
            site = dgf_find_site(t, aliases[k][1]);
    return site;
}

/* PDB version 2 puts the last digit first, and numbers a methylene's hydrogens 1 and 2. */
static int site_of_version_2(const dgf_template *t, const char *name)
{
    char turned[16];
    snprintf(turned, sizeof turned, "%.10s1", name + 1);
    char *last = turned + strlen(turned) - 1;
    bool methylene = dgf_find_site(t, turned) < 0;
    *last = (char)(name[0] + methylene);
    int site = dgf_find_site(t, turned);
    *last = name[0];
    return site >= 0 ? site : site_by_alias(t, turned);
}

int dgf_site_of_name(const dgf_template *t, const char *name)
{
    int site = dgf_find_site(t, name);
    if (site >= 0 || !name[0])
        return site;
    char plain[12];
    DGF_SET_NAME(plain, name);
    for (char *c = plain; *c; c++)
        *c = (char)(*c == '*' ? '\'' : dgf_capital(*c));
    char *letter = plain + dgf_is_digit(plain[0]);
    *letter = (char)(*letter == 'D' ? 'H' : *letter);
    return letter > plain ? site_of_version_2(t, plain) : site_by_alias(t, plain);
}

bool dgf_name_fits(const char *pattern, const char *name)
{
    if (!*pattern)
        return !*name;
    if (*pattern == '*')
        return dgf_name_fits(pattern + 1, name) || (*name && dgf_name_fits(pattern, name + 1));
    if (*pattern == '#' && dgf_name_fits(pattern + 1, name))
        return true;
    if (*pattern == '%' || *pattern == '#')
        return (dgf_is_digit(*name) || *name == '\'') &&
               (dgf_name_fits(pattern + 1, name + 1) || dgf_name_fits(pattern, name + 1));
    return *name && (*pattern == '?' || *pattern == *name) && dgf_name_fits(pattern + 1, name + 1);
}

static int add_fitting(const dgf_template *t, const char *pattern, dgf_site_set *set)
{
    int count = 0;
    DGF_EACH (site, t->sites)
        if (dgf_name_fits(pattern, site->name)) {
            dgf_set_add(set, (int)(site - t->sites.items));
            count++;
        }
    return count;
}

static bool in_methyl(const dgf_template *t, int site)
{
    return dgf_degree(&t->graph, site) > 0 &&
           dgf_hydrogens_on(t, t->graph.links[t->graph.first[site]].other) >= 3;
}

/* QB is HB2 and HB3, QQD both methyls, QR a ring. Where the letter has both a methyl and other
 * hydrogens, as G has in Ile and Thr, M is the methyl and Q the methylene if there is one. */
static void match_pseudo_atom(const dgf_template *t, const char *name, dgf_site_set *set)
{
    char pattern[16];
    dgf_site_set all = {0}, kinds[2] = {0};
    int count[2] = {0};
    const char *rest = name + 1 + (name[1] == 'Q');
    snprintf(pattern, sizeof pattern, "H%.10s%%", rest);
    if (dgf_equal(rest, "R")) {
        add_fitting(t, "HD%", set);
        add_fitting(t, "HE%", set);
        add_fitting(t, "HZ", set);
        return;
    }
    if (strchr(rest, '\''))
        pattern[strlen(pattern) - 1] = '#';
    add_fitting(t, pattern, &all);
    for (int k = 0; k < (int)t->sites.count; k++)
        if (dgf_set_has(&all, k)) {
            dgf_set_add(&kinds[in_methyl(t, k)], k);
            count[in_methyl(t, k)]++;
        }
    *set = kinds[name[0] == 'M' || count[0] < 2];
}

/* x is taken for the lower of the two digits that fit, and y for the higher. */
static void match_floating(const dgf_template *t, char *pattern, char *letter,
                           dgf_name_match *match)
{
    char digits[10] = "";
    bool is_y = dgf_capital(*letter) == 'Y';
    for (*letter = '1'; *letter <= '9'; ++*letter) {
        dgf_site_set unused = {0};
        if (add_fitting(t, pattern, &unused))
            digits[strlen(digits)] = *letter;
    }
    *letter = '%';
    if (strlen(digits) == 2) {
        *letter = match->digit = digits[is_y];
        match->twin_digit = digits[!is_y];
        match->floating_at = (int)(letter - pattern);
    }
    add_fitting(t, pattern, &match->sites);
}

static void match_wildcards(const dgf_template *t, char *pattern, dgf_site_set *set)
{
    if (add_fitting(t, pattern, set))
        return;
    char *single = strchr(pattern, '?');
    if (single) { /* HD% for all of leucine's methyl protons, as some programs write it */
        *single = '%';
        match_wildcards(t, pattern, set);
    } else if (dgf_starts_with(pattern, "HT") || dgf_starts_with(pattern, "HN"))
        add_fitting(t, pattern[1] == 'T' ? "H%" : "H#", set);
    else if (dgf_starts_with(pattern, "OT"))
        add_fitting(t, "OXT", set), add_fitting(t, "O", set);
    else if (dgf_starts_with(pattern, "H5#") || dgf_starts_with(pattern, "H5M"))
        add_fitting(t, "H7%", set);
}

dgf_name_match dgf_match_name(const dgf_template *t, const char *name, dgf_dialect dialect)
{
    dgf_name_match match = {0};
    char pattern[12];
    DGF_SET_NAME(pattern, name);
    char *letter = strpbrk(pattern + !!pattern[0], dialect == DGF_NEF_NAMES ? "xyXY" : "xy");
    if (dialect == DGF_DYANA_NAMES && dgf_among(name, "HA1 HA2"))
        pattern[2]++;
    if (letter && dgf_site_of_name(t, pattern) < 0) {
        match_floating(t, pattern, letter, &match);
    } else if (strpbrk(pattern, "*%#?")) {
        match_wildcards(t, pattern, &match.sites);
    } else if (dgf_site_of_name(t, pattern) >= 0) {
        dgf_set_add(&match.sites, dgf_site_of_name(t, pattern));
    } else if (name[0] == 'Q' || name[0] == 'M') {
        match_pseudo_atom(t, name, &match.sites);
        match.pseudo = true;
    }
    return match;
}
