#!/usr/bin/python3
"""The usual recipe for an instance, in SciPy: the yardstick for the other timings.

All-pairs Dijkstra, classical MDS, a stretch by 2, then L-BFGS-B on sum (d^2 - b^2)^2.
Usage: scipy_baseline.py INSTANCE
"""
import sys
from typing import Any

import numpy as np
from scipy import linalg, optimize, sparse
from scipy.sparse import csgraph


def start(first: Any, second: Any, length: Any, count: int) -> Any:
    graph = sparse.csr_matrix((length, (first, second)), shape=(count, count))
    squared = csgraph.dijkstra(graph, directed=False) ** 2
    gram = (squared.mean(0) + squared.mean(1)[:, None] - squared - squared.mean()) / 2
    values, vectors = linalg.eigh(gram, subset_by_index=(count - 3, count - 1))
    return 2 * vectors * np.sqrt(values)


def solve(path: str) -> float:
    """Returns the largest relative error."""
    table = np.loadtxt(path, comments=("#", "atom"), usecols=(0, 1, 2))
    first, second = table[:, :2].astype(int).T - 1
    target, count = table[:, 2] ** 2, int(table[:, :2].max())
    rows = np.arange(len(table))
    ones = np.ones(len(table))
    incidence = sparse.csr_matrix(
        (np.r_[ones, -ones], (np.r_[rows, rows], np.r_[first, second])), shape=(len(table), count))
    transposed = incidence.T.tocsr()

    def objective(x: Any) -> tuple[float, Any]:
        offset = incidence @ x.reshape(-1, 3)
        excess = np.einsum("ij,ij->i", offset, offset) - target
        return excess @ excess, 4 * (transposed @ (excess[:, None] * offset)).ravel()

    x = optimize.minimize(objective, start(first, second, table[:, 2], count).ravel(), jac=True,
                          method="L-BFGS-B").x
    return float(abs(((incidence @ x.reshape(-1, 3)) ** 2).sum(1) / target - 1).max())


if __name__ == "__main__":
    print(f"max_relative_error {solve(sys.argv[1]):.3g}")
