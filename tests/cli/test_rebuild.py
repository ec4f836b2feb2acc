"""rebuild and refine."""
from pathlib import Path

import gemmi
import numpy as np
import pytest

from support import atoms, edited, position, read, rmsd, structure, torsion

STUMP = ("N", "CA", "C", "O", "CB")


def unchanged(given, result):
    before, after = atoms(given), atoms(result)
    return all((before[key] == after[key]).all() for key in before)


def chi1(path):
    return np.array([torsion(*(position(r, name) for name in ("N", "CA", "CB", gamma)))
                     for r in read(path)[0][0].get_polymer()
                     for gamma in ("CG", "CG1", "OG", "OG1", "SG") if r.find_atom(gamma, "*")])


def test_side_chains_and_disulfides_come_back_on_a_fixed_backbone(dgfold):
    edited("bpti", "cut.pdb", lambda _, atom: atom.name in STUMP)
    summary = dgfold.summary("rebuild", "cut.pdb", "--free", "sidechains", "-o", "out.pdb")
    assert unchanged("cut.pdb", "out.pdb") and summary["models"][0]["clashes"] <= 3
    assert sum("disulfide" in note for note in summary["notes"]) == 3
    assert not any(a.atom.is_hydrogen() for a in read("out.pdb")[0].all())
    assert np.mean(abs((chi1("out.pdb") - chi1(structure("bpti")) + 180) % 360 - 180) < 40) > 0.7


def test_where_the_free_atoms_were_does_not_matter(fast):
    edited("1ubi", "cut.pdb", lambda residue, _: not 8 <= residue.seqid.num <= 10)
    for name, path in ("a.pdb", "cut.pdb"), ("b.pdb", structure("1ubi")):
        fast("rebuild", path, "--free", "A:8-10", "--conformers", 2, "-o", name)
    first, second = atoms("a.pdb"), atoms("b.pdb")
    assert first.keys() == second.keys() and all((first[k] == second[k]).all() for k in first)


def test_a_missing_loop_closes(dgfold):
    edited("1ubi", "cut.pdb", lambda r, _: not 44 <= r.seqid.num <= 48 and r.seqid.num != 76)
    summary = dgfold.summary("rebuild", "cut.pdb", "--conformers", 6, "-o", "out.cif")
    chain = read("out.cif")[0][0].get_polymer()
    assert unchanged("cut.pdb", "out.cif") and len(chain) == 76
    assert summary["models"][0]["wrong_hands"] == summary["models"][0]["twisted_peptides"] == 0
    for k in range(42, 48):
        length = position(chain[k], "C").dist(position(chain[k + 1], "N"))
        assert length == pytest.approx(1.33, abs=0.1)


def test_a_gap_needs_its_sequence_and_must_be_bridgeable(fast):
    edited("1ubi", "cut.pdb", lambda residue, _: not 22 <= residue.seqid.num <= 34)
    Path("bare.pdb").write_text("".join(line for line in open("cut.pdb") if line[:4] == "ATOM"))
    assert "--sequence" in fast("rebuild", "bare.pdb").stderr
    letters = gemmi.one_letter_code([r.name for r in read(structure("1ubi"))[0][0].get_polymer()])
    Path("short.fasta").write_text(letters[:22] + letters[34:])
    done = fast("rebuild", "bare.pdb", "--sequence", "short.fasta", "--conformers", 2, status=1)
    assert "no sound geometry" in done.stderr


def test_hydrogens_are_added_where_they_were(dgfold):
    edited("2sdf", "cut.pdb", lambda _, atom: not atom.is_hydrogen())
    dgfold("rebuild", "cut.pdb", "--free", "hydrogens", "-o", "out.pdb")
    ours, truth = atoms("out.pdb"), atoms(structure("2sdf"))
    errors = [np.linalg.norm(ours[k] - truth[k]) for k in truth
              if k[2] in ("H", "HA", "HB2", "HB3") and k in ours]
    assert unchanged("cut.pdb", "out.pdb") and len(errors) > 200 and np.median(errors) < 0.1


def test_a_restraint_turns_a_side_chain(fast):
    edited("1ubi", "dry.pdb", lambda residue, _: residue.name != "HOH")
    for angle in 60, 180:
        Path("in.aco").write_text(f"63 LYS CHI1 {angle - 10} {angle + 10}\n")
        fast("rebuild", "dry.pdb", "in.aco", "--free", "sidechains", "--conformers", 2,
             "-o", "out.pdb")
        lysine = read("out.pdb")[0][0][62]
        found = torsion(*(position(lysine, name) for name in ("N", "CA", "CB", "CG")))
        assert abs((found - angle + 180) % 360 - 180) < 20


def test_refine_improves_a_bent_structure_in_its_frame(fast):
    fast("make", "noe", structure("1ubi"), "-o", "in.nef")
    whole, noise = read(structure("1ubi")), np.random.default_rng(1)
    for atom in (a.atom for a in whole[0].all()):
        atom.pos += gemmi.Position(*noise.normal(0, 0.3, 3) + [1.5 * np.sin(atom.pos.y / 4), 0, 0])
    whole.write_pdb("bent.pdb")
    fast("check", "bent.pdb", "in.nef", status=1)
    fast("refine", "bent.pdb", "in.nef", "--conformers", 4, "-o", "out.pdb")
    errors = [rmsd(path, structure("1ubi"), STUMP) for path in ("out.pdb", "bent.pdb")]
    assert errors[0] < 0.7 * errors[1]
    before, after = atoms("bent.pdb"), atoms("out.pdb")
    assert before.keys() == after.keys()
    assert np.mean([np.linalg.norm(before[k] - after[k]) for k in before]) < 2


def test_refine_leaves_alone_what_no_restraint_moves(dgfold):
    Path("in.upl").write_text("1 MET CA 17 VAL CA 7\n")
    dgfold("refine", structure("1ubi"), "in.upl", "--free", "A:1-20", "--conformers", 3,
           "--effort", 0.3, "-o", "out.pdb")
    before, after = atoms(structure("1ubi")), atoms("out.pdb")
    moves = {key: np.linalg.norm(before[key] - after[key]) for key in before}
    assert max(move for key, move in moves.items() if int(key[1]) > 20) == 0
    assert 0 < max(move for key, move in moves.items() if key[2] == "CA") < 1


def test_every_awkward_file_can_be_checked_and_completed(fast, data):
    for path in sorted((data / "structures/awkward").iterdir()):
        assert fast.summary("check", path)["atoms"] > 3, path
        if path.name[:4] in ("1a8o", "1orc", "3al1", "3jqh", "1bna"):
            fast("rebuild", path, "--free", "hydrogens", "-o", "out.cif")
            heavy = [sum(not a.atom.is_hydrogen() for a in read(p)[0].all())
                     for p in (path, "out.cif")]
            assert heavy[0] == heavy[1], path


def test_a_ligand_that_nothing_holds_is_reported(fast):
    said = fast("rebuild", structure("1hpv"), "--free", "resname:478", "--conformers", 1,
                status=(0, 1)).stderr
    assert "no restraint ties the molecule of 200 478" in said


def test_all_atoms_from_alpha_carbons(fast):
    edited("bpti", "trace.pdb", lambda _, atom: atom.name == "CA")
    fast("rebuild", "trace.pdb", "--conformers", 2, "-o", "out.pdb")
    assert unchanged("trace.pdb", "out.pdb") and rmsd("out.pdb", structure("bpti"), STUMP) < 0.8
