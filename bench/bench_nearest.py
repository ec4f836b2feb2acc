"""nearest: the five methods on random matrices, and speed against NumPy and scikit-learn.

The noise is simulated. Everything runs on one thread, and dgfold is timed as a whole process.
"""
import os
import time
from itertools import islice
from typing import Iterator, Sequence

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import gemmi  # noqa: E402
import numpy as np  # noqa: E402
from scipy.linalg import orthogonal_procrustes  # noqa: E402
from scipy.spatial.distance import squareform  # noqa: E402
from sklearn.manifold import MDS  # noqa: E402

from common import STRUCTURES, best_wall, dgfold, peak_mib, table  # noqa: E402

METHODS = ["projection", "unconstrained", "hybrid1", "hybrid2", "auto"]
PAPER_RANKS = [2, 4, 5, 7, 8, 9, 9, 10, 11, 13]
Row = Sequence[object]


def compare_methods(n: int, paper_rank: int) -> Row:
    squares = 10 ** np.random.default_rng(n).uniform(-3, 3, n * (n - 1) // 2)
    np.save("in.npy", squareform(squares))
    runs = {m: dgfold("nearest", "in.npy", "--squared", "--method", m, "-o", f"{m}.npy")
            for m in METHODS}
    found = [np.load(f"{m}.npy") for m in METHODS]
    apart = max(np.linalg.norm(a - b) / np.linalg.norm(a) for a in found for b in found)
    ranks = "/".join(map(str, {run["rank"] for run in runs.values()}))
    counts = [f"{run['projections']} + {run['line_searches']}" for run in runs.values()]
    stages = ", ".join(f"{s['rank']}: {s['line_searches']}" for s in runs["hybrid2"]["stages"])
    return n, ranks, paper_rank, *counts, stages, apart


def numpy_projections(squares: np.ndarray) -> Iterator[np.ndarray]:
    """The iterates of Al-Homidan and Fletcher's eq. 3.13, as points."""
    shifted = -squares
    while True:
        mean = shifted.mean(1)
        values, vectors = np.linalg.eigh(shifted - mean - mean[:, None] + mean.mean())
        axes = vectors[:, values > 0] * np.sqrt(values[values > 0])
        shifted[np.diag_indices_from(shifted)] -= 2 * mean - mean.mean() + (axes ** 2).sum(1)
        yield axes / np.sqrt(2)


def squares_of(points: np.ndarray) -> np.ndarray:
    lengths = (points ** 2).sum(1)
    return lengths + lengths[:, None] - 2 * points @ points.T


def against_numpy() -> Iterator[Row]:
    """dgfold is asked to prove the accuracy that NumPy has reached."""
    dgfold("make", "matrix", STRUCTURES / "proteins/2lzm.pdb.gz", "--select", "A:1-127",
           "--noise", 0.1, "--squared", "-o", "in.npy")
    words = "nearest", "in.npy", "--squared", "--threads", 1, "-o", "out.npy"
    dgfold(*words, "--tolerance", 1e-12)
    given, best = np.load("in.npy"), np.load("out.npy")

    def error(squares: np.ndarray) -> float:
        return float(np.linalg.norm(squares - best) / np.linalg.norm(given))

    iterates, seconds, done = numpy_projections(given), 0.0, 0
    for count in 100, 200, 400:
        started = time.perf_counter()
        points = next(islice(iterates, count - done - 1, None))
        seconds, done = seconds + time.perf_counter() - started, count
        theirs = error(squares_of(points))
        wall = best_wall(3, *words, "--tolerance", theirs)
        yield len(given), count, theirs, seconds, error(np.load("out.npy")), wall, seconds / wall
    wall = best_wall(3, *words)
    yield len(given), "", "", "", error(np.load("out.npy")), wall, ""
    print(f"\nPeak memory: {in_matrices(len(given), *words):.1f} matrices")


def in_matrices(n: int, *words: object) -> float:
    return peak_mib(*words) * 2 ** 20 / (8 * n * n)


def rmsd(points: np.ndarray, true: np.ndarray) -> float:
    """In either hand: distances cannot tell them apart."""
    a, b = points - points.mean(0), true - true.mean(0)
    return float(np.sqrt(((a @ orthogonal_procrustes(a, b)[0] - b) ** 2).sum(1).mean()))


def against_smacof() -> Iterator[Row]:
    source = STRUCTURES / "large/1aon.pdb.gz"
    select = "--select", "A,B:2-164"
    n = dgfold("make", "matrix", source, *select, "--noise", 0.1, "-o", "in.npy")["rows"]
    true = true_points(str(source))
    started = time.perf_counter()
    theirs = MDS(3, n_init=1, dissimilarity="precomputed", random_state=0,
                 normalized_stress=False).fit_transform(np.load("in.npy"))
    seconds = time.perf_counter() - started
    yield n, "SMACOF, one start of its usual four", seconds, 1, rmsd(theirs, true), ""
    for flags in "--rank 3", "--rank 3 --fit squared":
        words = ["nearest", "in.npy", "--threads", "1", "--coordinates", "x.npy", *flags.split()]
        wall = best_wall(3, *words)
        yield n, flags, wall, seconds / wall, rmsd(np.load("x.npy"), true), in_matrices(n, *words)


def true_points(path: str) -> np.ndarray:
    """The selected atoms in the order of the file, read without dgfold."""
    model = gemmi.read_structure(path, merge_chain_parts=False)[0]
    return np.array([a.atom.pos.tolist() for a in model.all() if a.chain.name == "A"
                     or (a.chain.name == "B" and 2 <= a.residue.seqid.num <= 164)])


table("Log-uniform squared distances: projections + line searches",
      ["n", "rank", "paper's rank", *METHODS, "hybrid2, rank: line searches", "largest difference"],
      map(compare_methods, range(5, 51, 5), PAPER_RANKS))
table("2LZM with 10% noise",
      ["n", "NumPy's iterations", "its error", "its seconds", "auto's error", "its seconds",
       "times faster"], against_numpy())
table("1AON with 10% noise", ["n", "method", "seconds", "times faster", "RMSD", "peak matrices"],
      against_smacof())
