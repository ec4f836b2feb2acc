"""fold, check and make noe."""
import signal
import subprocess
import time
from pathlib import Path

import gemmi
import numpy as np
import pytest

from support import (RELEASE, atoms, edited, judge, position, read, rmsd, sample, structure,
                     text_of, torsion)

BACKBONE = ("N", "CA", "C")


@pytest.fixture(scope="module")
def noes(tmp_path_factory):
    path = tmp_path_factory.mktemp("noes") / "ubiquitin.nef"
    subprocess.run([RELEASE, "make", "noe", structure("1ubi"), "--keep", "0.4", "-o", path],
                   check=True)
    return path


def test_a_protein_comes_back_from_simulated_restraints(fast, noes):
    summary = fast.summary("fold", noes, "--conformers", 4, "--keep", 3, "-o", "out.cif")
    energies = [model["energy"] for model in summary["models"]]
    assert energies == sorted(energies) and len(read("out.cif")) == 3
    assert summary["atoms"] == 1231 and summary["skipped_restraints"] == 0
    assert rmsd("out.cif", structure("1ubi"), BACKBONE) < 1.2
    first, second = (atoms("out.cif", k) for k in (0, 1))
    assert np.median([np.linalg.norm(first[key] - second[key]) for key in first]) < 1


def test_the_sample_peptide_gets_its_links_and_variants(dgfold):
    dgfold("fold", sample("peptide.nef"), "--conformers", 2, "--keep", 1, "-o", "out.pdb")
    chain = read("out.pdb")[0]["A"]
    assert position(chain[2], "SG").dist(position(chain[9], "SG")) == pytest.approx(2.04, abs=0.06)
    assert not chain[2].find_atom("HG", "*") and chain[3].find_atom("HD2", "*")
    assert abs(torsion(position(chain[6], "CA"), position(chain[6], "C"),
                       position(chain[7], "N"), position(chain[7], "CA"))) < 30


def test_threads_change_no_byte_and_seeds_do(fast):
    def fold(*flags):
        return fast("fold", sample("peptide.nef"), "--conformers", 5, "-o", "-", *flags).stdout
    assert fold("--threads", 1) == fold("--threads", 3) != fold("--seed", 2)


def test_caps_rings_ions_and_monomers(dgfold):
    Path("in.seq").write_text("ACE 1\nMSE\nDAL\nHIST\nNH2\nGLY 11\nALA\nPRO\nGLY\nALA\nSER\n"
                              "link N 11 C 16\nZN 30\n")
    Path("in.upl").write_text("4 HIST ND1 30 ZN ZN 2.1\n2 MSE HA 12 ALA HA 5\n")
    words = "fold", "in.upl", "--sequence", "in.seq", "--conformers", 2, "-o", "out.pdb"
    assert "in.seq:3: residue A 3 is DAL" in dgfold.refusal(*words)
    assert "no restraint ties" not in dgfold(*words, "--monomers", sample("monomer.cif")).stderr
    at = atoms("out.pdb")

    def hand(residue):
        return np.linalg.det([at["A", residue, name] - at["A", residue, "CA"]
                              for name in ("N", "C", "CB")])
    assert hand("2") > 2 and hand("3") < -2
    for a, b, length in ((("B", "11", "N"), ("B", "16", "C"), 1.33),
                         (("A", "1", "C"), ("A", "2", "N"), 1.33),
                         (("A", "4", "C"), ("A", "5", "N"), 1.33),
                         (("A", "4", "ND1"), ("C", "30", "ZN"), 2.05)):
        assert np.linalg.norm(at[a] - at[b]) == pytest.approx(length, abs=0.15)
    assert ("B", "16", "OXT") not in at and ("A", "3", "OXT") not in at


def test_a_cis_proline_is_found_from_the_data(fast):
    Path("in.fasta").write_text(">\nAAPAA\n")
    Path("in.upl").write_text("2 ALA HA 3 PRO HA 2.4\n2 ALA CA 3 PRO CA 3.0\n")
    assert "before A 3 PRO is cis" in fast("fold", "in.upl", "--sequence", "in.fasta").stderr
    Path("in.upl").write_text("2 ALA HA 4 ALA H 6\n")
    assert "is cis" not in fast("fold", "in.upl", "--sequence", "in.fasta").stderr


def test_impossible_restraints_are_named_and_the_best_is_still_written(dgfold):
    Path("in.tbl").write_text("assign (resid 2 and name CA) (resid 9 and name CA) 5 5 0\n"
                              "assign (resid 9 and name CA) (resid 5 and name CA) 5 5 0\n"
                              "assign (resid 2 and name CA) (resid 5 and name CA) 25 0 1\n")
    done = dgfold("fold", "in.tbl", "--sequence", sample("peptide.fasta"), "--conformers", 1,
                  "--effort", 0.1, "-o", "out.pdb", "--quiet", status=1)
    assert "contradiction: in.tbl:3" in done.stderr and "at in.tbl:3: 2 CA - 5 CA" in done.stderr
    assert len(atoms("out.pdb")) > 100


def test_a_wrong_numbering_or_chain_is_explained(dgfold, noes):
    Path("in.fasta").write_text(gemmi.one_letter_code(
        [r.name for r in read(structure("1ubi"))[0][0].get_polymer()]))
    assert "(--offset 20)" in dgfold.refusal("fold", noes, "--sequence", "in.fasta",
                                             "--first-residue", 21, "-o", "out.pdb")
    Path("b.nef").write_text(text_of(noes).replace(" A ", " B "))
    assert "chain 'B'" in dgfold.refusal("check", structure("1ubi"), "b.nef")
    assert "--sequence" in dgfold.refusal("fold", sample("peptide.tbl"))
    assert not Path("out.pdb").exists()


