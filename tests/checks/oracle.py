"""A slow, plain reference for every ranking, written from the formulas in docs/rankings.md.

    python tests/checks/oracle.py EDGES RANKING [DAMPING [SEED ...]]

EDGES holds `source target [weight]` lines. It prints each node with its scores, as `--scale raw` gives them.
Nodes whose names differ only in their last two letters make a block.

Linear systems are solved by sparse LU, so the oracle shares neither code nor method with the product's solvers.
"""

import gzip
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.sparse.linalg import spsolve

# One entry a node, or one row a node where a ranking has several scores.
Vector: TypeAlias = NDArray[np.float64]
# Row u holds the links out of node u.
Matrix: TypeAlias = sp.csr_matrix

# The share of the web that spam mass takes to be good.
GOOD_SHARE = 0.85

# NCDawareRank's chances of following a link, and of moving within a block nearby.
FOLLOW = 0.75
BROWSE = 0.10

# The two rankings that are defined as limits are iterated until a step is this small in L1.
SETTLED = 1e-15
MAX_STEPS = 200_000


@dataclass(frozen=True, eq=False)
class Graph:
    names: list[str]
    links: Matrix

    def reversed(self) -> "Graph":
        return Graph(self.names, self.links.T.tocsr())

    def unweighted_links(self) -> Matrix:
        return (self.links > 0).astype(float).tocsr()

    def uniform(self) -> Vector:
        return np.full(len(self.names), 1 / len(self.names))

    def spread(self, weights: Mapping[str, float]) -> Vector:
        """A vector that sums to 1 over the named nodes, or over all if there are none."""
        if not weights:
            return self.uniform()
        if unknown := weights.keys() - self.names:
            raise KeyError(f"no such nodes: {sorted(unknown)}")
        return summing_to_one(np.array([weights.get(name, 0.0) for name in self.names]))


def hundreds(name: str) -> str:
    """A block for the names that differ only in their last two letters."""
    return f"{name[:-2]}xx"


@dataclass(frozen=True, eq=False)
class Settings:
    """The options that change an answer. Each ranking reads those that apply to it."""

    damping: float = 0.85
    dangling: Literal["teleport", "uniform", "drop"] = "teleport"
    mu: float = 20.0
    seeds: Mapping[str, float] = field(default_factory=dict)
    # Each node's verdict, "good" or "bad".
    labels: Mapping[str, str] = field(default_factory=dict)
    # Each topic's nodes, and its weight in the blend.
    topics: Mapping[str, Sequence[str]] = field(default_factory=dict)
    topic_weights: Mapping[str, float] = field(default_factory=dict)
    block_of: Callable[[str], str] = hundreds

    def seeds_called(self, verdict: str) -> Mapping[str, float]:
        """The nodes that have this label, or the seeds if there are no labels."""
        if not self.labels:
            return self.seeds
        return {name: 1.0 for name, label in self.labels.items() if label == verdict}


def read(path: Path) -> Graph:
    """Reads an edge list. Repeated links add up."""
    ids: dict[str, int] = {}
    sources, targets, weights = [], [], []
    with gzip.open(path, "rt") if path.suffix == ".gz" else open(path) as lines:
        for line in lines:
            cells = line.split()
            if len(cells) >= 2 and line[0] not in "#%":
                sources.append(ids.setdefault(cells[0], len(ids)))
                targets.append(ids.setdefault(cells[1], len(ids)))
                weights.append(float(cells[2]) if len(cells) > 2 else 1.0)

    links = sp.csr_matrix((weights, (sources, targets)), shape=(len(ids), len(ids)))
    links.eliminate_zeros()
    return Graph(list(ids), links)


def row_sums(matrix: Matrix) -> Vector:
    return np.asarray(matrix.sum(1)).ravel()


def inverse(values: Vector) -> Vector:
    """1 over each value, or 0 for 0."""
    return np.asarray(np.divide(1.0, values, out=np.zeros(len(values)), where=values != 0))


def summing_to_one(values: Vector) -> Vector:
    return np.asarray(values / values.sum(0))


def stochastic(matrix: Matrix) -> Matrix:
    """Each row scaled to sum to 1, unless it is empty."""
    return sp.diags(inverse(row_sums(matrix))) @ matrix


def solve(moves: Matrix, source: Vector) -> Vector:
    """The x with x = x·moves + source."""
    return np.asarray(spsolve((sp.identity(len(source)) - moves.T).tocsc(), source))


def limit(step: Callable[[Vector], Vector], start: Vector) -> Vector:
    current = start
    for _ in range(MAX_STEPS):
        following = step(current)
        if abs(following - current).sum() < SETTLED:
            return following
        current = following
    raise ArithmeticError("the iteration did not settle")


