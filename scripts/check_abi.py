#!/usr/bin/python3
"""Compares the library's exported symbols and public types with a committed list.

Exit status: 0 if they agree, 1 if the list lacks only additions, 2 if a change breaks programs.
"""
import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

ROOT = Path(__file__).resolve().parent.parent
HEADING = "# The interface of libdgfold on 64-bit Linux, from scripts/check_abi.py --update.\n"
# Programs allocate these, or step through arrays of them, so not even their ends may grow.
FIXED_SIZE = {"dgf_vec3", "dgf_error", "dgf_run", "dgf_critical_point", "dgf_nearest_stage"}

Facts = dict[str, str]  # such as "member dgf_vec3.y": "offset 8, double"
Node = dict[str, Any]  # of Clang's syntax tree


def output_of(*words: Any, given: str = "") -> str:
    return subprocess.check_output(words, input=given, text=True)


def type_of(node: Node) -> str:
    return re.sub(r"\b_Bool\b", "bool", node["type"]["qualType"])


def children(node: Node, kind: str) -> list[Node]:
    return [child for child in node.get("inner", []) if child["kind"] == kind]


def printing(fact: str, number: str = "0") -> str:
    """C that prints the fact, with the compiler's value of `number` in place of any %ld."""
    return f'printf("{fact}\\n", (long)({number}));'


def describe_type(name: str, spelling: str, node: Node) -> Iterator[str]:
    yield printing(f"type {name}: size %ld", f"sizeof({spelling})")
    for member in children(node, "FieldDecl"):
        yield printing(f"member {name}.{member['name']}: offset %ld, {type_of(member)}",
                       f"__builtin_offsetof({spelling}, {member['name']})")


def describe(node: Node, typedefs: dict[str, str]) -> Iterator[str]:
    kind, tag = node["kind"], node.get("name", "")
    name = typedefs.get(node["id"], tag)
    for constant in (child["name"] for child in children(node, "EnumConstantDecl")):
        if constant.startswith("DGF_"):
            yield printing(f"constant {constant}: %ld in {name or 'enum'}", constant)
    if not name.startswith("dgf_"):
        return
    if kind == "EnumDecl" or node.get("completeDefinition"):
        spelling = name if node["id"] in typedefs else f"{node.get('tagUsed', 'enum')} {tag}"
        yield from describe_type(name, spelling, node)
    elif kind in ("FunctionDecl", "VarDecl"):
        label = "inline" if node.get("inline") else "declaration"
        yield printing(f"{label} {name}: {type_of(node)}")
    elif kind == "TypedefDecl" and name not in typedefs.values():
        yield printing(f"typedef {name}: {type_of(node)}")


def declared(include: Path) -> str:
    """Clang finds the declarations, and a program made from them prints their layout."""
    source = "".join(f"#include <dgfold/{h.name}>\n" for h in sorted(include.glob("dgfold/*.h")))
    clang = ["clang", "-std=c17", "-w", f"-I{include}", "-xc", "-"]
    tree = json.loads(output_of(*clang, "-fsyntax-only", "-Xclang", "-ast-dump=json", given=source))
    typedefs = {part["ownedTagDecl"]["id"]: node["name"] for node in children(tree, "TypedefDecl")
                for part in node.get("inner", []) if "ownedTagDecl" in part}
    body = "\n".join(line for node in tree["inner"] for line in describe(node, typedefs))
    with tempfile.TemporaryDirectory() as folder:
        output_of(*clang, "-o", f"{folder}/layout",
                  given=f"{source}#include <stdio.h>\nint main(void) {{\n{body}\n}}\n")
        return output_of(f"{folder}/layout")


def exported(library: Path) -> str:
    names = output_of("nm", "--dynamic", "--defined-only", "--just-symbols", library).split()
    return "".join(f"symbol {name}: exported\n" for name in sorted(names))


def parse(text: str) -> Facts:
    return dict(re.findall(r"^(\w+ \S+): (.*)$", text, re.M))


def number_in(fact: str) -> int:
    return int(re.findall(r"\d+", fact)[0])


def is_addition(key: str, old: Facts, new: Facts) -> bool:
    """Whether programs built against `old` are safe from this one difference."""
    kind, name = key.split()
    owner = name.split(".")[0]
    if key not in new:
        return False
    if kind == "member" and key not in old and f"type {owner}" in old:
        offsets = [number_in(old[other]) for other in old if other.startswith(f"member {owner}.")]
        # Padding at the end of options lies within the size that old programs pass.
        sized = old.get(f"member {owner}.size", "").startswith("offset 0,")
        end = number_in(old[f"type {owner}"]) if sized else max(offsets) + 1
        return owner not in FIXED_SIZE and number_in(new[key]) >= end
    if kind == "type" and key in old:
        appended = any(other.startswith(f"member {name}.") for other in new.keys() - old.keys())
        return appended and name not in FIXED_SIZE
    return key not in old


def report(old: Facts, new: Facts) -> int:
    """Prints the differences, and returns the exit status."""
    status = 0
    for key in old | new:
        if old.get(key) != new.get(key):
            safe = is_addition(key, old, new)
            status = max(status, 1 if safe else 2)
            print(f"{'addition' if safe else 'BREAK'}: {key}: "
                  f"{old.get(key, 'absent')} -> {new.get(key, 'absent')}")
    return status


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the list")
    parser.add_argument("--list", type=Path, default=ROOT / "tests/abi.txt")
    parser.add_argument("--include", type=Path, default=ROOT / "include")
    parser.add_argument("--library", type=Path, default=ROOT / "build/release/src/libdgfold.so")
    options = parser.parse_args()
    if not options.library.exists():
        parser.error(f"{options.library} is missing: run scripts/build")
    text = HEADING + declared(options.include) + exported(options.library)
    status = report(parse(options.list.read_text()), parse(text)) if options.list.exists() else 1
    if options.update:
        options.list.write_text(text)
        return 0
    if status == 1:
        print("Update the list: scripts/check_abi.py --update")
    elif status == 2:
        print("This breaks users' programs. Undo it, or raise the soversion and update the list.")
    return status


if __name__ == "__main__":
    sys.exit(main())
