"""nearest and make matrix, against NumPy, SciPy and the conditions for optimality."""
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.spatial.distance import pdist, squareform

from support import atoms, fitted_rmsd, rmsd, structure

METHODS = ["auto", "projection", "unconstrained", "hybrid1", "hybrid2"]


def squares(points):
    return squareform(pdist(points, "sqeuclidean"))


def gram(squared):
    return -(squared - squared.mean(0) - squared.mean(1)[:, None] + squared.mean()) / 2


def random_squares(n, seed):
    return squareform(10 ** np.random.default_rng(seed).uniform(-3, 3, n * (n - 1) // 2))


def assert_nearest(given, found):
    """Karush-Kuhn-Tucker: two positive semidefinite matrices whose product is zero."""
    scale = np.linalg.norm(given)
    multiplier = np.diag((found - given).sum(1)) - (found - given)
    assert np.array_equal(found, found.T) and not found.diagonal().any()
    assert np.linalg.eigvalsh(gram(found))[0] > -1e-12 * scale
    assert np.linalg.eigvalsh(multiplier)[0] > -1e-6 * scale
    assert abs(np.vdot(multiplier, gram(found))) < 1e-6 * scale ** 2


@pytest.mark.parametrize("n", [2, 7, 20])
def test_every_method_finds_the_optimum_and_bounds_its_error(dgfold, n):
    given = random_squares(n, n)
    np.save("in.npy", given)
    best = dgfold.summary("nearest", "in.npy", "--squared", "--tolerance", 1e-12, "-o", "best.npy")
    for method in METHODS:
        run = dgfold.summary("nearest", "in.npy", "--squared", "--method", method, "-o", "out.npy")
        found = np.load("out.npy")
        assert_nearest(given, found)
        error = np.linalg.norm(found - np.load("best.npy")) / np.linalg.norm(given)
        assert error <= run["error_bound"] + 2e-12 and run["error_bound"] <= 1e-8
        assert run["rank"] == best["rank"] == np.linalg.matrix_rank(gram(found), 1e-7)
        assert run["residual"] == pytest.approx(np.linalg.norm(found - given), abs=1e-9)


def test_a_broken_triangle_becomes_the_known_line(dgfold):
    """Sides 1, 1 and 3 become x, x and 2x, where 2 (x^2 - 1)^2 + (4 x^2 - 9)^2 is least."""
    Path("in.csv").write_text("0,1,3\n1,0,1\n3,1,0\n")
    found = np.loadtxt(dgfold("nearest", "in.csv", "-o", "-").stdout.split(), delimiter=",")
    assert found[0] ** 2 == pytest.approx([0, 19 / 9, 76 / 9])


@pytest.mark.parametrize("scale", [0, 1e-100, 1, 1e20])
@pytest.mark.parametrize("dimension", [2, 30])
def test_euclidean_distances_are_kept(dgfold, scale, dimension):
    given = scale * np.sqrt(squares(np.random.default_rng(1).normal(size=(70, dimension))))
    np.save("in.npy", given)
    run = dgfold.summary("nearest", "in.npy", "-o", "out.npy")
    assert run["rank"] == (dimension if scale else 0)
    assert np.allclose(np.load("out.npy"), given, rtol=1e-9, atol=0)


@pytest.mark.parametrize("method", METHODS)
def test_a_limited_rank_is_as_near_as_scipy_gets(dgfold, method):
    random = np.random.default_rng(2)
    points = random.normal(size=(15, 2))
    given = squares(points) * squareform(random.uniform(0.7, 1.3, 105))
    np.save("in.npy", given)
    run = dgfold.summary("nearest", "in.npy", "--squared", "--rank", 2, "--method", method,
                         "-o", "out.npy", "--coordinates", "x.csv")
    theirs = minimize(lambda x: ((squares(x.reshape(-1, 2)) - given) ** 2).sum(), points.ravel())
    assert run["residual"] == pytest.approx(theirs.fun ** 0.5, rel=1e-8)
    assert (run["rank"], run["error_bound"]) == (2, None) and run["gradient"] < 1e-6
    assert np.allclose(squares(np.loadtxt("x.csv", delimiter=",")), np.load("out.npy"))


def test_the_three_kinds_of_matrix_agree(dgfold):
    for name, flags in ("d", []), ("s", ["--squared"]), ("g", ["--gram"]):
        dgfold("make", "matrix", structure("1ubi"), "--select", "A:1-5", "--noise", 0.1, *flags,
               "-o", f"{name}.npy")
        dgfold("nearest", f"{name}.npy", *flags, "-o", f"{name}2.npy")
    for end in ".npy", "2.npy":
        assert np.allclose(np.load("d" + end) ** 2, np.load("s" + end), atol=1e-4)
        assert np.allclose(gram(np.load("s" + end)), np.load("g" + end), atol=1e-4)
    true = np.array([p for key, p in atoms(structure("1ubi")).items() if int(key[1]) <= 5])
    factors = squareform(np.load("d.npy")) / pdist(true)
    assert 0.9 <= factors.min() < 0.91 and 1.09 < factors.max() <= 1.1


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_named_points_come_out_in_the_natural_hand(dgfold, seed):
    select = ["--select", f"A:{seed}-30"]
    dgfold("make", "matrix", structure("1ubi"), *select, "--noise", 0.02, "--seed", seed,
           "-o", "in.npy")
    dgfold("nearest", "in.npy", "--rank", 3, "--structure", structure("1ubi"), *select,
           "--coordinates", "out.pdb")
    assert rmsd("out.pdb", structure("1ubi")) < 0.15


def test_fitting_the_distances_comes_closer_to_the_truth(dgfold):
    random = np.random.default_rng(3)
    points = random.normal(size=(250, 3))
    np.save("in.npy", squareform(pdist(points) * random.uniform(0.9, 1.1, 250 * 249 // 2)))
    error = {}
    for fit, flags in ("squared", ["--fit", "squared"]), ("distances", []):
        dgfold("nearest", "in.npy", "--rank", 3, *flags, "--coordinates", "x.xyz")
        found = np.loadtxt("x.xyz", skiprows=2, usecols=(1, 2, 3))
        error[fit] = min(fitted_rmsd(found, points), fitted_rmsd(-found, points))
    assert error["distances"] < 0.6 * error["squared"]


@pytest.mark.parametrize("flags", [[], ["--rank", 3, "--fit", "distances"]])
def test_threads_do_not_change_the_bytes(fast, flags):
    fast("make", "matrix", structure("1ubi"), "--noise", 0.1, "-o", "in.npy")
    for threads in 1, 3:
        fast("nearest", "in.npy", *flags, "--threads", threads, "-o", f"{threads}.npy")
    assert Path("1.npy").read_bytes() == Path("3.npy").read_bytes()


@pytest.mark.parametrize("flags", [["--method", m] for m in METHODS] + [["--rank", 2]])
def test_a_time_limit_leaves_a_euclidean_matrix(dgfold, flags):
    np.save("in.npy", random_squares(40, 1))
    run = dgfold.summary("nearest", "in.npy", "--squared", *flags, "--time-limit", 1e-9,
                         "-o", "out.npy", status=1)
    assert run["status"] == "stopped" and "stopped early" in run["notes"][0]
    values = np.linalg.eigvalsh(gram(np.load("out.npy")))
    assert values[0] > -1e-9 and values[-1] > 1


def test_ctrl_c_writes_the_best_so_far(fast):
    fast("make", "matrix", structure("1ubi"), "--noise", 0.1, "-o", "in.csv")
    process = subprocess.Popen([fast.path, "nearest", "-", "--method", "projection",
                                "-o", "out.npy"], stdin=subprocess.PIPE)
    process.stdin.write(Path("in.csv").read_bytes())  # once it reads, its handler is in place
    process.stdin.close()
    time.sleep(0.3)
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 1 and np.load("out.npy").shape == (602, 602)


def test_a_tolerance_below_rounding_is_reported_as_unmet(dgfold):
    np.save("in.npy", random_squares(20, 1))
    run = dgfold.summary("nearest", "in.npy", "--squared", "--tolerance", 1e-20, status=1)
    assert run["status"] == "unsolved" and 1e-20 < run["error_bound"] < 1e-11


@pytest.mark.parametrize("flags, cause", [
    (["--coordinates", "x.pdb"], "give --rank 3"),
    (["--coordinates", "x.pdb", "--rank", 3], "give --structure"),
    (["--coordinates", "x.doc"], "must end in"),
    (["--coordinates", "x.pdb", "--rank", 3, "--structure", structure("1ubi")], "has 602 atoms"),
    (["--select", "all"], "needs --structure"),
    (["--squared", "--gram"], "not both"),
    (["--fit", "distances"], "needs a rank")])
def test_bad_requests_leave_the_earlier_file(dgfold, flags, cause):
    Path("in.csv").write_text("0,1\n1,0\n")
    Path("out.csv").write_text("earlier")
    assert cause in dgfold.refusal("nearest", "in.csv", "-o", "out.csv", *flags)
    assert Path("out.csv").read_text() == "earlier" and not list(Path().glob("x.*"))
