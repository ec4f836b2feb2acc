from pathlib import Path

import gemmi
import pytest

from support import sample, saved_variants, structure, text_of


def test_saved_variants_give_the_same_instance(dgfold):
    words = ["make", "cutoff", "--radius", 1.6]
    expected = dgfold(*words, structure("1hpv")).stdout
    for name, content in saved_variants(text_of(structure("1hpv"))).items():
        Path("in.pdb").write_bytes(content)
        assert dgfold(*words, "in.pdb").stdout == expected, name


@pytest.mark.parametrize("selection, count", [
    ("all", 683), ("polymer", 602), ("backbone", 304), ("A:1-2", 17), ("resname:gly,A:1", 33)])
def test_selections(dgfold, selection, count):
    made = dgfold.summary("make", "cutoff", structure("1ubi"), "--select", selection)
    assert made["atoms"] == count


def test_a_damaged_coordinate_is_named(dgfold):
    lines = text_of(structure("1ubi")).split("\n")
    at = next(k for k, line in enumerate(lines) if line.startswith("ATOM"))
    lines[at] = lines[at][:40] + "x" + lines[at][41:]
    Path("in.pdb").write_text("\n".join(lines))
    assert f"in.pdb:{at + 1}: the y coordinate" in dgfold.refusal("make", "cutoff", "in.pdb")


def test_mmcif_with_few_columns_and_a_bad_row(dgfold):
    tags = "label_atom_id label_comp_id label_asym_id label_seq_id Cartn_x Cartn_y Cartn_z"
    text = "data_x\nloop_\n" + "".join(f"_atom_site.{tag}\n" for tag in tags.split())
    text += "N ALA AAA 7 0 0 0\n# comment\nCA ALA AAA 7 1.5 0 0\n"
    Path("in.cif").write_text(text)
    dgfold("make", "cutoff", "in.cif", "-o", "in.dg")
    assert "atom 2 AAA 7 ALA CA C\n1 2 1.5\n" in text_of("in.dg")
    assert ".cif" in dgfold.refusal("embed", "in.dg", "-o", "out.pdb")
    Path("in.cif").write_text(text.replace("1.5", "?"))
    assert "in.cif:12: a coordinate" in dgfold.refusal("make", "cutoff", "in.cif")


def test_rewriting_keeps_bonds_and_tables(dgfold):
    def bonds(path):
        lines = text_of(path).splitlines()
        name = {line[6:11]: line[12:27] for line in lines if line.startswith(("ATOM", "HETATM"))}
        return {(name[line[6:11]], name[line[k:k + 5]]) for line in lines
                if line.startswith("CONECT") for k in range(11, 31, 5) if line[k:k + 5].strip()}

    dgfold("rebuild", structure("1hpv"), "--free", "A:1", "--conformers", 1, "--effort", 0.1,
           "-o", "out.pdb", status=(0, 1))
    assert bonds("out.pdb") == bonds(structure("1hpv")) and len(bonds("out.pdb")) > 60
    Path("in.cif").write_text(sample("three.cif").read_text() + "_citation.title 'A title'\n")
    dgfold("rebuild", "in.cif", "--free", "sidechains", "-o", "out.cif")
    assert gemmi.cif.read("out.cif")[0].find_value("_citation.title") == "'A title'"


def test_a_damaged_date_is_not_passed_on(dgfold):
    Path("in.pdb").write_text(text_of(structure("1ubi")).replace("-FEB-", "-XYZ-", 1))
    dgfold("check", "in.pdb", "-o", "out.pdb")
    assert text_of("out.pdb").startswith("HEADER") and not text_of("out.pdb")[50:59].strip()
