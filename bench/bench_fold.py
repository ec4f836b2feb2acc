"""Folding from NEF: accuracy by the independent judge, agreement of check with it, and speed."""
import statistics
from pathlib import Path
from typing import Any

from common import DATA, STRUCTURES, baseline_seconds, best_wall, dgfold, judge, peak_mib, table

ACCURACY = "1pqx 2jr2 2k2e 2kpu 2l9r 2la6 2lci 2loj 2ltl 2png".split()
HARD = "2kko 2kzn 2kcu".split()
QUALITY = ["wrong_hands", "twisted_peptides", "clashes_per_1000", "over_0.5A", "over_10deg",
           "backbone_bond_rms"]


def files(name: str) -> tuple[Path, Path]:
    folder = DATA / "nmr/nef" / name
    return folder / f"{name}.nef.gz", next(folder.glob("reference.*"))


def fold(name: str) -> list[Any]:
    nef, reference = files(name)
    run = dgfold("fold", nef, "-o", "models.pdb")
    verdict = judge("ensemble", "models.pdb", reference, nef)
    models = dgfold("check", reference, nef, "--widen")["models"]
    agrees = all(abs(statistics.mean(m[ours] for m in models) - verdict["reference"][theirs]) < 1e-9
                 for ours, theirs in (("upper_violations", "over_0.5A"),
                                      ("dihedral_violations", "over_10deg")))
    return [name, run["atoms"], run["wall"], verdict["rmsd"], verdict["precision"],
            *(float(verdict["ours"][key]) for key in QUALITY), agrees]


def groel(selection: str) -> list[Any]:
    """Part of GroEL, from simulated restraints."""
    dgfold("make", "noe", STRUCTURES / "large/1aon.pdb.gz", "--select", selection, "--keep", 0.5,
           "-o", "groel.nef")
    words = "fold", "groel.nef", "--conformers", 4, "--threads", 1
    run = dgfold(*words)
    return [len(run["residues"]), run["atoms"], run["status"], run["wall"] / 4,
            1e6 * run["wall"] / 4 / run["atoms"], peak_mib(*words)]


rows = [fold(name) for name in ACCURACY + HARD]
table("Default flags", ["entry", "atoms", "s", "RMSD", "precision", *QUALITY, "check agrees"], rows)
print(f"\nMedian RMSD of the accuracy set: {statistics.median(r[3] for r in rows[:10]):.2f}")

nef = files("2lci")[0]
one, two = (best_wall(2, "fold", nef, "--threads", threads) for threads in (1, 2))
table("2lci", ["s a conformer", "baseline, s", "ratio", "times Tinker", "two threads", "MiB"],
      [[one / 40, baseline_seconds(), one / 40 / baseline_seconds(),
        9 * baseline_seconds() / (one / 40), one / two, peak_mib("fold", nef)]])
table("Growth", ["residues", "atoms", "status", "s a conformer", "us an atom", "MiB"],
      map(groel, ("A:191-345", "A:2-525", "A:2-525,B:2-525,C:2-525")))
