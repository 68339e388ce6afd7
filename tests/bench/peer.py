"""Runs one ranking library: peer.py LIBRARY EDGES [once].

With `once` it loads and ranks, and ends. Otherwise it answers each line of `pagerank DAMPING` or `hits`
with the seconds taken, and leaves the scores in LIBRARY.f64. Only the library in use is imported.
"""

import sys
import time
import warnings
from array import array
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

Solver = Callable[[str, float], Iterable[float]]


def with_igraph(path: str, implementation: str = "prpack", has_names: bool = False) -> Solver:
    import igraph

    warnings.simplefilter("ignore")
    graph = igraph.Graph.Read_Ncol(path, directed=True) if has_names else igraph.Graph.Read_Edgelist(path)
    pagerank = partial(graph.pagerank, implementation=implementation)
    return lambda task, damping: graph.authority_score() if task == "hits" else pagerank(damping=damping)


def with_networkit(path: str) -> Solver:
    import networkit

    graph = networkit.graphio.EdgeListReader("\t", 0, directed=True).read(path)

    def solve(_: str, damping: float) -> Iterable[float]:
        ranking = networkit.centrality.PageRank(graph, damping, 1e-10)
        ranking.norm = networkit.centrality.Norm.L1_NORM
        return list(ranking.run().scores())

    return solve


def with_rustworkx(path: str) -> Solver:
    import rustworkx

    graph = rustworkx.PyDiGraph.read_edge_list(path, deliminator="\t")
    tolerance = 2e-10 / len(graph)
    return lambda _, damping: rustworkx.pagerank(graph, alpha=damping, tol=tolerance, max_iter=10_000).values()


LOADERS: dict[str, Callable[[str], Solver]] = {
    "igraph": with_igraph,
    "igraph-arpack": partial(with_igraph, implementation="arpack"),
    "igraph-names": partial(with_igraph, has_names=True),
    "networkit": with_networkit,
    "rustworkx": with_rustworkx,
}

if __name__ == "__main__":
    library, edges, *once = sys.argv[1:]
    solve = LOADERS[library](edges)
    if once:
        sys.exit(0 if max(solve("pagerank", 0.85)) > 0 else 1)
    for line in sys.stdin:
        task, _, damping = line.strip().partition(" ")
        started = time.perf_counter()
        scores = solve(task, float(damping or 0))
        seconds = time.perf_counter() - started
        Path(f"{library}.f64").write_bytes(array("d", scores).tobytes())
        print(seconds, flush=True)
