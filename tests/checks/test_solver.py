"""Every ranking, held against the oracle on generated graphs that reach every path of the solvers."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import generated
import numpy as np
import oracle
import pytest
from agreement import assert_agrees, rank, runnable
from conftest import ROOT
from scipy.sparse.csgraph import connected_components

# With a core of this size, a graph is small enough to be solved to all its digits.
SMALL = 1_200
# A core of this size is cut into four blocks.
LARGE = 38_000

ALL = list(oracle.RANKINGS)

# Between them, these run the power method in each of the ways that rankings do.
BY_POWER = ["pagerank", "wpr", "dirichlet", "hits", "ncd-aware", "hyper-pagerank"]

DEFAULTS = oracle.Settings()

# Labels seed the rankings that cannot do without seeds, and leave the others unseeded.
PLAIN = oracle.Settings(
    labels={"core5": "good", "upstream7": "good", "downstream9": "bad", "dead3": "bad"},
    topics={"near": ["core5", "core900"], "far": ["small7-0", "entry3"]},
)

# No rank from these seeds reaches the upstream component, or the islands.
SEEDED = replace(
    PLAIN,
    labels={},
    seeds={"core5": 3, "core700": 1, "chain9": 0.5, "dead4": 2},
    topic_weights={"near": 3, "far": 1},
)

SETTINGS = {
    "plain": PLAIN,
    "drop": replace(PLAIN, dangling="drop"),
    "uniform": replace(PLAIN, dangling="uniform"),
    "seeded": SEEDED,
    "seeded-drop": replace(SEEDED, dangling="drop"),
    "seeded-uniform": replace(SEEDED, dangling="uniform"),
    "no-damping": replace(PLAIN, damping=0, mu=1000),
    "high-damping": replace(PLAIN, damping=0.99, mu=2),
}

solvers = pytest.mark.parametrize("solver", ["--solver=auto", "--solver=power"])


@dataclass(frozen=True)
class Sample:
    path: Path
    graph: oracle.Graph

    def check(self, eigensite, rankings, settings, *flags):
        """Runs the rankings and holds them to the oracle. Returns the run."""
        run = rank(eigensite, self.path, rankings, settings, *flags)
        assert_agrees(run, self.graph, rankings, settings)
        return run


def generate(folders, core_size, weighted):
    path = folders.mktemp("graph") / "links.txt"
    generated.write(path, core_size, weighted)
    graph = oracle.read(path)
    assert (graph.links.data != 1).any() == weighted
    return Sample(path, graph)


@pytest.fixture(scope="module", params=["unweighted", "weighted"])
def weighted(request):
    return request.param == "weighted"


@pytest.fixture(scope="module")
def small(tmp_path_factory, weighted):
    return generate(tmp_path_factory, SMALL, weighted)


@pytest.fixture(scope="module")
def large(tmp_path_factory, weighted):
    return generate(tmp_path_factory, LARGE, weighted)


def iterations(run):
    return int(re.search(r"^pagerank: .* after (\d+) iteration", run.stderr, re.MULTILINE)[1])


def solver_constant(name):
    """A limit in the solver's source, so that these graphs cannot fall behind it unnoticed."""
    sources = "".join(path.read_text() for path in (ROOT / "core/src").glob("*/*.rs"))
    [(number, shift)] = re.findall(rf"const {name}: usize = ([\d_]+)(?: << (\d+))?;", sources)
    return int(number) << int(shift or 0)


def test_the_oracle_knows_every_ranking(eigensite):
    refusal = eigensite.run("rank", "links.txt", "-a", "?", status=2).stderr
    listed = re.search(r"possible values: ([^]]+)]", refusal)[1]
    assert re.split(r",\s+", listed) == ALL


def test_the_graphs_lie_on_either_side_of_the_solvers_limits(small, large):
    assert len(small.graph.names) + small.graph.links.nnz <= solver_constant("SMALL_GRAPH")
    assert solver_constant("LONG_ROW") <= generated.LONG_ROW

    components = connected_components(large.graph.links, connection="strong")[1]
    core = components == components[large.graph.names.index("core0")]
    work = large.graph.links[:, core].nnz + solver_constant("NODE_WORK") * core.sum()
    assert work > 2 * solver_constant("BLOCK_WORK")


