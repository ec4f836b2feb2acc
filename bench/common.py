"""What the benchmarks share. Importing this moves into a temporary folder."""
import functools
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Iterable, Sequence

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/release"
DGFOLD = BUILD / "src/cli/dgfold"
if not os.environ.get("DGFOLD_DATA"):
    print("skipped: DGFOLD_DATA is not set")
    sys.exit()
DATA = Path(os.environ["DGFOLD_DATA"]).resolve()
STRUCTURES = DATA / "structures"
SCRATCH = tempfile.TemporaryDirectory()
os.chdir(SCRATCH.name)


def dgfold(*words: object) -> dict[str, Any]:
    """The summary of a run, with `wall`, the seconds of the whole process; or its `error`."""
    started = time.perf_counter()
    done = subprocess.run([DGFOLD, *map(str, words), "--json", "-"], capture_output=True, text=True)
    wall = time.perf_counter() - started
    if done.returncode not in (0, 1):
        return {"error": done.stderr.strip().split("\n")[-1]}
    return {**json.loads(done.stdout), "wall": wall}


def best_wall(repeats: int, *words: object) -> float:
    return min(dgfold(*words)["wall"] for _ in range(repeats))


def peak_mib(*words: object) -> float:
    done = subprocess.run(["/usr/bin/time", "-f", "%M", DGFOLD, *map(str, words)],
                          capture_output=True, text=True)
    return int(done.stderr.split()[-1]) / 1024


def judge(*words: object) -> dict[str, Any]:
    script = DATA.parent / "tools/judge.py"
    return json.loads(subprocess.check_output([sys.executable, script, *map(str, words)]))


@functools.cache
def baseline_seconds() -> float:
    """The whole process of the SciPy baseline on 1A24: the unit for other times."""
    dgfold("make", "cutoff", STRUCTURES / "paper/1a24_derived.pdb.gz", "-o", "baseline.dg")
    started = time.perf_counter()
    subprocess.check_output([sys.executable, ROOT / "bench/scipy_baseline.py", "baseline.dg"])
    return time.perf_counter() - started


def table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, each row as soon as it is measured."""
    def cell(value: object) -> str:
        return f"{value:.3g}" if isinstance(value, float) else str(value)

    print(f"\n{title}\n\n| {' | '.join(heads)} |\n|{'---|' * len(heads)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(cell, row))} |", flush=True)
