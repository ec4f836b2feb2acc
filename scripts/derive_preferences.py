#!/usr/bin/python3
"""Derives src/chem/preferences.inc from crystal structures of the wwPDB.

Usage: derive_preferences.py DATA THESEUS_EXAMPLES > src/chem/preferences.inc

DATA is the folder that DGFOLD_DATA names, and THESEUS_EXAMPLES the examples folder of Debian's
theseus-examples. Chains that resemble one of DATA/structures/proteins are left out, since side
chains are scored on those.
"""
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any, Iterator, NamedTuple

import gemmi
import numpy as np

SIDE, STEP = 24, 0.15
GRID = np.radians(np.arange(-180, 180, 360 / SIDE))
CHI_ATOMS = {
    "ARG": "CG CD NE CZ", "ASN": "CG OD1", "ASP": "CG OD1", "CYS": "SG", "GLN": "CG CD OE1",
    "GLU": "CG CD OE1", "HIS": "CG ND1", "ILE": "CG1 CD1", "LEU": "CG CD1", "LYS": "CG CD CE NZ",
    "MET": "CG SD CE", "PHE": "CG CD1", "PRO": "CG CD", "SER": "OG", "THR": "OG1", "TRP": "CG CD1",
    "TYR": "CG CD1", "VAL": "CG1"}
SYMMETRIC = {"ASP", "GLU", "PHE", "TYR"}
FLAT_END = SYMMETRIC | {"ASN", "GLN", "HIS", "TRP"}
ALIKE = ["ARG GLN GLU LYS MET LEU", "PHE TYR TRP HIS CYS", "ILE VAL", "ASN ASP", "SER THR", "PRO"]


class Sample(NamedTuple):
    name: str
    following: str
    phi: float
    psi: float
    chi: list[float]
    context: str
    weight: float


def chains(path: Path) -> Iterator[list[Any]]:
    try:
        structure = gemmi.read_structure(str(path))
    except RuntimeError:
        structure = gemmi.read_pdb(str(path), max_line_length=72)
    structure.remove_alternative_conformations()
    for chain in structure[0]:
        yield [residue for residue in chain if residue.find_atom("CA", "*")]


