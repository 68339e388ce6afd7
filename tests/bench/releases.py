"""The first release, to compare with, and how long a first build takes."""

import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from measure import ROOT, WORK, Run, in_turn, run
from tables import TIME_HEADERS, table, timed

FIRST_RELEASE = "97421eb"
FIRST_BINARY = WORK / f"eigensite-{FIRST_RELEASE}"


def cold_build(commit: str) -> Run:
    """Builds a commit from nothing but downloaded crates."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "-C", ROOT, "archive", commit], capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        flags = ["--locked", "--manifest-path", f"{folder}/Cargo.toml"]
        run("cargo", "fetch", *flags)
        done = run("cargo", "build", "--release", *flags, "--target-dir", f"{folder}/target")
        if commit == FIRST_RELEASE:
            shutil.copy(f"{folder}/target/release/eigensite", FIRST_BINARY)
    return done


def first_release() -> Path:
    if not FIRST_BINARY.exists():
        cold_build(FIRST_RELEASE)
    return FIRST_BINARY


def build_times() -> None:
    runs = in_turn({"The first release": partial(cold_build, FIRST_RELEASE), "Now": partial(cold_build, "HEAD")}, 1)
    rows = [[name, *timed(one, runs["The first release"])] for name, one in runs.items()]
    table("build", ["Build", *TIME_HEADERS], rows)
