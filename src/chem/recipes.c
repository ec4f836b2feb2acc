/* The built-in residues, in internal coordinates. Lengths and angles follow Engh and Huber for
 * amino acids, and Gelbin et al. and Clowney et al. for nucleotides; names are IUPAC's.
 *
 * An entry is NAME PARENT length angle torsion, then the atom's hydrogens, which are placed by
 * rule. The angle is at the parent, from the parent's first neighbour; the torsion is from that
 * atom's first other neighbour, or else from the parent's second. A ~ closes a ring, and a + marks
 * an atom that is there only at a chain's end or on request. */
#include "chem/template.h"

#include "base/words.h"

#define CARBONYL "C CA 1.525 111.2 0; O C 1.231 120.8 -45; +OXT C 1.249 118.0 135;"
#define AMINE "N - 0 0 0 +H1 +H2 +H3;"
#define AMIDE_H "H N 1.010 119.0 120;"

static const char amino_acid[] = AMINE "CA N 1.458 0 0 HA;" CARBONYL AMIDE_H;

#define CB2 "CB CA 1.530 110.5 -122.6 HB2 HB3;"
#define CB1 "CB CA 1.540 111.5 -124.0 HB;"
#define RING6                                                                                      \
    "CD1 CG 1.387 120.8 90 HD1; CD2 CG 1.387 120.8 -90 HD2;"                                       \
    "CE1 CD1 1.383 121.0 180 HE1; CE2 CD2 1.383 121.0 180 HE2;"

static const char *const side_chains[][2] = {
    {"ALA", "CB CA 1.521 110.4 -122.6 HB1 HB2 HB3;"},
    {"ARG", CB2 "CG CB 1.520 114.1 -60 HG2 HG3; CD CG 1.520 111.3 180 HD2 HD3;"
                "NE CD 1.460 112.0 180 HE; CZ NE 1.329 124.2 180;"
                "NH1 CZ 1.326 120.0 0 HH11 HH12; NH2 CZ 1.326 120.0 180 HH21 HH22;"},
    {"ASN", CB2 "CG CB 1.516 112.6 -60; OD1 CG 1.231 120.8 -40; ND2 CG 1.328 116.4 140 HD21 HD22;"},
    {"ASP", CB2 "CG CB 1.516 112.6 -60; OD1 CG 1.249 118.4 -20; OD2 CG 1.249 118.4 160 +HD2;"},
    {"CYS", CB2 "SG CB 1.808 114.4 -60 HG;"},
    {"GLN", CB2 "CG CB 1.520 114.1 -60 HG2 HG3; CD CG 1.516 112.6 180; OE1 CD 1.231 120.8 -30;"
                "NE2 CD 1.328 116.4 150 HE21 HE22;"},
    {"GLU", CB2 "CG CB 1.520 114.1 -60 HG2 HG3; CD CG 1.516 112.6 180; OE1 CD 1.249 118.4 -20;"
                "OE2 CD 1.249 118.4 160 +HE2;"},
    {"HIS", CB2 "CG CB 1.497 113.8 -60; ND1 CG 1.378 122.7 -75 HD1; CD2 CG 1.356 131.2 105 HD2;"
                "CE1 ND1 1.321 109.3 180 HE1; NE2 CD2 1.374 107.2 180 +HE2; CE1 ~ NE2;"},
    {"ILE", CB1 "CG1 CB 1.530 110.4 -60 HG12 HG13; CG2 CB 1.521 110.5 177 HG21 HG22 HG23;"
                "CD1 CG1 1.513 113.8 170 HD11 HD12 HD13;"},
    {"LEU", CB2 "CG CB 1.530 116.3 -60 HG; CD1 CG 1.521 110.7 175 HD11 HD12 HD13;"
                "CD2 CG 1.521 110.7 -62 HD21 HD22 HD23;"},
    {"LYS", CB2 "CG CB 1.520 114.1 -60 HG2 HG3; CD CG 1.520 111.3 180 HD2 HD3;"
                "CE CD 1.520 111.3 180 HE2 HE3; NZ CE 1.489 111.9 180 HZ1 HZ2 HZ3;"},
    {"MET", CB2 "CG CB 1.520 114.1 -60 HG2 HG3; SD CG 1.803 112.7 180;"
                "CE SD 1.791 100.9 70 HE1 HE2 HE3;"},
    {"MSE", CB2 "CG CB 1.520 114.1 -60 HG2 HG3; SE CG 1.950 112.7 180;"
                "CE SE 1.950 98.9 70 HE1 HE2 HE3;"},
    {"PHE", CB2 "CG CB 1.502 113.8 -60;" RING6 "CZ CE1 1.382 120.0 0 HZ; CZ ~ CE2;"},
    {"SER", CB2 "OG CB 1.417 111.1 60 HG;"},
    {"THR", CB1 "OG1 CB 1.433 109.6 60 HG1; CG2 CB 1.521 110.5 -60 HG21 HG22 HG23;"},
    {"TRP", CB2 "CG CB 1.498 113.6 -60; CD1 CG 1.365 126.9 95 HD1; CD2 CG 1.433 126.8 -85;"
                "NE1 CD1 1.374 110.2 180 HE1; CE2 CD2 1.409 107.2 180; NE1 ~ CE2;"
                "CE3 CD2 1.398 133.9 0 HE3; CZ2 CE2 1.394 122.4 180 HZ2;"
                "CZ3 CE3 1.382 118.6 180 HZ3; CH2 CZ2 1.368 117.5 0 HH2; CH2 ~ CZ3;"},
    {"TYR", CB2 "CG CB 1.512 113.9 -60;" RING6 "CZ CE1 1.378 119.7 0; CZ ~ CE2;"
                "OH CZ 1.376 119.9 180 HH;"},
    {"VAL", CB1 "CG1 CB 1.521 110.5 175 HG11 HG12 HG13; CG2 CB 1.521 110.5 -62 HG21 HG22 HG23;"},
};

