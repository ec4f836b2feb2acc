import json
import os
import pty
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

from support import judge, read, rmsd, saved_variants, structure


@pytest.mark.parametrize("name, output", [("1ubi", "out.pdb"), ("2sdf", "out.cif.gz")])
def test_rebuilds_a_protein_in_its_own_hand(dgfold, name, output):
    dgfold("make", "cutoff", structure(name), "-o", "in.dg.gz")
    summary = dgfold.summary("embed", "in.dg.gz", "-o", output)
    assert summary["status"] == "solved" and summary["max_relative_error"] < 1e-9
    assert read(output)[0].count_atom_sites() == summary["atoms"]
    assert rmsd(output, structure(name)) < 0.002


@pytest.mark.parametrize("seed", range(4))
def test_the_hand_is_found_whatever_the_order_of_the_points(dgfold, seed):
    text = dgfold("make", "cutoff", structure("1ubi"), "--select", "A:1-9").stdout
    rows = [line.split() for line in text.splitlines()[1:]]
    new = np.random.default_rng(seed).permutation(sum(row[0] == "atom" for row in rows)) + 1
    for row in rows:
        for k in [1] if row[0] == "atom" else [0, 1]:
            row[k] = str(new[int(row[k]) - 1])
    dgfold("embed", "-", "-o", "out.pdb", input="\n".join(map(" ".join, rows)))
    assert rmsd("out.pdb", structure("1ubi")) < 0.002


def test_noise_gives_exit_1_and_the_same_bytes_on_any_threads(dgfold):
    dgfold("make", "cutoff", structure("2sdf"), "--keep", 0.8, "--noise", 0.1, "-o", "in.dg")
    for threads in 1, 3:
        done = dgfold("embed", "in.dg", "-o", f"{threads}.xyz", "--threads", threads, status=1)
    assert "in.dg:" in done.stderr
    assert Path("1.xyz").read_bytes() == Path("3.xyz").read_bytes()


def test_saved_variants_give_the_same_bytes(dgfold):
    text = dgfold("make", "cutoff", structure("1ubi"), "--select", "A:1-5").stdout
    expected = dgfold("embed", "-", "-o", "-", input=text).stdout
    extra = {"tabs": text.replace(" ", "\t").encode(), "latin1": b"# \xc5\n" + text.encode()}
    for name, content in {**saved_variants(text), **extra}.items():
        Path("in.dg").write_bytes(content)
        assert dgfold("embed", "in.dg", "-o", "-").stdout == expected, name


def test_bad_input_leaves_an_earlier_output(dgfold):
    Path("in.dg").write_text("1 2 1\n2 3 5.1 4\n")
    Path("out.xyz").write_text("earlier")
    assert "in.dg:2: lower bound" in dgfold.refusal("embed", "in.dg", "-o", "out.xyz")
    assert Path("out.xyz").read_text() == "earlier"
    assert sorted(os.listdir()) == ["in.dg", "out.xyz"]


@pytest.mark.parametrize("words, cause", [
    (["-o", "out.pdb"], "'atom' line"), (["-o", "out.txt"], "must end in"),
    (["-o", "no/out.xyz"], "no/out.xyz"), (["--json", "in.dg"], "overwrite"),
    (["-o", "-", "--json", "-"], "standard output"), (["--starts", "x"], "whole number"),
    (["--method", "best"], "auto"), (["--seed", "-1"], "--seed"), (["--what"], "unknown flag")])
def test_bad_usage(dgfold, words, cause):
    Path("in.dg").write_text("1 2 1\n")
    assert cause in dgfold.refusal("embed", "in.dg", *words)


@pytest.fixture
def long_job(fast):
    fast("make", "cutoff", structure("1hpv"), "--noise", 0.2, "-o", "in.dg")
    return ["embed", "in.dg", "--starts", "100000", "-o", "out.pdb", "--json", "out.json"]


def test_time_limit_writes_the_best_so_far(dgfold, long_job):
    dgfold(*long_job, "--time-limit", 0.3, status=1)
    assert json.loads(Path("out.json").read_text())["status"] == "stopped"
    assert np.isfinite(rmsd("out.pdb", structure("1hpv")))


def test_terminal_shows_a_bar_and_ctrl_c_writes_the_best(fast, long_job):
    screen, terminal = pty.openpty()
    with subprocess.Popen([fast.path, *long_job], stderr=terminal) as process:
        assert b"[" in os.read(screen, 100)
        time.sleep(0.1)
        process.send_signal(signal.SIGINT)
    assert json.loads(Path("out.json").read_text())["status"] == "stopped"
    assert Path("out.pdb").exists()


def test_1a24_is_the_instance_of_fang_and_oleary(fast, data):
    source = data / "structures/paper/1a24_derived.pdb.gz"
    fast("make", "cutoff", source, "-o", "in.dg")
    summary = fast.summary("embed", "in.dg", "-o", "out.pdb")
    assert (summary["atoms"], summary["distances"]) == (2952, 106182)
    assert judge("compare", "out.pdb", source)["rmsd"] < 0.01
    fast("make", "cutoff", source, "--keep", 0.3, "--noise", 0.2, "-o", "in.dg")
    fast("embed", "in.dg", "-o", "out.pdb", status=1)
    assert judge("compare", "out.pdb", source)["rmsd"] < 0.8


def test_dna_gets_d_sugars(dgfold, data):
    source = data / "structures/awkward/1bna.pdb.gz"
    dgfold("make", "cutoff", source, "-o", "in.dg")
    dgfold("embed", "in.dg", "-o", "out.pdb")
    assert rmsd("out.pdb", source) < 0.01


def test_a_broken_triangle_is_named_by_its_lines(dgfold):
    Path("in.dg").write_text("1 2 1\n2 3 1\n1 3 5\n")
    said = dgfold("embed", "in.dg", status=1).stderr
    assert "in.dg:3 keeps points 1 and 3 at least 5 apart, but by in.dg:2 and in.dg:1" in said
