"""Other people's files come in as other tools read them, and ours go out so that those tools can read them."""

import csv
import re
import warnings

import igraph
import networkx as nx
import pydot
import pytest
import scipy.io
from conftest import ROOT

PUBLISHED = {
    "graphs/email-Eu-core.txt": (1005, 25571),
    "graphs/wiki-Vote.txt": (7115, 103689),
    "graphs/web-Google_10k.txt": (10000, 78323),
    "graphs/cnr-2000.tsv.gz": (325557, 3216152),
    "graphs/harvard500.tsv": (500, 2636),
    "graphs/gr0.California": (9664, 16150),
}


def counts(eigensite, *arguments):
    said = eigensite.run("inspect", *arguments).stderr
    found = re.findall(r"([\d,]+) (?:node|page)s?(?:,| and) ([\d,]+) links?", said)
    return [tuple(int(number.replace(",", "")) for number in pair) for pair in found]


@pytest.mark.parametrize("name", PUBLISHED)
def test_graphs_have_their_published_counts(eigensite, data, name):
    assert counts(eigensite, data / name)[0] == PUBLISHED[name]


def test_edge_lists_have_the_counts_that_networkx_finds(eigensite, data):
    for name in ["graphs/movies-links.tsv", "cacm/links.tsv", "ldbc/example-directed.e"]:
        graph = nx.read_edgelist(data / name, create_using=nx.MultiDiGraph, data=False)
        assert counts(eigensite, data / name)[0] == (len(graph), graph.size())
    graph = nx.read_adjlist(data / "ldbc/dir-input", create_using=nx.MultiDiGraph)
    assert counts(eigensite, data / "ldbc/dir-input")[0] == (len(graph), graph.size())
    joined = eigensite.json("inspect", data / "graphs/movies-links.tsv", "--nodes", data / "graphs/movies-nodes.csv")
    assert (joined["statistics"]["nodes"], joined["statistics"]["links"]) == (7967, 28814)


def peer_counts(path):
    """Nodes and directed links, as igraph, NetworkX or SciPy finds them."""
    if path.suffix == ".mtx":
        matrix = scipy.io.mmread(path)
        return matrix.shape[0], matrix.nnz
    if path.suffix == ".gexf":
        graph = nx.read_gexf(path)
        return len(graph), graph.to_directed().size()
    with warnings.catch_warnings(action="ignore"):
        graph = igraph.Graph.Read(str(path), format="pajek" if path.suffix == ".paj" else None)
    return graph.vcount(), graph.ecount() if graph.is_directed() else 2 * graph.ecount() - sum(graph.is_loop())


# The peers refuse or flatten these, so they were counted from the text.
COUNTED = {
    "gephi-adjacencylist.dot": (4, 5),
    "gephi-subgraph.dot": (2, 1),
    "gephi-Java.gexf": (1538, 8032),
    "graphology-mixed.gexf": (3, 4),
    "graphology-mixed_multigraph.graphml": (6, 14),
    "graphology-v1_3.gexf": (2, 2),
    "gephi-label.gml": (3, 4),
    "pydot-Latin1.dot": (1, 0),
    "pydot-structs.dot": (3, 2),
    "pydot-unix.dot": (41, 49),
    "socnetv-Campnet.paj": (18, 72),
}


def test_every_format_sample(eigensite, data):
    found, expected = {}, {}
    for path in sorted((data / "formats").iterdir()):
        found[path.name] = counts(eigensite, path)[0]
        try:
            expected[path.name] = COUNTED.get(path.name) or peer_counts(path)
        except Exception as error:
            expected[path.name] = str(error)
    assert found == expected and len(found) == 24


def test_a_2025_screaming_frog_export(eigensite, data):
    with open(data / "seo/ecotechlab-2025-all_inlinks.csv", encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["Type"] == "Hyperlink"]
    assert rows
    ours = eigensite.rows("export", file.name, "--as", "links")
    assert [(link["source"], link["target"]) for link in ours] == [(row["Source"], row["Destination"]) for row in rows]


def read_dot(path):
    [graph] = pydot.graph_from_dot_file(path)
    return nx.DiGraph(nx.nx_pydot.from_pydot(graph))


def read_matrix(path):
    names = re.findall(r"^% node \d+: (.*)$", path.read_text(), re.MULTILINE)
    graph = nx.from_scipy_sparse_array(scipy.io.mmread(path), create_using=nx.DiGraph)
    return nx.relabel_nodes(graph, dict(enumerate(names)))


READERS = {
    "edges": lambda path: nx.read_weighted_edgelist(path, create_using=nx.DiGraph),
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "gml": nx.read_gml,
    "dot": read_dot,
    "pajek": lambda path: nx.DiGraph(nx.read_pajek(path)),
    "mtx": read_matrix,
}


@pytest.mark.parametrize("format", READERS)
def test_networkx_reads_each_export(eigensite, tmp_path, format):
    eigensite.run("crawl", ROOT / "tests/sample-site", "-o", "site.esg", "--base-url", "https://a.test/é&b/")
    view = ["site.esg", "--weight", "footer=0.0000001", "--weight", "navigation=0.5"]
    eigensite.run("export", *view, "--as", format, "-o", "exported")
    graph, ours = READERS[format](tmp_path / "exported"), eigensite.scores(*view)
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] = float(attributes.get("weight", 1))
    assert (set(graph), graph.size()) == (set(ours), 268)
    theirs = nx.pagerank(graph, tol=1e-15, max_iter=1000)
    assert sum(abs(theirs[node] - ours[node][0]) for node in ours) < 1e-9
    if format in ("graphml", "gexf", "gml"):
        assert {node: [score] for node, score in graph.nodes(data="pagerank")} == ours
    if format in ("graphml", "gml", "pajek"):
        other = igraph.Graph.Read(str(tmp_path / "exported"), format=format)
        assert sorted(other.pagerank(weights="weight")) == pytest.approx(sorted(theirs.values()), abs=1e-9)
