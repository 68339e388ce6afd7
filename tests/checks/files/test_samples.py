"""Each file in samples/ is read or refused as cases.tsv says."""

import csv
from pathlib import Path

import pytest

from .reading import assert_reads, refusal

HERE = Path(__file__).resolve().parent
LINES = (HERE / "cases.tsv").read_text(encoding="utf-8").splitlines()
CASES = list(csv.DictReader([it for it in LINES if it and it[0] != "#"], delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_sample(eigensite, case):
    path = HERE / "samples" / case["file"]
    if case["right"].startswith("refuse: "):
        assert case["right"].removeprefix("refuse: ") in refusal(eigensite, path, case["flags"])
    else:
        assert_reads(eigensite, path, case["right"], case["flags"])


def test_every_sample_has_a_case():
    assert {path.name for path in (HERE / "samples").iterdir()} == {case["file"] for case in CASES}
