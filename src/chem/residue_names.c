#include "chem/names.h"

#include "base/words.h"

#include <stdio.h>

/* {other names, the wwPDB's, the variant} */
static const char *const aliases[][3] = {
    {"HSD HID HISD", "HIS", ""},
    {"HSE HIE HIST HISE", "HIS", "-HD1,+HE2"},
    {"HSP HIP HIS+ HISH", "HIS", "+HE2"},
    {"CYSS CYX CYM CYS2 CYSZ", "CYS", "-HG"},
    {"ASP-", "ASP", ""},
    {"GLU-", "GLU", ""},
    {"LYS+ LYSH", "LYS", ""},
    {"ARG+", "ARG", ""},
    {"ASH ASPH", "ASP", "+HD2"},
    {"GLH GLUH", "GLU", "+HE2"},
    {"LYN", "LYS", "-HZ3"},
    {"CPRO", "PRO", ""},
    {"ZN2 ZN2+", "ZN", ""},
    {"RADE RA RA5 RA3 A5 A3", "A", ""},
    {"RCYT RC RC5 RC3 C5 C3", "C", ""},
    {"RGUA RG RG5 RG3 G5 G3", "G", ""},
    {"URA URI RURA RU RU5 RU3 U5 U3", "U", ""},
    {"ADE DA5 DA3", "DA", ""},
    {"CYT DC5 DC3", "DC", ""},
    {"GUA DG5 DG3", "DG", ""},
    {"THY T DT5 DT3", "DT", ""},
};

dgf_residue_name dgf_standard_residue(const char *name)
{
    dgf_residue_name standard = {.variant = "", .cis = dgf_among(name, "CPRO")};
    DGF_SET_NAME(standard.name, name);
    dgf_capitalise(standard.name);
    for (int k = 0; k < DGF_COUNT(aliases); k++)
        if (dgf_among(name, aliases[k][0])) {
            DGF_SET_NAME(standard.name, aliases[k][1]);
            standard.variant = aliases[k][2];
        }
    return standard;
}

bool dgf_is_linker(const char *name)
{
    return dgf_among(name, "PL NL ML LL LL2 LL5 LP LN LM LGLY");
}

const char *dgf_amino_acid_of_letter(char letter, char name[4])
{
    static const char letters[] = "ARNDCQEGHILKMFPSTWYV";
    static const char names[] = "ALAARGASNASPCYSGLNGLUGLYHISILELEULYSMETPHEPROSERTHRTRPTYRVAL";
    const char *found = letter ? strchr(letters, dgf_capital(letter)) : NULL;
    if (!found)
        return NULL;
    dgf_copy_name(name, 4, names + 3 * (found - letters));
    return name;
}

/* {residues, or "" for any; angles; atoms, with - or + for the residue before or after} */
static const char *const torsions[][3] = {
    {"", "PHI", "-C N CA C"},
    {"", "PSI", "N CA C +N"},
    {"", "OMEGA", "-CA -C N CA"},
    {"VAL ILE", "CHI1", "N CA CB CG1"},
    {"SER", "CHI1", "N CA CB OG"},
    {"THR", "CHI1", "N CA CB OG1"},
    {"CYS", "CHI1", "N CA CB SG"},
    {"ARG ASN ASP GLN GLU HIS LEU LYS MET MSE PHE PRO TRP TYR", "CHI1", "N CA CB CG"},
    {"ARG GLN GLU LYS PRO", "CHI2", "CA CB CG CD"},
    {"LEU PHE TRP TYR", "CHI2", "CA CB CG CD1"},
    {"ASN ASP", "CHI2", "CA CB CG OD1"},
    {"HIS", "CHI2", "CA CB CG ND1"},
    {"ILE", "CHI2 CHI21", "CA CB CG1 CD1"},
    {"MET", "CHI2", "CA CB CG SD"},
    {"MSE", "CHI2", "CA CB CG SE"},
    {"ARG", "CHI3", "CB CG CD NE"},
    {"GLN GLU", "CHI3", "CB CG CD OE1"},
    {"LYS", "CHI3", "CB CG CD CE"},
    {"MET", "CHI3", "CB CG SD CE"},
    {"MSE", "CHI3", "CB CG SE CE"},
    {"ARG", "CHI4", "CG CD NE CZ"},
    {"LYS", "CHI4", "CG CD CE NZ"},
    {"", "ALPHA", "-O3' P O5' C5'"},
    {"", "BETA", "P O5' C5' C4'"},
    {"", "GAMMA", "O5' C5' C4' C3'"},
    {"", "DELTA", "C5' C4' C3' O3'"},
    {"", "EPSILON EPSI", "C4' C3' O3' +P"},
    {"", "ZETA", "C3' O3' +P +O5'"},
    {"A G DA DG", "CHI", "O4' C1' N9 C4"},
    {"C U DC DT DU", "CHI", "O4' C1' N1 C2"},
    {"", "NU0", "C4' O4' C1' C2'"},
    {"", "NU1", "O4' C1' C2' C3'"},
    {"", "NU2", "C1' C2' C3' C4'"},
    {"", "NU3", "C2' C3' C4' O4'"},
    {"", "NU4", "C3' C4' O4' C1'"},
};

bool dgf_find_torsion(const char *residue, const char *angle, dgf_torsion_atoms *atoms)
{
    for (int k = 0; k < DGF_COUNT(torsions); k++) {
        if (!dgf_among(angle, torsions[k][1]) ||
            (*torsions[k][0] && !dgf_among(residue, torsions[k][0])))
            continue;
        const char *word = torsions[k][2];
        for (int a = 0; a < 4; a++) {
            atoms->shift[a] = (*word == '+') - (*word == '-');
            word += atoms->shift[a] != 0;
            size_t length = strcspn(word, " ");
            dgf_copy_name(atoms->name[a], length + 1, word);
            word += length + (word[length] != '\0');
        }
        return true;
    }
    return false;
}
