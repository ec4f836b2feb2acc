"""Every dialect, through convert."""
import resource
from pathlib import Path

import gemmi
import pytest

from support import sample, saved_variants, structure

PHI = "1 C 2 N 2 CA 2 C -80 -40"
UPPER = ["2 H 1 HA3 . 3.5", "6 HD1% 9 HG% . 5", "4 HB% 7 HD% or 5 HA 7 HZ . 5", "2 O 6 N . 3"]
MEANINGS = {
    "peptide.nef": ["2 H 1 HAx 1.8 3.5", "6 HDy% 9 HG% . 5", "4 HB% 7 HD% or 5 HA 7 HZ 1.8 5",
                    "2 O 6 H . 2.2", "2 O 6 N . 3.2", "9 H 8 HA . 3", "5 H 4 H 2.8 2.8", PHI,
                    "9 N 9 CA 9 C 10 N 120 -170"],
    "peptide.str": ["22 H 21 HA3 1.8 3.5", "26 HD1% 29 HG1% or 26 HD1% 29 HG2% . 5",
                    "21 C 22 N 22 CA 22 C -80 -40"],
    "peptide.tbl": ["2 H 1 HA3 1.8 3.5", "6 HD1% 9 HG% 1.8 5", "4 HB% 7 HD% or 5 HA 7 HZ 1.8 5",
                    "3 SG 10 SG 1.9 2.1",
                    " or ".join(f"2 HA 7 {n}" for n in "H HA HB% HD% HE% HZ".split()) + " . 6",
                    PHI],
    "peptide.upl": UPPER,
    "peptide.lol": ["2 O 6 N 2.7 ."],
    "peptide.aco": [PHI, "6 N 6 CA 6 CB 6 CG or 6 N 6 CA 6 CB 6 CG 160 200"],
    "peptide.mr": [*UPPER, "2 O 6 N 2.7 .", "9 H 8 HA 1.8 3", PHI],
    "peptide.tab": [PHI, "2 N 2 CA 2 C 3 N -70 -10"],
    "peptide.rr": ["1 CA 10 CB . 8", "2 CB 9 CB . 8", "3 CB 10 CB . 6"],
}


def convert(command, path, *flags):
    own = str(path).endswith((".nef", ".str")) or "--sequence" in flags
    sequence = [] if own else ["--sequence", sample("peptide.fasta")]
    return command("convert", path, *flags, *sequence)


def meaning(nef):
    """Each restraint's residue numbers, atoms and limits, as Gemmi reads them."""
    found = {}
    for frame in (item.frame for item in gemmi.cif.read_string(nef)[0]):
        for kind, sides in ("distance", 2), ("dihedral", 4):
            tags = [f"{tag}_{k + 1}" for k in range(sides)
                    for tag in ("sequence_code", "atom_name")]
            for row in frame.find(f"_nef_{kind}_restraint.",
                                  ["restraint_id", "lower_limit", "upper_limit", *tags]):
                words = list(row)
                found.setdefault((frame.name, words[0]), ([], words[1:3]))[0].append(
                    " ".join(words[3:]))
    return [" ".join([" or ".join(rows), *limits]) for rows, limits in found.values()]


def sequence_of(nef):
    frame = gemmi.cif.read_string(nef)[0].find_frame("nef_molecular_system")
    return [" ".join(row) for row in frame.find(
        "_nef_sequence.", ["chain_code", "sequence_code", "residue_name", "linking"])]


@pytest.mark.parametrize("name", MEANINGS)
def test_each_dialect_means_what_it_should(dgfold, name):
    nef = convert(dgfold, sample(name)).stdout
    assert meaning(nef) == MEANINGS[name]
    Path("again.nef").write_text(nef)
    assert meaning(convert(dgfold, "again.nef").stdout) == MEANINGS[name]


@pytest.mark.parametrize("name", MEANINGS)
def test_how_a_file_was_saved_does_not_matter(fast, name):
    text = sample(name).read_text()
    comment = {"tbl": "!", "tab": "REMARK"}.get(name.split(".")[1], "#")
    for label, content in {**saved_variants(text), "tabs": text.replace(" ", "\t").encode(),
                           "capitals": text.upper().replace("RTF", "rtf").encode(),
                           "small": text.lower().encode(),
                           "latin-1": f"{comment} 2 \xc5\n{text}".encode("latin-1")}.items():
        Path(name).write_bytes(content)
        assert meaning(convert(fast, name).stdout) == MEANINGS[name], label


@pytest.mark.parametrize("name", sorted(set(MEANINGS) - {"peptide.lol"}))
def test_the_content_tells_the_format(fast, name):
    Path("unnamed").write_bytes(sample(name).read_bytes())
    flags = [] if name.endswith((".nef", ".str")) else ["--sequence", sample("peptide.fasta")]
    assert meaning(fast("convert", "unnamed", *flags).stdout) == MEANINGS[name]


def test_what_is_not_used_is_said(dgfold):
    said = dgfold("convert", *map(sample, ("peptide.nef", "peptide.tbl", "peptide.tab"))).stderr
    assert "1 RDC" in said and "neither distances nor dihedrals" in said and "2 residues" in said
    assert "1 lowest-ranked" in convert(dgfold, sample("peptide.rr"), "--top", 0.2).stderr


