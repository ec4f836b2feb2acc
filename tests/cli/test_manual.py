"""The manual is true: its examples run, and it has every flag."""
import os
import re
import subprocess
from pathlib import Path

import pytest

from support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("man/*.[157]"))]


def plain(page):
    """The text without roff's escapes for characters."""
    return page.read_text().replace(r"\-", "-").replace(r"\(aq", "'").replace(r"\e", "\\")


def examples(page):
    """The literal blocks that have a line starting with dgfold or gzip."""
    pattern = r"^```sh\n(.*?)^```" if page.suffix == ".md" else r"^\.EX\n(.*?)^\.EE"
    blocks = re.findall(pattern, plain(page), re.S | re.M)
    return "".join(block for block in blocks if re.search("^(dgfold|gzip) ", block, re.M))


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda p: p.name)
def test_examples_run(fast, page):
    for folder in "structures", "examples":
        Path(folder).symlink_to(ROOT / folder)
    path = f"{Path(fast.path).parent}:{os.environ['PATH']}"
    done = subprocess.run(["sh", "-e", "-c", examples(page)], text=True,
                          capture_output=True, env={**os.environ, "PATH": path})
    assert done.returncode == 0, done.stderr


def test_every_flag_is_in_its_page(fast):
    def flags_in(name):
        return set(re.findall(r"^\.TP\n\\fB(-[-\w]+)", plain(ROOT / "man" / name), re.M))

    commands = re.findall(r"^  (\w+(?: \w+)?)  ", fast("--help").stdout, re.M)
    assert "embed" in commands
    for command in commands:
        listed = set(re.findall(r"^  (-\S+)", fast(*command.split(), "--help").stdout, re.M))
        page = f"dgfold-{command.split()[0]}.1"
        assert listed <= set(re.findall(r"\\fB(-[-\w]+)", plain(ROOT / "man" / page))), command
        assert listed <= set().union(*map(flags_in, (
            page, "dgfold.1", "dgfold-restraints.5", "dgfold-ensemble.7"))), command
