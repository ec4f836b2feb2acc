"""procrustes, against the paper's Table 1, SciPy and exhaustive search."""
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import orthogonal_procrustes

METHODS = ["auto", "left", "right"]


def stiefel(random, p, k):
    return np.linalg.qr(random.normal(size=(p, k)))[0]


@pytest.fixture
def solve(dgfold):
    """The summary and Q, which must be orthonormal and have the residual reported."""
    def call(a, b, *flags, status=0):
        np.save("a.npy", a)
        np.save("b.npy", b)
        run = dgfold.summary("procrustes", "a.npy", "b.npy", "-o", "q.npy", *flags, status=status)
        q = np.load("q.npy")
        assert np.allclose(q.T @ q, np.eye(a.shape[1]), rtol=0, atol=1e-12)
        assert run["residual"] == pytest.approx(np.linalg.norm(a - b @ q), abs=1e-12)
        return run, q
    return call


def test_table_1_of_bojanczyk_and_lutoborski(solve):
    best = np.array([[-3.166512668626158e-01, 5.342030951680499e-02],
                     [-1.508494807711354e-01, -9.206946126989718e-01],
                     [-7.297546822385641e-01, 3.296203960967122e-01],
                     [-5.868854343875571e-01, -2.020348859857265e-01]])
    sigma = np.diag([1, 1e-1, 1e-2, 1e-3])
    run, q = solve(sigma @ best, sigma, "--method", "left", "--sweeps", 10)
    assert (run["status"], len(run["history"])) == ("stopped", 10)
    assert [run["history"][k] for k in (0, 4, 9)] == pytest.approx(
        [6.4043e-05, 1.0450e-06, 4.1802e-08], rel=1e-4)
    assert np.allclose(q, best, atol=1e-5)


@pytest.mark.parametrize("condition", [2, 1e2, 1e5, 1e8, 1e11, np.inf])
def test_auto_finds_every_exact_solution(solve, condition):
    random = np.random.default_rng(1)
    for m, p, k in (6, 6, 2), (12, 9, 5), (9, 9, 8), (4, 7, 3), (5, 5, 5):
        values = np.where(np.arange(min(m, p)) < p // 2, 1, 1 / condition)
        b = stiefel(random, m, len(values)) * values @ stiefel(random, p, len(values)).T
        run, _ = solve(b @ stiefel(random, p, k), b)
        assert run["residual"] < 1e-12 and run["certified"]


@pytest.mark.parametrize("method", METHODS)
def test_the_balanced_problem_has_scipys_solution(solve, method):
    a, b = np.random.default_rng(2).normal(size=(2, 10, 4))
    _, q = solve(a, b, "--method", method)
    assert np.allclose(q, orthogonal_procrustes(b, a)[0], atol=1e-6)


@pytest.mark.parametrize("size", [1e-2, 1, 1e2])
def test_no_relaxation_ends_below_auto_and_none_ever_rises(solve, size):
    random = np.random.default_rng(3)
    a, b = size * random.normal(size=(10, 3)), random.normal(size=(10, 7))
    best, q = solve(a, b)
    gradient = b.T @ (b @ q - a)
    assert np.allclose(gradient, q @ gradient.T @ q, rtol=0, atol=1e-10 * (1 + size))
    for method in "left", "right":
        run, _ = solve(a, b, "--method", method, "--sweeps", 300)
        assert run["residual"] >= best["residual"] * (1 - 1e-13)
        assert (np.diff(run["history"]) < 1e-12 * (1 + size)).all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("b", [np.zeros((3, 2)), np.ones((3, 2)), np.ones((3, 1))])
def test_a_b_of_low_rank_is_searched_in_full(solve, method, b):
    a, angles = np.array([[-0.3], [0.1], [-0.5]]), np.linspace(0, 2 * np.pi, 100001)
    units = np.array([np.cos(angles), np.sin(angles)] if b.shape[1] == 2 else [[1, -1]])
    run, _ = solve(a, b, "--method", method)
    assert run["residual"] == pytest.approx(np.linalg.norm(a - b @ units, axis=0).min(), abs=1e-7)


@pytest.mark.parametrize("method", METHODS)
def test_a_time_limit_leaves_an_orthonormal_q(solve, method):
    random = np.random.default_rng(4)
    run, _ = solve(random.normal(size=(9, 3)), random.normal(size=(9, 6)), "--method", method,
                   "--time-limit", 1e-9, status=1)
    assert run["status"] == "stopped"


def test_columns_lend_q_their_labels(dgfold):
    Path("a.csv").write_text("id,x\nu,0\nv,1\n")
    Path("b.csv").write_text("id,p,q\nu,1,0\nw,0,1\n")
    done = dgfold("procrustes", "a.csv", "b.csv", "-o", "-")
    assert done.stdout == ",x\np,0\nq,1\n" and "row 2 is 'v' in A but 'w' in B" in done.stderr


@pytest.mark.parametrize("a, cause", [("1,2\n3,4\n5,6\n", "B has 2 rows, but A has 3"),
                                      ("1,2,7\n3,4,8\n", "B has 2 columns, but A has 3"),
                                      ("1,2\nnan,4\n", "a.csv:2: row 2, column 1 is missing")])
def test_shapes_that_do_not_fit_are_refused(dgfold, a, cause):
    Path("a.csv").write_text(a)
    Path("b.csv").write_text("1,0\n0,1\n")
    assert cause in dgfold.refusal("procrustes", "a.csv", "b.csv")
