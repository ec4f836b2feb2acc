"""Matrices as people save them."""
import csv
import io
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from support import saved_variants, structure

# A rectangle of 1.5 x 2.
RECTANGLE = np.array([[0, 1.5, 2.5, 2], [1.5, 0, 2, 2.5], [2.5, 2, 0, 1.5], [2, 2.5, 1.5, 0]])
PLAIN = "0,1.5,2.5,2\n1.5,0,2,2.5\n2.5,2,0,1.5\n2,2.5,1.5,0\n"
LABELLED = ",a,b,c,d\n" + "".join(f"{name},{row}\n" for name, row in zip("abcd", PLAIN.split()))
NUMBERED = ",0,1,2,3\n" + "".join(f"{k},{row}\n" for k, row in enumerate(PLAIN.split()))
FORMS = {
    "tabs": PLAIN.replace(",", "\t"),
    "blanks": "  " + PLAIN.replace(",", "   "),
    "decimal commas": "sep=;\n" + PLAIN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": '"' + PLAIN.replace(",", '","').replace(".", ",")
                                        .replace("\n", '"\n"')[:-1],
    "title": "Distances, in angstrom\n\n" + PLAIN,
    "title with a number": "Table 1\n" + LABELLED,
    "comments": "# four points\n" + PLAIN + "# end\n",
    "spreadsheet margins": ",,,,,\n" + "".join(f",{row},\n" for row in PLAIN.split()),
    "labels": LABELLED,
    "heading only": "a,b,c,d\n" + PLAIN,
    "row labels only": LABELLED.split("\n", 1)[1],
    "R": "a b c d\n" + LABELLED.split("\n", 1)[1].replace(",", " "),
    "pandas": NUMBERED,
    "pandas without index": "0,1,2,3\n" + PLAIN,
    "lower": "0\n1.5,0\n2.5,2,0\n2,2.5,1.5,0\n",
    "lower without diagonal": "1.5\n2.5 2\n2 2.5 1.5\n",
    "upper": "0,1.5,2.5,2\n,0,2,2.5\n,,0,1.5\n,,,0\n",
    "upper without diagonal": ",1.5,2.5,2\n,,2,2.5\n,,,1.5\n,,,\n",
    "upper pushed left": "1.5 2.5 2\n2 2.5\n1.5\n",
    "upper over zeros": "0,1.5,2.5,2\n0,0,2,2.5\n0,0,0,1.5\n0,0,0,0\n",
    "blank diagonal": PLAIN.replace("0", ""),
    "dashes on the diagonal": LABELLED.replace("0", "-"),
    "NaN in the corner": "NaN" + PLAIN[1:],
    "PHYLIP": "4\na\nb 1.5\nc 2.5 2\nd 2 2.5 1.5\n",
    "R's dist": "    a   b   c\nb 1.5\nc 2.5 2.0\nd 2.0 2.5 1.5\n"}


def npy(array):
    saved = io.BytesIO()
    np.save(saved, array)
    return saved.getvalue()


FILES = {**{name: text.encode() for name, text in FORMS.items()}, **saved_variants(LABELLED),
         "float32": npy(RECTANGLE.astype(">f4")), "condensed": npy(squareform(RECTANGLE)),
         "triangle by columns": npy(np.asfortranarray(np.tril(RECTANGLE)))}


@pytest.mark.parametrize("form", FILES)
def test_every_form_gives_the_same_matrix(dgfold, form):
    Path("in").write_bytes(FILES[form])
    dgfold("nearest", "in", "-o", "out.npy")
    assert np.allclose(np.load("out.npy"), RECTANGLE)


def test_numbers_taken_as_labels_are_reported(dgfold):
    Path("in").write_text(NUMBERED)
    assert "taken as labels, which leaves 4 rows" in dgfold("nearest", "in").stderr


@pytest.mark.parametrize("dtype, order", [("i1", "C"), (">i4", "F"), ("<f8", "F")])
def test_a_table_keeps_its_order_and_signs(dgfold, dtype, order):
    turn = np.array([[0, -1, 0], [0, 0, 1], [1, 0, 0]])
    np.save("a.npy", np.array(turn, dtype, order=order))
    np.save("b.npy", np.eye(3, dtype="u2"))
    dgfold("procrustes", "a.npy", "b.npy", "-o", "q.txt.gz")
    assert np.allclose(np.loadtxt("q.txt.gz"), turn)


@pytest.mark.parametrize("name, delimiter", [("out.csv", ","), ("out.tsv", "\t"), ("out.txt", " ")])
def test_labels_stay_text_through_two_passes(dgfold, name, delimiter):
    labels = ['Zürich, "old"', "=1+2", "007", "#4; A 12"]
    with open("in.csv", "w", newline="", encoding="latin-1") as file:
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(
            [["town", *labels], *([label, *row] for label, row in zip(labels, RECTANGLE))])
    dgfold("nearest", "in.csv", "-o", "first." + name)
    dgfold("nearest", "first." + name, "-o", name, "--coordinates", "points." + name)
    labels[1] = "'=1+2"
    rows, points = (list(csv.reader(open(path, encoding="utf-8"), delimiter=delimiter))
                    for path in (name, "points." + name))
    assert rows[0] == [row[0] for row in rows] == ["town", *labels]
    assert [row[0] for row in points] == labels