def words(chain: list[Any], length: int) -> list[str]:
    """The stretch of sequence around each residue."""
    names = [residue.name for residue in chain]
    return ["".join(names[max(0, k - length // 2):k + length // 2 + 1]) for k in range(len(names))]


def chi_angles(residue: Any) -> list[float]:
    names = ["N", "CA", "CB"] + CHI_ATOMS.get(residue.name, "").split()
    atoms = [residue.find_atom(name, "*") for name in names]
    if not all(atoms) or max(atom.b_iso for atom in atoms) > 60:
        return []
    return [gemmi.calculate_dihedral(*(a.pos for a in atoms[k:k + 4]))
            for k in range(len(names) - 3)]


def collect(paths: dict[Path, float], avoided: set[str]) -> list[Sample]:
    samples = []
    for path, weight in paths.items():
        for chain in chains(path):
            context = words(chain, 7)
            if len(avoided.intersection(context)) > 5:
                continue
            for k, (before, residue, after) in enumerate(zip(chain, chain[1:], chain[2:])):
                phi, psi = gemmi.calculate_phi_psi(before, residue, after)
                if np.isfinite(phi + psi) and before["CA"][0].pos.dist(after["CA"][0].pos) < 7.6:
                    samples.append(Sample(residue.name, after.name, phi, psi, chi_angles(residue),
                                          context[k + 1], weight))
    copies = Counter(sample.context for sample in samples)
    return [s._replace(weight=s.weight / copies[s.context]) for s in samples]


def density(first: Any, second: Any, weight: Any, degrees: float) -> Any:
    """Weighted counts, smoothed by von Mises kernels of that width."""
    def kernel(angles: Any) -> Any:
        return np.exp((np.cos(GRID[:, None] - np.array(angles)) - 1) / np.radians(degrees) ** 2)
    return kernel(first) * np.array(weight) @ kernel(second).T


def smooth(first: Any, second: Any, weight: Any) -> Any:
    return density(first, second, weight, 9) + 0.003 * density(first, second, weight, 30)


def levels(probability: Any) -> str:
    steps = np.clip(np.round(-np.log(probability + 1e-12) / STEP), 0, 62).astype(int)
    rows = ["".join(chr(64 + v) for v in row).replace("\\", "\\\\") for row in steps.reshape(8, -1)]
    return "\n".join(f'    "{row}"' for row in rows)


def backbone_class(s: Sample) -> str:
    if s.name in ("GLY", "PRO"):
        return s.name
    if s.following == "PRO":
        return "before PRO"
    return next((group for group in ("ILE VAL", "ASN ASP") if s.name in group), "others")


def well(angle: float) -> int:
    return int(np.degrees(angle) % 360 // 120)


def side_chain_map(name: str, own: list[Sample]) -> Any:
    """Over chi1 and chi2; or, where there is no chi2, over chi1 for each psi."""
    chi1, weight = [s.chi[0] for s in own], [s.weight for s in own]
    if len(own[0].chi) == 1:
        counts = smooth(chi1, [s.psi for s in own], weight)
        counts += 0.02 * counts.sum(1, keepdims=True)
        return counts / counts.max(0)
    counts = smooth(chi1, [s.chi[1] for s in own], weight)
    if name in SYMMETRIC and len(own[0].chi) == 2:
        counts += np.roll(counts, SIDE // 2, axis=1)
    return counts / counts.max()


def chi1_shares(own: list[Sample], alike: list[Sample]) -> Any:
    """P(well of chi1 | phi, psi): local counts, shrunk toward those of like residues."""
    def counts(samples: list[Sample], degrees: float) -> Any:
        return np.array([density([s.phi for s in samples], [s.psi for s in samples],
                                 [s.weight * (well(s.chi[0]) == k) for s in samples], degrees)
                         for k in range(3)])

    def shrunk(local: Any, prior: Any, strength: float) -> Any:
        return (local + strength * prior) / (local.sum(0) + strength)

    broad, kin = (shrunk(counts(group, 30), counts(group, 1e4) / counts(group, 1e4).sum(0), 2)
                  for group in (own, alike))
    prior = broad * shrunk(counts(alike, 11), kin, 3) / (kin + 1e-9)
    return shrunk(counts(own, 11), prior / prior.sum(0), 6)


def rotamers(name: str, own: list[Sample]) -> Iterator[str]:
    """Mean angles of each bin, with -log P(bin | well of chi1)."""
    bins: dict[tuple[int, ...], list[tuple[list[float], float]]] = defaultdict(list)
    totals: dict[int, float] = defaultdict(float)
    for s in own:
        chi = s.chi[:-1] + [s.chi[-1] % np.pi if name in SYMMETRIC else s.chi[-1]]
        key = [well(angle) for angle in chi]
        if name in FLAT_END:
            key[-1] = int(np.degrees(chi[-1]) % 360 // (20 if len(chi) == 2 else 45))
        bins[tuple(key)].append((chi, s.weight))
        totals[key[0]] += s.weight
    for found, members in sorted(bins.items()):
        angles, weights = (np.array(column) for column in zip(*members))
        if weights.sum() >= max(0.9, 0.006 * totals[found[0]]):
            mean = np.degrees(np.angle(weights @ np.exp(1j * angles)))
            energy = -np.log(weights.sum() / totals[found[0]])
            yield f'{{"{name}", {{{", ".join(f"{a:.0f}" for a in mean)}}}, {energy:.2f}F}},'


def main(data: Path, theseus: Path) -> None:
    paths = {path: 1.0 for pattern in ("docking/*/receptor.pdb.gz", "structures/complexes/*.pdb.gz")
             for path in sorted(data.glob(pattern))}
    paths |= {path: 0.4 for path in sorted(theseus.glob("*/*.pdb*"))}
    avoided = {word for path in data.glob("structures/proteins/*") for chain in chains(path)
               for word in words(chain, 7)}
    samples = collect(paths, avoided)
    print(f"/* Written by scripts/derive_preferences.py from {len(paths)} files of wwPDB "
          "coordinates;"
          f"\n * {sum(s.weight for s in samples):.0f} residues, after weighting for repeats. */")
    print("\nstatic const backbone_entry backbone_maps[] = {")
    for kind in "GLY", "PRO", "before PRO", "ILE VAL", "ASN ASP", "others":
        own = [s for s in samples if backbone_class(s) == kind]
        counts = smooth([s.phi for s in own], [s.psi for s in own], [s.weight for s in own])
        print(f'{{"{kind}",\n{levels(counts / counts.max())}}},')
    print("};\n\nstatic const dgf_side_chain_maps side_chain_maps[] = {")
    by_name = {name: [s for s in samples if s.name == name and s.chi] for name in CHI_ATOMS}
    for name, own in by_name.items():
        alike = [s for group in ALIKE if name in group
                 for kin in group.split() for s in by_name[kin]]
        shares = ",\n\n".join(map(levels, chi1_shares(own, alike)))
        print(f'{{"{name}",\n{levels(side_chain_map(name, own))},\n{{\n{shares}}}}},')
    print("};\n\nstatic const dgf_rotamer rotamers[] = {")
    for name, own in by_name.items():
        if name != "PRO":
            print("\n".join(rotamers(name, own)))
    print("};")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
