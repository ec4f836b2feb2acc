/* From PDB and mmCIF text to a dgf_structure. */
#include "io/gemmi/guard.hpp"

#include "base/limits.h"

#include <gemmi/mmcif.hpp>
#include <gemmi/pdb.hpp>
#include <gemmi/polyheur.hpp>

namespace
{

namespace cif = gemmi::cif;

template <size_t size> void set_name(char (&field)[size], const std::string &name, const char *what)
{
    if (name.size() >= size)
        throw dgf::BadInput(0, std::string("the ") + what + " '" + name + "' is longer than " +
                                   std::to_string(size - 1) + " characters");
    name.copy(field, name.size());
}

dgf_atom convert(const gemmi::const_CRA &from)
{
    const gemmi::Atom &a = *from.atom;
    const gemmi::Residue &residue = *from.residue;
    dgf_atom atom{};
    atom.position = {a.pos.x, a.pos.y, a.pos.z};
    set_name(atom.chain, from.chain->name, "chain name");
    set_name(atom.residue_name, residue.name, "residue name");
    set_name(atom.name, a.name, "atom name");
    set_name(atom.element, a.element.name(), "element");
    set_name(atom.segment, residue.segment, "segment");
    set_name(atom.label_chain, residue.subchain, "chain label");
    atom.residue_number = residue.seqid.num.has_value() ? *residue.seqid.num : 0;
    atom.insertion = residue.seqid.has_icode() ? residue.seqid.icode : '\0';
    atom.altloc = a.altloc;
    atom.charge = a.charge;
    atom.hetero = residue.het_flag == 'H';
    atom.occupancy = a.occ;
    atom.b_factor = a.b_iso;
    auto anisotropy = a.aniso.elements_pdb();
    std::copy(anisotropy.begin(), anisotropy.end(), atom.anisotropy);
    atom.label_number = residue.label_seq.has_value() ? *residue.label_seq : 0;
    return atom;
}

/* Gemmi gathers the atoms of residues that share a number; the serial numbers undo that. */
void take_over(gemmi::Structure &&source, dgf_structure *structure)
{
    for (const gemmi::Model &model : source.models) {
        std::vector<gemmi::const_CRA> order;
        for (gemmi::const_CRA atom : model.all())
            order.push_back(atom);
        if (order.size() > DGF_MAX_ATOMS)
            throw dgf::BadInput(0, "the limit is 2 million atoms");
        std::sort(order.begin(), order.end(),
                  [](const auto &a, const auto &b) { return a.atom->serial < b.atom->serial; });
        std::vector<dgf_atom> atoms(order.size());
        std::transform(order.begin(), order.end(), atoms.begin(), convert);
        if (!atoms.empty())
            dgf::allocated(dgf_structure_add_model(structure, atoms.data(), atoms.size()));
    }
    source.models.clear();
    structure->header = dgf::adopt(&structure->arena, dgf_header{std::move(source), {}, {}});
}

/* Gemmi needs some columns that writers leave out: each gets a copy of another, or a constant. */
void supply_columns(cif::Loop &loop)
{
    static const char *const columns[][3] = {{"id", "", "0"},
                                             {"auth_seq_id", "label_seq_id", "1"},
                                             {"type_symbol", "", "X"},
                                             {"label_asym_id", "auth_asym_id", "A"},
                                             {"label_alt_id", "", "."},
                                             {"occupancy", "", "1"},
                                             {"B_iso_or_equiv", "", "0"}};
    const std::string prefix = "_atom_site.";
    for (const auto &column : columns) {
        if (loop.has_tag(prefix + column[0]))
            continue;
        int source = loop.find_tag(prefix + column[1]);
        std::vector<std::string> values;
        for (size_t at = 0; at < loop.values.size(); at += loop.width()) {
            values.insert(values.end(), &loop.values[at], &loop.values[at] + loop.width());
            values.push_back(source < 0 ? column[2] : loop.values[at + source]);
        }
        loop.tags.push_back(prefix + column[0]);
        loop.values.swap(values);
    }
}

/* The first row with coordinates that are no numbers, which Gemmi would take for NaN, or with a
 * residue number that would overflow; or -1. */
long first_bad_row(cif::Block &block)
{
    long row = 0;
    for (auto values : block.find(
             "_atom_site.", {"Cartn_x", "Cartn_y", "Cartn_z", "?auth_seq_id", "?label_seq_id"})) {
        for (int k = 0; k < 5; k++)
            if (k < 3 ? !(std::fabs(cif::as_number(values[k])) < 1e9)
                      : values.has(k) && values[k].size() > 8)
                return row;
        row++;
    }
    return -1;
}

/* Numbers the atoms by row, in both of the tables that use those numbers. */
void number_rows(cif::Block &block)
{
    std::unordered_map<std::string, std::string> renumbered;
    cif::Column anisotropic = block.find_values("_atom_site_anisotrop.id");
    int row = 0;
    for (std::string &id : block.find_values("_atom_site.id")) {
        std::string fresh = std::to_string(++row);
        if (anisotropic)
            renumbered.emplace(id, fresh);
        id = fresh;
    }
    for (std::string &id : anisotropic)
        id = renumbered[id];
}

cif::Block &block_with_atoms(cif::Document &document, dgf_notes *notes)
{
    std::vector<cif::Block *> found;
    for (cif::Block &block : document.blocks)
        if (block.has_tag("_atom_site.Cartn_x"))
            found.push_back(&block);
    if (found.empty())
        throw dgf::BadInput(0, "no atoms: there is no _atom_site table with coordinates");
    if (found.size() > 1)
        dgf_note(notes, "%zu data blocks hold atoms; only the first is read", found.size());
    return *found[0];
}

} // namespace

