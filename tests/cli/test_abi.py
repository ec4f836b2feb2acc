"""The library's interface is the committed one, and the check tells additions from breaks."""
import re
import subprocess
import sys
from pathlib import Path

from support import ROOT

# A declaration before and after, and the entry that the check must name.
ADDITIONS = [
    ("struct dgf_a { int x; };", "struct dgf_a { int x, y; };", "member dgf_a.y"),
    ("struct dgf_b { double x; int y; };", "struct dgf_b { double x; int y, z; };",
     "member dgf_b.z"),
    ("typedef struct { long size; } dgf_c;", "typedef struct { long size, x; } dgf_c;",
     "member dgf_c.x"),
    ("typedef enum { DGF_A } dgf_d;", "typedef enum { DGF_A, DGF_B } dgf_d;", "constant DGF_B"),
    ("", "typedef struct { int x; } dgf_e;", "type dgf_e"),
    ("", "int dgf_f(void);", "declaration dgf_f"),
]
BREAKS = [
    ("enum { DGF_A };", "enum { DGF_B, DGF_A };", "constant DGF_A"),
    ("struct dgf_a { int x, y; };", "struct dgf_a { int y, x; };", "member dgf_a.x"),
    ("struct dgf_b { int x; };", "struct dgf_b { float x; };", "member dgf_b.x"),
    ("struct dgf_c { int x; };", "struct dgf_c { int y; };", "member dgf_c.x"),
    ("struct dgf_d { char x; int z; };", "struct dgf_d { char x, y; int z; };", "member dgf_d.y"),
    ("struct dgf_e { long size; int x; };", "struct dgf_e { long size; int x, y; };",
     "member dgf_e.y"),
    ("struct dgf_error { int x; };", "struct dgf_error { int x, y; };", "type dgf_error"),
    ("int dgf_f(int);", "int dgf_f(long);", "declaration dgf_f"),
    ("int dgf_g(int);", "", "declaration dgf_g"),
    ("typedef int dgf_h;", "typedef long dgf_h;", "typedef dgf_h"),
]


def check(*flags):
    return subprocess.run([sys.executable, ROOT / "scripts/check_abi.py", *flags],
                          capture_output=True, text=True)


def check_header(lines, *flags):
    Path("dgfold").mkdir(exist_ok=True)
    Path("dgfold/toy.h").write_text("\n".join(lines))
    return check("--include", ".", "--list", "abi.txt", *flags)


def judge_changes(changes, verdict, listed_instead_of_fold):
    """The exit status, the entries that should get the verdict, and those that did."""
    before, after, expected = zip(*changes)
    assert check_header(before, "--update").returncode == 0
    listed = Path("abi.txt")
    listed.write_text(listed.read_text().replace("symbol dgf_fold:", listed_instead_of_fold))
    done = check_header(after)
    return done.returncode, set(expected), set(re.findall(f"^{verdict}: (.*?):", done.stdout, re.M))


def test_the_interface_is_that_of_the_list():
    done = check()
    assert done.returncode == 0, done.stdout + done.stderr


def test_additions_ask_for_an_update():
    status, expected, named = judge_changes(ADDITIONS, "addition", "#")
    assert status == 1 and named >= expected | {"symbol dgf_fold"}


def test_other_changes_are_breaks():
    status, expected, named = judge_changes(BREAKS, "BREAK", "symbol dgf_gone:")
    assert status == 2 and named >= expected | {"symbol dgf_gone"}
