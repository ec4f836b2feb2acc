/* Writing restraints as NEF, with the summary of that. */
#include "protocol/convert.h"
#include "report/summary.h"

dgf_summary *dgf_restraints_write(dgf_restraints *r, const char *path, dgf_error *error)
{
    dgf_conversion done = {0};
    if (!dgf_convert(r, path, &done, error))
        return NULL;
    json_t *members = json_pack("{si si si si si}", "residues", (int)r->sequence.residues.count,
                                "atoms", done.atoms, "distance_restraints", done.distances,
                                "dihedral_restraints", done.dihedrals, "skipped_restraints",
                                (int)r->items.count - done.distances - done.dihedrals);
    return dgf_summary_of(DGF_SOLVED, members, &r->notes, error);
}
