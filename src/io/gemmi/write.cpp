/* From a dgf_structure to PDB and mmCIF text. */
#define GEMMI_WRITE_IMPLEMENTATION
#include "io/gemmi/guard.hpp"

#include <gemmi/polyheur.hpp>
#include <gemmi/to_cif.hpp>
#include <gemmi/to_mmcif.hpp>
#include <gemmi/to_pdb.hpp>

#include <sstream>
#include <unordered_map>
#include <utility>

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

/* Gemmi reads past its table of months if the date has no such month. */
void drop_bad_date(gemmi::Structure &structure)
{
    std::string &date = structure.info["_pdbx_database_status.recvd_initial_deposition_date"];
    long month = date.size() == 10 && std::isdigit(static_cast<unsigned char>(date[5])) &&
                         std::isdigit(static_cast<unsigned char>(date[6]))
                     ? 10 * (date[5] - '0') + date[6] - '0'
                     : 0;
    if (month < 1 || month > 12)
        date.clear();
}

/* Gemmi writes no CONECT records, so they go in before its END, with the serial numbers it gave. */
void write_with_bonds(const std::string &text, const dgf_header &header, std::ostream &stream)
{
    std::unordered_map<std::string, std::string> serial;
    size_t last_line = 0;
    for (size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
        if (at + 27 < text.size() &&
            (!text.compare(at, 6, "ATOM  ") || !text.compare(at, 6, "HETATM")))
            serial.emplace(dgf::atom_key(&text[at]), text.substr(at + 6, 5));
        last_line = at;
    }
    std::string line;
    auto finish = [&stream](const std::string &record) {
        stream << record << (record.empty() ? "" : "\n");
    };
    stream.write(text.data(), static_cast<std::streamsize>(last_line));
    for (const auto &[from, to] : header.bonds) {
        if (!serial.count(from) || !serial.count(to))
            continue;
        if (line.size() == 31 || line.rfind("CONECT" + serial[from], 0) != 0)
            finish(std::exchange(line, "CONECT" + serial[from]));
        line += serial[to];
    }
    finish(line);
    stream << text.substr(last_line);
}

/* The tables of the file that was read stay as they were, unless a molecule has been added. */
void restore_tables(gemmi::cif::Block &fresh, const dgf_header &header, bool grown)
{
    gemmi::cif::Block kept = header.block;
    for (const std::string &category : fresh.get_mmcif_category_names()) {
        bool lists_molecules = category == "_entity." || category == "_struct_asym.";
        if (lists_molecules && (grown || !kept.find_mmcif_category(category).ok()))
            kept.find_mmcif_category(category).erase();
        else if (category != "_atom_site." && category != "_atom_site_anisotrop.")
            fresh.find_mmcif_category(category).erase();
    }
    std::move(fresh.items.begin(), fresh.items.end(), std::back_inserter(kept.items));
    fresh = std::move(kept);
}

/* Each would leave a line with a lone #. */
void drop_empty_tables(gemmi::cif::Block &block)
{
    std::vector<gemmi::cif::Item> full;
    for (gemmi::cif::Item &item : block.items)
        if (item.type == gemmi::cif::ItemType::Loop ? !item.loop.values.empty()
                                                    : item.type != gemmi::cif::ItemType::Erased)
            full.push_back(std::move(item));
    block.items.swap(full);
}

} // namespace

bool dgf_gemmi_write_pdb(dgf_output *output, const void *content, dgf_error *error)
{
    return dgf::guard(nullptr, error, [&] {
        gemmi::Structure structure = assemble(content, true);
        std::string &id = structure.info["_entry.id"];
        id.resize(std::min<size_t>(id.size(), 4)); /* all that HEADER has room for */
        drop_bad_date(structure);
        gemmi::PdbWriteOptions options;
        const dgf_header *header = static_cast<const dgf_structure *>(content)->header;
        options.cryst1_record = header != nullptr;
        Sink sink(output);
        std::ostream stream(&sink);
        std::ostringstream text;
        bool bonds = header && !header->bonds.empty();
        gemmi::write_pdb(structure, bonds ? text : stream, options);
        if (bonds)
            write_with_bonds(text.str(), *header, stream);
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
        gemmi::cif::Document document = gemmi::make_mmcif_document(structure, groups);
        const dgf_header *header = static_cast<const dgf_structure *>(content)->header;
        if (header && !header->block.items.empty())
            restore_tables(document.blocks.at(0), *header,
                           structure.entities.size() > header->structure.entities.size());
        drop_empty_tables(document.blocks.at(0));
        gemmi::cif::write_cif_to_stream(stream, document, gemmi::cif::Style::Pdbx);
    });
}
