"""The app in Chromium, against graphology in Node."""

import json
from pathlib import Path

import numpy as np
from graphs import cnr, error, rust_crawl
from measure import HERE, Run, in_turn, run
from tables import TIME_HEADERS, table, timed

APP = HERE.parents[1] / "crawler/assets/app.html"


def node(script: str, *arguments: str | Path) -> Run:
    """The scripts time themselves, which leaves out the start of Node and of Chromium."""
    done = run("node", "--max-old-space-size=8000", HERE / script, *arguments)
    return Run(json.loads(done.output)["seconds"], output=done.output)


def compare() -> None:
    runs = in_turn({"app": lambda: node("app.js", APP, cnr()), "graphology": lambda: node("graphology.js", cnr())}, 3)
    rows = np.loadtxt("app.csv", delimiter=",", skiprows=1, usecols=(0, 1), encoding="utf-8-sig")
    scores = {"app": rows[rows[:, 0].argsort(), 1], "graphology": np.fromfile("graphology.f64")}
    lines = [
        [name, *timed(one, runs["app"]), error(scores[name], cnr(), "pagerank 0.85")] for name, one in runs.items()
    ]
    table("browser", ["Tool", *TIME_HEADERS, "L1 error"], lines)

    run("eigensite", "report", rust_crawl(), "-o", "report.html")
    report = in_turn({"report": lambda: node("app.js", Path("report.html").resolve())}, 3)["report"]
    longest = [f"{json.loads(one.output)['longestTask']:.0f} ms" for one in (runs["app"], report)]
    figures = {
        "the empty app": f"{APP.stat().st_size / 1e6:.2f} MB",
        "the Rust docs report": f"{Path('report.html').stat().st_size / 1e6:.1f} MB",
        "until that report lists its top pages": f"{report.seconds:.2f} s",
        "the longest main-thread task over 50 ms, on cnr-2000 and in that report": " and ".join(longest),
    }
    table("page", ["What", "Figure"], figures.items())
