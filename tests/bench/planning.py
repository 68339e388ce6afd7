"""The link plan: how often it finds the links that authors wrote, and how long it takes."""

import json
import random
import shutil
import tempfile
from functools import partial
from itertools import accumulate
from pathlib import Path
from statistics import mean

import hidden_links
from measure import in_turn, run
from sites import POSTGRES_DOCS, PYTHON_DOCS, rust_docs
from tables import TIME_HEADERS, memory, seconds, table, timed

ROUNDS = 5


def recall() -> None:
    binary = shutil.which("eigensite") or "eigensite"
    sites = {"Python docs": PYTHON_DOCS, "PostgreSQL docs": POSTGRES_DOCS, "Rust reference": rust_docs() / "reference"}
    scores = {name: hidden_links.measure(binary, folder) for name, folder in sites.items()}
    columns = ["found", "first", "quoted"]
    scores["Mean"] = {column: mean(score[column] for score in scores.values()) for column in columns}
    rows = [[name, *(f"{score[column]:.2f}" for column in columns)] for name, score in scores.items()]
    table("hidden links", ["Site", *map(str.capitalize, columns)], rows)


def megabytes_of_text(graph: str) -> float:
    """Text that several pages have counts once, as it is read once."""
    pages = map(json.loads, run("eigensite", "export", graph, "--as", "content").output.split("\n")[:-1])
    blocks = {block["text"] for page in pages for block in page["blocks"] if block["kind"] != "code"}
    return sum(len(text.encode()) for text in blocks) / 1e6


def timing(name: str, folder: Path) -> list[str]:
    graph = "plan.esg"
    run("eigensite", "crawl", folder, "--ignore-robots", "--no-sitemap", "--no-report", "-o", graph)
    runs = in_turn({command: partial(run, "eigensite", command, graph) for command in ("plan", "rank")}, ROUNDS)
    plan, text = runs["plan"], megabytes_of_text(graph)
    return [name, f"{text:.1f} MB", seconds(runs["rank"]), *timed(plan, runs["rank"]), memory(plan)]


def write_site(folder: Path, pages: int) -> None:
    """Pages of 600 made-up words, as unevenly common as real ones, that mention and link to each other."""
    chance = random.Random(pages)
    words = ["".join(chance.choices("abdeiklmnoprstu", k=7)) for _ in range(50_000)]
    weights = list(accumulate(1 / (place + 5) for place in range(len(words))))
    titles = [" ".join(chance.sample(words, 3)) for _ in range(pages)]

    def paragraph(linked: int) -> str:
        prose = " ".join(chance.choices(words, cum_weights=weights, k=114))
        return f"<p>{chance.choice(titles)} {prose} <a href={linked}.html>{titles[linked]}</a>.</p>"

    for number, title in enumerate(titles):
        body = "".join(paragraph(linked % pages) for linked in range(5 * number + 1, 5 * number + 6))
        (folder / f"{number}.html").write_text(f"<html lang=en><title>{title}</title><h1>{title}</h1>{body}")
    shutil.copy(folder / "1.html", folder / "index.html")


def generated(pages: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        write_site(Path(folder), pages)
        return timing(f"{pages:,} generated pages", Path(folder))


def speed() -> None:
    rows = [
        timing("Rust reference", rust_docs() / "reference"),
        timing("PostgreSQL docs", POSTGRES_DOCS),
        timing("Python docs", PYTHON_DOCS),
        timing("Rust docs", rust_docs()),
        generated(2_000),
        generated(20_000),
    ]
    table("plans", ["Site", "Text", "`rank`", *TIME_HEADERS, "Memory"], rows)


def compare() -> None:
    recall()
    speed()
