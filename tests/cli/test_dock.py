"""dock, with RDKit as the reader of its poses."""
from pathlib import Path

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

from support import atoms, edited, judge, sample, saved_variants

SAMPLE = "dock", sample("three.cif")
FEW = sample("ligand.tbl"), "--conformers", 4


def smiles(molecule):
    """With the hands and double bonds that the coordinates have."""
    Chem.AssignStereochemistryFrom3D(molecule)
    return Chem.MolToSmiles(molecule).replace("[O-]", "O")


@pytest.fixture
def protease():
    """HIV protease, its inhibitor alone, and ten simulated contacts between them."""
    edited("1hpv", "receptor.pdb", lambda residue, _: residue.name != "478")
    edited("1hpv", "ligand.pdb", lambda residue, _: residue.name == "478")
    receptor, ligand = atoms("receptor.pdb"), atoms("ligand.pdb")
    with open("contacts.tbl", "w") as table:
        for key in list(ligand)[::3]:
            length, near = min((np.linalg.norm(place - ligand[key]), other)
                               for other, place in receptor.items() if other[2] == "CB")
            table.write(f"assign (resid {key[1]} and resname 478 and name {key[2]}) "
                        f"(segid {near[0]} and resid {near[1]} and name CB) {length + 1} 9 0\n")
    return receptor, ligand


def test_an_inhibitor_returns_to_its_pocket(fast, protease):
    receptor, ligand = protease
    summary = fast.summary("dock", "receptor.pdb", "ligand.pdb", "contacts.tbl", "-o", "out.pdb")
    poses = [{key[2]: place for key, place in atoms("out.pdb", k).items() if key not in receptor}
             for k in range(len(summary["models"]))]

    def apart(a, b):
        return np.sqrt(np.mean([((a[name] - b[name]) ** 2).sum() for name in a]))
    assert apart(poses[0], {key[2]: place for key, place in ligand.items()}) < 2
    assert len(poses) > 1 and min(apart(poses[0], other) for other in poses[1:]) > 0.5
    result = atoms("out.pdb")
    assert all((result[key] == receptor[key]).all() for key in receptor)


def test_chosen_side_chains_move_and_nothing_else(dgfold, protease):
    receptor, _ = protease
    dgfold("dock", "receptor.pdb", "ligand.pdb", "contacts.tbl", "--free", "A:50,B:84",
           "--conformers", 2, "--keep", 1, "-o", "out.cif", status=(0, 1))
    result = atoms("out.cif")
    moved = {key for key in receptor if (result[key] != receptor[key]).any()}
    assert moved == {(*residue, name) for residue in (("A", "50"), ("B", "84"))
                     for name in ("CG1", "CG2", "CD1")}


@pytest.mark.parametrize("name", ["ligand.sdf", "ligand_v3000.sdf", "ligand.mol2", "ligand.pdb",
                                  "component.cif"])
def test_each_format_keeps_the_molecule(dgfold, name):
    dgfold(*SAMPLE, sample(name), *FEW, "-o", "out.sdf")
    poses = list(Chem.SDMolSupplier("out.sdf"))
    assert poses and {smiles(pose) for pose in poses} == {
        smiles(Chem.MolFromMolFile(str(sample("ligand.sdf"))))}


@pytest.mark.parametrize("name", ["ligand.sdf", "ligand.mol2", "monomer.cif"])
def test_how_a_ligand_was_saved_does_not_matter(fast, name):
    expected, text = fast(*SAMPLE, sample(name), *FEW, "-o", "-").stdout, sample(name).read_text()
    for label, content in {**saved_variants(text), "small": text.lower().encode()}.items():
        Path(name).write_bytes(content)
        assert fast(*SAMPLE, name, *FEW, "-o", "-").stdout == expected, label


def embedded(text):
    molecule = Chem.AddHs(Chem.MolFromSmiles(text))
    AllChem.EmbedMolecule(molecule, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(molecule)
    molecule.SetProp("_Name", text)
    return molecule


def test_bond_orders_are_found_from_a_pdb_file(fast):
    for text in ("CS(=O)(=O)Nc1ccc(C#N)cc1[N+](=O)[O-]", "C[C@H]([NH3+])Cc1c[nH]c2ccccc12",
                 "CC(=O)O[C@@H]1CC[C@H](n2cnc3c(N)ncnc32)C1"):
        molecule = embedded(text)
        Chem.MolToPDBFile(molecule, "in.pdb")
        fast(*SAMPLE, "in.pdb", *FEW, "-o", "out.sdf")
        assert smiles(next(Chem.SDMolSupplier("out.sdf"))) == smiles(Chem.RemoveHs(molecule))


def test_one_bad_molecule_does_not_stop_a_batch(dgfold):
    good = sample("ligand.sdf").read_text()
    drawn = Chem.MolToMolBlock(Chem.MolFromSmiles("CC(C)O")) + "$$$$\n"
    Path("in.sdf").write_text(good + good.replace(" N ", " Xx") + drawn
                              + Chem.MolToMolBlock(embedded("C/C=C\\CO")) + "$$$$\n")
    summary = dgfold.summary(*SAMPLE, "in.sdf", *FEW, "--keep", 1, "-o", "out.sdf", status=1)
    assert [entry["status"] == "solved" for entry in summary["ligands"]] == [1, 0, 0, 1]
    assert "'Xx' is not an element" in summary["ligands"][1]["error"]
    assert "no 3D coordinates" in summary["ligands"][2]["error"]
    first, last = Chem.SDMolSupplier("out.sdf")
    assert first.GetProp("supplier") == "none" and smiles(last) == "C/C=C\\CO"


def test_a_ligand_that_no_restraint_holds_is_refused(dgfold):
    Path("in.tbl").write_text("assign (segid A and resid 1) (resid 3 and name CA) 5 5 0\n")
    assert "no distance restraint joins" in dgfold.refusal(*SAMPLE, sample("ligand.sdf"), "in.tbl")
    assert "--ligand-chain" in dgfold.refusal(*SAMPLE, sample("ligand.sdf"), *FEW,
                                              "--ligand-chain", "A")
    assert "no molecule" in dgfold.refusal(*SAMPLE, sample("peptide.fasta"), *FEW)


def test_a_real_case_by_the_judge(fast, data):
    case = data / "docking/5sd5"
    fast("dock", case / "receptor.pdb.gz", case / "ligand.sdf", case / "contacts.tbl",
         "-o", "out.pdb")
    verdict = judge("pose", "out.pdb", case)
    assert verdict["physical"] and verdict["rmsd"] < 2
