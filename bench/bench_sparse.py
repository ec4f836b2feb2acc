"""embed's method auto where distances are few. All but MD-jeep's lists are simulated."""
import gzip
from pathlib import Path
from typing import Any, Sequence

import gemmi
import numpy as np
from scipy import optimize, sparse

from common import STRUCTURES, baseline_seconds, dgfold, table

SEEDS = range(1, 11)
RECEPTOR = STRUCTURES / "large/3sn6.cif.gz"


def ten_seeds(name: str, *words: object) -> Sequence[object]:
    made = dgfold("make", *words, "-o", "in.dg")
    runs = [dgfold("embed", "in.dg", "--seed", seed) for seed in SEEDS]
    errors, slowest = [run["max_relative_error"] for run in runs], max(run["wall"] for run in runs)
    return (name, made["atoms"], made["distances"], sum(error < 0.01 for error in errors),
            sum(error < 1e-5 for error in errors), max(errors), slowest,
            slowest / baseline_seconds())


def ribonuclease(residues: int, reduced: bool) -> Sequence[object]:
    return ten_seeds(f"6RSA {residues}, {'reduced' if reduced else 'whole'}", "hendrickson",
                     STRUCTURES / "paper/6rsa.pdb.gz", "--residues", residues,
                     *["--reduce"] * reduced)


def embedded(*words: object) -> tuple[dict[str, Any], Any]:
    run = dgfold("embed", *words, "-o", "out.xyz")
    return run, np.loadtxt("out.xyz", skiprows=2, usecols=(1, 2, 3))


def mdjeep(path: Path) -> Sequence[object]:
    rows = [line.split() for line in gzip.decompress(path.read_bytes()).decode().splitlines()]
    first, second = np.array([row[:2] for row in rows], int).T - 1
    lower, upper = np.array([row[4:6] if len(row) == 10 else row[2:4] for row in rows], float).T
    errors, seconds = [], []
    for seed in SEEDS:
        run, x = embedded(path, "--seed", seed)
        length = np.linalg.norm(x[first] - x[second], axis=1)
        errors.append(abs(length / np.clip(length, lower, upper) - 1).mean())
        seconds.append(run["wall"])
    return path.name.split(".")[0], len(rows), np.median(errors), max(errors), np.median(seconds)


def true_places(rows: Sequence[Sequence[str]]) -> Any:
    structure = gemmi.read_structure(str(RECEPTOR))
    structure.remove_alternative_conformations()
    place = {(a.chain.name, str(a.residue.seqid), a.atom.name): a.atom.pos.tolist()
             for a in structure[0].all()}
    return np.array([place[row[2], row[3], row[5]] for row in rows if row[0] == "atom"])


def descend(x: Any, pairs: Any) -> Any:
    """SciPy's nearest minimum of the squared relative violations."""
    rows, ends = np.arange(len(pairs)), pairs[:, :2].astype(int).T.ravel() - 1
    incidence = sparse.csr_matrix((np.repeat([1.0, -1.0], len(pairs)), (np.r_[rows, rows], ends)),
                                  shape=(len(pairs), len(x)))
    transposed = incidence.T.tocsr()

    def energy(flat: Any) -> tuple[float, Any]:
        offset = incidence @ flat.reshape(-1, 3)
        length = np.sqrt(np.einsum("ij,ij->i", offset, offset))
        error = length / pairs[:, 2] - 1
        slope = 2 * error / pairs[:, 2] / length
        return error @ error, (transposed @ (offset * slope[:, None])).ravel()

    return optimize.minimize(energy, x.ravel(), jac=True, method="L-BFGS-B",
                             options={"maxiter": 2500}).x.reshape(-1, 3)


def rmsd(a: Any, b: Any) -> float:
    """After the best proper rotation."""
    a, b = a - a.mean(0), b - b.mean(0)
    u, _, vt = np.linalg.svd(a.T @ b)
    u[:, -1] *= np.sign(np.linalg.det(u @ vt))
    return float(np.sqrt(((a @ u @ vt - b) ** 2).sum(1).mean()))


def noisy(seed: int) -> Sequence[object]:
    dgfold("make", "cutoff", RECEPTOR, "--keep", 0.3, "--noise", 0.2, "--seed", seed, "-o", "in.dg")
    rows = [line.split() for line in Path("in.dg").read_text().splitlines()]
    pairs, truth = np.array([row for row in rows if row[0].isdigit()], float), true_places(rows)
    run, ours = embedded("in.dg", "--threads", 1)
    held = np.setdiff1d(pairs[:, :2].astype(int), run["undetermined"]) - 1
    nearest = descend(truth, pairs)
    return (seed, len(held), rmsd(ours[held], truth[held]), rmsd(nearest[held], truth[held]),
            rmsd(ours, truth), run["wall"])


def main() -> None:
    table("Exact distances, 10 seeds",
          ["Problem", "Atoms", "Distances", "Under 0.01", "Under 1e-5", "Worst error",
           "Slowest (s)", "Over SciPy's 1A24"],
          [*(ribonuclease(residues, reduced) for residues in (20, 40, 60, 80, 100, 124)
             for reduced in (True, False)), ten_seeds("3SN6 under 6 Å", "cutoff", RECEPTOR)])
    table("MD-jeep's lists, 10 seeds: the mean of |d - b| / b",
          ["List", "Distances", "Median", "Worst", "Median seconds"],
          map(mdjeep, sorted((STRUCTURES / "instances").iterdir())))
    table("3SN6, 30% of the distances under 6 Å with 20% noise: RMSD (Å)",
          ["Draw", "Determined atoms", "Over those", "Descent from the truth", "Over all atoms",
           "Seconds"], map(noisy, range(1, 6)))


if __name__ == "__main__":
    main()
