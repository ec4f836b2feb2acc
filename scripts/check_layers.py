#!/usr/bin/python3
"""Checks that includes follow the table of layers in docs/architecture.md.

Usage: check_layers.py [ROOT]
"""
import re
import sys
from pathlib import Path
from typing import Iterator, Optional

PUBLIC = "include/dgfold"
SUFFIXES = {".c", ".h", ".cpp", ".hpp", ".inc", ".def"}
# Other projects' headers that one folder keeps to itself.
OWNERS = {r"cblas|lapack|(suitesparse/)?cholmod": "src/linalg", r"gemmi/": "src/io/gemmi"}


def read_layers(page: Path) -> dict[str, set[str]]:
    """For each folder of the table, all the folders that it may include."""
    rows = re.findall(r"^\| `((?:src|include)/\w+)` \|.*\|(.*)\|$", page.read_text(), re.M)
    named = {folder: {f"src/{word.strip(' `')}" for word in cell.split(",")}
             for folder, cell in rows}
    allowed = {folder: {folder, PUBLIC} | (named[folder] & named.keys()) for folder in named}
    for middle in allowed:
        for reach in allowed.values():
            if middle in reach:
                reach |= allowed[middle]
    return allowed


def layer_of(root: Path, path: Path) -> str:
    return "/".join(path.relative_to(root).parts[:2])


def resolve(root: Path, source: Path, name: str, quoted: bool) -> Optional[Path]:
    """The project's file that the compiler would take, if any."""
    folders = [source.parent] * quoted + [root / "include", root / "src"]
    found = ((folder / name).resolve() for folder in folders)
    return next((path for path in found if path.is_file() and path.is_relative_to(root)), None)


def objection(root: Path, source: Path, name: str, quoted: bool, allowed: set[str]) -> str:
    target = resolve(root, source, name, quoted)
    if target is None:
        return next((f"only {owner} may include {name}" for pattern, owner in OWNERS.items()
                     if re.match(pattern, name) and not source.is_relative_to(root / owner)), "")
    if layer_of(root, target) in allowed:
        return ""
    return f"{layer_of(root, source)} may not include {target.relative_to(root)}"


def violations(root: Path) -> Iterator[str]:
    layers = read_layers(root / "docs/architecture.md")
    files = sorted([*root.glob("include/**/*"), *root.glob("src/**/*")])
    for source in (path for path in files if path.suffix in SUFFIXES):
        place, allowed = source.relative_to(root), layers.get(layer_of(root, source))
        if allowed is None:
            yield f"{place}: in no layer of docs/architecture.md"
            continue
        for number, line in enumerate(source.read_text().splitlines(), 1):
            found = re.match(r'\s*#\s*include\s*(["<])([^">]+)', line)
            if found and (cause := objection(root, source, found[2], found[1] == '"', allowed)):
                yield f"{place}:{number}: {cause}"


if __name__ == "__main__":
    top = Path(sys.argv[1]).resolve() if sys.argv[1:] else Path(__file__).resolve().parent.parent
    sys.exit("\n".join(violations(top)) or None)
