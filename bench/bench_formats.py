"""Every set of restraints in every dialect, and folds from simulated restraints and contacts."""
import itertools
import random
from pathlib import Path
from typing import Any

import gemmi
import numpy as np

from common import DATA, STRUCTURES, dgfold, judge, table

MONOMERS = Path("/usr/share/refmac/monomers")
FLAGS = {"cyana/2rsd": ["--offset", "104"]}
UBIQUITIN = STRUCTURES / "proteins/1ubq.pdb.gz"


def comparable(reference: Path, name: str) -> Path:
    """2kyi's reference numbers its second chain on from the first."""
    if name != "nef/2kyi":
        return reference
    structure = gemmi.read_structure(str(reference))
    for residue in (residue for model in structure for residue in model["B"]):
        residue.seqid.num -= 71
    structure.write_pdb("renumbered.pdb")
    return Path("renumbered.pdb")


def fold(name: str) -> list[Any]:
    folder = DATA / "nmr" / name
    reference = next(folder.glob("reference.*"))
    words = [*sorted(set(folder.iterdir()) - {reference}), *FLAGS.get(name, []),
             "--monomers", MONOMERS, "-o", f"{name.replace('/', '_')}.pdb"]
    if not name.startswith(("nef", "nmrstar")):
        words += ["--sequence", reference]
    run = dgfold("fold", *words)
    if "error" in run:
        return [name, run["error"].replace(f"{folder}/", ""), "", "", "", ""]
    rmsd = judge("ensemble", f"{name.replace('/', '_')}.pdb", comparable(reference, name))["rmsd"]
    return [name, run["status"], run["distance_restraints"], run["dihedral_restraints"],
            run["skipped_restraints"], rmsd]


def twist(path: str) -> float:
    """The mean turn from one base pair to the next, positive in a right-handed helix."""
    model = gemmi.read_structure(path)[0]
    first, second = ([r["C1'"][0].pos for r in chain] for chain in model)
    pairs = list(zip(first, reversed(second)))
    middles = [gemmi.Position(*((a + b) / 2).tolist()) for a, b in pairs]
    axis = gemmi.Position(*((middles[-1] + middles[-2] - middles[0] - middles[1]) / 2).tolist())
    origin = gemmi.Position(0, 0, 0)
    return float(np.degrees(np.mean([gemmi.calculate_dihedral(a - b, origin, axis, axis + c - d)
                                     for (a, b), (c, d) in zip(pairs, pairs[1:])])))


def duplex() -> list[Any]:
    crystal = STRUCTURES / "awkward/1bna.pdb.gz"
    dgfold("make", "noe", crystal, "-o", "duplex.nef")
    run = dgfold("fold", "duplex.nef", "-o", "duplex.pdb")
    return [run["status"], judge("compare", "duplex.pdb", crystal)["rmsd"],
            sum(model["wrong_hands"] for model in run["models"]), twist("duplex.pdb")]


def contacts(wrong: float, seed: int) -> list[Any]:
    """The true CB contacts of ubiquitin, a share of them replaced by random false ones."""
    structure = gemmi.read_structure(str(UBIQUITIN))
    chain = structure[0][0].get_polymer()
    beta = [(r.find_atom("CB", "*") or r["CA"][0]).pos for r in chain]
    pairs = [(i, j) for i, j in itertools.combinations(range(len(beta)), 2) if j - i >= 3]
    true = [(i, j) for i, j in pairs if beta[i].dist(beta[j]) < 8]
    chance, count = random.Random(seed), round(wrong * len(true))
    listed = (chance.sample(true, len(true) - count)
              + chance.sample(sorted(set(pairs) - set(true)), count))
    Path("contacts.rr").write_text(gemmi.one_letter_code([r.name for r in chain]) + "\n" + "".join(
        f"{i + 1} {j + 1} 0 8 1\n" for i, j in sorted(listed)))
    letters = ["C"] * len(beta)
    strands = [("E", strand) for sheet in structure.sheets for strand in sheet.strands]
    for letter, part in [("H", helix) for helix in structure.helices] + strands:
        for number in range(part.start.res_id.seqid.num, part.end.res_id.seqid.num + 1):
            letters[number - 1] = letter
    dgfold("fold", "contacts.rr", "--secondary", "".join(letters), "-o", "contacts.pdb")
    return [len(listed), count, judge("ensemble", "contacts.pdb", UBIQUITIN)["rmsd"],
            judge("compare", "contacts.pdb", UBIQUITIN)["rmsd"]]


names = [f"{p.parent.name}/{p.name}" for p in sorted((DATA / "nmr").glob("*/*"))]
table("Each set", ["set", "status", "distances", "dihedrals", "skipped", "RMSD"],
      (fold(name) for name in names
       if not name.startswith("nef") or name[4:] in ("1pqx", "2jr2", "l22", "2kyi", "6nbn")))
table("One entry in two formats", ["", "", "RMSD between the means"],
      ([a, b, judge("ensemble", f"{a}.pdb", f"{b}.pdb")["rmsd"]] for a, b in (
          ("nmrstar_1pqx", "nef_1pqx"), ("mr_1pqx", "nef_1pqx"), ("xplor_2jr2", "nef_2jr2"),
          ("xplor_l22", "nef_l22"))))
table("1BNA from simulated restraints", ["status", "RMSD", "wrong hands", "twist"], [duplex()])
table("1UBQ from contacts", ["contacts", "wrong", "backbone of the mean", "all atoms of the best"],
      (contacts(*case) for case in ((0, 1), (0.2, 1), (0.2, 2), (0.2, 3))))
