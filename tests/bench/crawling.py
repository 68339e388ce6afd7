"""Crawling on loopback against spider, wget and Scrapy."""

import csv
import hashlib
import io
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from urllib.parse import unquote

from measure import HERE, Run, in_turn, middle, run
from releases import first_release
from sites import PYTHON_DOCS, rust_docs, serve
from tables import TIME_HEADERS, memory, table, timed

# A run is complete if it finds this share of the pages that Eigensite does.
COMPLETE = 0.99


def counted(done: Run, urls: Iterable[str]) -> Run:
    """Replaces a run's output with the number of HTML pages that it found."""
    return replace(done, output=f"{len({url for url in urls if url.endswith('.html')}):,}")


def crawl(url: str, *flags: str, binary: str | Path = "eigensite") -> Run:
    settings = ["--concurrency=32", "--ignore-robots", "--no-sitemap", "-o", "crawl.esg"]
    done = run(binary, "crawl", url, *settings, *flags)
    return replace(done, output=re.findall(r"Crawled ([\d,]+) HTML", done.messages)[0])


def eigensite(url: str) -> Run:
    return crawl(url, "--no-report")


def without_text(url: str) -> Run:
    return crawl(url, "--no-report", "--no-text")


def released(url: str) -> Run:
    return crawl(url, "--no-report", binary=first_release())


def with_report(url: str) -> Run:
    return crawl(url)


def spider(url: str) -> Run:
    done = run("spider", "--url", url, "--http", "crawl", "--output-links")
    return counted(done, done.output.split())


def wget(url: str) -> Run:
    """It runs after a crawl by Eigensite, which must hold every page that it finds."""
    with tempfile.TemporaryDirectory() as folder:
        flags = ["-q", "-r", "-l", "inf", "--no-proxy", "--follow-tags=a", "-e", "robots=off", "-P", folder]
        done = run("wget", *flags, url, statuses=(0, 8))
        found = {f"http://{page.relative_to(folder)}" for page in Path(folder).rglob("*.html")}
    pages = csv.DictReader(io.StringIO(run("eigensite", "export", "crawl.esg", "--as", "pages").output))
    if missed := found - {unquote(page["url"]) for page in pages if page["status"] == "200"}:
        raise RuntimeError(f"Eigensite missed {len(missed)} pages, such as {min(missed)}")
    return counted(done, found)


def scrapy(url: str) -> Run:
    done = run("scrapy", "runspider", HERE / "scrapy_spider.py", "--nolog", "-a", f"url={url}")
    return counted(done, done.output.split())


CRAWLERS: dict[str, Callable[[str], Run]] = {
    "Eigensite": eigensite,
    "with `--no-text`": without_text,
    "with a report": with_report,
    "The first release, which read no text": released,
    "spider": spider,
    "wget": wget,
    "Scrapy": scrapy,
}


def race(site: str, url: str, rounds: int, slow_rounds: dict[str, int]) -> list[list[str]]:
    """Slow crawlers take part in the first rounds only. Runs that stop early do not count."""
    runs: dict[str, list[Run]] = {name: [] for name in CRAWLERS}
    for number in range(rounds):
        for name, crawler in CRAWLERS.items():
            if number < slow_rounds.get(name, rounds):
                runs[name].append(crawler(url))

    def pages(one: Run) -> int:
        return int(one.output.replace(",", ""))

    ours = middle(runs["Eigensite"])
    rows = []
    for name, tries in runs.items():
        if complete := [one for one in tries if pages(one) >= COMPLETE * pages(ours)]:
            one = ours if name == "Eigensite" else middle(complete)
            count, *times = timed(one, ours)
            count = count if len(complete) == len(tries) else f"{count} of {len(tries)}"
            rows.append([site if one is ours else "", name, one.output, count, *times, memory(one)])
        elif tries:
            rows.append(["", name, f"at most {max(map(pages, tries)):,}", f"0 of {len(tries)}", "", "", "", ""])
    return rows


def digest() -> str:
    exports = (run("eigensite", "export", "crawl.esg", "--as", kind).output for kind in ("pages", "links"))
    return hashlib.sha256("".join(exports).encode()).hexdigest()


def generated_site(pages: int) -> Run:
    command = ["eigensite-bench", "site", str(pages)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        return with_report(f"{server.stdout.readline().strip()}/page-0")


def check_crawls_agree(url: str) -> None:
    digests = set()
    for _ in range(5):
        eigensite(url)
        digests.add(digest())
    if len(digests) > 1:
        raise RuntimeError(f"five crawls of {url} gave {len(digests)} different exports")


def compare() -> None:
    with serve(PYTHON_DOCS) as url:
        rows = race("Python 3.11 docs", f"{url}/index.html", 15, {"wget": 3, "Scrapy": 1})
    with serve(rust_docs()) as url:
        rows += race("Rust docs", f"{url}/index.html", 5, {"wget": 1, "Scrapy": 0})
        check_crawls_agree(f"{url}/index.html")
    table("crawls", ["Site", "Tool", "HTML pages", *TIME_HEADERS, "Memory"], rows)


def tenfold() -> None:
    runs = in_turn({"small": partial(generated_site, 33_000), "large": partial(generated_site, 330_000)}, 2)
    rows = [[one.output, *timed(one, runs["small"]), memory(one)] for one in runs.values()]
    table("large site", ["Pages", *TIME_HEADERS, "Memory"], rows)
