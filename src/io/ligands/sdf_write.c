#include "io/ligands/ligand.h"

void dgf_sdf_write_record(dgf_output *output, const dgf_ligand *ligand, const dgf_atom *atoms)
{
    const dgf_template *t = ligand->template;
    dgf_output_format(
        output, "%.200s\n  dgfold            3D\n\n%3zu%3zu  0  0  1  0  0  0  0  0999 V2000\n",
        ligand->title, t->sites.count, t->bonds.count);
    for (size_t k = 0; k < t->sites.count; k++)
        dgf_output_format(output, "%10.4f%10.4f%10.4f %-3s 0  0  0  0  0  0  0  0  0  0  0  0\n",
                          atoms[k].position.x, atoms[k].position.y, atoms[k].position.z,
                          t->sites.items[k].element);
    DGF_EACH (bond, t->bonds)
        dgf_output_format(output, "%3d%3d%3d  0\n", bond->i + 1, bond->j + 1, bond->order);
    DGF_EACH (site, t->sites)
        if (site->charge)
            dgf_output_format(output, "M  CHG  1%4td%4d\n", site - t->sites.items + 1,
                              site->charge);
    dgf_output_text(output, ligand->properties);
    dgf_output_text(output, "M  END\n");
    dgf_output_text(output, ligand->data);
}
