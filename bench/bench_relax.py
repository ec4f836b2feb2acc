"""Fang and O'Leary's methods on instances like Hendrickson's, simulated from 6RSA."""
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from typing import Sequence

from common import STRUCTURES, dgfold, table

# The rows of their Table 6.4: highest dimension, step, reduction, and fine solutions of 101
# without and with stretching.
SETTINGS = [(3, 1, "", 7, 15), (4, 1, "linear", 36, 28), (4, 1, "nlp", 53, 50),
            (5, 2, "linear", 39, 31), (5, 2, "nlp", 68, 62), (5, 1, "linear", 41, 33),
            (5, 1, "nlp", 76, 60)]


def make(residues: int, reduced: bool) -> str:
    name = f"{residues}.{'reduced' if reduced else 'whole'}"
    dgfold("make", "hendrickson", STRUCTURES / "paper/6rsa.pdb.gz", "--residues", residues,
           *["--reduce"] * reduced, "-o", f"{name}.dg")
    return name


def successes(name: str, starts: int, *words: object) -> str:
    run = dgfold("embed", f"{name}.dg", "--starts", starts, "--every-start", "--threads", 1, *words)
    return f"{run['coarse_starts']}, {run['fine_starts']}"


def setting_row(setting: tuple[int, int, str, int, int]) -> Sequence[object]:
    highest, step, reduction, *published = setting
    method = (["relax", "--max-dimension", highest, "--dimension-step", step,
               "--reduction", reduction] if reduction else ["multistart"])
    return (highest, step, reduction or "none",
            *(successes("20.reduced", 10, "--stretch", stretch, "--method", *method)
              for stretch in (1, 2)), "%d, %d" % tuple(published))


def problem_row(name: str) -> Sequence[object]:
    return (name, successes(name, 5, "--method", "multistart"),
            successes(name, 2, "--method", "relax", "--max-dimension", 4))


def main() -> None:
    names = [make(residues, reduced) for residues in (20, 40, 60, 80, 100, 124)
             for reduced in (True, False)]
    with ThreadPoolExecutor(cpu_count()) as pool:
        table("20 residues, reduced: coarse and fine solutions of 10 starts",
              ["Highest dimension", "Step", "Reduction", "Unstretched", "Stretched by 2",
               "Paper's fine of 101, on 20.unique"], pool.map(setting_row, SETTINGS))
        table("Coarse and fine solutions, stretched by 2",
              ["Problem", "multistart, of 5", "relax in 4 dimensions, of 2"],
              pool.map(problem_row, names))


if __name__ == "__main__":
    main()
