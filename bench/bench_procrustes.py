"""procrustes on the problems of Bojanczyk and Lutoborski's Tables 1 to 5.

The paper describes the matrices of Tables 2 to 5 but does not list them, so these are drawn anew.
"""
from typing import Any, Iterator, Sequence

import numpy as np

from common import dgfold, table

SHAPES = [(p, k) for p in (6, 9) for k in range(2, p)]
TABLE_1 = {1: 6.4043e-05, 5: 1.0450e-06, 10: 4.1802e-08, 15: 8.7804e-10, 30: 5.6205e-14}
TITLES = {2: "A = Sigma Q, nearly a sphere", 3: "A = Sigma Q, half the axes near 0.01",
          4: "|A| = 0.01 |Sigma|", 5: "|A| = 100 |Sigma|"}
RANDOM = np.random.default_rng(1)
Row = Sequence[object]


def solve(a: np.ndarray, b: np.ndarray, *flags: object) -> dict[str, Any]:
    np.save("a.npy", a)
    np.save("b.npy", b)
    run = dgfold("procrustes", "a.npy", "b.npy", "-o", "q.npy", *flags)
    return {**run, "residual": float(np.linalg.norm(a - b @ np.load("q.npy")))}


def stiefel(p: int, k: int) -> np.ndarray:
    return np.linalg.qr(RANDOM.normal(size=(p, k)))[0]


def first_table() -> Iterator[Row]:
    best = np.array([[-3.166512668626158e-01, 5.342030951680499e-02],
                     [-1.508494807711354e-01, -9.206946126989718e-01],
                     [-7.297546822385641e-01, 3.296203960967122e-01],
                     [-5.868854343875571e-01, -2.020348859857265e-01]])
    sigma = np.diag([1, 1e-1, 1e-2, 1e-3])
    for sweeps, printed in TABLE_1.items():
        run = solve(sigma @ best, sigma, "--method", "left", "--sweeps", sweeps)
        yield sweeps, f"{run['residual']:.4e}", f"{printed:.4e}"


def compare(number: int, p: int, k: int) -> Row:
    values = np.sort(RANDOM.uniform(0.5, 1, p))[::-1]
    values[p // 2:] *= 0.01 if number == 3 else 1
    sigma, a = np.diag(values), RANDOM.normal(size=(p, k))
    if number <= 3:
        a = sigma @ stiefel(p, k)
    else:
        a *= (0.01 if number == 4 else 100) * np.linalg.norm(sigma) / np.linalg.norm(a)
    right, left = (solve(a, sigma, "--method", side, "--sweeps", 30) for side in ("right", "left"))
    best = solve(a, sigma)
    return (p, k, len(right["history"]), right["residual"], len(left["history"]), left["residual"],
            best["residual"], "yes" if best["certified"] else "no")


def exact_problems(decades: int) -> Row:
    residuals = []
    for _ in range(100):
        p = int(RANDOM.integers(2, 30))
        b = stiefel(p + 3, p) * np.logspace(0, -decades, p) @ stiefel(p, p)
        residuals.append(solve(b @ stiefel(p, int(RANDOM.integers(1, p + 1))), b)["residual"])
    return f"1e{decades}", max(residuals)


table("Table 1", ["sweep", "residual", "paper"], first_table())
for number, title in TITLES.items():
    table(f"Table {number}: {title}",
          ["p", "k", "right: sweeps", "residual", "left: sweeps", "residual", "auto", "proven"],
          (compare(number, p, k) for p, k in SHAPES))
table("auto on 100 problems with an exact solution, p < 30", ["condition of B", "worst residual"],
      map(exact_problems, [0, 2, 4, 8, 12, 16]))
