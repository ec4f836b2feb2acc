"""embed's methods on sparse instances. Errors are measured from the files written."""
import gzip
from pathlib import Path

import numpy as np
import pytest

from instances import instance
from support import structure


def largest_error(points="out.csv"):
    x, pairs = np.loadtxt(points, delimiter=","), instance("in.dg")[2]
    return max(abs(((x[i] - x[j]) ** 2).sum() / d ** 2 - 1) for (i, j), d in pairs.items())


def embed(dgfold, *words, **options):
    return dgfold.summary("embed", "in.dg", "-o", "out.csv", *words, **options)


@pytest.mark.parametrize("minimiser", ["bfgs", "gmw", "se", "sparse", "trust", "sparse-trust"])
def test_one_start_from_paths_solves_a_lattice_in_few_evaluations(dgfold, minimiser):
    dgfold("make", "lattice", "--size", 3, "-o", "in.dg")
    run = embed(dgfold, "--method", "multistart", "--minimiser", minimiser, "--stretch", 1)
    assert largest_error() < 1e-8 and run["starts"] == 1
    assert run["gradient_evaluations"] <= run["evaluations"] < (150 if minimiser == "bfgs" else 16)
    assert (run["hessian_evaluations"] == 0) == (minimiser == "bfgs")


def test_continuation_succeeds_where_random_starts_fail(dgfold):
    dgfold("make", "lattice", "--size", 4, "-o", "in.dg")
    words = ["--start", "random", "--starts", 4, "--every-start", "--minimiser", "sparse-trust"]
    assert embed(dgfold, "--method", "multistart", *words, status=(0, 1))["fine_starts"] <= 2
    run = embed(dgfold, "--method", "continuation", "--lambda", 1, "--steps", 20, *words)
    assert run["fine_starts"] == 4 and largest_error() < 1e-8


@pytest.mark.parametrize("words", [["--reduction", "linear"], ["--reduction", "nlp-pairs"],
                                   ["--dimension-step", 2]], ids=str)
def test_relaxation_solves_what_the_same_start_alone_does_not(dgfold, words):
    dgfold("make", "hendrickson", structure("2sdf"), "--select", "A:20-25", "--reduce",
           "-o", "in.dg")
    embed(dgfold, "--method", "multistart", "--starts", 1, status=1)
    embed(dgfold, "--method", "relax", "--starts", 1, *words)
    assert largest_error() < 1e-5


def test_random_scalings_give_the_same_bytes_on_any_threads(dgfold):
    dgfold("make", "cutoff", structure("1ubi"), "--select", "A:1-4", "--noise", 0.1, "-o", "in.dg")
    written = [dgfold("embed", "in.dg", "--method", "multistart", "--starts", 3, "--samples", 5,
                      "--threads", threads, "-o", "-", status=1).stdout for threads in (1, 3)]
    assert written[0] == written[1] != ""


def test_minimax_evens_out_the_errors_of_an_impossible_triangle(dgfold):
    """In a line, the best is 1 + e on the squares of the short sides and 1 - e on the long one."""
    Path("in.dg").write_text("1 2 1\n2 3 1\n1 3 3\n")
    plain = embed(dgfold, "--method", "multistart", status=1)["max_relative_error"]
    embed(dgfold, "--method", "multistart", "--minimax", status=1)
    assert largest_error() == pytest.approx(5 / 13, rel=0.01) and plain > 0.5


@pytest.mark.parametrize("words", [[], ["--reduce"]], ids=["whole", "reduced"])
def test_auto_solves_rigid_residues_with_hydrogen_contacts(dgfold, words):
    dgfold("make", "hendrickson", structure("2sdf"), *words, "-o", "in.dg")
    assert embed(dgfold)["starts"] == 1 and largest_error() < 1e-7


def test_auto_solves_a_thin_sample_of_exact_distances(dgfold):
    dgfold("make", "cutoff", structure("1ubi"), "--select", "A:1-17", "--keep", 0.4, "-o", "in.dg")
    embed(dgfold)
    assert largest_error() < 1e-5


def test_auto_names_the_distance_that_resists(dgfold):
    lines = dgfold("make", "lattice", "--size", 3, "--type", 2).stdout.splitlines()
    Path("in.dg").write_text("\n".join([*lines, "1 27 6"]))
    report = dgfold("embed", "in.dg", status=1).stderr
    assert f"in.dg:{len(lines) + 1}: 1 to 27" in report.split("the worst:\n")[1].split("\n")[0]


def test_auto_soon_gives_up_on_errors_that_come_from_rounding(dgfold):
    dgfold("make", "cutoff", structure("1ubi"), "--select", "A:1-5", "-o", "in.dg")
    pairs = instance("in.dg")[2]
    Path("in.dg").write_text("".join(f"{i + 1} {j + 1} {d:.3f}\n" for (i, j), d in pairs.items()))
    assert embed(dgfold, status=1)["starts"] == 3 and largest_error() < 2e-3


@pytest.mark.parametrize("words, cause", [
    (["--lambda", 1], "only to the method continuation"),
    (["--method", "multistart", "--box", 2], "random starts"),
    (["--method", "relax", "--max-dimension", 2], "at least the dimension"),
    (["--method", "strain", "--dimension", 2], "three dimensions"),
    (["--method", "strain"], "20,000"), (["--method", "relax"], "20,000"),
    (["--method", "continuation", "--minimiser", "trust"], "20,000")])
def test_refusals(dgfold, words, cause):
    Path("in.dg").write_text("1 20001 1\n")
    assert cause in dgfold.refusal("embed", "in.dg", *words)


@pytest.mark.parametrize("words", [["hendrickson", "paper/6rsa.pdb.gz"],
                                   ["hendrickson", "paper/6rsa.pdb.gz", "--reduce"],
                                   ["cutoff", "large/3sn6.cif.gz"]], ids=" ".join)
def test_auto_solves_ribonuclease_and_a_hinged_receptor(fast, data, words):
    fast("make", words[0], data / "structures" / words[1], *words[2:], "-o", "in.dg")
    assert embed(fast)["starts"] == 1 and largest_error() < 1e-7


@pytest.mark.parametrize("name, bounds, most", [("sensor056", 2, 1e-8), ("2jmy_set2", 4, 5e-4)])
def test_auto_does_as_well_as_mdjeep_on_its_intervals(fast, data, name, bounds, most):
    source = data / f"structures/instances/mdjeep_{name}.nmr.gz"
    fast("embed", source, "-o", "out.csv", status=(0, 1))
    i, j, lower, upper = np.loadtxt(gzip.open(source), usecols=(0, 1, bounds, bounds + 1)).T
    x = np.loadtxt("out.csv", delimiter=",")
    length = np.linalg.norm(x[i.astype(int) - 1] - x[j.astype(int) - 1], axis=1)
    assert abs(length / np.clip(length, lower, upper) - 1).mean() < most
