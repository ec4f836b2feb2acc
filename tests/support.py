"""Reading results with Gemmi and NumPy, independently of dgfold."""
import gzip
import json
import os
import subprocess
from pathlib import Path

import gemmi
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / "build/release/src/cli/dgfold"


def structure(name):
    return ROOT / "structures" / f"{name}.pdb.gz"


def text_of(path):
    raw = Path(path).read_bytes()
    return (gzip.decompress(raw) if raw[:2] == b"\x1f\x8b" else raw).decode()


def read(path):
    try:
        return gemmi.read_structure(str(path))
    except RuntimeError:  # old entries have their id in columns 73-80
        return gemmi.read_pdb(str(path), max_line_length=72)


def atoms(path, model=0):
    """Coordinates by (chain, residue number, atom name)."""
    whole = read(path)
    whole.remove_alternative_conformations()
    return {(a.chain.name, str(a.residue.seqid), a.atom.name): np.array(a.atom.pos.tolist())
            for a in whole[model].all()}


def fitted_rmsd(a, b):
    """After the best proper rotation."""
    a, b = a - a.mean(0), b - b.mean(0)
    u, _, vt = np.linalg.svd(a.T @ b)
    u[:, -1] *= np.sign(np.linalg.det(u @ vt))
    return np.sqrt(((a @ u @ vt - b) ** 2).sum(1).mean())


def rmsd(path, reference, names=None):
    ours, theirs = atoms(path), atoms(reference)
    keys = [key for key in ours if key in theirs and (not names or key[2] in names)]
    return fitted_rmsd(*(np.array([side[key] for key in keys]) for side in (ours, theirs)))


def judge(*words):
    """The verdict of the independent judge that comes with the data."""
    script = Path(os.environ["DGFOLD_DATA"]).parent / "tools/judge.py"
    return json.loads(subprocess.check_output(["/usr/bin/python3", script, *map(str, words)]))


def saved_variants(text):
    """The bytes of one text, as different editors save it."""
    return {"crlf": text.replace("\n", "\r\n").encode(),
            "cr": text.replace("\n", "\r").encode(),
            "bom": text.encode("utf-8-sig"),
            "utf16": text.replace("\n", "\r\n").encode("utf-16"),
            "utf16be": ("\ufeff" + text).encode("utf-16-be"),
            "no final newline": text.rstrip("\n").encode(),
            "trimmed": "\n".join(line.rstrip() for line in text.split("\n")).encode(),
            "blank lines": ("\n" + text + "\n \n").encode(),
            "gzip": gzip.compress(text.encode())}


def sample(name):
    return ROOT / "tests/samples" / name


def position(residue, name):
    return residue[name][0].pos


def torsion(*points):
    return np.degrees(gemmi.calculate_dihedral(*points))


def edited(name, target, keep):
    """Writes a structure without the atoms for which keep(residue, atom) is false."""
    whole = read(structure(name))
    for chain in whole[0]:
        for k in reversed(range(len(chain))):
            for i in reversed(range(len(chain[k]))):
                if not keep(chain[k], chain[k][i]):
                    del chain[k][i]
            if len(chain[k]) == 0:
                del chain[k]
    whole.write_pdb(target)
    return target
