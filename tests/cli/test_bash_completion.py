import re
import subprocess
from pathlib import Path

import pytest

from support import ROOT

# As Bash calls a completion function; after "=", the word to complete is empty.
CALL = """source "$0"
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_dgfold "$1" "${COMP_WORDS[-1]#=}" "${COMP_WORDS[-2]}"
echo "${COMPREPLY[@]}"
"""


def offered(program, *words):
    done = subprocess.run(["bash", "-c", CALL, ROOT / "shell/dgfold.bash", program, *words],
                          capture_output=True, text=True)
    assert done.stderr == ""
    return set(done.stdout.split())


@pytest.mark.parametrize("words, expected", [
    (["fo"], "fold"),
    (["ma"], "make"),
    (["--v"], "--version"),
    (["make", "l"], "lattice"),
    (["make", "cutoff", "--rad"], "--radius"),
    (["fold", "a b.nef", "--conf"], "--conformers"),
    (["fold", "--quiet", "--sh"], "--shard"),
    (["embed", "--method", ""], "auto multistart relax continuation strain"),
    (["embed", "--method", "r"], "relax"),
    (["embed", "--start", "="], "paths random"),
    (["embed", "--start", "=", "p"], "paths"),
    (["embed", "--conf"], ""),
    (["fold", "-o", ""], ""),
    (["fold", ""], ""),
    (["nonsense", "--"], ""),
], ids=str)
def test_words_are_completed(fast, words, expected):
    assert offered(fast.path, *words) == set(expected.split())


def test_every_command_is_offered(fast):
    kinds = {f"make_{kind}" for kind in offered(fast.path, "make", "")}
    names = offered(fast.path, "") - {"make"} | kinds
    defined = (ROOT / "src/cli/commands.def").read_text()
    assert names == set(re.findall(r"^COMMAND\((\w+)\)", defined, re.M))


def test_new_commands_flags_and_choices_need_no_change():
    program = Path("later release").resolve()
    program.write_text("""#!/bin/sh
        case $* in
        --help) echo '  grow crystal      From a seed' ;;
        'grow crystal --help') echo '  --habit cube|needle   its shape' ;;
        esac""")
    program.chmod(0o755)
    assert offered(program, "") == {"grow"}
    assert offered(program, "grow", "") == {"crystal"}
    assert offered(program, "grow", "crystal", "-") == {"--habit"}
    assert offered(program, "grow", "crystal", "--habit", "") == {"cube", "needle"}
