"""Time and memory for each atom, from a small protein to a ribosome of 165,000 atoms."""
import subprocess
from pathlib import Path
from typing import Any

import gemmi

from common import ROOT, STRUCTURES, dgfold, peak_mib, table


def ribosome() -> Path:
    """6ZU5, from Debian's package, which is unpacked here and not installed."""
    subprocess.run(["apt-get", "download", "-qq", "python3-prody-tests"], check=True)
    subprocess.run(["dpkg", "-x", next(Path().glob("*.deb")), "unpacked"], check=True)
    return next(Path("unpacked").rglob("mmcif_6zu5.cif"))


def measure(path: Path) -> list[list[Any]]:
    model = gemmi.read_structure(str(path))[0]
    chain, residue = next((c, r) for c in model for r in c if r.name == "LYS")
    Path("site.tbl").write_text(f'assign (segid L and name C*) (segid "{chain.name}" and resid '
                                f"{residue.seqid.num} and name NZ) 4 2 0\n")
    dgfold("make", "cutoff", path, "-o", "in.dg")
    jobs: dict[str, list[object]] = {
        "embed": ["embed", "in.dg", "-o", "out.cif"],
        "check": ["check", path],
        "side chains": ["rebuild", path, "--free", "sidechains", "-o", "out.cif"],
        "dock": ["dock", path, ROOT / "tests/samples/ligand.sdf", "site.tbl",
                 "--ligand-chain", "lig", "-o", "out.sdf"]}
    rows, atoms = [], model.count_atom_sites()
    for job, words in jobs.items():
        run = dgfold(*words)
        rows.append([job, path.name.replace("mmcif_", "")[:4], atoms, run["status"], run["wall"],
                     1e6 * run["wall"] / atoms, round(peak_mib(*words))])
    return rows


paths = [STRUCTURES / "proteins/1ake.pdb.gz", STRUCTURES / "large/1aon.pdb.gz", ribosome()]
table("The whole process", ["job", "entry", "atoms", "status", "s", "us an atom", "MiB"],
      sorted((row for path in paths for row in measure(path)), key=lambda row: str(row[0])))
