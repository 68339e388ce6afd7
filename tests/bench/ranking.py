"""Ranking against igraph, NetworKit, rustworkx and webgraph, and what link advice costs."""

import math
import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np
from graphs import Scores, cnr, error, reference, rust_crawl, rust_graph
from measure import HERE, Run, beside, in_turn, loaded, run, table

LIBRARIES = ["igraph", "networkit", "rustworkx"]

# All of cnr-2000 is reached from this node.
DISTANCE_SEED = "317"


def our_scores(graph: Path, task: str) -> Scores:
    algorithm, *damping = task.split()
    flags = ["-a", algorithm, *(f"--damping={value}" for value in damping), "--format", "tsv"]
    rows = np.loadtxt(run("eigensite", "rank", graph, *flags).output.splitlines()[1:])
    return np.asarray(rows[rows[:, 0].argsort(), 1])


def solves(graph: Path, task: str, libraries: list[str], rounds: int) -> list[list[str]]:
    commands = {name: [sys.executable, str(HERE / "peer.py"), name] for name in libraries}
    with ExitStack() as stack:
        everyone = {"eigensite": ["eigensite-bench", "time"], **commands}
        asks = {name: stack.enter_context(loaded(*command, graph)) for name, command in everyone.items()}
        times = in_turn({name: partial(ask, task) for name, ask in asks.items()}, rounds)

    def row(name: str) -> list[str]:
        seconds, off = times[name].seconds, ""
        if math.isfinite(seconds):
            off = error(our_scores(graph, task) if name == "eigensite" else np.fromfile(f"{name}.f64"), graph, task)
        return [graph.stem, task, name, str(rounds), beside(seconds, times["eigensite"].seconds, "s"), off]

    return [row(name) for name in times]


def webgraph(graph: Path) -> Run:
    """It ranks from its own compressed transpose, which is made beforehand."""
    if not Path("transposed.dcf").exists():
        flags = [f"--num-nodes={len(reference(graph, 'pagerank 0.85'))}", "--source-column=1", "--target-column=0"]
        with open(graph, "rb") as file:
            run("webgraph", "from", "arcs", *flags, "transposed", stdin=file)
        run("webgraph", "build", "ef", "transposed")
        run("webgraph", "build", "dcf", "transposed")
    return run("webgraph-rank", "pagerank", "transposed", "--threshold", "1e-9", "--output", "webgraph.txt")


def compare() -> None:
    rows = solves(cnr(), "pagerank 0.85", LIBRARIES, 5)
    rows += solves(cnr(), "pagerank 0.99", ["igraph", "igraph-arpack"], 3)
    rows += solves(rust_graph(), "pagerank 0.85", ["igraph"], 9)
    rows += solves(cnr(), "hits", ["igraph"], 5)
    table("Solving a loaded graph", ["graph", "task", "tool", "runs", "median time", "L1 error"], rows)

    contenders = {name: partial(run, sys.executable, HERE / "peer.py", name, cnr(), "once") for name in LIBRARIES}
    runs = in_turn(
        {"eigensite": partial(run, "eigensite", "rank", cnr()), **contenders, "webgraph": partial(webgraph, cnr())}, 9
    )
    ours = runs["eigensite"]
    rows = [
        [name, beside(one.seconds, ours.seconds, "s"), beside(one.megabytes, ours.megabytes, "MB")]
        for name, one in runs.items()
    ]
    rows[-1][0] += f", from its own format, L1 error {error(np.loadtxt('webgraph.txt'), cnr(), 'pagerank 0.85')}"
    table("The whole process, from cnr-2000 as text (median of 9)", ["tool", "time", "memory"], rows)


def by_blocks() -> None:
    nodes = len(reference(cnr(), "pagerank 0.85"))
    Path("blocks.csv").write_text("".join(f"{node},{node // 100}\n" for node in range(nodes)))
    flags = {
        "pagerank": [],
        **{name: ["--blocks", "blocks.csv"] for name in ["ncd-aware", "hyper-in-degree", "hyper-pagerank"]},
        "distance": ["--seed", DISTANCE_SEED],
    }

    with loaded("eigensite-bench", "time", cnr()) as ask:
        tasks = {name: f"{name} {DISTANCE_SEED}" if name == "distance" else name for name in flags}
        solved = in_turn({name: partial(ask, task) for name, task in tasks.items()}, 9)
    whole = in_turn(
        {name: partial(run, "eigensite", "rank", cnr(), "-a", name, *own) for name, own in flags.items()}, 9
    )

    def row(name: str) -> list[str]:
        times = [beside(runs[name].seconds, runs["pagerank"].seconds, "s") for runs in (solved, whole)]
        return [name, *times, beside(whole[name].megabytes, whole["pagerank"].megabytes, "MB")]

    headers = ["ranking", "graph loaded", "whole process", "memory"]
    table("cnr-2000 with blocks of 100 ids (median of 9)", headers, map(row, flags))


def advice() -> None:
    pages = [
        "/std/vec/struct.Vec.html",
        "/book/ch04-01-what-is-ownership.html",
        "/core/arch/x86/fn._mm_add_ps.html",
        "/core/index.html",
    ]
    with loaded("eigensite-bench", "time", rust_crawl()) as ask:
        tasks = ["pagerank 0.85", *(f"suggest {page}" for page in pages)]
        times = in_turn({task: partial(ask, task) for task in tasks}, 5)
    rows = [[task, beside(one.seconds, times[tasks[0]].seconds, "s")] for task, one in times.items()]
    table("Ten suggestions on the Rust docs, in plain solves (median of 5)", ["task", "time"], rows)
