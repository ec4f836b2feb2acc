"""Docking from ten simulated contacts, beside RDKit's embedding with the same bounds."""
import re
import time
from pathlib import Path
from typing import Any

import gemmi
import numpy as np
from rdkit import Chem, DistanceGeometry, RDLogger
from rdkit.Chem import rdDistGeom, rdMolAlign

from common import DATA, baseline_seconds, dgfold, judge, table

CONTACT = re.compile(r"name [A-Z]+(\d+)\) \(segid (\S+) and resid (\S+) and name (\S+)\) (\S+)")


def with_anchors(case: Path) -> tuple[Any, Any, Any]:
    """The ligand with the contacts' receptor atoms as lone atoms, its bounds, and their places."""
    ligand = Chem.MolFromMolFile(str(case / "ligand.sdf"))
    receptor = {(a.chain.name, str(a.residue.seqid), a.atom.name): a.atom.pos.tolist()
                for a in gemmi.read_structure(str(case / "receptor.pdb.gz"))[0].all()}
    contacts = CONTACT.findall((case / "contacts.tbl").read_text())
    anchors = sorted({contact[1:4] for contact in contacts})
    places = np.array([receptor[anchor] for anchor in anchors])
    size, whole = ligand.GetNumAtoms(), Chem.RWMol(ligand)
    for _ in anchors:
        whole.AddAtom(Chem.Atom(2))
    Chem.SanitizeMol(whole)
    bounds = rdDistGeom.GetMoleculeBoundsMatrix(whole)
    between = np.linalg.norm(places[:, None] - places, axis=2)
    bounds[size:, size:] = between + 0.01 * np.sign(np.triu(between) - np.tril(between))
    bounds[size:, :size] = 1.8
    for atom, *anchor, upper in contacts:
        bounds[int(atom) - 1, size + anchors.index(tuple(anchor))] = float(upper)
    DistanceGeometry.DoTriangleSmoothing(bounds)
    return whole, bounds, places


def rdkit_pose(case: Path) -> tuple[float, float]:
    """The RMSD of the best-fitting of 32 embeddings, which see no receptor but its contacts."""
    started = time.perf_counter()
    whole, bounds, places = with_anchors(case)
    settings = rdDistGeom.ETKDGv3()
    settings.SetBoundsMat(bounds)
    settings.randomSeed, settings.useRandomCoords, settings.maxIterations = 1, True, 5
    settings.embedFragmentsSeparately = False
    fits = []
    for conformer in rdDistGeom.EmbedMultipleConfs(whole, 32, settings):
        points = whole.GetConformer(conformer).GetPositions()
        points -= points[-len(places):].mean(0)
        u, _, vt = np.linalg.svd(points[-len(places):].T @ (places - places.mean(0)))
        u[:, -1] *= np.sign(np.linalg.det(u @ vt))
        points = points @ u @ vt + places.mean(0)
        fits.append((np.linalg.norm(points[-len(places):] - places), points[:-len(places)]))
    seconds = time.perf_counter() - started
    if not fits:
        return float("nan"), seconds
    answer, pose = (Chem.MolFromMolFile(str(case / "answer.sdf")) for _ in range(2))
    for atom, point in enumerate(min(fits, key=lambda fit: fit[0])[1]):
        pose.GetConformer().SetAtomPosition(atom, point.tolist())
    return rdMolAlign.CalcRMS(pose, answer), seconds


def measure(case: Path) -> list[Any]:
    run = dgfold("dock", case / "receptor.pdb.gz", case / "ligand.sdf", case / "contacts.tbl",
                 "-o", "poses.pdb")
    verdict = judge("pose", "poses.pdb", case)
    return [case.name, verdict["rmsd"], verdict["physical"], run["wall"], *rdkit_pose(case)]


RDLogger.DisableLog("rdApp.*")
rows = [measure(case) for case in sorted((DATA / "docking").iterdir())]
table("The top pose", ["case", "RMSD", "physical", "s", "RDKit RMSD", "RDKit s"], rows)
table("In all", ["", "within 2 A", "of", "median RMSD", "slowest, s", "of the SciPy baseline"], [
    [name, sum(r[at] < 2 and (r[2] or at > 1) for r in rows), len(rows),
     float(np.nanmedian([r[at] for r in rows])), max(r[clock] for r in rows),
     max(r[clock] for r in rows) / baseline_seconds()]
    for name, at, clock in (("dgfold", 1, 3), ("RDKit", 4, 5))])
