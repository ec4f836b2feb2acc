/* Ligands from a file of any format. */
#include "protocol/monomers.h"

#include "io/structure_file.h"

/* All its atoms but waters are one molecule, bonded where they are close. */
static bool of_structure(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_structure *structure = dgf_structure_parse(text, error);
    dgf_model atoms =
        structure ? dgf_first_conformer(&scratch, &structure->models.items[0]) : (dgf_model){0};
    dgf_structure_free(structure);
    if (!structure || !dgf_had_memory(!scratch.failed, error))
        return false;
    dgf_span residue = dgf_residue_at(&atoms, 0);
    for (int i = residue.end; i < (int)atoms.count; i++)
        if (atoms.items[i].role != DGF_WATER)
            return dgf_fail_at(error, text->path, 0,
                               "a ligand's file must hold one residue, and this has %s and %s",
                               atoms.items[0].residue_name, atoms.items[i].residue_name);
    if (residue.end > DGF_MOST_SITES)
        return dgf_fail_at(error, text->path, 0, "the limit is %d atoms in a ligand",
                           DGF_MOST_SITES);
    dgf_ligand ligand = dgf_ligand_new(arena, atoms.items[0].residue_name, 0);
    ligand.template = dgf_template_of_atoms(arena, residue);
    ligand.number = atoms.items[0].residue_number;
    DGF_SET_NAME(ligand.chain, atoms.items[0].chain);
    return dgf_had_memory(ligand.template && DGF_PUSH(arena, *ligands, ligand), error);
}

static bool of_monomer(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands, dgf_error *error)
{
    dgf_template *t = dgf_monomer_of_text(arena, text, error);
    dgf_ligand ligand = dgf_ligand_new(arena, t ? t->name : "", 0);
    ligand.template = t;
    return t && dgf_had_memory(!arena->failed && DGF_PUSH(arena, *ligands, ligand), error);
}

static bool parse(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands, dgf_error *error)
{
    bool molfile = dgf_text_find_line(text, "M  END") || dgf_text_find_line(text, "$$$$") ||
                   dgf_has_extension(text->path, ".sdf") || dgf_has_extension(text->path, ".mol");
    if (dgf_text_find_line(text, "@<TRIPOS>"))
        return dgf_had_memory(dgf_mol2_parse(arena, text, ligands), error);
    if (molfile)
        return dgf_had_memory(dgf_sdf_parse(arena, text, ligands), error);
    if (dgf_looks_like_structure(text))
        return of_structure(arena, text, ligands, error);
    return !dgf_text_find_line(text, "_chem_comp_atom.") || of_monomer(arena, text, ligands, error);
}

bool dgf_ligands_of_text(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands, dgf_error *error)
{
    if (!parse(arena, text, ligands, error))
        return false;
    DGF_EACH (ligand, *ligands) {
        dgf_error fault = {0};
        if (ligand->template && dgf_template_accept(arena, ligand->template, &fault)) {
            dgf_settle_bond_orders(ligand->template);
        } else if (ligand->template) {
            dgf_error_locate(&fault, text->path, ligand->line);
            ligand->template = NULL;
            ligand->error = dgf_arena_string(arena, fault.message);
        }
    }
    return dgf_had_memory(!arena->failed, error) &&
           (ligands->count > 0 ||
            dgf_fail_at(error, text->path, 0,
                        "no molecule in SDF, MOL2, PDB or monomer CIF format"));
}
