"""Rankings of public graphs, held against the oracle and other people's results."""

import numpy as np
import pytest
import pytrec_eval
from scipy import stats

SEEDED = ["trustrank", "anti-trustrank", "spam-mass"]
UNSEEDED = ["pagerank", "cheirank", "one-two-gap", "wpr", "in-out", "dirichlet", "backrank", "hits", "salsa"]


@pytest.mark.parametrize("algorithm", UNSEEDED + SEEDED)
@pytest.mark.parametrize("graph", ["wiki-Vote.txt", "email-Eu-core.txt", "web-Google_10k.txt"])
def test_agreement_with_the_oracle(eigensite, data, oracle, graph, algorithm):
    assert set(oracle.ALGORITHMS) == set(UNSEEDED + SEEDED)
    names, links = oracle.read(data / "graphs" / graph)
    seeds = names[::97] if algorithm in SEEDED else []
    ours = eigensite.scores(data / "graphs" / graph, "-a", algorithm, *(f"--seed={seed}" for seed in seeds))
    assert len(ours) == len(names)
    errors = abs(np.array([ours[name] for name in names]) - oracle.scores(names, links, algorithm, seeds=seeds))
    if algorithm == "spam-mass":
        assert errors.max() < 1e-6
    else:
        assert errors.sum(0).max() < (1e-7 if algorithm in ("hits", "one-two-gap") else 1e-9)


@pytest.mark.parametrize(
    ("graph", "expected", "flags"),
    [
        ("dir-input", "dir-output", []),
        ("example-directed.e", "example-directed-PR", ["--unweighted", "--solver=power", "--iterations=2"]),
    ],
)
def test_ldbc_graphalytics(eigensite, data, graph, expected, flags):
    published = dict(line.split() for line in (data / "ldbc" / expected).read_text().splitlines())
    ours = eigensite.scores(data / "ldbc" / graph, *flags)
    assert ours.keys() == published.keys()
    assert sum(abs(ours[node][0] - float(score)) for node, score in published.items()) < 1e-9


def test_cnr_2000_on_any_number_of_threads(eigensite, data):
    arguments = ["rank", data / "graphs/cnr-2000.tsv.gz", "-a", "pagerank,hits", "--format", "csv"]
    outputs = {eigensite.run(*arguments, "--threads", threads).stdout for threads in (1, 2, 5)}
    assert len(outputs) == 1
    top = [line.split(",") for line in outputs.pop().splitlines()[1:4]]
    assert [row[0] for row in top] == ["60595", "60597", "285152"]
    assert [float(row[1]) for row in top] == pytest.approx([0.0177718842, 0.0177718842, 0.0075048725], abs=2e-10)


def test_compare_agrees_with_scipy(eigensite, data):
    arguments = [data / "graphs/wiki-Vote.txt", "-a", "in-degree,pagerank"]
    degrees, ranks = zip(*eigensite.scores(*arguments).values(), strict=True)
    ours = eigensite.json("compare", *arguments)
    assert ours["kendall"] == pytest.approx(stats.kendalltau(degrees, ranks).statistic, abs=1e-12)
    assert ours["spearman"] == pytest.approx(stats.spearmanr(degrees, ranks).statistic, abs=1e-12)


def test_cacm_agrees_with_trec_eval(eigensite, data):
    cacm = data / "cacm"
    rows = eigensite.json(
        "evaluate", cacm / "links.tsv", "--nodes", cacm / "nodes.csv", "--qrels", cacm / "qrels.txt",
        "--run", cacm / "bm25.run", "-a", "pagerank,one-two-gap",
    )  # fmt: skip
    assert [row["ranking"] for row in rows] == ["run", "pagerank", "one-two-gap"]
    ours = [rows[0][measure] for measure in ("MAP", "P@10", "R@10", "NDCG@10")]
    assert ours == pytest.approx([0.270875, 0.301923, 0.276072, 0.415182], abs=5.1e-7)

    measures = ("map", "P_10", "recall_10", "ndcg_cut_10")
    with open(cacm / "qrels.txt") as qrels, open(cacm / "bm25.run") as run:
        evaluator = pytrec_eval.RelevanceEvaluator(pytrec_eval.parse_qrel(qrels), measures)
        queries = evaluator.evaluate(pytrec_eval.parse_run(run)).values()
    assert ours == pytest.approx([np.mean([query[measure] for query in queries]) for measure in measures], abs=1e-12)


def test_a_search_for_movies_finds_the_movie_database(eigensite, data):
    graphs = data / "graphs"
    hits = eigensite.json("search", graphs / "movies-links.tsv", "movies", "--nodes", graphs / "movies-nodes.csv")
    assert any("imdb.com" in hit["node"] for hit in hits[:3])
