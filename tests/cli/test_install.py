"""What is installed works: the prefix that DGFOLD_PREFIX names, or else build/release's files."""
import os
import re
import subprocess
from pathlib import Path

import gemmi
import pytest

from support import ROOT, read, rmsd, structure, text_of

PEPTIDE = ROOT / "tests/samples/peptide.nef"


def run(*words, **variables):
    done = subprocess.run(words, env={**os.environ, **variables}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    if "DGFOLD_PREFIX" in os.environ:
        return Path(os.environ["DGFOLD_PREFIX"])
    stage = tmp_path_factory.mktemp("stage")
    run("meson", "install", "-C", ROOT / "build/release", "--no-rebuild", "--destdir", stage)
    return next(stage.rglob("bin/dgfold")).parent.parent


@pytest.fixture(scope="module")
def libraries(prefix):
    return next(prefix.rglob("libdgfold.so")).parent


@pytest.fixture(scope="module")
def pkg_config(prefix, libraries):
    return lambda *flags: run("pkg-config", f"--define-variable=prefix={prefix}", *flags, "dgfold",
                              PKG_CONFIG_PATH=libraries / "pkgconfig").split()


@pytest.fixture(scope="module")
def folded(prefix, tmp_path_factory):
    """The installed command's models, with the settings of examples/fold.c."""
    path = tmp_path_factory.mktemp("folded") / "peptide.pdb"
    run(prefix / "bin/dgfold", "fold", PEPTIDE, "--conformers", "8", "--keep", "4", "-o", path)
    return path


def test_the_command_folds(folded):
    models = read(folded)
    assert len(models) == 4
    assert gemmi.one_letter_code([residue.name for residue in models[0][0]]) == "GACDKLFPVC"


def test_every_man_page_is_installed(prefix):
    installed = {(page.parent.name, page.name.removesuffix(".gz")): text_of(page)
                 for page in prefix.glob("share/man/*/*")}
    written = {(f"man{page.suffix[1:]}", page.name) for page in ROOT.glob("man/*.[1-7]")}
    assert installed.keys() == written
    assert ".TH DGFOLD 1" in installed["man1", "dgfold.1"]


def test_the_installed_completion_knows_the_commands(prefix):
    script = 'source "$0"; COMP_WORDS=("$1" fo) COMP_CWORD=1; _dgfold "$1" fo "$1"; echo $COMPREPLY'
    assert run("bash", "-c", script, prefix / "share/bash-completion/completions/dgfold",
               prefix / "bin/dgfold") == "fold\n"


def test_the_versions_agree(prefix, pkg_config):
    packaged = re.match(r"dgfold \((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    assert pkg_config("--modversion") == [packaged]
    assert run(prefix / "bin/dgfold", "--version") == f"dgfold {packaged}\n"


def test_the_embed_example_builds_against_the_shared_library(prefix, libraries, pkg_config):
    run("cc", ROOT / "examples/embed.c", *pkg_config("--cflags", "--libs"), "-o", "embed")
    assert "libdgfold.so" in run("readelf", "--dynamic", "embed")
    run(prefix / "bin/dgfold", "make", "cutoff", structure("1ubi"), "-o", "in.dg")
    run("./embed", "in.dg", "out.pdb", LD_LIBRARY_PATH=libraries)
    assert rmsd("out.pdb", structure("1ubi")) < 0.002


@pytest.mark.parametrize("static", [False, True], ids=["shared", "static"])
def test_the_fold_example_gives_the_models_of_the_command(libraries, pkg_config, folded, static):
    flags = pkg_config("--cflags", "--libs", *["--static"] * static)
    if static:
        flags[flags.index("-ldgfold")] = "-l:libdgfold.a"
    run("cc", ROOT / "examples/fold.c", *flags, "-o", "fold")
    assert ("libdgfold.so" in run("readelf", "--dynamic", "fold")) != static
    assert "model 4: energy" in run("./fold", "out.pdb", PEPTIDE, LD_LIBRARY_PATH=libraries)
    assert Path("out.pdb").read_bytes() == folded.read_bytes()