#define SUGAR(c2_hydrogens)                                                                        \
    "P - 0 0 0; O5' P 1.593 0 0 +HO5'; C5' O5' 1.440 120.9 0 H5' H5''; OP1 P 1.485 108.1 49;"      \
    "OP2 P 1.485 108.3 180; C4' C5' 1.510 110.2 180 H4'; O4' C4' 1.448 109.4 -66;"                 \
    "C3' C4' 1.527 114.7 52 H3'; O3' C3' 1.427 110.3 141 +HO3';"                                   \
    "C2' C3' 1.521 103.6 -101 " c2_hydrogens "; C1' C2' 1.524 103.4 -31 H1'; C1' ~ O4';"

static const char deoxyribose[] = SUGAR("H2' H2''");
static const char ribose[] = SUGAR("H2'") "O2' C2' 1.413 111.5 -149 HO2';";

#define PURINE                                                                                     \
    "N9 C1' 1.464 114.0 150; C8 N9 1.373 127.3 -60 H8; N7 C8 1.308 113.5 180;"                     \
    "C5 N7 1.388 104.1 0; C4 N9 1.374 126.6 120; C4 ~ C5;"
#define PYRIMIDINE "N1 C1' 1.470 114.0 150; C2 N1 1.385 118.3 120;"

static const char *const bases[][2] = {
    {"A", PURINE "C6 C5 1.406 132.3 180; N6 C6 1.335 123.7 0 H61 H62; N1 C6 1.351 117.7 180 +H1;"
                 "C2 N1 1.339 118.6 0 H2; N3 C4 1.344 127.4 0; N3 ~ C2;"},
    {"G",
     PURINE "C6 C5 1.419 130.4 180; O6 C6 1.237 128.6 0; N1 C6 1.391 111.5 180 H1;"
            "C2 N1 1.373 125.1 0; N2 C2 1.341 116.2 180 H21 H22; N3 C4 1.350 126.0 0; N3 ~ C2;"},
    {"C", PYRIMIDINE "O2 C2 1.240 118.9 0; N3 C2 1.353 119.2 180 +H3; C4 N3 1.335 119.9 0;"
                     "N4 C4 1.335 118.0 180 H41 H42; C5 C4 1.425 121.9 0 H5;"
                     "C6 N1 1.367 121.0 -60 H6; C6 ~ C5;"},
    {"U", PYRIMIDINE "O2 C2 1.219 122.8 0; N3 C2 1.373 114.9 180 H3; C4 N3 1.380 127.0 0;"
                     "O4 C4 1.232 119.4 180; C5 C4 1.431 114.6 0 H5; C6 N1 1.375 120.8 -60 H6;"
                     "C6 ~ C5;"},
    {"T",
     PYRIMIDINE "O2 C2 1.220 123.1 0; N3 C2 1.373 114.6 180 H3; C4 N3 1.382 127.2 0;"
                "O4 C4 1.228 119.9 180; C5 C4 1.445 115.2 0; C7 C5 1.496 119.0 180 H71 H72 H73;"
                "C6 N1 1.378 120.5 -60 H6; C6 ~ C5;"},
};

static const char *const others[][2] = {
    {"GLY", AMINE "CA N 1.451 0 0 HA2 HA3; C CA 1.516 112.5 0; O C 1.231 120.8 -45;"
                  "+OXT C 1.249 118.0 135;" AMIDE_H},
    {"PRO", "N - 0 0 0 +H2 +H3; CA N 1.466 0 0 HA; C CA 1.525 111.8 0; O C 1.231 120.8 -45;"
            "+OXT C 1.249 118.0 135; CB CA 1.530 103.0 -118.5 HB2 HB3;"
            "CG CB 1.495 105.0 26 HG2 HG3; CD CG 1.507 105.3 -33 HD2 HD3; CD ~ N;"},
    {"ACE", "C - 0 0 0; O C 1.231 0 0; CH3 C 1.510 120.8 0 H1 H2 H3;"},
    {"NME", "N - 0 0 0; C N 1.455 0 0 H1 H2 H3; H N 1.010 119.0 0;"},
    {"NH2", "N - 0 0 0; HN1 N 1.010 0 0; HN2 N 1.010 120.0 0;"},
    {"FE2", "FE - 0 0 0;"},
    {"CU1", "CU - 0 0 0;"},
};

static const char ions[] = "ZN CA MG MN FE CU CO NI CD HG NA K LI CL BR";

static const char *look_up(const char *const table[][2], int count, const char *name)
{
    for (int k = 0; k < count; k++)
        if (dgf_equal(table[k][0], name))
            return table[k][1];
    return NULL;
}

bool dgf_residue_recipe(const char *name, const char *pieces[3])
{
    const char *side_chain = look_up(side_chains, DGF_COUNT(side_chains), name);
    const char *base = look_up(bases, DGF_COUNT(bases), name + (name[0] == 'D'));
    pieces[0] = side_chain ? amino_acid
                : base     ? (name[0] == 'D' ? deoxyribose : ribose)
                           : look_up(others, DGF_COUNT(others), name);
    pieces[1] = side_chain ? side_chain : base;
    pieces[2] = NULL;
    if (!pieces[0] && dgf_among(name, ions)) {
        pieces[0] = name;
        pieces[1] = " - 0 0 0;";
    }
    return pieces[0] != NULL;
}

bool dgf_is_built_in(const char *name)
{
    const char *pieces[3];
    return dgf_residue_recipe(name, pieces);
}