bool dgf_gemmi_read_pdb(const char *text, size_t size, dgf_structure *structure, dgf_error *error)
{
    return dgf::guard(structure->source, error, [&] {
        gemmi::Structure read = gemmi::read_pdb_from_memory(text, size, "dgfold");
        take_over(std::move(read), structure);
    });
}

bool dgf_gemmi_read_mmcif(const char *text, size_t size, dgf_structure *structure, dgf_error *error)
{
    return dgf::guard(structure->source, error, [&] {
        cif::Document document = dgf::parse_star(text, size);
        cif::Block &block = block_with_atoms(document, &structure->notes);
        cif::Item *item = block.find_values("_atom_site.Cartn_x").item();
        bool looped = item->type == cif::ItemType::Loop;
        if (long row = first_bad_row(block); row >= 0)
            throw dgf::BadInput(looped ? dgf::Scanner{{text, size}}.row_lines(*item).at(row)
                                       : item->line_number,
                                "a coordinate or residue number is not a number of ordinary size");
        if (looped)
            supply_columns(item->loop);
        number_rows(block);
        take_over(gemmi::make_structure_from_block(block), structure);
        for (const char *category : {"_atom_site.", "_atom_site_anisotrop."})
            block.find_mmcif_category(category).erase();
        structure->header->block = std::move(block);
    });
}

bool dgf_gemmi_copy_header(dgf_structure *to, const dgf_structure *from)
{
    return !from->header || dgf::guard(nullptr, nullptr, [&] {
        to->header = dgf::adopt(&to->arena, dgf_header(*from->header));
    });
}

const char *dgf_gemmi_declared_residue(const dgf_structure *structure, const dgf_atom *atom,
                                       size_t k)
{
    if (!structure->header)
        return nullptr;
    const gemmi::Structure &header = structure->header->structure;
    for (const gemmi::Entity &entity : header.entities) {
        auto is_own = [atom](const std::string &label) { return label == atom->label_chain; };
        if (header.input_format == gemmi::CoorFormat::Pdb
                ? entity.name == atom->chain
                : std::any_of(entity.subchains.begin(), entity.subchains.end(), is_own))
            return k < entity.full_sequence.size() ? entity.full_sequence[k].c_str() : nullptr;
    }
    return nullptr;
}

bool dgf_gemmi_keep_bond(dgf_structure *structure, const char *first, const char *second)
{
    return dgf::guard(nullptr, nullptr, [&] {
        structure->header->bonds.emplace_back(dgf::atom_key(first), dgf::atom_key(second));
    });
}