@pytest.mark.parametrize("content, flags, expected", [
    (">a\nGAW\n>b\nACGU\n", ["--first-residue", 1],
     ["A 1 GLY start", "A 2 ALA middle", "A 3 TRP end",
      "B 1 A start", "B 2 C middle", "B 3 G middle", "B 4 U end"]),
    ("GLY 1 ALA LL LL2 SER 20 ZN 30\n", [],
     ["A 1 GLY start", "A 2 ALA end", "B 20 SER single", "C 30 ZN single"])])
def test_sequences(dgfold, content, flags, expected):
    Path("sequence").write_text(content)
    Path("in.upl").write_text("1 GLY CA 2 ALA CB 5\n")
    nef = convert(dgfold, "in.upl", "--sequence", "sequence", *flags).stdout
    assert sequence_of(nef) == expected


def test_a_sequence_comes_from_the_restraints_or_takes_their_segment(dgfold):
    Path("in.upl").write_text("5 GLY CA 6 ALA CB 5\n6 ALA CA 7 LYS+ CB 5\n")
    assert sequence_of(dgfold("convert", "in.upl").stdout)[-1] == "A 7 LYS end"
    Path("in.tbl").write_text("assign (segid P and resid 1 and name CA) (resid 4) 5 5 0\n")
    nef = convert(dgfold, "in.tbl").stdout
    assert sequence_of(nef)[0] == "P 1 GLY start" and meaning(nef) == ["1 CA 4 * . 5"]


PAIR = "assign (resid 1 and name CA) (resid 2 and name CA) "


@pytest.mark.parametrize("name, content, message", [
    ("a.tbl", f"\n{PAIR}3 -2 0\n", "a.tbl:2: lower bound 5 exceeds upper bound 3"),
    ("a.tbl", f"{PAIR}3,5 1 0\n", "a.tbl:1: expected the numbers"),
    ("a.tbl", f"{PAIR}3 1\n", "a.tbl:1: a distance needs three numbers"),
    ("a.tbl", f"{PAIR}3 1 0\n{{ open\n\n", "a.tbl:2: the comment that { opens"),
    ("a.tbl", "assign (resid 1 and\n colour CA)", "a.tbl:2: expected segid"),
    ("a.tbl", "assign " + "(" * 70, "64 levels of nesting"),
    ("a.tbl", "! " + "x" * 2 ** 20, "1 MiB"),
    ("a.tbl", "", "empty"),
    ("a.upl", "1 GLY CA 2 ALA CB nan\n", "a.upl:1: the limit 'nan'"),
    ("a.upl", "1 GLY CA 2 ALA CB 0\n", "a.upl:1: a limit of 0 continues"),
    ("a.rr", "1 9 0 8 1\n2 9 0 8\n", "a.rr:2: expected 'i j dmin dmax score'"),
    ("a.nef", sample("peptide.nef").read_text().replace("1.8 3.5", "4.8 3.5"),
     "a.nef:50: lower bound 4.8 exceeds"),
    ("a.nef", sample("peptide.nef").read_text()[:1500], "a.nef:"),
    ("a.txt", "Dear colleague\n", "no restraints in a known format"),
    ("a.txt", ">protein\nGAC\n", "--sequence")], ids=lambda value: value[:20])
def test_bad_input_is_named_and_an_earlier_result_survives(dgfold, name, content, message):
    Path(name).write_text(content)
    Path("out.nef").write_text("earlier")
    assert message in dgfold.refusal("convert", name, "--sequence", sample("peptide.fasta"),
                                     "-o", "out.nef")
    assert Path("out.nef").read_text() == "earlier"


def test_a_sequence_past_the_limit_is_refused_in_little_memory(fast):
    Path("long.fasta").write_text(("W" * 100 + "\n") * 2000)
    assert "2 million atoms" in fast.refusal(
        "fold", sample("peptide.tbl"), "--sequence", "long.fasta",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)))


def test_a_full_disk_leaves_an_error_and_no_file(fast):
    done = fast("make", "noe", structure("1ubi"), "-o", "out.nef", status=3,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
    assert "out.nef" in done.stderr and not list(Path().iterdir())


@pytest.mark.parametrize("folder, nef", [("nmrstar/1pqx", "1pqx"), ("mr/1pqx", "1pqx"),
                                         ("xplor/2jr2", "2jr2"), ("xplor/l22", "l22")])
def test_real_formats_agree(fast, data, folder, nef):
    def scores(files):
        summary = fast.summary("check", next((data / "nmr/nef" / nef).glob("reference.*")), *files,
                               "--widen", "--model", 1, status=(0, 1))
        return summary["distance_restraints"], summary["models"][0]["rms_violation"]
    ours = scores(f for f in (data / "nmr" / folder).iterdir() if "reference" not in f.name)
    theirs = scores([data / "nmr/nef" / nef / f"{nef}.nef.gz"])
    assert ours[0] == theirs[0]
    if nef != "l22":  # its XPLOR file fixes the stereo pairs that its NEF file leaves open
        assert ours[1] == pytest.approx(theirs[1], abs=0.05)
