"""Crawling on loopback against spider, wget and Scrapy."""

import csv
import hashlib
import io
import os
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from urllib.parse import unquote

from measure import HERE, Run, beside, in_turn, run, table
from sites import PYTHON_DOCS, rust_docs, serve


def counted(done: Run, urls: Iterable[str]) -> Run:
    """Replaces a run's output with the number of HTML pages that it found."""
    return replace(done, output=f"{len({url for url in urls if url.endswith('.html')}):,}")


def crawl(url: str, *flags: str) -> Run:
    settings = ["--concurrency=32", "--ignore-robots", "--no-sitemap", "-o", "crawl.esg"]
    done = run("eigensite", "crawl", url, *settings, *flags)
    return replace(done, output=re.findall(r"Crawled ([\d,]+) HTML", done.messages)[0])


def eigensite(url: str) -> Run:
    return crawl(url, "--no-report")


def with_report(url: str) -> Run:
    return crawl(url)


def spider(url: str) -> Run:
    done = run("spider", "--url", url, "--http", "crawl", "--output-links")
    return counted(done, done.output.split())


def wget(url: str) -> Run:
    """It runs after Eigensite, whose crawl must hold every page that it finds."""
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


def race(site: str, url: str, crawlers: list[Callable[[str], Run]], rounds: int) -> list[list[str]]:
    runs = in_turn({crawler.__name__: partial(crawler, url) for crawler in crawlers}, rounds)
    ours = runs["eigensite"].seconds
    return [
        [site, name, str(rounds), one.output, beside(one.seconds, ours, "s"), f"{one.megabytes:,.0f} MB"]
        for name, one in runs.items()
    ]


def digest() -> str:
    exports = (run("eigensite", "export", "crawl.esg", "--as", kind).output for kind in ("pages", "links"))
    return hashlib.sha256("".join(exports).encode()).hexdigest()


def generated_site(pages: int) -> Run:
    command = ["eigensite-bench", "site", str(pages)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        return with_report(f"{server.stdout.readline().strip()}/page-0")


def against_earlier(binary: str, url: str) -> None:
    """Crawls with no report, and ranks the graph file, with this build and an earlier one in turn."""
    flags = ["--concurrency=32", "--ignore-robots", "--no-sitemap", "--no-report"]
    builds = {"earlier": binary, "this": "eigensite"}
    crawls = {name: partial(run, build, "crawl", url, *flags, "-o", f"{name}.esg") for name, build in builds.items()}
    ranks = {name: partial(run, build, "rank", f"{name}.esg") for name, build in builds.items()}

    rows = []
    for work, jobs in {"crawl": crawls, "rank": ranks}.items():
        runs = in_turn(jobs, 7)
        for name, one in runs.items():
            rows.append([work, name, beside(one.seconds, runs["earlier"].seconds, "s"), f"{one.megabytes:,.0f} MB"])
    table("The Rust docs, against an earlier build", ["work", "build", "time", "memory"], rows)


def compare() -> None:
    with serve(PYTHON_DOCS) as url:
        rows = race("Python docs", f"{url}/index.html", [eigensite, with_report, spider], 9)
        rows += race("Python docs", f"{url}/index.html", [eigensite, wget, scrapy], 1)[1:]
    with serve(rust_docs()) as url:
        rows += race("Rust docs", f"{url}/index.html", [eigensite, with_report], 5)
        rows += race("Rust docs", f"{url}/index.html", [eigensite, wget, spider], 1)[1:]
        digests = {digest()}
        for _ in range(4):
            eigensite(f"{url}/index.html")
            digests.add(digest())
        if earlier := os.environ.get("EIGENSITE_EARLIER"):
            against_earlier(earlier, f"{url}/index.html")
    table("Crawling from nginx on loopback", ["site", "tool", "runs", "HTML pages", "time", "memory"], rows)
    print(f"\nDifferent exports among five crawls of the Rust docs: {len(digests) - 1}")

    small, large = generated_site(33_000), generated_site(330_000)
    rows = [[one.output, beside(one.seconds, small.seconds, "s"), f"{one.megabytes:,.0f} MB"] for one in (small, large)]
    table("Crawling a generated site with 41 links a page", ["pages", "time", "memory"], rows)
