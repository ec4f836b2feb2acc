import os
import subprocess
from pathlib import Path

from support import ROOT, rmsd, structure


def test_the_c_example_builds_against_the_installed_library(fast):
    stage = Path("stage").resolve()
    subprocess.run(["meson", "install", "-C", ROOT / "build/release", "--no-rebuild", "--quiet",
                    "--destdir", stage], check=True)
    module = next(stage.rglob("dgfold.pc"))
    env = {**os.environ, "PKG_CONFIG_PATH": str(module.parent),
           "LD_LIBRARY_PATH": str(module.parent.parent)}
    flags = subprocess.check_output(["pkg-config", f"--define-variable=prefix={stage}/usr/local",
                                     "--cflags", "--libs", "dgfold"], env=env, text=True)
    subprocess.run(["cc", ROOT / "examples/embed.c", *flags.split(), "-o", "embed"], check=True)
    fast("make", "cutoff", structure("1ubi"), "-o", "in.dg")
    subprocess.run(["./embed", "in.dg", "out.pdb"], env=env, check=True)
    assert rmsd("out.pdb", structure("1ubi")) < 0.002
