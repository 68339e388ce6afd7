"""Analyses, held against other people's tools and results."""

import generated
import numpy as np
import pytest
from scipy import stats


def assert_compare_agrees_with_scipy(eigensite, graph):
    arguments = [graph, "-a", "in-degree,pagerank"]
    degrees, ranks = zip(*eigensite.scores(*arguments).values(), strict=True)
    ours = eigensite.json("compare", *arguments)
    assert ours["kendall"] == pytest.approx(stats.kendalltau(degrees, ranks).statistic, abs=1e-12)
    assert ours["spearman"] == pytest.approx(stats.spearmanr(degrees, ranks).statistic, abs=1e-12)


def test_compare_agrees_with_scipy_on_a_generated_graph(eigensite, tmp_path):
    generated.write(tmp_path / "links.txt", core_size=1_200, weighted=False)
    assert_compare_agrees_with_scipy(eigensite, "links.txt")


def test_compare_agrees_with_scipy_on_wiki_vote(eigensite, data):
    assert_compare_agrees_with_scipy(eigensite, data / "graphs/wiki-Vote.txt")


def test_a_search_for_movies_finds_the_movie_database(eigensite, data):
    graphs = data / "graphs"
    hits = eigensite.json("search", graphs / "movies-links.tsv", "movies", "--nodes", graphs / "movies-nodes.csv")
    assert any("imdb.com" in hit["node"] for hit in hits[:3])


def test_the_share_demoted_over_every_top_set(eigensite, tmp_path):
    generated.write(tmp_path / "links.txt", core_size=1_200, weighted=False)
    arguments = ["links.txt", "-a", "in-degree,pagerank"]
    old, new = stats.rankdata(-np.array(list(eigensite.scores(*arguments).values())), "min", axis=0).T
    change = (new - old) / (new + old)

    def demoted(top):
        among = change[old <= top]
        return among.clip(0).sum() / abs(among).sum() if among.any() else 0

    rows = eigensite.rows("compare", *arguments, "--curve", "--format=csv")
    assert [int(row["top"]) for row in rows] == list(range(1, len(old) + 1))
    assert [float(row["demoted"]) for row in rows] == pytest.approx([demoted(int(row["top"])) for row in rows])

    whole = eigensite.json("compare", *arguments, "--top=3")
    tops = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, len(old)]
    assert whole["demoted_curve"] == [{"top": top, "demoted": pytest.approx(demoted(top))} for top in tops]
    assert whole["demoted"] == whole["demoted_curve"][-1]["demoted"]


def test_pagerank_in_the_order_of_in_links(eigensite, tmp_path):
    generated.write(tmp_path / "links.txt", core_size=1_200, weighted=False)
    nodes = sorted(eigensite.scores("links.txt", "-a", "in-degree,pagerank").values(), reverse=True)
    bands = eigensite.json("inspect", "links.txt")["statistics"]["rank_by_inlinks"]

    assert [(band["from"], band["to"]) for band in bands] == [(1, 10), (11, 100), (101, 1000), (1001, len(nodes))]
    for band in bands:
        degrees, ranks = zip(*nodes[band["from"] - 1 : band["to"]], strict=True)
        assert (band["most_inlinks"], band["fewest_inlinks"]) == (degrees[0], degrees[-1])
        found = [band[f"{key}_rank"] for key in ("lowest", "mean", "highest")]
        assert found == pytest.approx([min(ranks), np.mean(ranks), max(ranks)])
