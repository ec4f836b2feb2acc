"""--shard and merge."""
from pathlib import Path

import pytest

from support import atoms, sample, structure

FOLD = "fold", sample("peptide.nef"), "--conformers", 7, "--keep", 3
DOCK = "dock", sample("three.cif"), "two.sdf", sample("ligand.tbl"), "--conformers", 9, "--keep", 4
REBUILD = "rebuild", structure("1ubi"), "--free", "A:8-10", "--conformers", 3, "--keep", 2


def shards(command, words, ending):
    for k in 1, 2, 3:
        command(*words, "--shard", f"{k}/3", "--threads", k, "-o", f"{k}{ending}", status=(0, 1))
    return [f"{k}{ending}" for k in (3, 1, 2)]


@pytest.mark.parametrize("words, ending", [(FOLD, ".pdb"), (FOLD, ".cif.gz"), (DOCK, ".pdb"),
                                           (DOCK, ".sdf"), (REBUILD, ".pdb"), (REBUILD, ".cif")])
def test_merged_shards_are_the_whole_run(fast, dgfold, words, ending):
    Path("two.sdf").write_text(2 * sample("ligand.sdf").read_text())
    whole = fast.summary(*words, "-o", f"whole{ending}")
    merged = dgfold.summary("merge", *shards(fast, words, ending), "-o", f"merged{ending}")
    assert Path(f"merged{ending}").read_bytes() == Path(f"whole{ending}").read_bytes()
    for key in "conformers", "distance_restraints", "precision", "status":
        assert merged[key] == whole[key]
    assert [m["energy"] for m in merged["models"]] == [m["energy"] for m in whole["models"]]


def test_a_missing_repeated_or_foreign_shard_is_named(fast, dgfold):
    third, first, second = shards(fast, FOLD, ".pdb")
    fast(*FOLD, "--shard", "2/3", "--seed", 2, "-o", "other.pdb")
    Path("cut.pdb").write_text(Path(second).read_text().split("ENDMDL")[0])
    Path("later.pdb").write_text(Path(second).read_text().replace("SHARD 1", "SHARD 2"))
    for files, message in (([third], "missing: 1/3, 2/3"), ([second, first], "1/3 is repeated"),
                           ([third, "other.pdb"], "other.pdb: this shard is from another run"),
                           ([structure("1ubi")], "no shard"), (["cut.pdb"], "incomplete"),
                           (["later.pdb"], "a later release")):
        files = files if len(files) == 1 and files[0] == third else [first, *files]
        assert message in dgfold.refusal("merge", *files, "-o", "out.pdb")
    assert not Path("out.pdb").exists()
    assert "K/N" in dgfold.refusal(*FOLD, "--shard", "4/3")
    assert "cannot be divided" in dgfold.refusal(*FOLD, "--shard", "1/8")


def test_a_stored_shard_of_version_1_opens(dgfold):
    summary = dgfold.summary("merge", sample("shard_1.pdb"), "-o", "out.pdb")
    assert [model["energy"] for model in summary["models"]] == [-10.2112, -7.4481]
    assert atoms("out.pdb", 1).keys() == atoms(sample("shard_1.pdb")).keys()
