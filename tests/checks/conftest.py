"""What all the checks share: the binary, and the folder of public data."""

import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("EIGENSITE", ROOT / "target/debug/eigensite")
sys.path.insert(0, str(ROOT / "tests/bench"))


class Eigensite:
    """Runs the binary in a scratch folder."""

    def __init__(self, folder):
        self.folder = folder
        self.binary = BINARY

    def run(self, *arguments, status=0):
        done = subprocess.run([self.binary, *map(str, arguments)], cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done

    def rows(self, *arguments):
        return list(csv.DictReader(io.StringIO(self.run(*arguments).stdout)))

    def json(self, *arguments):
        return json.loads(self.run(*arguments, "--format", "json").stdout)

    def scores(self, *arguments):
        """Each node's scores, in the order of the columns."""
        rows = self.rows("rank", *arguments, "--format", "csv")
        return {row.pop("node"): [float(score) for score in row.values()] for row in rows}


@pytest.fixture
def eigensite(tmp_path):
    return Eigensite(tmp_path)


@pytest.fixture(scope="session")
def data():
    if not os.environ.get("EIGENSITE_DATA"):
        pytest.skip("EIGENSITE_DATA is not set")
    return Path(os.environ["EIGENSITE_DATA"]).resolve()
