"""embed --method strain, against Najfeld and Havel's equations written out in NumPy."""
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize

from instances import instance
from support import atoms


def embed(dgfold, *words, status=1):
    run = dgfold.summary("embed", "in.dg", "--method", "strain", "-o", "out.csv", *words,
                         status=status)
    return run, np.loadtxt("out.csv", delimiter=",")


def strain_of_instance():
    """Eq. 9 with its gradient, from eqs. 98 and 99. The fixed points come first, centred."""
    _, fixed, pairs = instance("in.dg")
    x, m = np.array(list(fixed.values())), len(fixed)
    squared = np.zeros((np.max(list(pairs)) + 1,) * 2)
    for (i, j), length in pairs.items():
        squared[i, j] = squared[j, i] = length ** 2
    own = (x ** 2).sum(1)
    radius = squared[:m, m:].mean(0) - own.mean()
    b = (own[:, None] + radius - squared[:m, m:]) / 2
    c = (radius[:, None] + radius - squared[m:, m:]) / 2

    def strain(flat):
        y = flat.reshape(-1, 3)
        across, among = x @ y.T - b, y @ y.T - c
        return (across ** 2).sum() + (among ** 2).sum() / 2, 2 * (across.T @ x + among @ y).ravel()

    return strain


@pytest.mark.parametrize("fixed, free, noise, certified",
                         [(30, 8, 0.05, True), (6, 20, 0.5, False)])
@pytest.mark.parametrize("newton", ["cayley", "angular", "kantorovich"])
def test_the_search_finds_the_least_strain(dgfold, fixed, free, noise, certified, newton):
    dgfold("make", "balls", "--fixed", fixed, "--points", free, "--noise", noise, "-o", "in.dg")
    run, x = embed(dgfold, "--no-refine", "--search", "--newton", newton)
    strain, random = strain_of_instance(), np.random.default_rng(1)
    least = min(optimize.minimize(strain, random.normal(size=3 * free), jac=True,
                                  method="L-BFGS-B").fun for _ in range(10))
    assert run["strain"] == pytest.approx(strain(x[fixed:])[0], rel=1e-9)
    assert run["strain"] <= least * (1 + 1e-9) and run["certified"] == certified
    assert run["critical_point_list"][0]["by_search"]
    assert run["critical_points"] == len(run["critical_point_list"]) >= (1 if certified else 2)


def write_instance(x, fixed, radius=np.inf, slack=0):
    lines = [f"fixed {i + 1} " + " ".join(map(str, x[i])) for i in range(fixed)]
    for j in range(fixed, len(x)):
        lengths = np.linalg.norm(x[:j] - x[j], axis=1)
        lines += [f"{i + 1} {j + 1} {max(d - slack, 0)} {d + slack}"
                  for i, d in enumerate(lengths) if d < radius]
    Path("in.dg").write_text("\n".join(lines))


def distances(x):
    return np.linalg.norm(x[:, None] - x, axis=2)


@pytest.mark.parametrize("fixed, rank, remark", [(6, 3, None), (6, 2, "in a plane"),
                                                 (3, 1, "on a line"), (1, 0, "one place"),
                                                 (0, 0, None)])
def test_exact_distances_give_the_true_shape_however_flat_the_fixed_points(dgfold, fixed, rank,
                                                                           remark):
    random = np.random.default_rng(rank)
    truth = random.normal(0, 3, (20, 3))
    truth[:fixed, rank:] = 0
    truth = truth @ np.linalg.qr(random.normal(size=(3, 3)))[0] + 50
    write_instance(truth, fixed)
    run, x = embed(dgfold, "--no-refine", "--search", status=0)
    assert run["certified"] and np.array_equal(x[:fixed], truth[:fixed])
    assert np.allclose(distances(x), distances(truth), atol=1e-6)
    assert not remark or remark in dgfold("embed", "in.dg", "--method", "strain").stderr


def test_sparse_intervals_are_met_after_refinement(dgfold):
    truth = np.random.default_rng(1).uniform(0, 10, (50, 3))
    write_instance(truth, 20, radius=6, slack=0.1)
    run, x = embed(dgfold, status=0)
    assert np.array_equal(x[:20], truth[:20])
    assert abs(distances(x) - distances(truth))[distances(truth) < 6].max() < 0.1001


def test_contradictory_bounds_are_reported(dgfold):
    Path("in.dg").write_text("fixed 1 0 0 0\nfixed 2 9 0 0\n1 3 1 2\n2 3 1 2\n")
    assert "triangle" in dgfold("embed", "in.dg", "--method", "strain", status=1).stderr


def test_side_chains_of_bpti_come_back_as_in_section_7_2(fast, data):
    source = data / "structures/paper/4pti.pdb.gz"
    made = fast.summary("make", "perturb", source, "--free", "sidechains", "-o", "in.dg")
    assert (made["fixed"], made["atoms"]) == (284, 284 + 170)
    place = {name[1:]: x for name, x in atoms(source).items()}
    truth = np.array([place[name[1:]] for name in instance("in.dg")[0]])
    for words, most in (["--no-refine"], 1.9), ([], 1.0):
        run, x = embed(fast, *words)
        assert run["certified"] and np.sqrt(((x - truth) ** 2).sum() / 170) < most
