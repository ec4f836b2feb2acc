import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support import ROOT

RESTRAINTS = "it's {} $a peptide.nef"
FLAGS = ["--conformers", "5", "--keep", "3", "--seed", "7"]


@pytest.fixture
def pipeline(fast, tmp_path_factory):
    shutil.copy(ROOT / "tests/samples/peptide.nef", RESTRAINTS)
    Path("my models").mkdir()
    env = {**os.environ, "PATH": f"{Path(fast.path).parent}:{os.environ['PATH']}",
           "HOME": tmp_path_factory.mktemp("home")}
    return lambda *words: subprocess.run([ROOT / "examples/fold_with_parallel.sh", *words],
                                         env=env, capture_output=True, text=True)


@pytest.mark.parametrize("name", ["a b.pdb", "a b.cif"])
def test_the_merged_bytes_are_those_of_the_unsharded_run(fast, pipeline, name):
    done = pipeline("3", f"my models/{name}", RESTRAINTS, *FLAGS)
    assert done.returncode == 0, done.stderr
    fast("fold", RESTRAINTS, *FLAGS, "-o", name)
    assert Path("my models", name).read_bytes() == Path(name).read_bytes()
    assert os.listdir("my models") == [name]


def test_shards_with_unmet_restraints_are_still_merged(fast, pipeline):
    Path("far.tbl").write_text("assign (resid 2 and name CA) (resid 3 and name CA) 30 1 1\n")
    done = pipeline("2", "merged.pdb", RESTRAINTS, "far.tbl", *FLAGS)
    assert done.returncode == 1, done.stderr
    fast("fold", RESTRAINTS, "far.tbl", *FLAGS, "-o", "whole.pdb", status=1)
    assert Path("merged.pdb").read_bytes() == Path("whole.pdb").read_bytes()


def test_bad_input_stops_the_pipeline_and_leaves_nothing(pipeline):
    done = pipeline("2", "my models/out.pdb", "absent.nef")
    assert done.returncode == 2 and "absent.nef" in done.stderr
    assert os.listdir("my models") == []
