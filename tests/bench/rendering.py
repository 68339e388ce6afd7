"""`crawl --render` against Playwright, with the same browser and as many tabs."""

import csv
import io
import subprocess
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from measure import HERE, Run, in_turn, run
from tables import TIME_HEADERS, table, timed

TABS = 4
ROUNDS = 5
SITES = ["spa", "docsify", "mkdocs"]
SECONDS_BETWEEN_SAMPLES = 0.25


@contextmanager
def serving(name: str) -> Iterator[str]:
    root = HERE.parents[1]
    command = [str(root / "tests/sites/serve"), name, str(root / "target/sites" / name)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def eigensite(url: str) -> Run:
    flags = ["--render", f"--concurrency={TABS}", "--no-sitemap", "--no-report"]
    done = run("eigensite", "crawl", url, *flags, "-o", "rendered.esg")
    rows = csv.DictReader(io.StringIO(run("eigensite", "export", "rendered.esg", "--as", "pages").output))
    pages = [row["url"] for row in rows if row["status"] == "200" and not row["redirect"]]
    return replace(done, output="\n".join(pages))


def playwright(url: str, *flags: str) -> Run:
    return run("node", HERE / "playwright.js", url, str(TABS), *flags)


def descendants(process: Path) -> Iterator[Path]:
    with suppress(OSError):
        for listing in process.glob("task/*/children"):
            for child in listing.read_text().split():
                yield Path("/proc") / child
                yield from descendants(Path("/proc") / child)


def proportional_megabytes(process: Path) -> float:
    """Pages that several processes share are divided among them."""
    with suppress(OSError, IndexError):
        return int((process / "smaps_rollup").read_text().split("\nPss:")[1].split()[0]) * 1024 / 1e6
    return 0.0


def peak_megabytes(crawl: Callable[[], Run]) -> float:
    """Of a crawler with all its browser's processes. Sampling takes time, so it has a run of its own."""
    servers = set(descendants(Path("/proc/self")))
    crawler = threading.Thread(target=crawl)
    crawler.start()
    peak = 0.0
    while crawler.is_alive():
        peak = max(peak, sum(map(proportional_megabytes, set(descendants(Path("/proc/self"))) - servers)))
        crawler.join(SECONDS_BETWEEN_SAMPLES)
    return peak


def race(site: str, url: str) -> Iterator[list[str]]:
    crawlers: dict[str, Callable[[], Run]] = {
        "Eigensite": partial(eigensite, url),
        "Playwright": partial(playwright, url),
        "Playwright, using its tabs again": partial(playwright, url, "--reuse"),
    }
    runs = in_turn(crawlers, ROUNDS)
    ours = runs["Eigensite"]
    pages = set(ours.output.split())
    for name, one in runs.items():
        if differences := pages ^ set(one.output.split()):
            raise RuntimeError(f"{name} and Eigensite differ on {site}: {sorted(differences)}")
        yield [site, name, str(len(pages)), *timed(one, ours), f"{peak_megabytes(crawlers[name]):,.0f} MB"]


def compare() -> None:
    rows: list[list[str]] = []
    for site in SITES:
        with serving(site) as url:
            rows += race(site, url)
    table("rendering", ["Site", "Tool", "Pages", *TIME_HEADERS, "Memory"], rows)
