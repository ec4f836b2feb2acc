/* From a dgf_structure to PDB and mmCIF text. */
#define GEMMI_WRITE_IMPLEMENTATION
#include "io/gemmi/guard.hpp"

#include <gemmi/polyheur.hpp>
#include <gemmi/to_cif.hpp>
#include <gemmi/to_mmcif.hpp>
#include <gemmi/to_pdb.hpp>

namespace
{

class Sink : public std::streambuf
{
  public:
    explicit Sink(dgf_output *to) : output(to)
    {
    }

  protected:
    std::streamsize xsputn(const char *bytes, std::streamsize count) override
    {
        dgf_output_bytes(output, bytes, static_cast<size_t>(count));
        return count;
    }

    int_type overflow(int_type c) override
    {
        char byte = traits_type::to_char_type(c);
        dgf_output_bytes(output, &byte, 1);
        return traits_type::not_eof(c);
    }

  private:
    dgf_output *output;
};

gemmi::Residue residue_of(const dgf_atom &atom)
{
    static const gemmi::EntityType types[] = {
        gemmi::EntityType::Polymer, gemmi::EntityType::NonPolymer, gemmi::EntityType::Water};
    gemmi::Residue residue;
    residue.name = atom.residue_name;
    residue.seqid = gemmi::SeqId(atom.residue_number, atom.insertion ? atom.insertion : ' ');
    residue.segment = atom.segment;
    residue.subchain = atom.label_chain;
    if (atom.label_number)
        residue.label_seq = atom.label_number;
    residue.het_flag = atom.hetero ? 'H' : 'A';
    residue.entity_type = types[atom.role];
    return residue;
}

gemmi::Atom atom_of(const dgf_atom &from)
{
    const float *u = from.anisotropy;
    gemmi::Atom atom;
    atom.name = from.name;
    atom.altloc = from.altloc;
    atom.charge = from.charge;
    atom.element = gemmi::Element(from.element);
    atom.pos = {from.position.x, from.position.y, from.position.z};
    atom.occ = from.occupancy;
    atom.b_iso = from.b_factor;
    atom.aniso = {u[0], u[1], u[2], u[3], u[4], u[5]};
    return atom;
}

/* Gemmi writes a chain's name in columns 21 and 22, which is where a fourth letter of a residue's
 * name belongs. */
std::string chain_columns(const dgf_atom &atom, bool pdb)
{
    if (!pdb || std::strlen(atom.residue_name) < 4)
        return atom.chain;
    return {atom.residue_name[3], atom.chain[0] ? atom.chain[0] : ' '};
}

void fill_model(gemmi::Model &model, const dgf_model &atoms, bool pdb)
{
    for (size_t i = 0; i < atoms.count; i++) {
        const dgf_atom &atom = atoms.items[i];
        if (i == 0 || !dgf_same_residue(&atom - 1, &atom) ||
            std::strcmp((&atom)[-1].residue_name, atom.residue_name) != 0) {
            std::string chain = chain_columns(atom, pdb);
            if (model.chains.empty() || model.chains.back().name != chain)
                model.chains.emplace_back(chain);
            model.chains.back().residues.push_back(residue_of(atom));
            if (pdb && std::strlen(atom.residue_name) > 3)
                model.chains.back().residues.back().name.resize(3);
        }
        model.chains.back().residues.back().atoms.push_back(atom_of(atom));
    }
}

gemmi::Structure assemble(const void *content, bool pdb)
{
    const auto *from = static_cast<const dgf_structure *>(content);
    gemmi::Structure structure = from->header ? from->header->structure : gemmi::Structure();
    if (structure.name.empty())
        structure.name = "dgfold";
    for (size_t m = 0; m < from->models.count; m++) {
        structure.models.emplace_back(std::to_string(m + 1));
        fill_model(structure.models.back(), from->models.items[m], pdb);
    }
    return structure;
}

/* Viewers follow label_seq_id to draw a chain, so polymer residues that lack one are counted. */
void label_residues(gemmi::Structure &structure)
{
    for (gemmi::Model &model : structure.models)
        for (gemmi::Chain &chain : model.chains) {
            int label = 0;
            const gemmi::Residue *before = nullptr;
            for (gemmi::Residue &residue : chain.residues) {
                label += !before || !(before->seqid == residue.seqid);
                if (residue.entity_type == gemmi::EntityType::Polymer && !residue.label_seq)
                    residue.label_seq = label;
                before = &residue;
            }
        }
}

} // namespace

bool dgf_gemmi_write_pdb(dgf_output *output, const void *content, dgf_error *error)
{
    return dgf::guard(nullptr, error, [&] {
        gemmi::Structure structure = assemble(content, true);
        std::string &id = structure.info["_entry.id"];
        id.resize(std::min<size_t>(id.size(), 4)); /* all that HEADER has room for */
        gemmi::PdbWriteOptions options;
        options.cryst1_record = static_cast<const dgf_structure *>(content)->header != nullptr;
        Sink sink(output);
        std::ostream stream(&sink);
        gemmi::write_pdb(structure, stream, options);
    });
}

bool dgf_gemmi_write_mmcif(dgf_output *output, const void *content, dgf_error *error)
{
    return dgf::guard(nullptr, error, [&] {
        gemmi::Structure structure = assemble(content, false);
        gemmi::setup_entities(structure);
        label_residues(structure);
        gemmi::MmcifOutputGroups groups(true);
        groups.group_pdb = true;
        groups.cell = groups.symmetry = structure.cell.is_crystal();
        Sink sink(output);
        std::ostream stream(&sink);
        gemmi::cif::write_cif_to_stream(stream, gemmi::make_mmcif_document(structure, groups),
                                        gemmi::cif::Style::Pdbx);
    });
}
