"""embed --method strain on the problems of Najfeld and Havel's section 7 (simulated data)."""
import itertools
import time
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np
from scipy import optimize

from common import STRUCTURES, dgfold, judge, table

SHAPES = [(50, 10), (30, 30), (10, 50)]
NEWTONS = ["cayley", "angular", "kantorovich"]
STRAIN = ["embed", "in.dg", "--method", "strain", "--threads", 1]
# Column (f) of their Table 1, in its order.
PUBLISHED = [0.0, 0.0002, 0.0007, 0.0003, 0.0012, 0.0077, 0.0248, 0.0514, 0.1443,
             0.0022, 0.0207, 0.0726, 0.0273, 0.134, 0.81, 2.1188, 7.7206, 10.038,
             0.2135, 1.8616, 7.0796, 5.2963, 18.166, 82.83, 203.86, 471.46, 1292.1]


def gram_blocks(path: str) -> tuple[Any, Any, Any]:
    """X, B and C of eqs. 98 and 99, computed apart from dgfold."""
    rows = [line.split() for line in Path(path).read_text().splitlines()]
    fixed = np.array([row[1:] for row in rows if row[0] == "fixed"], float)
    pairs = np.array([row for row in rows if row[0].isdigit()], float)
    first, second = pairs[:, :2].astype(int).T - 1
    squared = np.zeros((int(max(pairs[:, :2].max(), fixed[:, 0].max())),) * 2)
    squared[first, second] = squared[second, first] = pairs[:, 2] ** 2
    held = fixed[:, 0].astype(int) - 1
    free = np.setdiff1d(np.arange(len(squared)), held)
    x = fixed[:, 1:] - fixed[:, 1:].mean(0)
    own, across = (x ** 2).sum(1), squared[np.ix_(held, free)]
    radius = across.mean(0) - own.mean()
    return (x, (own[:, None] + radius - across) / 2,
            (radius[:, None] + radius - squared[np.ix_(free, free)]) / 2)


def descent_on(x: Any, b: Any, c: Any) -> Callable[[Any], float]:
    def strain(flat: Any) -> tuple[float, Any]:
        y = flat.reshape(-1, 3)
        across, among = x @ y.T - b, y @ y.T - c
        return (across ** 2).sum() + (among ** 2).sum() / 2, 2 * (across.T @ x + among @ y).ravel()

    return lambda start: optimize.minimize(strain, start.ravel(), jac=True, method="L-BFGS-B").fun


def random_start(c: Any, random: Any) -> Any:
    return random.normal(0, np.sqrt(abs(np.trace(c)) / c.shape[0] / 3), (len(c), 3))


def search_finds(run: dict[str, Any], least: float) -> bool:
    found = [point["strain"] for point in run["critical_point_list"] if point["by_search"]]
    return bool(found) and abs(found[0] - least) <= 1e-6 * least


def random_problem(noise: float, shape: tuple[int, int], separation: float,
                   seed: int) -> dict[str, Any]:
    dgfold("make", "balls", "--fixed", shape[0], "--points", shape[1], "--separation", separation,
           "--noise", noise, "--seed", seed, "-o", "in.dg")
    plain = dgfold(*STRAIN, "--no-refine")
    forced = {name: dgfold(*STRAIN, "--no-refine", "--search", "--newton", name)
              for name in NEWTONS}
    x, b, c = gram_blocks("in.dg")
    random, descend = np.random.default_rng(seed), descent_on(x, b, c)
    best = min(descend(random_start(c, random)) for _ in range(30))
    cayley = forced["cayley"]
    return {"first": cayley["search"]["meshes"][0], "second": cayley["search"]["meshes"][1],
            **cayley["search"], "critical": cayley["critical_points"], "strain": plain["strain"],
            "seconds": cayley["strain_seconds"], "certified": plain["certified"],
            "lowest": plain["strain"] <= best * (1 + 1e-9),
            **{name: search_finds(forced[name], plain["strain"]) for name in NEWTONS}}


def random_problems() -> None:
    done: list[dict[str, Any]] = []

    def row(kind: tuple[float, tuple[int, int], float], published: float) -> Sequence[object]:
        runs = [random_problem(*kind, seed=len(done) + k + 1) for k in range(10)]
        done.extend(runs)
        mean = {key: float(np.mean([run[key] for run in runs]))
                for key in runs[0] if key != "meshes"}
        return (100 * kind[0], "%d, %d" % kind[1], kind[2], "%(first).0f, %(second).0f" % mean,
                *(round(mean[key]) for key in ("directions", "trials", "converged")),
                mean["critical"], mean["strain"], published, mean["seconds"],
                sum(run["certified"] for run in runs))

    table("Section 7.1, means of 10 problems, with the search forced",
          ["Noise (%)", "M, N", "Separation", "(a) Meshes", "(b) Directions", "(c) Trials",
           "(d) Converged", "(e) Critical", "(f) STRAIN", "Paper's (f)", "(g) Seconds",
           "Certified"],
          map(row, itertools.product([0.005, 0.05, 0.5], SHAPES, [0, 0.5, 1]), PUBLISHED))
    table(f"Of the {len(done)} problems",
          ["Not above 30 descents", "Certified", *(f"Found by {name}" for name in NEWTONS)],
          [[sum(run[key] for run in done) for key in ("lowest", "certified", *NEWTONS)]])


def seconds_of(descend: Callable[[Any], float], start: Any) -> float:
    started = time.perf_counter()
    descend(start)
    return time.perf_counter() - started


def chemical_trial(entry: str, words: Sequence[str], seed: int) -> Sequence[float]:
    made = dgfold("make", "perturb", STRUCTURES / entry, *words, "--seed", seed, "-o", "in.dg")
    runs = [dgfold(*STRAIN, "--no-refine", "-o", "before.cif") for _ in range(3)]
    dgfold(*STRAIN, "-o", "after.cif")
    # The judge's mean is over all atoms, of which the fixed ones add nothing.
    to_free = np.sqrt(made["atoms"] / (made["atoms"] - made["fixed"]))
    rmsds = [to_free * judge("compare", name, STRUCTURES / entry)["rmsd_in_place"]
             for name in ("before.cif", "after.cif")]
    x, b, c = gram_blocks("in.dg")
    starts = random_start(c, np.random.default_rng(seed)), np.linalg.solve(x.T @ x, x.T @ b).T
    return (runs[0]["certified"], *rmsds, 1e3 * min(run["strain_seconds"] for run in runs),
            *(1e3 * min(seconds_of(descent_on(x, b, c), start) for _ in range(3))
              for start in starts))


def chemical(name: str, entry: str, *words: str) -> Sequence[object]:
    certified, before, after, ours, cold, warm = np.mean(
        [chemical_trial(entry, words, seed) for seed in range(1, 11)], 0)
    return name, f"{10 * certified:.0f}/10", before, after, ours, cold, cold / ours, warm / ours


def main() -> None:
    table("Section 7.2, means of 10 perturbations; RMSD of the free atoms in place",
          ["Problem", "Certified", "RMSD before (Å)", "After (Å)", "Solve (ms)", "SciPy (ms)",
           "Ratio", "Ratio if SciPy starts at V/G0"],
          [chemical("BPTI", "paper/4pti.pdb.gz", "--free", "sidechains"),
           chemical("DHFR", "complexes/4dfr.pdb.gz", "--select", "A", "--free", "resname:MTX")])
    random_problems()


if __name__ == "__main__":
    main()
