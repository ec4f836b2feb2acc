"""The check of includes, which scripts/lint runs on the real tree, on a small one."""
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT

TREE = {"docs/architecture.md": "| `include/dgfold` | API | |\n"
                                "| `src/base` | Lowest | |\n"
                                "| `src/linalg` | Middle | base |\n"
                                "| `src/solve` | Highest | linalg |\n"
                                "| `src/cli` | Commands | the public API only |\n",
        "include/dgfold/api.h": "", "src/base/low.h": "", "src/solve/high.h": ""}


@pytest.mark.parametrize("file, include, complaint", [
    ("src/solve/a.c", '"base/low.h"', ""),
    ("src/cli/a.c", "<dgfold/api.h>", ""),
    ("src/linalg/a.c", "<cblas.h>", ""),
    ("src/base/a.c", '"solve/high.h"', ":1: src/base may not include src/solve/high.h"),
    ("src/base/a.c", '"../solve/high.h"', ":1: src/base may not include src/solve/high.h"),
    ("src/cli/a.c", "<base/low.h>", ":1: src/cli may not include src/base/low.h"),
    ("include/dgfold/a.h", '"base/low.h"', ":1: include/dgfold may not include src/base/low.h"),
    ("src/solve/a.c", "<lapacke.h>", ":1: only src/linalg may include lapacke.h"),
    ("src/new/a.c", "<stdio.h>", ": in no layer of docs/architecture.md"),
])
def test_includes_are_held_to_the_table(file, include, complaint):
    for name, text in {**TREE, file: f"#include {include}\n"}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    done = subprocess.run([sys.executable, ROOT / "scripts/check_layers.py", "."],
                          capture_output=True, text=True)
    assert (done.returncode, done.stderr) == ((1, f"{file}{complaint}\n") if complaint else (0, ""))
