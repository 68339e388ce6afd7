"""Ranking against igraph, NetworKit, rustworkx and webgraph, and what link advice costs."""

import math
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np
from graphs import Scores, cnr, cnr_with_urls, error, reference, rust_crawl, rust_graph
from measure import HERE, Run, in_turn, loaded, run
from releases import first_release
from tables import TIME_HEADERS, memory, rounded, seconds, spread, table, timed

PEERS = {"igraph": "igraph", "networkit": "NetworKit", "rustworkx": "rustworkx"}
NAMES = {"eigensite": "Eigensite", "igraph-arpack": "igraph, with ARPACK", **PEERS}
ROUNDS = 9

# All of cnr-2000 is reached from this node.
DISTANCE_SEED = "317"


def our_scores(graph: Path, task: str) -> Scores:
    algorithm, *damping = task.split()
    flags = ["-a", algorithm, *(f"--damping={value}" for value in damping), "--format", "tsv"]
    rows = np.loadtxt(run("eigensite", "rank", graph, *flags).output.splitlines()[1:])
    return np.asarray(rows[rows[:, 0].argsort(), 1])


def holders(stack: ExitStack, graph: Path, libraries: list[str]) -> dict[str, Callable[[str], Run]]:
    """Eigensite and each library, with the graph loaded."""
    commands = {name: [sys.executable, str(HERE / "peer.py"), name] for name in libraries}
    everyone = {"eigensite": ["eigensite-bench", "time"], **commands}
    return {name: stack.enter_context(loaded(*command, graph)) for name, command in everyone.items()}


def solve_row(graph: Path, task: str, name: str, runs: dict[str, Run]) -> list[str]:
    off = ""
    if math.isfinite(runs[name].seconds):
        off = error(our_scores(graph, task) if name == "eigensite" else np.fromfile(f"{name}.f64"), graph, task)
    return [NAMES[name], *timed(runs[name], runs["eigensite"]), off]


def solves(label: str, graph: Path, task: str, libraries: list[str], rounds: int) -> list[list[str]]:
    with ExitStack() as stack:
        asks = holders(stack, graph, libraries)
        runs = in_turn({name: partial(ask, task) for name, ask in asks.items()}, rounds)
    return [[label if name == "eigensite" else "", *solve_row(graph, task, name, runs)] for name in runs]


def discarding(*command: str | Path) -> Run:
    """Runs a command whose output is too long to collect without slowing it."""
    return run(*command, stdout=subprocess.DEVNULL)


def webgraph(graph: Path) -> Run:
    """It ranks from its own compressed transpose, which is made beforehand."""
    if not Path("transposed.dcf").exists():
        flags = [f"--num-nodes={len(reference(graph, 'pagerank 0.85'))}", "--source-column=1", "--target-column=0"]
        with open(graph, "rb") as file:
            run("webgraph", "from", "arcs", *flags, "transposed", stdin=file)
        run("webgraph", "build", "ef", "transposed")
        run("webgraph", "build", "dcf", "transposed")
    return run("webgraph-rank", "pagerank", "transposed", "--threshold", "1e-9", "--output", "webgraph.txt")


def main_graph() -> None:
    """Solves and whole processes take turns in the same rounds, so that they can be compared."""
    graph, task = cnr(), "pagerank 0.85"
    processes: dict[str, Callable[[], Run]] = {
        "Eigensite": partial(run, "eigensite", "rank", graph),
        "after 3 idle seconds": partial(run, "eigensite", "rank", graph, prepare=partial(time.sleep, 3)),
        **{PEERS[name]: partial(run, sys.executable, HERE / "peer.py", name, graph, "once") for name in PEERS},
        "webgraph, from its own format": partial(webgraph, graph),
        "Floor: reading the file": partial(discarding, "cat", graph),
    }
    with ExitStack() as stack:
        asks = holders(stack, graph, list(PEERS))
        tasks = {name: partial(ask, task) for name, ask in asks.items()}
        wholes = {f"whole {name}": process for name, process in processes.items()}
        runs = in_turn({**tasks, "pass": partial(asks["eigensite"], "pass"), **wholes}, ROUNDS)

    rows = [solve_row(graph, task, name, runs) for name in tasks]
    rows.append(["Floor: one pass over the links", *timed(runs["pass"], runs["eigensite"]), ""])
    table("solve", ["Tool", *TIME_HEADERS, "L1 error"], rows)

    runs = {name: runs[f"whole {name}"] for name in processes}
    rows = [[name, *timed(one, runs["Eigensite"]), memory(one)] for name, one in runs.items()]
    rows[-2][0] += f" (L1 error {error(np.loadtxt('webgraph.txt'), graph, task)})"
    table("process", ["Tool", *TIME_HEADERS, "Memory"], rows)


def other_solves() -> None:
    rows = solves("cnr-2000 at damping 0.99", cnr(), "pagerank 0.99", ["igraph", "igraph-arpack"], 3)
    rows += solves("The Rust docs", rust_graph(), "pagerank 0.85", ["igraph"], ROUNDS)
    rows += solves("HITS of cnr-2000", cnr(), "hits", ["igraph"], 5)
    table("other solves", ["Task", "Tool", *TIME_HEADERS, "L1 error"], rows)


def url_names() -> None:
    graph = cnr_with_urls()
    contenders = {
        "Eigensite": partial(run, "eigensite", "rank", graph),
        "The first release": partial(run, first_release(), "rank", graph),
        "igraph": partial(run, sys.executable, HERE / "peer.py", "igraph-names", graph, "once"),
        "Floor: reading the file": partial(discarding, "cat", graph),
    }
    runs = in_turn(contenders, 9)
    rows = [[name, *timed(one, runs["Eigensite"]), memory(one)] for name, one in runs.items()]
    table("names", ["Tool", *TIME_HEADERS, "Memory"], rows)


def every_row() -> None:
    builds: dict[str, str | Path] = {"The first release": first_release(), "Now": "eigensite"}
    graphs = {"Numbers": cnr(), "URLs": cnr_with_urls()}
    rows = []
    for names, graph in graphs.items():
        contenders = {
            f"{name} {form}": partial(discarding, build, "rank", graph, "--format", form)
            for name, build in builds.items()
            for form in ("table", "csv")
        }
        runs = in_turn(contenders, ROUNDS)
        for name in builds:
            top, every = runs[f"{name} table"], runs[f"{name} csv"]
            extra = rounded(every.seconds) - rounded(top.seconds)
            rows.append(
                [names, name, ROUNDS, seconds(top), spread(top), seconds(every), spread(every), f"{extra:.3f} s"]
            )
    table("rows", ["Names", "Build", "Runs", "Top 20", "Range", "Every row", "Range", "Difference"], rows)


def compare() -> None:
    main_graph()
    other_solves()
    url_names()
    every_row()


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
        times = [cell for runs in (solved, whole) for cell in timed(runs[name], runs["pagerank"])[1:]]
        return [f"`{name}`", *times, memory(whole[name])]

    headers = ["Ranking", "Graph loaded", "Range", "Ratio", "Whole process", "Range", "Ratio", "Memory"]
    table("blocks", headers, map(row, flags))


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
    rows = [[f"`{task}`", *timed(one, times[tasks[0]])] for task, one in times.items()]
    table("suggestions", ["Task", *TIME_HEADERS], rows)