@solvers
@pytest.mark.parametrize("name", SETTINGS)
def test_every_ranking_of_a_small_graph(eigensite, small, name, solver):
    small.check(eigensite, runnable(SETTINGS[name]), SETTINGS[name], solver)


@pytest.mark.parametrize(
    ("solver", "rankings"), [("auto", runnable(PLAIN)), ("power", BY_POWER)], ids=["auto", "power"]
)
def test_a_large_graph_on_any_number_of_threads(eigensite, large, solver, rankings):
    settings = PLAIN if solver == "auto" else DEFAULTS
    alone = large.check(eigensite, rankings, settings, f"--solver={solver}", "--threads=1")
    together = rank(eigensite, large.path, rankings, settings, f"--solver={solver}", "--threads=3")
    # Not compared in the assertion, where a failure would set off a diff of megabytes.
    is_same = (alone.stdout, alone.stderr) == (together.stdout, together.stderr)
    assert is_same


@pytest.mark.parametrize("dangling", ["teleport", "uniform", "drop"])
def test_seeds_and_dead_ends_in_a_large_graph(eigensite, large, dangling):
    settings = oracle.Settings(seeds=SEEDED.seeds, dangling=dangling)
    large.check(eigensite, ["pagerank", "distance"], settings)


@pytest.mark.parametrize("damping", [0.99, 0.9999])
def test_high_damping_in_a_large_graph(eigensite, large, damping):
    large.check(eigensite, ["pagerank"], oracle.Settings(damping=damping))


@pytest.mark.parametrize("tolerance", [1e-1, 1e-3, 1e-6])
def test_a_rough_answer_is_within_its_bound(eigensite, large, tolerance):
    rankings = ["pagerank", "ncd-aware", "hyper-pagerank"]
    run = rank(eigensite, large.path, rankings, DEFAULTS, f"--tolerance={tolerance}")
    assert_agrees(run, large.graph, rankings, DEFAULTS, tolerance)


@solvers
@pytest.mark.parametrize(
    "block_of",
    [lambda name: "all", lambda name: name, lambda name: name[-1], lambda name: name.rstrip("0123456789")],
    ids=["one-block", "one-each", "scattered", "closed-blocks"],
)
def test_blocks_of_every_size(eigensite, small, block_of, solver):
    small.check(eigensite, oracle.BY_BLOCKS, oracle.Settings(block_of=block_of), solver)


def test_the_oracles_ncd_aware_is_the_walk_that_defines_it(small):
    """Both the oracle and the product make blocks into nodes, so here the matrix is written out."""
    blocks = np.array([DEFAULTS.block_of(name) for name in small.graph.names])
    evenly_in = {block: (blocks == block) / (blocks == block).sum() for block in set(blocks)}
    teleport = np.mean(list(evenly_in.values()), axis=0)

    walk = []
    for own_block, weights in zip(blocks, small.graph.links.toarray(), strict=True):
        follow = weights / weights.sum() if weights.any() else teleport
        browse = np.mean([evenly_in[block] for block in {own_block, *blocks[weights > 0]}], axis=0)
        walk.append(0.75 * follow + 0.10 * browse + 0.15 * teleport)

    scores = oracle.ncd_aware(small.graph, DEFAULTS)
    assert abs(scores @ np.array(walk) - scores).sum() < 1e-13


@solvers
def test_a_warm_start_saves_work_and_a_bad_one_does_no_harm(eigensite, large, solver):
    cold = large.check(eigensite, ["pagerank"], DEFAULTS, solver)
    (eigensite.folder / "earlier.csv").write_text(cold.stdout)
    warm = large.check(eigensite, ["pagerank"], DEFAULTS, solver, "--start=earlier.csv")
    assert iterations(warm) < iterations(cold) / 2

    (eigensite.folder / "bad.csv").write_text("island0,5\ncore77,1\n")
    large.check(eigensite, ["pagerank"], DEFAULTS, solver, "--start=bad.csv")


@solvers
def test_every_ranking_from_a_start_that_the_seeds_do_not_reach(eigensite, small, solver):
    (eigensite.folder / "start.csv").write_text("island0,5\nupstream3,2\nchain5,1\n")
    small.check(eigensite, ALL, SEEDED, solver, "--start=start.csv")
