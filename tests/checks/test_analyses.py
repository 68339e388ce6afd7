"""Analyses, held against other people's tools and results."""

import generated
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
