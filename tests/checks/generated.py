"""Seeded graphs that hold every shape which the solver treats in a way of its own.

    entry → upstream → core → chain → downstream → pairs and triangles → dead ends
                         ↘ dead ends                                    islands

Inside a ring, links are short, but for those of a few hubs. That keeps the oracle's LU cheap. The file's lines are
shuffled, so to the product, which numbers nodes as it meets them, most links lead far away.
"""

import random
from pathlib import Path

Link = tuple[str, str]

# How far round its ring a node's links reach, either way.
REACH = 6

# The solver keeps the far links into one node as a row of their own if there are 32 or more.
LONG_ROW = 40


def names(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{number}" for number in range(count)]


def ring(nodes: list[str], chords: int, chance: random.Random) -> list[Link]:
    """One strongly connected component. Some chords repeat, and some are self-links."""
    links = []
    for place, node in enumerate(nodes):
        steps = [1] + [chance.randint(-REACH, REACH) for _ in range(chance.randint(0, 2 * chords))]
        links += [(node, nodes[(place + step) % len(nodes)]) for step in steps]
    return links


def some_links(sources: list[str], targets: list[str], count: int, chance: random.Random) -> list[Link]:
    return [(chance.choice(sources), chance.choice(targets)) for _ in range(count)]


def shapes(core_size: int, chance: random.Random) -> list[Link]:
    entries = names("entry", 30)
    upstream = names("upstream", 200)
    core = names("core", core_size)
    chain = names("chain", 50)
    downstream = names("downstream", 300)
    dead_ends = names("dead", core_size // 10)

    # Components of one block, and one that may need several.
    links = ring(upstream, 2, chance) + ring(core, 8, chance) + ring(downstream, 3, chance)

    # Hubs, whose rows are long in every block. Their differing sizes give HITS a clear winner.
    for hub, share in zip(core[:3], (20, 50, 100), strict=True):
        links += some_links(core, [hub], LONG_ROW + core_size // share, chance)
        links += some_links([hub], core, LONG_ROW, chance)

    # Links between components: scattered ones, and a long row.
    links += [(entry, chance.choice(upstream)) for entry in entries]
    links += some_links(upstream, core, 100, chance)
    links += [(source, core[10]) for source in upstream[:LONG_ROW]]
    links += some_links(core, downstream, 100, chance)

    # Lone nodes that feed each other, some with a self-link.
    path = [core[20], *chain, downstream[0]]
    links += zip(path, path[1:], strict=False)
    links += [(node, node) for node in chain[::5]]

    # Small components that are solved side by side. One in three is fed only by another, and one in five is closed.
    for number in range(60):
        small = names(f"small{number}-", 2 + number % 2)
        feeder = f"small{number - 1}-0" if number % 3 == 2 else chance.choice(downstream)
        links += [*ring(small, 0, chance), (feeder, small[0])]
        if number % 5:
            links.append((small[1], chance.choice(dead_ends)))

    links += [(chance.choice(core), dead_end) for dead_end in dead_ends]
    # A node that links only to dead ends, for which WPR has a rule of its own.
    links += [(core[30], "stub"), ("stub", dead_ends[0]), ("stub", dead_ends[1])]
    # Islands, which no seed reaches.
    links += [*ring(names("island", 5), 1, chance), ("loop", "loop")]
    return links


def write(path: Path, core_size: int, weighted: bool) -> None:
    """Writes an edge list whose largest component has `core_size` nodes, and some six links for each."""
    chance = random.Random(2026)
    links = shapes(core_size, chance)

    if weighted:
        lines = [f"{source} {target} {10 ** chance.uniform(-1, 1):.3f}\n" for source, target in links]
        # A link of weight 0 passes nothing, so this makes a node without links.
        lines.append("isolated core0 0\n")
    else:
        # Repeats would add up to weights.
        lines = [f"{source} {target}\n" for source, target in dict.fromkeys(links)]

    chance.shuffle(lines)
    path.write_text("".join(lines))
