"""Fixtures for the tests that use the command as its users do."""
import json
import os
import subprocess
from pathlib import Path

import pytest

from support import RELEASE, ROOT


class Command:
    """Runs dgfold in the test's own folder, and checks its exit status."""

    def __init__(self, path):
        self.path = str(path)

    def __call__(self, *words, status=0, **options):
        done = subprocess.run([self.path, *map(str, words)], capture_output=True, text=True,
                              errors="replace", **options)
        assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
        assert done.returncode in (status if isinstance(status, tuple) else (status,)), done.stderr
        return done

    def summary(self, *words, **options):
        return json.loads(self(*words, "--json", "-", **options).stdout)

    def refusal(self, *words, **options):
        return self(*words, status=2, **options).stderr


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def dgfold():
    """The build that DGFOLD names: the sanitized one, under scripts/test."""
    return Command(ROOT / os.environ.get("DGFOLD", RELEASE))


@pytest.fixture(scope="session")
def fast():
    """The release build, for long calculations and for limits on memory."""
    return Command(RELEASE)


@pytest.fixture(scope="session")
def data():
    if not os.environ.get("DGFOLD_DATA"):
        pytest.skip("DGFOLD_DATA is not set")
    return Path(os.environ["DGFOLD_DATA"])
