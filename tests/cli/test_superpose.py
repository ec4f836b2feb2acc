"""superpose, against NumPy, SciPy and Gemmi."""
import gemmi
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from support import atoms, fitted_rmsd, read, rmsd, structure

BACKBONE = "N", "CA", "C", "O"
TURN = Rotation.from_rotvec([0.4, -1.1, 2.0]).as_matrix()


def edited(path, change, name="1ubi"):
    """Saves a structure's first model, with `change` called on each atom's chain, residue, atom."""
    whole = read(structure(name))
    del whole[1:]
    for place in whole[0].all():
        change(place)
    whole.write_minimal_pdb(path)
    return path


def mapped(matrix):
    def change(place):
        place.atom.pos = gemmi.Position(*(matrix @ place.atom.pos.tolist() + 7))
    return change


def test_each_model_of_an_ensemble_is_fitted_and_moved_whole(dgfold):
    run = dgfold.summary("superpose", structure("2sdf"), structure("2sdf"), "--within", "A:9-60",
                         "--target-model", 2, "-o", "out.cif")
    target = atoms(structure("2sdf"), 1)
    keys = [key for key in target if key[2] in BACKBONE and 9 <= int(key[1]) <= 60]
    assert run["atoms"] == len(keys) and len(run["models"]) == len(read(structure("2sdf")))
    assert run["rmsd"] == pytest.approx(np.mean([fit["rmsd"] for fit in run["models"]]))
    for model in 0, 1, -1:
        fit = run["models"][model]
        before, after = atoms(structure("2sdf"), model), atoms("out.cif", model)
        ours, moved, theirs = (np.array([of[k] for k in keys]) for of in (before, after, target))
        assert fit["rmsd"] == pytest.approx(fitted_rmsd(ours, theirs), abs=1e-9)
        assert fit["rmsd"] == pytest.approx(((moved - theirs) ** 2).sum(1).mean() ** 0.5, abs=1e-3)
        assert np.allclose(np.array(list(before.values())) @ np.transpose(fit["rotation"])
                           + fit["translation"], list(after.values()), atol=1e-3)


def test_a_mirror_image_is_taken_only_when_allowed(dgfold):
    mirror = edited("mirror.pdb", mapped(-TURN))
    run = dgfold.summary("superpose", mirror, structure("1ubi"))
    assert run["rmsd"] == pytest.approx(rmsd(mirror, structure("1ubi"), "N CA C".split()), abs=0.2)
    assert np.linalg.det(run["models"][0]["rotation"]) > 0 and "--allow-mirror" in run["notes"][0]
    run = dgfold.summary("superpose", mirror, structure("1ubi"), "--allow-mirror")
    assert run["rmsd"] < 1e-3 and run["models"][0]["mirrored"]


def test_atoms_are_matched_by_name_and_the_rest_reported(dgfold):
    whole = read(edited("turned.pdb", mapped(TURN)))
    whole.remove_waters()
    chain, reverse = whole[0][0], gemmi.Chain("Z")
    chain[10].name = "ALA"
    for index in range(len(chain) - 1, 1, -1):
        reverse.add_residue(chain[index])
    whole[0].add_chain(reverse)
    del whole[0][0]
    whole.write_minimal_pdb("odd.pdb")
    run = dgfold.summary("superpose", "odd.pdb", structure("1ubi"))
    assert run["rmsd"] < 1e-3 and run["atoms"] == 4 * 74
    for phrase in "names differ", "lacks 8 of", "A 1 MET N", "4 of the 296":
        assert phrase in " ".join(run["notes"])


@pytest.mark.parametrize("weights, of", [("mass", lambda atom: atom.element.weight),
                                         ("occupancy", lambda atom: atom.occ),
                                         ("bfactor", lambda atom: 1 / atom.b_iso)])
def test_weights_agree_with_scipy(dgfold, weights, of):
    random = np.random.default_rng(1)

    def shake(place):
        place.atom.pos = gemmi.Position(*(TURN @ place.atom.pos.tolist() + random.normal(size=3)))
        place.atom.occ, place.atom.b_iso = random.choice([0, 0.25, 1]), random.uniform(5, 60)

    target = edited("target.pdb", shake)
    run = dgfold.summary("superpose", structure("1ubi"), target, "--select", "all",
                         "--weights", weights)
    w = np.array([of(place.atom) for place in read(target)[0].all()])
    sides = [np.array(list(atoms(path).values())) for path in (target, structure("1ubi"))]
    turn, root = Rotation.align_vectors(*(x - np.average(x, 0, w) for x in sides), w)
    assert run["rmsd"] == pytest.approx(root / np.sqrt(w.sum()), rel=1e-6)
    assert np.allclose(run["models"][0]["rotation"], turn.as_matrix(), atol=1e-6)
    assert run["atoms"] == np.count_nonzero(w)


def test_anisotropic_b_factors_turn_with_their_atoms(dgfold):
    def stretch(place):
        place.atom.aniso = gemmi.SMat33f(0.5, 0.2, 0.1, 0.05, -0.02, 0.03)

    dgfold("superpose", edited("in.pdb", stretch), edited("to.pdb", mapped(TURN)), "-o", "out.pdb")
    before, after = (np.array(read(path)[0][0][0][0].aniso.as_mat33().tolist())
                     for path in ("in.pdb", "out.pdb"))
    assert np.allclose(after, TURN @ before @ TURN.T, atol=2e-4)


@pytest.mark.parametrize("dimension", [3, 4, 10])
def test_points_of_more_dimensions_are_projected_onto_the_target(dgfold, dimension):
    """The extra coordinates are the longest, so principal axes would pick the wrong three."""
    random = np.random.default_rng(dimension)
    target = atoms(structure("1ubi"))
    true = np.array(list(target.values()))[:602]
    lifted = np.hstack([true, 30 * random.normal(size=(602, dimension - 3))])
    turn = np.linalg.qr(random.normal(size=(dimension, dimension)))[0]
    np.savetxt("points.csv", lifted @ turn * np.linalg.det(turn) + 5, delimiter=",")
    run = dgfold.summary("superpose", "points.csv", structure("1ubi"), "--points", "-o", "out.pdb")
    assert run["rmsd"] < 1e-9 and run["atoms"] == 304
    assert np.allclose(list(atoms("out.pdb").values()), true, atol=1e-3)


def test_what_cannot_be_fitted_is_refused(dgfold):
    def spoil(place):
        place.atom.name, place.atom.b_iso = "Q", 0

    target, odd = structure("1ubi"), edited("odd.pdb", spoil)
    np.save("few.npy", np.eye(4))
    for words, cause in [([odd, target], "no atom of model 1"),
                         ([target, odd], "leaves no atom"),
                         ([odd, odd, "--select", "all", "--weights", "bfactor"], "A 1 MET Q can"),
                         ([target, target, "--target-model", 2], "no model 2"),
                         ([target, target, "--select", "B"], "matches no atom"),
                         (["few.npy", target, "--points"], "4 points, but the target has 304")]:
        assert cause in dgfold.refusal("superpose", *words)