def surf(graph: Graph, settings: Settings, seeds: Mapping[str, float]) -> Vector:
    """PageRank from these seeds.

    Dead ends link to one extra node, which hands on all that it gets, undamped.
    """
    teleport = graph.spread(seeds)
    destination = {"teleport": teleport, "uniform": graph.uniform(), "drop": 0 * teleport}[settings.dangling]
    dead_ends = row_sums(graph.links) == 0

    follow = settings.damping * stochastic(graph.links)
    into_extra = sp.csr_matrix(settings.damping * dead_ends).T
    moves = sp.bmat([[follow, into_extra], [sp.csr_matrix(destination), None]])
    return solve(moves, np.append((1 - settings.damping) * teleport, 0))[:-1]


def pagerank(graph: Graph, settings: Settings) -> Vector:
    return surf(graph, settings, settings.seeds)


def cheirank(graph: Graph, settings: Settings) -> Vector:
    return surf(graph.reversed(), settings, settings.seeds)


def topic(graph: Graph, settings: Settings) -> Vector:
    """The blend, and then each topic in the order of their names."""
    topics = sorted(settings.topics)
    columns = np.column_stack([surf(graph, settings, dict.fromkeys(settings.topics[name], 1.0)) for name in topics])

    given = settings.topic_weights or dict.fromkeys(topics, 1.0)
    weights = summing_to_one(np.array([given.get(name, 0.0) for name in topics]))
    return np.column_stack([columns @ weights, columns])


def one_two_gap(graph: Graph, settings: Settings) -> Vector:
    links = graph.unweighted_links().tocoo()
    sources, targets = links.row, links.col
    count = len(graph.names)
    damping = settings.damping
    in_degrees = row_sums(links.T)
    teleport_parts = (1 - damping) / (count * in_degrees[targets])
    link_parts = damping / row_sums(links)[sources]

    def step(scores: Vector) -> Vector:
        held = scores[sources]
        received = np.bincount(targets, np.minimum(held, teleport_parts + link_parts * held), count)
        return np.where(in_degrees == 0, (1 - damping) / count, received)

    return limit(step, graph.uniform())


def wpr(graph: Graph, settings: Settings) -> Vector:
    links = graph.unweighted_links()
    out_degrees = row_sums(links)
    in_factors = stochastic(links @ sp.diags(row_sums(links.T)))

    only_dead_ends = sp.diags((links @ out_degrees == 0).astype(float))
    out_factors = stochastic(links @ sp.diags(out_degrees)) + only_dead_ends @ stochastic(links)

    moves = settings.damping * in_factors.multiply(out_factors)
    return solve(moves, np.full(len(graph.names), 1 - settings.damping))


def in_out(graph: Graph, settings: Settings) -> Vector:
    links = graph.unweighted_links()

    def part(degrees: Vector) -> Matrix:
        return sp.diags(1 / np.maximum(links.T @ degrees, 1)) @ links @ sp.diags(degrees)

    weights = part(row_sums(links.T)) + part(row_sums(links))
    return pagerank(Graph(graph.names, weights), settings)


def dirichlet(graph: Graph, settings: Settings) -> Vector:
    moves = sp.diags(1 / (row_sums(graph.links) + settings.mu)) @ graph.links
    return summing_to_one(solve(moves, graph.spread(settings.seeds)))


def backrank(graph: Graph, settings: Settings) -> Vector:
    links = graph.unweighted_links()
    damping = settings.damping
    out_degrees = row_sums(links)
    has_links = out_degrees > 0
    restart = has_links / has_links.sum()
    returns = links @ (1 / (out_degrees + 1))

    forward = links @ sp.diags(has_links * damping / (out_degrees + 1))
    back = sp.diags(damping * damping * returns * inverse(out_degrees))
    flow = solve(forward + back, damping * (1 - damping) * restart * inverse(out_degrees))
    return np.asarray(links.T @ flow + damping * returns * flow + (1 - damping) * restart)


def hits(graph: Graph, _: Settings) -> Vector:
    """Authorities, and then hubs."""
    links = graph.links
    hubs = limit(lambda hubs: summing_to_one(links @ (links.T @ hubs)), graph.uniform())
    return summing_to_one(np.column_stack([links.T @ hubs, hubs]))


def salsa(graph: Graph, _: Settings) -> Vector:
    """Authorities, and then hubs."""
    links = graph.links
    count = len(graph.names)
    # Each node appears twice: first as a hub, and then as an authority.
    parts = connected_components(sp.bmat([[None, links], [links.T, None]]), directed=False)[1]

    def side(weights: Vector, part_of: NDArray[np.int32]) -> Vector:
        members = np.bincount(part_of, weights > 0)
        part_weights = np.bincount(part_of, weights).astype(float)
        return np.asarray(weights * inverse(part_weights)[part_of] * members[part_of] / members.sum())

    return np.column_stack([side(row_sums(links.T), parts[count:]), side(row_sums(links), parts[:count])])


