#include "../support.h"

#include "protocol/modelling/scene.h"

/* An NMR structure with hydrogens, made by other software. */
Test(templates, have_the_lengths_and_hands_of_a_real_structure)
{
    DGF_SCRATCH(arena);
    dgf_structure *structure = dgf_structure_read(STRUCTURE("2sdf"), NULL);
    dgf_notes notes = {.arena = &arena};
    dgf_scene s = dgf_scene_new(&arena, NULL, &notes, NULL);
    cr_assert(dgf_scene_take_structure(&s, structure, 1) && dgf_scene_build(&s, false));
    const dgf_molecule *m = &s.molecule;
    const dgf_vec3 *p = s.position;
    int matched = 0;
    DGF_EACH (bond, m->bonds)
        cr_assert_float_eq(dgf_gap(p[bond->i], p[bond->j]), dgf_ideal_length(m, bond->i, bond->j),
                           0.08, "%s-%s", m->atoms.items[bond->i].name,
                           m->atoms.items[bond->j].name);
    for (int i = 0, at[4]; i < dgf_scene_size(&s); i++) {
        double volume = 0;
        matched += s.source[i] >= 0;
        if (dgf_ideal_volume(m, i, at, &volume))
            cr_assert_float_eq(dgf_triple(p[at[0]], p[at[1]], p[at[2]], p[at[3]]), volume, 0.5,
                               "%s %s", m->atoms.items[i].residue_name, m->atoms.items[i].name);
    }
    cr_assert_eq(matched, dgf_structure_atom_count(structure, 0));
    dgf_structure_free(structure);
}

Test(names, of_each_dialect_find_their_atoms)
{
    static const struct {
        const char *residue, *name;
        dgf_dialect dialect;
        const char *atoms;
    } cases[] = {{"SER", "HB1", DGF_XPLOR_NAMES, "HB3"},
                 {"ALA", "HB1", DGF_XPLOR_NAMES, "HB1"},
                 {"SER", "HN", DGF_XPLOR_NAMES, "H"},
                 {"ILE", "HG11", DGF_XPLOR_NAMES, "HG13"},
                 {"ILE", "CD", DGF_XPLOR_NAMES, "CD1"},
                 {"THR", "HG1", DGF_XPLOR_NAMES, "HG1"},
                 {"LEU", "HD1#", DGF_XPLOR_NAMES, "HD11 HD12 HD13"},
                 {"GLY", "HT*", DGF_XPLOR_NAMES, "H1 H2 H3"},
                 {"VAL", "QQG", DGF_CYANA_NAMES, "HG11 HG12 HG13 HG21 HG22 HG23"},
                 {"PHE", "QR", DGF_CYANA_NAMES, "HD1 HD2 HE1 HE2 HZ"},
                 {"ILE", "QG1", DGF_CYANA_NAMES, "HG12 HG13"},
                 {"GLY", "HA1", DGF_DYANA_NAMES, "HA2"},
                 {"THR", "MG", DGF_STAR_NAMES, "HG21 HG22 HG23"},
                 {"LYS", "1HB", DGF_NEF_NAMES, "HB2"},
                 {"ALA", "1HB", DGF_NEF_NAMES, "HB1"},
                 {"LEU", "HDy%", DGF_NEF_NAMES, "HD21 HD22 HD23"},
                 {"DT", "C5M", DGF_XPLOR_NAMES, "C7"},
                 {"DA", "O1P", DGF_XPLOR_NAMES, "OP1"},
                 {"G", "H5'2", DGF_XPLOR_NAMES, "H5''"},
                 {"GLY", "HB2", DGF_NEF_NAMES, ""}};
    DGF_SCRATCH(arena);
    dgf_library library = {.arena = &arena};
    for (int k = 0; k < DGF_COUNT(cases); k++) {
        const dgf_template *t = dgf_library_find(&library, cases[k].residue);
        dgf_name_match match = dgf_match_name(t, cases[k].name, cases[k].dialect);
        for (int site = 0; site < (int)t->sites.count; site++)
            cr_assert_eq(dgf_set_has(&match.sites, site),
                         dgf_among(t->sites.items[site].name, cases[k].atoms), "%s %s: %s",
                         cases[k].residue, cases[k].name, t->sites.items[site].name);
    }
}
