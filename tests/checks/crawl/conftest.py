"""The binary and the servers that each crawl needs."""

import os
from pathlib import Path

import pytest
from conftest import ROOT

pytest.register_assert_rewrite("crawl.harness")

from .harness import Eigensite, Site  # noqa: E402


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ.get("EIGENSITE", ROOT / "target/debug/eigensite")).resolve()


@pytest.fixture
def eigensite(binary, tmp_path):
    return Eigensite(binary, tmp_path, log=print)


@pytest.fixture
def serve():
    """Starts Sites, and stops them when the test ends."""
    sites = []

    def start(*args, **options):
        sites.append(Site(*args, **options))
        return sites[-1]

    yield start
    for site in sites:
        site.close()
