#include "chem/roles.h"

#include "base/words.h"

static const char elements[] =
    "H C N O S P D X He Li Be B F Ne Na Mg Al Si Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As "
    "Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb "
    "Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk "
    "Cf Es Fm Md No Lr";

bool dgf_is_amino_acid(const char *residue_name)
{
    return dgf_among(residue_name,
                     "ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR "
                     "VAL MSE UNK HSD HSE HSP HID HIE HIP CYX CYM ASH GLH LYN ACE NH2 NME");
}

bool dgf_is_nucleotide(const char *residue_name)
{
    return dgf_among(residue_name, "A C G U T DA DC DG DT DU RA RC RG RU ADE CYT GUA THY URA DA5 "
                                   "DC5 DG5 DT5 DA3 DC3 DG3 DT3 A5 C5 G5 U5 A3 C3 G3 U3");
}

static bool is_water(const char *residue_name)
{
    return dgf_among(residue_name, "HOH DOD WAT H2O SOL TIP TIP3 TIP4 TIP5 SPC T3P T4P");
}

static bool bonded(dgf_span a, const char *from, dgf_span b, const char *to)
{
    int i = dgf_find_atom(a, from), j = dgf_find_atom(b, to);
    return i >= 0 && j >= 0 && dgf_gap(a.model->items[i].position, b.model->items[j].position) < 2;
}

static bool linked(dgf_span before, dgf_span after)
{
    return bonded(before, "C", after, "N") || bonded(before, "O3'", after, "P");
}

static dgf_residue_role own_role(dgf_span residue)
{
    const dgf_atom *atom = &residue.model->items[residue.first];
    const char *name = atom->residue_name;
    if (!atom->hetero && (dgf_is_amino_acid(name) || dgf_is_nucleotide(name)))
        return DGF_POLYMER;
    if (is_water(name))
        return DGF_WATER;
    return atom->label_number || dgf_equal(name, "MSE") ? DGF_POLYMER : DGF_LIGAND;
}

void dgf_assign_roles(dgf_model *model)
{
    dgf_span before = {model, 0, 0};
    DGF_EACH_RESIDUE (residue, model) {
        dgf_residue_role role = own_role(residue);
        if (role == DGF_LIGAND &&
            (linked(before, residue) || linked(residue, dgf_residue_at(model, residue.end))))
            role = DGF_POLYMER;
        for (int i = residue.first; i < residue.end; i++)
            model->items[i].role = role;
        before = residue;
    }
}

bool dgf_set_element(dgf_atom *atom, const char *symbol)
{
    if (!dgf_among(symbol, elements))
        return false;
    DGF_SET_NAME(atom->element, symbol);
    atom->element[0] = dgf_capital(symbol[0]);
    atom->element[1] = (char)(symbol[1] ? symbol[1] | 32 : 0);
    return true;
}

/* An ion is named like its residue, perhaps with a charge, or by CHARMM's three letters. */
static bool guess_ion(dgf_atom *atom, const char *pair)
{
    static const char *const symbols[] = {"Na", "K", "Cl", "Ca", "Cs", "Li"};
    int charmm = dgf_word_index(atom->residue_name, "SOD POT CLA CAL CES LIT");
    if (charmm >= 0 && dgf_equal(atom->name, atom->residue_name))
        return dgf_set_element(atom, symbols[charmm]);
    return dgf_starts_with(atom->residue_name, pair) && !dgf_is_letter(atom->residue_name[2]) &&
           dgf_set_element(atom, pair);
}

void dgf_guess_element(dgf_atom *atom, bool two_letters)
{
    const char *name = atom->name + strspn(atom->name, "0123456789"), *residue = atom->residue_name;
    char single[2] = {name[0]}, pair[3] = {name[0], (char)(name[0] ? name[1] : 0)};
    bool standard = dgf_is_amino_acid(residue) || dgf_is_nucleotide(residue) || is_water(residue);
    bool organic = dgf_among(single, "C H N O P S D");
    if (!standard && guess_ion(atom, pair))
        return;
    if ((dgf_among(pair, "SE CL BR") || (!standard && two_letters && !organic)) &&
        dgf_set_element(atom, pair))
        return;
    if (!dgf_set_element(atom, single) && (standard || !dgf_set_element(atom, pair)))
        dgf_set_element(atom, "X");
}
