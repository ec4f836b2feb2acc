#include "chem/sequence.h"

#include "base/words.h"
#include "chem/names.h"

#include <stdio.h>

dgf_residue *dgf_sequence_add(dgf_arena *arena, dgf_sequence *sequence, const char *chain,
                              int number, const char *name)
{
    dgf_residue_name standard = dgf_standard_residue(name);
    size_t count = sequence->residues.count;
    dgf_residue residue = {.number = number,
                           .cis = standard.cis,
                           .linked = count &&
                                     dgf_equal(sequence->residues.items[count - 1].chain, chain)};
    DGF_SET_NAME(residue.chain, chain);
    DGF_SET_NAME(residue.name, standard.name);
    DGF_SET_NAME(residue.variant, standard.variant);
    return DGF_PUSH(arena, sequence->residues, residue) ? &sequence->residues.items[count] : NULL;
}

void dgf_vary(dgf_residue *residue, char sign, const char *atom)
{
    size_t used = strlen(residue->variant);
    if (used + strlen(atom) + 2 < sizeof residue->variant)
        snprintf(residue->variant + used, sizeof residue->variant - used, "%s%c%s", used ? "," : "",
                 sign, atom);
}

int dgf_sequence_find(const dgf_sequence *sequence, const char *chain, int number, char insertion)
{
    DGF_EACH (residue, sequence->residues)
        if (residue->number == number && residue->insertion == insertion &&
            dgf_equal(residue->chain, chain))
            return (int)(residue - sequence->residues.items);
    return -1;
}

bool dgf_sequence_link(dgf_arena *arena, dgf_sequence *sequence, int first, const char *first_atom,
                       int second, const char *second_atom)
{
    dgf_cross_link link = {.residue = {first, second}};
    DGF_SET_NAME(link.atom[0], first_atom);
    DGF_SET_NAME(link.atom[1], second_atom);
    return DGF_PUSH(arena, sequence->links, link);
}

void dgf_chain_name(int n, char name[12])
{
    int length = 1;
    for (int rest = n; rest >= 26; rest = rest / 26 - 1)
        length++;
    name[length] = '\0';
    for (; length > 0; n = n / 26 - 1)
        name[--length] = (char)('A' + n % 26);
}
