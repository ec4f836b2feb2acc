"""Side chains and loops on crystal structures from which no preference was derived."""
import random
import statistics
from pathlib import Path
from typing import Any

import gemmi
import numpy as np

from common import STRUCTURES, dgfold, judge, table

PROTEINS = sorted((STRUCTURES / "proteins").iterdir())
BACKBONE = ("N", "CA", "C", "O")


def protein(path: Path) -> Any:
    structure = gemmi.read_structure(str(path))
    structure.remove_alternative_conformations()
    structure.remove_hydrogens()
    structure.remove_waters()
    return structure


def side_chains(path: Path) -> list[Any]:
    structure = protein(path)
    for residue in (r for chain in structure[0] for r in chain if r.het_flag == "A"):
        for k in reversed(range(len(residue))):
            if residue[k].name not in (*BACKBONE, "CB"):
                del residue[k]
    structure.write_pdb("cut.pdb")
    run = dgfold("rebuild", "cut.pdb", "--free", "sidechains", "-o", "built.pdb")
    verdict = judge("chi", "built.pdb", path)
    return [path.name[:4], verdict["residues"], verdict["chi1"], verdict["clashes_per_1000"],
            run["wall"]]


def loop_starts(path: Path) -> list[int]:
    """Four stretches of eight with the least helix and strand, overlapping by half at most."""
    structure = protein(path)
    parts = [*structure.helices, *(s for sheet in structure.sheets for s in sheet.strands)]
    regular = {number for part in parts
               for number in range(part.start.res_id.seqid.num, part.end.res_id.seqid.num + 1)}
    starts = list(range(3, len(structure[0][0].get_polymer()) - 12))
    random.Random(1).shuffle(starts)
    chosen: list[int] = []
    for start in sorted(starts, key=lambda s: len(regular & set(range(s, s + 8)))):
        if all(abs(start - other) >= 4 for other in chosen):
            chosen.append(start)
    return sorted(chosen[:4])


def loop(path: Path, start: int) -> list[Any]:
    def backbone(model: Any) -> Any:
        return np.array([model[0][str(number)][0][name][0].pos.tolist()
                         for number in range(start, start + 8) for name in BACKBONE])

    structure = protein(path)
    truth = backbone(structure[0])
    del structure[0][0][start - 1:start + 7]
    structure.write_pdb("cut.pdb")
    run = dgfold("rebuild", "cut.pdb", "--free", f"A:{start}-{start + 7}", "--keep", 20,
                 "-o", "built.pdb")
    errors = [float(np.sqrt(((backbone(model) - truth) ** 2).sum(1).mean()))
              for model in gemmi.read_structure("built.pdb")]
    sound = sum(m["bond_rms"] < 0.03 and m["wrong_hands"] == m["twisted_peptides"] == 0
                and m["clashes"] <= 1 for m in run["models"])
    return [f"{path.name[:4]} {start}-{start + 7}", run["status"], sound, errors[0], min(errors),
            run["wall"]]


rows = [side_chains(path) for path in PROTEINS]
table("Side chains", ["entry", "residues", "chi1", "clashes per 1,000", "s"], rows)
print(f"\nchi1 over all: {sum(r[1] * r[2] for r in rows) / sum(r[1] for r in rows):.3f}")
rows = [loop(path, start) for path in PROTEINS for start in loop_starts(path)]
table("Loops", ["loop", "status", "sound of 20", "RMSD of the first", "best of 20", "s"], rows)
for title, at in (("first", 3), ("best of 20", 4)):
    print(f"Median RMSD of the {title}: {statistics.median(r[at] for r in rows):.2f}")
