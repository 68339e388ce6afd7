"""Ranking against igraph, NetworKit, rustworkx and webgraph, and what link advice costs."""

import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np
from graphs import Scores, cnr, error, rust_crawl, rust_graph
from measure import HERE, Run, beside, in_turn, loaded, run, table

LIBRARIES = ["igraph", "networkit", "rustworkx"]


def our_scores(graph: Path, task: str) -> Scores:
    algorithm, *damping = task.split()
    flags = ["-a", algorithm, *(f"--damping={value}" for value in damping), "--format", "tsv"]
    rows = np.loadtxt(run("eigensite", "rank", graph, *flags).output.splitlines()[1:])
    return np.asarray(rows[rows[:, 0].argsort(), 1])


def solves(graph: Path, task: str, libraries: list[str]) -> list[list[str]]:
    with ExitStack() as stack:
        commands = {name: [sys.executable, HERE / "peer.py", name, graph] for name in libraries}
        everyone = {"eigensite": ["eigensite-bench", "time", graph], **commands}
        times = in_turn({name: partial(stack.enter_context(loaded(*map(str, command))), task) for name, command in everyone.items()}, 7)
    scores = {"eigensite": our_scores(graph, task), **{name: np.fromfile(f"{name}.f64") for name in libraries}}
    ours = times["eigensite"].seconds
    return [[graph.stem, task, name, beside(times[name].seconds, ours, "s"), error(scores[name], graph, task)] for name in times]


def webgraph(graph: Path) -> Run:
    """It ranks from its own compressed transpose, which is made beforehand."""
    if not Path("transposed.dcf").exists():
        with open(graph, "rb") as file:
            run("webgraph", "from", "arcs", "--source-column", "1", "--target-column", "0", "transposed", stdin=file)
        run("webgraph", "build", "ef", "transposed")
        run("webgraph", "build", "dcf", "transposed")
    return run("webgraph-rank", "pagerank", "transposed", "--threshold", "1e-9", "--output", "webgraph.txt")


def compare() -> None:
    rows = solves(cnr(), "pagerank 0.85", LIBRARIES)
    for graph, task in [(cnr(), "pagerank 0.99"), (rust_graph(), "pagerank 0.85"), (cnr(), "hits")]:
        rows += solves(graph, task, ["igraph"])
    table("Solving a loaded graph (median of 7)", ["graph", "task", "tool", "time", "L1 error"], rows)

    contenders = {name: partial(run, sys.executable, HERE / "peer.py", name, cnr(), "once") for name in LIBRARIES}
    runs = in_turn({"eigensite": partial(run, "eigensite", "rank", cnr()), **contenders, "webgraph": partial(webgraph, cnr())}, 5)
    ours = runs["eigensite"]
    rows = [[name, beside(one.seconds, ours.seconds, "s"), beside(one.megabytes, ours.megabytes, "MB")] for name, one in runs.items()]
    rows[-1][0] += f", from its own format, L1 error {error(np.loadtxt('webgraph.txt'), cnr(), 'pagerank 0.85')}"
    table("The whole process, from cnr-2000 as text (median of 5)", ["tool", "time", "memory"], rows)


def advice() -> None:
    pages = ["/std/vec/struct.Vec.html", "/book/ch04-01-what-is-ownership.html", "/core/arch/x86/fn._mm_add_ps.html", "/core/index.html"]
    with loaded("eigensite-bench", "time", rust_crawl()) as ask:
        tasks = ["pagerank 0.85", *(f"suggest {page}" for page in pages)]
        times = in_turn({task: partial(ask, task) for task in tasks}, 5)
    rows = [[task, beside(one.seconds, times[tasks[0]].seconds, "s")] for task, one in times.items()]
    table("Ten suggestions on the Rust docs, in plain solves (median of 5)", ["task", "time"], rows)
