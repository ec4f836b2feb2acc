#include "protocol/convert.h"

#include "io/restraints/nef_write.h"

bool dgf_require_sequence(const dgf_restraints *r, dgf_error *error)
{
    return (r && r->sequence.residues.count > 0) ||
           dgf_fail_at(error, r && r->lists.count ? r->lists.items[0].path : NULL, 0,
                       "the restraints do not give the whole sequence; add --sequence with a "
                       "FASTA, .seq, PDB or mmCIF file");
}

static void take_notes(dgf_restraints *r, const dgf_binding *binding, const dgf_conversion *done)
{
    int left_out = (int)r->items.count - done->distances - done->dihedrals,
        unmatched = binding->skipped - left_out;
    bool doubtful = false;
    DGF_EACH (restraint, r->items) {
        doubtful |= restraint->doubtful;
        unmatched -= restraint->weight == 0;
    }
    if (unmatched > 0)
        dgf_note(&r->notes,
                 "warning: %d restraints match no known atom, and are written as they were named",
                 unmatched);
    if (left_out > 0)
        dgf_note(&r->notes,
                 "warning: %d restraints match no atom and have no names that NEF can hold; they "
                 "are left out",
                 left_out);
    if (doubtful)
        dgf_note(
            &r->notes,
            "NEF cannot mark contacts as doubtful: fold from the RR file if some may be wrong");
}

bool dgf_convert(dgf_restraints *r, const char *path, dgf_conversion *done, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_molecule molecule;
    dgf_binding binding;
    dgf_notes unused = {.arena = &scratch};
    dgf_nef_content content = {&molecule, &binding, &done->distances, &done->dihedrals};
    if (path && !dgf_has_extension(path, ".nef") && !dgf_is_stream(path))
        return dgf_fail_at(error, path, 0,
                           "restraints are written as NEF, so the name must end in .nef");
    r->library.lenient = true;
    if (!dgf_require_sequence(r, error) ||
        !dgf_molecule_build(&scratch, &r->sequence, &r->library, &molecule, error) ||
        !dgf_bind(&scratch, r, &molecule, false, &binding, &unused, error) ||
        !dgf_write_file(path ? path : "/dev/null", dgf_write_nef, &content, error))
        return false;
    done->atoms = (int)molecule.atoms.count;
    take_notes(r, &binding, done);
    return dgf_had_memory(!r->arena.failed, error);
}
