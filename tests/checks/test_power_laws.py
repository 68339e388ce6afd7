"""The power laws of `inspect`, against samples of known laws and against igraph."""

import igraph
import numpy as np
import pytest
from scipy import stats

SAMPLE = 30_000


def write_with_in_degrees(folder, degrees):
    """Node `t7` gets its links from the first `degrees[7]` of some sources that have no in-links."""
    lines = (f"s{source} t{target}\n" for target, degree in enumerate(degrees) for source in range(degree))
    (folder / "links.txt").write_text("".join(lines))


def laws_of(eigensite, *arguments):
    return eigensite.json("inspect", *arguments, "--top=1")["statistics"]["power_laws"]


def assert_recovers(law, exponent):
    standard_error = (exponent - 1) / np.sqrt(law["tail"])
    assert law["tail"] > SAMPLE / 20
    assert abs(law["exponent"] - exponent) < 4 * standard_error


def igraph_fit(values, method, cutoff=None):
    return igraph.power_law_fit([value for value in values if value > 0], cutoff, method, p_precision=0.5)


def assert_agrees_with_igraph(law, values, method, cutoff=None):
    theirs = igraph_fit(values, method, cutoff)
    assert law["cutoff"] == pytest.approx(theirs.xmin, rel=1e-6)
    assert law["exponent"] == pytest.approx(theirs.alpha, abs=1e-4)
    assert law["ks_distance"] == pytest.approx(theirs.D, abs=1e-4)
    assert law["tail"] == sum(value >= theirs.xmin for value in values)


@pytest.mark.parametrize("exponent", [2.1, 2.72, 3.5])
def test_the_exponent_of_degrees_is_recovered(eigensite, exponent):
    degrees = stats.zipf.rvs(exponent, size=SAMPLE, random_state=7)
    write_with_in_degrees(eigensite.folder, degrees)

    inward = laws_of(eigensite, "links.txt")["in_degree"]
    assert_recovers(inward, exponent)
    assert_agrees_with_igraph(inward, degrees.tolist(), "discrete")
    assert laws_of(eigensite, "links.txt", "--reverse")["out_degree"] == inward


def test_the_cut_off_is_found_where_the_law_starts(eigensite):
    counts = np.arange(8, 100_000)
    chance = np.random.default_rng(7)
    tail = chance.choice(counts, SAMPLE // 3, p=counts**-2.5 / (counts**-2.5).sum())
    write_with_in_degrees(eigensite.folder, [*chance.integers(1, 8, SAMPLE // 3), *tail])

    law = laws_of(eigensite, "links.txt")["in_degree"]
    assert 8 <= law["cutoff"] <= 12
    assert_recovers(law, 2.5)


@pytest.mark.parametrize("exponent", [2.1, 3.0])
def test_the_exponent_of_pagerank_is_recovered_at_the_very_best_cut_off(eigensite, exponent):
    # Nodes that link only to themselves keep what is teleported to them.
    weights = stats.pareto.rvs(exponent - 1, size=SAMPLE // 5, random_state=7)
    (eigensite.folder / "links.txt").write_text("".join(f"n{node} n{node}\n" for node in range(len(weights))))
    (eigensite.folder / "seeds.csv").write_text("".join(f"n{node},{weight}\n" for node, weight in enumerate(weights)))
    law = laws_of(eigensite, "links.txt", "--seeds=seeds.csv")["pagerank"]
    assert_recovers(law, exponent)

    def distance(tail):
        fitted = 1 + 1 / np.log(tail / tail[0]).mean()
        return abs(1 - (tail / tail[0]) ** (1 - fitted) - np.arange(len(tail)) / len(tail)).max()

    rising = np.sort(weights)
    least = min(distance(rising[first:]) for first in range(len(rising) - 2))
    assert law["ks_distance"] == pytest.approx(least, abs=1e-7)


@pytest.mark.parametrize("degrees", [range(1, 41), [3] * 500, [1, 2] * 250], ids=["few", "equal", "two-values"])
def test_too_little_gets_no_exponent(eigensite, degrees):
    write_with_in_degrees(eigensite.folder, degrees)
    assert laws_of(eigensite, "links.txt")["in_degree"]["exponent"] is None
    assert "No exponent for in-degree" in eigensite.run("inspect", "links.txt").stdout


def test_no_law_is_fitted_to_rounding(eigensite):
    count = 30_000
    lines = (f"{node} {(node + step) % count}\n" for node in range(count) for step in (1, 7, 5000))
    (eigensite.folder / "ring.txt").write_text("".join(lines))
    assert laws_of(eigensite, "ring.txt")["pagerank"]["exponent"] is None


@pytest.mark.parametrize("name", ["cnr-2000.tsv.gz", "wiki-Vote.txt", "web-Google_10k.txt"])
def test_public_graphs_agree_with_igraph(eigensite, data, name):
    path = data / "graphs" / name
    laws = laws_of(eigensite, path)
    inward, outward, ranks = zip(*eigensite.scores(path, "-a", "in-degree,out-degree,pagerank").values(), strict=True)
    assert_agrees_with_igraph(laws["in_degree"], inward, "discrete")
    assert_agrees_with_igraph(laws["out_degree"], outward, "discrete")

    # Among real numbers igraph tries only some cut-offs, and so may miss the best.
    ours = laws["pagerank"]
    theirs = igraph_fit(ranks, "continuous")
    assert_agrees_with_igraph(ours, ranks, "continuous", ours["cutoff"])
    assert ours["ks_distance"] <= theirs.D + 1e-9
    if name.startswith("cnr"):
        assert ours["exponent"] == pytest.approx(theirs.alpha, abs=1e-4)