def test_a_time_limit_or_a_signal_still_gives_models(fast, noes):
    words = ["fold", noes, "--conformers", 100000, "-o", "out.pdb"]
    assert fast.summary(*words, "--time-limit", 0.01, status=(0, 1))["status"] == "stopped"
    Path("out.pdb").unlink()
    process = subprocess.Popen([fast.path, *map(str, words)], stderr=subprocess.PIPE, text=True)
    process.stderr.readline()
    time.sleep(0.2)
    process.send_signal(signal.SIGINT)
    assert "stopped early" in process.communicate()[1] and len(atoms("out.pdb")) == 1231


def test_fixed_atoms_stay_and_the_rest_folds_in_their_frame(fast, noes):
    edited("1ubi", "half.pdb", lambda residue, _: residue.seqid.num <= 40)
    fast("fold", noes, "--fixed", "half.pdb", "--conformers", 4, "-o", "out.pdb")
    ours, given, truth = atoms("out.pdb"), atoms("half.pdb"), atoms(structure("1ubi"))
    assert all((ours[key] == given[key]).all() for key in given)
    assert np.mean([np.linalg.norm(ours["A", str(n), "CA"] - truth["A", str(n), "CA"])
                    for n in range(41, 72)]) < 1


def test_check_measures_a_violation_as_numpy_does(dgfold):
    Path("in.tbl").write_text("\nassign (resid 18 and name HG1#) (resid 60 and name HA) 3 3 0\n"
                              "assign (resid 15 and name HA) (resid 16 and name HN) 6 6 0\n")
    summary = dgfold.summary("check", structure("2sdf"), "in.tbl", status=1)
    excess = [sum(np.linalg.norm(at["A", "18", f"HG1{k}"] - at["A", "60", "HA"]) ** -6
                  for k in "123") ** (-1 / 6) - 3
              for at in (atoms(structure("2sdf"), model) for model in range(3))]
    assert [m["max_violation"] for m in summary["models"]] == pytest.approx(excess)
    assert [(v["line"], v["models"]) for v in summary["violations"]] == [(2, 3)]
    assert [r["number"] for r in summary["residues"] if r["violations"]] == [18, 60]
    assert 0.1 < summary["precision"] < 1 and not summary["residues"][0]["ordered"]


def test_check_sees_a_mirror_image_and_a_clash(dgfold):
    whole = read(structure("1ubi"))
    sound = dgfold.summary("check", structure("1ubi"))["models"][0]
    assert sound["wrong_hands"] == 0 and sound["ramachandran"]["favoured"] >= 70
    position(whole[0][0][0], "CE").fromlist(position(whole[0][0][39], "CA").tolist())
    for atom in (a.atom for a in whole[0].all()):
        atom.pos.x *= -1
    whole.write_pdb("bad.pdb")
    bad = dgfold.summary("check", "bad.pdb")["models"][0]
    assert bad["wrong_hands"] == 70 + 14 and bad["clashes"] > sound["clashes"] + 3
    assert bad["ramachandran"]["outliers"] > 15


@pytest.mark.parametrize("name", ["2loj", "2jr2"])
def test_real_restraints_by_the_judge(fast, data, name):
    folder = data / "nmr/nef" / name
    nef, reference = folder / f"{name}.nef.gz", next(folder.glob("reference.*"))
    summary = fast.summary("fold", nef, "--conformers", 8, "--keep", 4, "-o", "out.pdb")
    verdict = judge("ensemble", "out.pdb", reference, nef)
    assert verdict["rmsd"] < 1.2 and verdict["ours"]["restraints"] == summary["distance_restraints"]
    assert verdict["ours"]["wrong_hands"] == 0 and verdict["ours"]["clashes_per_1000"] <= 2
    assert verdict["ours"]["over_0.5A"] <= 0.5
    models = fast.summary("check", reference, nef, "--widen", status=(0, 1))["models"]
    assert np.mean([m["upper_violations"] for m in models]) == verdict["reference"]["over_0.5A"]


def test_a_duplex_from_simulated_restraints(fast, data):
    crystal = data / "structures/awkward/1bna.pdb.gz"
    fast("make", "noe", crystal, "-o", "dna.nef")
    fast("fold", "dna.nef", "--conformers", 2, "-o", "out.pdb")
    assert rmsd("out.pdb", crystal) < 2.5


def test_contacts_with_some_wrong_give_the_fold_in_the_right_hand(fast):
    chain = read(structure("1ubi"))[0][0].get_polymer()
    beta = [(r.find_atom("CB", "*") or r["CA"][0]).pos for r in chain]
    pairs = [(i, j) for j in range(76) for i in range(j - 5)]
    listed = [(i, j) for i, j in pairs if beta[i].dist(beta[j]) < 8] + pairs[40::83]
    Path("in.rr").write_text(gemmi.one_letter_code([r.name for r in chain]) + "\n"
                             + "".join(f"{i + 1} {j + 1} 0 8 1\n" for i, j in listed))
    Path("in.ss").write_text(">ubiquitin\nCEEEEEECCCCEEEEECCCCCCHHHHHHHHHHHHCCCCCC\n"
                             "EEEEECCEECCCCCCCCCCCCCCCCEEEEEECCCCC\n")
    fast("fold", "in.rr", "--secondary", "in.ss", "--conformers", 4, "-o", "out.pdb", status=1)
    assert rmsd("out.pdb", structure("1ubi"), BACKBONE) < 4
