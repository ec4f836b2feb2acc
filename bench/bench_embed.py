"""embed on the short distances of proteins: accuracy, speed, noise and size."""
import random
import subprocess
from pathlib import Path
from typing import Sequence

import gemmi
import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial.transform import Rotation

from common import (BUILD, STRUCTURES, baseline_seconds, best_wall, dgfold, judge, peak_mib, table)

ENTRIES = ["1a24_derived.pdb", "2jrm.pdb", "2ljp.pdb", "1olg.cif", "1j6t.cif"]


def shuffle_numbers(source: str, target: str, seed: int) -> None:
    rows = [line.split() for line in Path(source).read_text().splitlines()[1:]]
    numbers = [row[1] for row in rows if row[0] == "atom"]
    new = dict(zip(numbers, random.Random(seed).sample(numbers, len(numbers))))
    Path(target).write_text("".join(
        " ".join(["atom", new[row[1]], *row[2:]] if row[0] == "atom"
                 else [new[row[0]], new[row[1]], *row[2:]]) + "\n" for row in rows))


def exact(entry: str) -> Sequence[object]:
    source = STRUCTURES / "paper" / f"{entry}.gz"
    made = dgfold("make", "cutoff", source, "-o", "in.dg")
    errors, rmsds = [], []
    for seed in range(1, 11):
        shuffle_numbers("in.dg", "shuffled.dg", seed)
        for name in "in.dg", "shuffled.dg":
            run = dgfold("embed", name, "--seed", seed, "-o", "out.cif")
            errors.append(run["max_relative_error"])
            rmsds.append(judge("compare", "out.cif", source)["rmsd"])
    good = sum(error < 1e-6 and rmsd < 0.01 for error, rmsd in zip(errors, rmsds))
    return entry[:4], made["atoms"], made["distances"], f"{good}/20", max(errors), max(rmsds)


def places(path: object) -> dict[tuple[str, str, str], list[float]]:
    structure = gemmi.read_structure(str(path))
    structure.remove_alternative_conformations()
    return {(a.chain.name, str(a.residue.seqid), a.atom.name): a.atom.pos.tolist()
            for a in structure[0].all()}


def largest_piece_rmsd(instance: str, result: str, source: Path) -> float:
    """Small pieces that no distance joins to the rest can lie anywhere, and are left out."""
    rows = [line.split() for line in Path(instance).read_text().splitlines()[1:]]
    pairs = np.array([row[:2] for row in rows if row[0] != "atom"], int).T - 1
    ours, theirs = places(result), places(source)
    keys = [(row[2], row[3], row[5]) for row in rows if row[0] == "atom"]
    piece = connected_components(coo_matrix((np.ones(pairs.shape[1]), pairs), (len(keys),) * 2))[1]
    kept = [keys[k] for k in np.flatnonzero(piece == np.bincount(piece).argmax())]
    a, b = (np.array([side[key] for key in kept]) for side in (ours, theirs))
    return Rotation.align_vectors(a - a.mean(0), b - b.mean(0))[1] / len(kept) ** 0.5


def noisy(entry: str) -> Sequence[object]:
    rmsds = []
    for seed in 1, 2, 3:
        dgfold("make", "cutoff", STRUCTURES / entry, "--keep", 0.3, "--noise", 0.2, "--seed", seed,
               "-o", "in.dg")
        run = dgfold("embed", "in.dg", "-o", "out.cif")
        rmsds.append(largest_piece_rmsd("in.dg", "out.cif", STRUCTURES / entry))
    return Path(entry).name[:4], run["atoms"], *rmsds, run["wall"]


def speed(entry: str) -> Sequence[object]:
    made = dgfold("make", "cutoff", STRUCTURES / entry, "-o", "in.dg")
    words = ["embed", "in.dg", "-o", "out.pdb"]
    wall = best_wall(5, *words)
    return (Path(entry).name[:4], made["atoms"], dgfold(*words)["status"], wall,
            1e9 * wall / made["distances"], peak_mib(*words))


def main() -> None:
    table("Exact distances under 6 Å: 10 seeds, each as numbered and shuffled",
          ["Entry", "Atoms", "Distances", "Recovered", "Worst error", "Worst RMSD (Å)"],
          map(exact, ENTRIES))
    table("30% of the distances with 20% noise: RMSD over the largest connected piece (Å)",
          ["Entry", "Atoms", "Seed 1", "Seed 2", "Seed 3", "Seconds"],
          map(noisy, ["paper/1a24_derived.pdb.gz", "large/6wlb.cif.gz"]))
    table("The whole process, best of 5",
          ["Entry", "Atoms", "Status", "Seconds", "ns a distance", "MiB"],
          map(speed, ["paper/1a24_derived.pdb.gz", "large/1aon.pdb.gz"]))
    unit, ours = baseline_seconds(), best_wall(10, "embed", "baseline.dg", "-o", "out.pdb")
    table("1A24 against SciPy", ["SciPy (s)", "dgfold (s)", "Ratio"], [(unit, ours, unit / ours)])
    timer = BUILD / "bench/time_kernels"
    words = subprocess.check_output([timer, "baseline.dg"], text=True).split()
    table("One evaluation of 1A24 in 4D", ["Kernels", "µs", "Against scalar"],
          [(name, 1e6 * float(seconds), float(words[1]) / float(seconds))
           for name, seconds in zip(words[::2], words[1::2])])


if __name__ == "__main__":
    main()
