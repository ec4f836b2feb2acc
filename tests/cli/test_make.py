"""The builders of instances, against the papers' counts and the structures themselves."""
import itertools

import numpy as np
import pytest

from instances import instance
from support import atoms, structure


@pytest.mark.parametrize("kind, counts", [(1, [198, 888, 2800, 7110, 15582]),
                                          (2, [185, 564, 1261, 2372, 3993])])
def test_lattices_have_the_counts_of_fang_and_oleary(dgfold, kind, counts):
    made = [dgfold.summary("make", "lattice", "--size", side, "--type", kind, "-o", "in.dg")
            for side in range(3, 8)]
    assert [summary["distances"] for summary in made] == counts


def test_hendrickson_joins_residues_peptide_units_and_close_hydrogens(dgfold):
    dgfold("make", "hendrickson", structure("2sdf"), "--residues", 6, "-o", "in.dg")
    names, _, pairs = instance("in.dg")
    place = atoms(structure("2sdf"))

    def length(i, j):
        return np.linalg.norm(place[names[i]] - place[names[j]])

    def joined(i, j):
        (_, first, a), (_, second, b) = names[i], names[j]
        peptide = int(second) == int(first) + 1 and a in ("CA", "C", "O") and b in ("N", "H", "CA")
        return first == second or peptide or (a[0] == b[0] == "H" and length(i, j) < 3.5)

    assert len({name[1] for name in names}) == 6
    assert sorted((min(pair), max(pair)) for pair in pairs) == [
        pair for pair in itertools.combinations(range(len(names)), 2) if joined(*pair)]
    assert all(abs(length(*pair) - value) < 1e-9 for pair, value in pairs.items())


def test_reduction_removes_only_atoms_whose_neighbours_are_all_joined(dgfold):
    words = ["make", "hendrickson", structure("2sdf"), "--residues", 10]
    dgfold(*words, "-o", "whole.dg")
    dgfold(*words, "--reduce", "-o", "reduced.dg")
    (names, _, pairs), kept = instance("whole.dg"), set(instance("reduced.dg")[0])
    links = {(names[i], names[j]) for pair in pairs for i, j in (pair, pair[::-1])}
    assert 0 < len(kept) < 0.8 * len(names)
    for removed in set(names) - kept:
        around = [name for name in kept if (removed, name) in links]
        assert all(pair in links for pair in itertools.combinations(around, 2))


def test_perturb_follows_section_7_2(dgfold):
    dgfold("make", "perturb", structure("1ubi"), "--select", "A:1-12", "--free", "sidechains",
           "-o", "in.dg")
    (names, fixed, pairs), place = instance("in.dg"), atoms(structure("1ubi"))
    free = len(names) - len(fixed)
    assert {names[i][2] for i in fixed} == {"N", "CA", "C", "O", "CB"}
    assert all(np.array_equal(x, place[names[i]]) for i, x in fixed.items())
    assert len(pairs) == free * len(fixed) + free * (free - 1) // 2
    true = np.array([np.linalg.norm(place[names[i]] - place[names[j]]) for i, j in pairs])
    ratio = np.array(list(pairs.values())) / true
    assert np.allclose(ratio[true < 3], 1) and (ratio * true)[true >= 3].min() >= 3
    assert 0.707 < ratio.min() < 0.72 and 1.4 < ratio.max() < 1.415


def test_perturb_takes_in_a_free_ligand_and_leaves_out_water(dgfold):
    words = ["make", "perturb", structure("1hpv"), "--free", "resname:478", "-o", "in.dg"]
    made = dgfold.summary(*words, "--noise", 0.1)
    assert (made["atoms"] - made["fixed"], made["fixed"]) == (35, 1516)
    words = ["make", "perturb", structure("1ubi"), "--select", "A", "--free", "A:1", "-o", "in.dg"]
    assert "waters" in dgfold(*words).stderr and len(instance("in.dg")[0]) == 602


def test_balls_are_in_principal_axes_with_a_largest_moment_of_1(dgfold):
    dgfold("make", "balls", "--fixed", 20, "--points", 7, "--separation", 1, "-o", "in.dg")
    _, fixed, pairs = instance("in.dg")
    x = np.array(list(fixed.values()))
    moment = x.T @ x
    assert len(x) == 20 and len(pairs) == 7 * 20 + 21
    assert np.allclose(x.mean(0), 0) and np.allclose(moment, np.diag(np.diag(moment)))
    assert moment.max() == pytest.approx(1)


@pytest.mark.parametrize("words, cause", [
    (["lattice"], "--size"), (["lattice", "--size", 200], "limit"),
    (["lattice", "--size", 100], "limit"), (["balls", "--points", 100000], "limit"),
    (["balls", "--points", 3000000], "limit"), (["balls", "--noise", 1], "below 1"),
    (["perturb", structure("1ubi")], "--free"),
    (["perturb", structure("1ubi"), "--select", "A:1-3", "--free", "A:9"], "frees no atom"),
    (["hendrickson", structure("1ubi"), "--residues", 500], "of 76")])
def test_refusals(dgfold, words, cause):
    assert cause in dgfold.refusal("make", *words)
