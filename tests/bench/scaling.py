"""How time and memory grow with the graph."""

import json
import re
import subprocess
from functools import partial
from pathlib import Path

from graphs import generated
from measure import in_turn, run, table

NODES, LINKS = 875_713, 5_105_039
SEEDS = ["--seed", "0", "--seed", "1000", "--seed", "500000"]
RANKINGS = {
    **{
        name: []
        for name in ["pagerank", "cheirank", "one-two-gap", "wpr", "in-out", "dirichlet", "backrank", "hits", "salsa"]
    },
    "topic": ["--topics", "topics.csv"],
    **{name: SEEDS for name in ["trustrank", "anti-trustrank", "spam-mass"]},
    "in-degree": [],
    "out-degree": [],
}


def tenfold() -> None:
    graphs = {"small": generated(NODES, LINKS), "large": generated(10 * NODES, 10 * LINKS)}
    Path("topics.csv").write_text("0,a\n1000,a\n500000,b\n")
    commands = {**{name: ["rank", "-a", name, *flags] for name, flags in RANKINGS.items()}, "inspect": ["inspect"]}
    rows = []
    for name, command in commands.items():
        small, large = in_turn(
            {size: partial(run, "eigensite", *command, graph) for size, graph in graphs.items()}, 3
        ).values()
        times = f"{small.seconds:.2f} s → {large.seconds:.1f} s ({large.seconds / small.seconds:.1f}×)"
        rows.append(
            [
                name,
                times,
                f"{small.megabytes:.0f} → {large.megabytes:,.0f} MB ({large.megabytes / small.megabytes:.1f}×)",
            ]
        )
    sizes = [
        json.loads(run("eigensite", "inspect", graph, "--format=json", "--top=1").output)["statistics"]
        for graph in graphs.values()
    ]
    title = " → ".join(f"{size['nodes']:,} nodes and {size['links']:,} links" for size in sizes)
    table(f"The whole process, on generated graphs of {title} (median of 3)", ["command", "time", "memory"], rows)


def huge() -> None:
    with subprocess.Popen(
        ["eigensite-bench", "generate", "25000000", "500100000"], stdout=subprocess.PIPE
    ) as generator:
        done = run("eigensite", "rank", "-", stdin=generator.stdout)
    nodes, links = re.findall(r"([\d,]+) nodes, ([\d,]+) links", done.messages)[0]
    per_link = done.megabytes * 1e6 / int(links.replace(",", ""))
    row = [
        nodes,
        links,
        f"{done.seconds:.0f} s",
        f"{done.megabytes:,.0f} MB",
        f"{per_link:.1f}",
        done.messages.splitlines()[-1],
    ]
    table(
        "A generated graph, piped in as it is made",
        ["nodes", "links", "time", "memory", "bytes a link", "accuracy"],
        [row],
    )
