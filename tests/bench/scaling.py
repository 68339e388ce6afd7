"""How time and memory grow with the graph."""

import re
import subprocess
from functools import partial
from pathlib import Path

from graphs import generated
from measure import in_turn, run
from tables import memory, ratio, seconds, spread, table

NODES, LINKS = 875_713, 5_105_039
SEEDS = ["--seed", "0", "--seed", "1000", "--seed", "500000"]
RANKINGS = {
    **{name: [] for name in ["cheirank", "one-two-gap", "wpr", "in-out", "dirichlet", "backrank", "hits", "salsa"]},
    "topic": ["--topics", "topics.csv"],
    **{name: SEEDS for name in ["trustrank", "anti-trustrank", "spam-mass"]},
    "in-degree": [],
    "out-degree": [],
}
HEADERS = ["Command", "Runs", "Small", "Range", "Large", "Range", "Ratio", "Memory"]


def growth(name: str, command: list[str], rounds: int) -> list[str]:
    graphs = {"small": generated(NODES, LINKS), "large": generated(10 * NODES, 10 * LINKS)}
    runs = in_turn({size: partial(run, "eigensite", *command, graph) for size, graph in graphs.items()}, rounds)
    small, large = runs.values()
    times = [seconds(small), spread(small), seconds(large), spread(large), ratio(large.seconds, small.seconds)]
    return [f"`{name}`", str(rounds), *times, f"{memory(small)} and {memory(large)}"]


def tenfold() -> None:
    Path("topics.csv").write_text("0,a\n1000,a\n500000,b\n")
    rows = [growth("pagerank", ["rank"], 9)]
    rows += [growth(name, ["rank", "-a", name, *flags], 2) for name, flags in RANKINGS.items()]
    rows.append(growth("inspect", ["inspect"], 2))
    table("growth", HEADERS, rows)


def huge() -> None:
    with subprocess.Popen(
        ["eigensite-bench", "generate", "25000000", "500100000"], stdout=subprocess.PIPE
    ) as generator:
        done = run("eigensite", "rank", "-", stdin=generator.stdout)
    nodes, links = re.findall(r"([\d,]+) nodes, ([\d,]+) links", done.messages)[0]
    per_link = done.megabytes * 1e6 / int(links.replace(",", ""))
    bound = re.findall(r"L1 error at most (\S+)", done.messages)[0]
    row = [nodes, links, seconds(done), memory(done), f"{per_link:.1f}", bound]
    table("huge", ["Nodes", "Links", "Time", "Memory", "Bytes a link", "L1 error at most"], [row])