def trustrank(graph: Graph, settings: Settings) -> Vector:
    return surf(graph, settings, settings.seeds_called("good"))


def anti_trustrank(graph: Graph, settings: Settings) -> Vector:
    return surf(graph.reversed(), settings, settings.seeds_called("bad"))


def spam_mass(graph: Graph, settings: Settings) -> Vector:
    moves = settings.damping * stochastic(graph.links)
    trusted = solve(moves, GOOD_SHARE * graph.spread(settings.seeds_called("good")))
    return 1 - trusted / solve(moves, graph.uniform())


def in_degree(graph: Graph, _: Settings) -> Vector:
    return row_sums(graph.unweighted_links().T)


def out_degree(graph: Graph, _: Settings) -> Vector:
    return row_sums(graph.unweighted_links())


def membership(graph: Graph, settings: Settings) -> Matrix:
    """Row u has a 1 in the column of its block."""
    blocks = np.unique([settings.block_of(name) for name in graph.names], return_inverse=True)[1]
    return sp.csr_matrix((np.ones(len(blocks)), (np.arange(len(blocks)), blocks)))


def ncd_aware(graph: Graph, settings: Settings) -> Vector:
    """Each block is one extra node, which hands on all that it gets. What is lost would go to `teleport`."""
    member = membership(graph, settings)
    within = stochastic(member.T.tocsr())
    nearby = stochastic((member + graph.links @ member > 0).astype(float))
    teleport = np.asarray(within.mean(0)).ravel()

    moves = sp.bmat([[FOLLOW * stochastic(graph.links), BROWSE * nearby], [within, None]])
    return summing_to_one(solve(moves, np.pad(teleport, (0, member.shape[1])))[: len(teleport)])


def votes(graph: Graph, settings: Settings) -> Matrix:
    """Row B has a 1 for each node outside that block which it links to."""
    member = membership(graph, settings).T.tocsr()
    linked = (member @ graph.links > 0).astype(float)
    return linked - linked.multiply(member)


def hyper_in_degree(graph: Graph, settings: Settings) -> Vector:
    return row_sums(votes(graph, settings).T)


def hyper_pagerank(graph: Graph, settings: Settings) -> Vector:
    """Each block is one extra node, to which its nodes hand all that they get."""
    has_vote = hyper_in_degree(graph, settings) > 0
    if not has_vote.any():
        return graph.uniform()
    member = membership(graph, settings)
    moves = sp.bmat([[None, member], [settings.damping * stochastic(votes(graph, settings)), None]])
    return summing_to_one(solve(moves, np.pad(has_vote.astype(float), (0, member.shape[1])))[: len(has_vote)])


def distance(graph: Graph, settings: Settings) -> Vector:
    links = graph.unweighted_links()
    # SciPy takes a length of 0 for no link.
    lengths = sp.diags(np.log(np.maximum(row_sums(links), 1)) / np.log(7) + 1e-300) @ links
    starts = [graph.names.index(name) for name, weight in settings.seeds.items() if weight > 0]
    return np.asarray(7.0 ** -dijkstra(lengths, indices=starts, min_only=True))


BY_BLOCKS = ["ncd-aware", "hyper-in-degree", "hyper-pagerank"]

RANKINGS: dict[str, Callable[[Graph, Settings], Vector]] = {
    "pagerank": pagerank,
    "cheirank": cheirank,
    "topic": topic,
    "one-two-gap": one_two_gap,
    "wpr": wpr,
    "in-out": in_out,
    "dirichlet": dirichlet,
    "backrank": backrank,
    "hits": hits,
    "salsa": salsa,
    "trustrank": trustrank,
    "anti-trustrank": anti_trustrank,
    "spam-mass": spam_mass,
    "in-degree": in_degree,
    "out-degree": out_degree,
    "ncd-aware": ncd_aware,
    "hyper-in-degree": hyper_in_degree,
    "hyper-pagerank": hyper_pagerank,
    "distance": distance,
}


def scores(graph: Graph, ranking: str, settings: Settings) -> Vector:
    """The scores as the formula gives them: one row a node, and one column a score."""
    return RANKINGS[ranking](graph, settings).reshape(len(graph.names), -1)


def main(edges: str, ranking: str, damping: str = "0.85", *seeds: str) -> None:
    graph = read(Path(edges))
    settings = Settings(damping=float(damping), seeds=dict.fromkeys(seeds, 1.0), topics={"seeds": seeds})
    for name, row in zip(graph.names, scores(graph, ranking, settings), strict=True):
        print(name, *(f"{score:.15g}" for score in row), sep="\t")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