@pytest.mark.parametrize("content, message", [
    ("0,1,2\n1,0,1\n3,1,0\n", "in:3: row 3, column 1 is 3, but row 1, column 3 is 2: the matrix"),
    (LABELLED.replace("1.5", "-1.5"), "in:2: row 1 (a), column 2 (b) is -1.5, but a distance"),
    (PLAIN.replace("2.5", "NA"), "in:1: row 1, column 3 is missing; 'dgfold embed' takes"),
    ("1,2\n2,1\n", "in:1: row 1, column 1 is 1, but the diagonal"),
    ("0,1,2\n1,0\n2,1,0\n", "in:2: 2 values in this row; expected 3"),
    ("0,2,5\n2,0,7\n", "not square"),
    ("0,1,2\n1,0,x\n2,1,0\n", "in:2: 'x' in column 3 is not a finite number"),
    ("0,1e40\n1e40,0\n", "the limit is 1e30"),
    ("0;1,5\n1.5;0\n", "use one decimal mark"),
    ("0\t1,500\n1,500\t0\n", "decimals or thousands"),
    ("0,1,2\n#DIV/0!,0,1\n2,1,0\n", "in:2: '#DIV/0!' in column 1"),
    (LABELLED.replace("\nb", '\n"b\nb"'), "in:3: a quote is not closed"),
    ("", "no numbers"),
    ("some words\nand more\n", "not a matrix"),
    ("PK\3\4", "zip archive"),
    pytest.param("0\n" * 30000, "20,000 points", id="rows"),
    (npy(RECTANGLE)[:-8], "needs 128 bytes"),
    (npy(RECTANGLE)[:40], "cut short"),
    (npy(RECTANGLE).replace(b"(4, 4), }      ", b"(30000, 30000)}"), "20,000 points"),
    (npy(RECTANGLE + 0j), "type is '<c16'"),
    (npy(np.zeros((2, 2, 2))), "one or two axes"),
    (npy(np.ones(4)), "no triangle")],
    ids=lambda value: value[-24:] if isinstance(value, str) else "")
def test_a_bad_matrix_is_refused_with_its_place(dgfold, content, message):
    Path("in").write_bytes(content if isinstance(content, bytes) else content.encode())
    assert message in dgfold.refusal("nearest", "in", "-o", "out.csv")
    assert not Path("out.csv").exists()


@pytest.mark.parametrize("name", ["in.csv", "in.txt", "in.npy"])
def test_embed_completes_a_matrix_with_gaps(dgfold, name):
    full = squareform(pdist(np.random.default_rng(1).uniform(0, 9, (30, 3))))
    gaps = np.where(full < 8, full, np.nan)
    if name == "in.npy":
        np.save(name, gaps)
    else:
        np.savetxt(name, gaps, delimiter="," if name == "in.csv" else " ")
    run = dgfold.summary("embed", name, "-o", "out.csv")
    assert run["distances"] == (pdist(np.loadtxt("out.csv", delimiter=",")) < 8).sum()
    assert np.allclose(squareform(pdist(np.loadtxt("out.csv", delimiter=","))), full, atol=1e-4)


@pytest.mark.parametrize("delimiter, name", [("\t", "in.tsv"), (" ", "in.txt")])
def test_a_made_matrix_is_labelled_by_its_atoms(dgfold, delimiter, name):
    dgfold("make", "matrix", structure("1ubi"), "--select", "A:1", "--labels", "-o", name)
    rows = list(csv.reader(io.StringIO(dgfold("nearest", name, "-o", "-").stdout)))
    assert rows[0][:3] == [row[0] for row in rows[:3]] == ["", "A 1 MET N", "A 1 MET CA"]
    assert delimiter in Path(name).read_text() and 1.4 < float(rows[1][2]) < 1.6


@pytest.mark.parametrize("content, message", [("0,,\n,0,\n,,0\n", "no distances"),
                                              ("0,-1\n-1,0\n", "in.csv:1: row 1, column 2")])
def test_embed_names_the_fault_in_a_matrix(dgfold, content, message):
    Path("in.csv").write_text(content)
    assert message in dgfold.refusal("embed", "in.csv")


@pytest.mark.parametrize("form", ["blanks", "title", "R", "pandas without index", "PHYLIP",
                                  "lower without diagonal", "decimal commas"])
def test_embed_tells_a_matrix_from_a_list(dgfold, form):
    Path("in").write_text(FORMS[form])
    dgfold("embed", "in", "--dimension", 2, "-o", "out.csv")
    assert np.allclose(squareform(pdist(np.loadtxt("out.csv", delimiter=","))), RECTANGLE)
