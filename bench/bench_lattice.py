"""The papers' methods on the lattices of Moré and Wu, beside the published tables."""
from typing import Any, Sequence

from common import dgfold, table

# Fang and O'Leary's Tables 6.1 and 6.2, for sides 3 to 7.
DISTANCES = {1: [198, 888, 2800, 7110, 15582], 2: [185, 564, 1261, 2372, 3993]}
BFGS = {1: [48, 100, 182, 292, 424], 2: [12, 14, 16, 21, 23]}
NEWTON = {1: [8, 9, 10, 12, 13], 2: [5, 5, 5, 5, 5]}
# Moré and Wu's Tables 6.3 and 6.4, by side and box: successes of 10, and mean evaluations.
MULTISTART = {(3, 1): (1, 61), (4, 1): (0, 121), (5, 1): (1, 241), (6, 1): (0, 340),
              (3, 2): (6, 57), (4, 2): (1, 118), (5, 2): (1, 212), (6, 2): (0, 342)}
CONTINUATION = {(3, 1): (10, 251), (4, 1): (7, 268), (5, 1): (10, 328), (6, 1): (10, 447),
                (3, 2): (10, 241), (4, 2): (5, 272), (5, 2): (10, 345), (6, 2): (10, 473)}


def make(side: int, kind: int) -> dict[str, Any]:
    return dgfold("make", "lattice", "--size", side, "--type", kind, "-o", "in.dg")


def from_paths(kind: int, side: int) -> Sequence[object]:
    made = make(side, kind)
    runs = [dgfold("embed", "in.dg", "--method", "multistart", "--starts", 1, "--stretch", 1,
                   "--minimiser", name) for name in ("bfgs", "gmw", "se", "sparse")]
    bfgs, *newtons = runs
    runs.append(dgfold("embed", "in.dg"))
    return (kind, side, f"{made['distances']} ({DISTANCES[kind][side - 3]})",
            f"{bfgs['evaluations']} ({BFGS[kind][side - 3]})",
            *(f"{run['evaluations']}, {run['hessian_evaluations']}" for run in newtons),
            NEWTON[kind][side - 3], max(run["max_relative_error"] for run in runs))


def ten_starts(*words: object) -> tuple[int, int]:
    run = dgfold("embed", "in.dg", "--starts", 10, "--every-start", *words)
    return run["fine_starts"], round(run["evaluations"] / 10)


def multistart(box: int) -> tuple[int, int]:
    return ten_starts("--method", "multistart", "--start", "random", "--box", box,
                      "--minimiser", "sparse-trust")


def from_random(side: int, box: int) -> Sequence[object]:
    make(side, 1)
    smooth = ["--method", "continuation", "--box", box * (side - 1)]
    plain, light = multistart(box * (side - 1)), ten_starts(*smooth, "--lambda", 0.5, "--steps", 10)
    heavy = ten_starts(*smooth, "--lambda", 1, "--steps", 20)
    published, smoothed = MULTISTART[side, box], CONTINUATION[side, box]
    return (side ** 3, f"{box}B", f"{plain[0]} ({published[0]})", f"{light[0]} ({smoothed[0]})",
            heavy[0], ten_starts(*smooth)[0], f"{plain[1]} ({published[1]})",
            f"{heavy[1]} ({smoothed[1]})")


def thousand() -> Sequence[object]:
    made = make(10, 1)
    return (made["atoms"], made["distances"], *multistart(9),
            *ten_starts("--method", "continuation", "--box", 9))


def main() -> None:
    table("One start from shortest paths: evaluations of f, and of the Hessian (the paper's)",
          ["Type", "Side", "Distances", "BFGS", "GMW", "SE", "Sparse", "Paper's Newton",
           "Worst error, with auto"],
          (from_paths(kind, side) for kind in (1, 2) for side in range(3, 8)))
    table("Successes of 10 random starts, and mean evaluations (the paper's)",
          ["Atoms", "Box", "Multistart", "λ₀ = 0.5, 10 steps", "λ₀ = 1, 20 steps", "Defaults",
           "Multistart's evaluations", "Those with λ₀ = 1"],
          (from_random(side, box) for box in (1, 2) for side in range(3, 7)))
    table("Ten random starts on 1,000 atoms",
          ["Atoms", "Distances", "Multistart", "Evaluations", "Continuation", "Evaluations"],
          [thousand()])


if __name__ == "__main__":
    main()
