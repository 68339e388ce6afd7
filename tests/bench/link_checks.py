"""Checking the links in a folder of built pages, against hyperlink and lychee."""

import shutil
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measure import Run, in_turn, run
from sites import PYTHON_DOCS, rust_docs
from tables import TIME_HEADERS, memory, table, timed

PAGES_WITH_FAULTS = 20

# A page of fewer bytes may only send its readers on.
LONGEST_REDIRECT = 2000


def plant_faults(folder: Path) -> list[str]:
    """Gives some pages a broken link and a broken fragment each, and returns what these name."""
    pages = [page for page in sorted(folder.rglob("*.html")) if page.stat().st_size > LONGEST_REDIRECT]
    names = []
    for number, page in enumerate(pages[:: len(pages) // PAGES_WITH_FAULTS][:PAGES_WITH_FAULTS]):
        missing_page, missing_part = f"planted-{number}-page", f"planted-{number}-part"
        links = f'<a href="{missing_page}.html">gone</a> <a href="{page.name}#{missing_part}">lost</a>'
        page.write_bytes(page.read_bytes().replace(b"</body>", f"{links}</body>".encode()))
        names += [missing_page, missing_part]
    return names


def eigensite(folder: Path) -> Run:
    checks = ["--fail-on", "broken-links,broken-fragments,broken-assets", "--format", "junit"]
    flags = ["--no-report", "--no-text", "--ignore-robots", "--no-sitemap", "-o", "folder.esg"]
    return run("eigensite", "crawl", folder, *flags, *checks, statuses=(3,))


def hyperlink(folder: Path) -> Run:
    return run("hyperlink", folder, "--check-anchors", statuses=(1,))


def lychee(folder: Path) -> Run:
    flags = ["--offline", "--include-fragments", "--include-verbatim", "--no-progress", "--root-dir", str(folder)]
    return run("lychee", *flags, f"{folder}/**/*.html", statuses=(2,))


CHECKERS: dict[str, Callable[[Path], Run]] = {"Eigensite": eigensite, "hyperlink": hyperlink, "lychee": lychee}


def race(site: str, source: Path, rounds: int) -> list[list[str]]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "site"
        shutil.copytree(source, folder, ignore_dangling_symlinks=True)
        planted = plant_faults(folder)
        runs = in_turn({name: partial(check, folder) for name, check in CHECKERS.items()}, rounds)

    rows = []
    for name, one in runs.items():
        found = f"{sum(fault in one.output for fault in planted)} of {len(planted)}"
        rows.append([site if name == "Eigensite" else "", name, found, *timed(one, runs["Eigensite"]), memory(one)])
    return rows


def compare() -> None:
    rows = race("Python 3.11 docs", PYTHON_DOCS, 5) + race("Rust docs of `std`", rust_docs() / "std", 3)
    table("link checks", ["Site", "Tool", "Faults found", *TIME_HEADERS, "Memory"], rows)
