"""What pandas, NetworkX, igraph and openpyxl write by default is read, and they read what we write."""

import html
import json
import urllib.parse
import warnings

import igraph
import networkx as nx
import openpyxl
import pandas as pd
import pydot
import pytest

from .reading import assert_reads, refusal, saved

LINKS = [("a", "b", 2), ("a", "c", 1), ("b", "c", 3), ("c", "a", 1), ("d", "a", 5)]
WEIGHTED = "a>b:2 a>c b>c:3 c>a d>a:5"
PLAIN = "a>b a>c b>c c>a d>a"
FRAME = pd.DataFrame(LINKS, columns=["source", "target", "weight"])
UNNAMED = pd.DataFrame([link[:2] for link in LINKS])
GRAPH = nx.from_pandas_edgelist(FRAME, edge_attr=True, create_using=nx.DiGraph)

WRITTEN = {
    **{
        f"to_json {orient}": (FRAME.to_json(orient=orient), WEIGHTED)
        for orient in ["columns", "records", "index", "split", "table", "values"]
    },
    "to_json lines": (FRAME.to_json(orient="records", lines=True), WEIGHTED),
    "to_json unnamed": (UNNAMED.to_json(), PLAIN),
    "to_dict": (str(FRAME.to_dict("list")), WEIGHTED),
    "to_csv": (FRAME.to_csv(), WEIGHTED),
    "to_csv no header": (FRAME.to_csv(header=False), WEIGHTED),
    "to_csv unnamed": (UNNAMED.to_csv(), PLAIN),
    "to_csv unnamed, no index": (UNNAMED.to_csv(index=False), PLAIN),
    "groupby list": (FRAME.groupby("source")["target"].apply(list).to_csv(), PLAIN),
    "groupby unique": (FRAME.groupby("source")["target"].apply(lambda it: it.to_numpy()).to_csv(), PLAIN),
    "groupby json": (FRAME.groupby("source")["target"].apply(list).to_json(), PLAIN),
    "crosstab": (pd.crosstab(FRAME.source, FRAME.target).to_csv(), PLAIN),
    "crosstab with margins": (pd.crosstab(FRAME.source, FRAME.target, margins=True).to_csv(), PLAIN),
    "pivot": (FRAME.pivot(index="source", columns="target", values="weight").to_csv(), WEIGHTED),
    "adjacency": (nx.to_pandas_adjacency(GRAPH).to_csv(), WEIGHTED),
    "adjacency split": (nx.to_pandas_adjacency(GRAPH).to_json(orient="split"), WEIGHTED),
    "multiline_adjlist": ("\n".join(nx.generate_multiline_adjlist(GRAPH)), WEIGHTED),
    "multigraph": (json.dumps(nx.to_dict_of_dicts(nx.MultiDiGraph(GRAPH))), WEIGHTED),
    "edgelist": ("\n".join(nx.generate_edgelist(GRAPH)), WEIGHTED),
    "adjlist": ("\n".join(nx.generate_adjlist(GRAPH)), PLAIN),
    **{
        write.__name__: (json.dumps(write(GRAPH)), WEIGHTED)
        for write in [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts]
    },
    "to_dict_of_lists": (json.dumps(nx.to_dict_of_lists(GRAPH)), PLAIN),
    "printed edges": (str(GRAPH.edges(data=True)), WEIGHTED),
    "printed adjacency": (str(GRAPH.adj), WEIGHTED),
}


@pytest.mark.parametrize("name", WRITTEN)
def test_what_they_write(eigensite, name):
    content, graph = WRITTEN[name]
    assert_reads(eigensite, saved(eigensite, content), graph)


def test_a_formula_without_a_result_matters_only_where_it_is_read(eigensite, tmp_path):
    workbook = openpyxl.Workbook()
    for row in [("source", "target", "weight", "note"), ("a", "b", "=1+1", "=A2"), ("b", "a", 1, "=A3")]:
        workbook.active.append(row)
    workbook.save(tmp_path / "links.xlsx")
    assert "line 2: the formula in column 3" in refusal(eigensite, "links.xlsx")
    assert_reads(eigensite, "links.xlsx", "a>b b>a", "--weight-column none")


NAMES = ["New York", "New%20York", 'say "hi"', "R&D", "a&amp;b", "café 页", "#tag", "a\\b", "it's", "<b>", "x;y,z"]
RING = {(source, NAMES[place - 1]) for place, source in enumerate(NAMES)}


def export(eigensite, format):
    path = saved(eigensite, json.dumps([{"source": source, "target": target} for source, target in sorted(RING)]))
    eigensite.run("export", path, "--as", format, "-o", "exported")
    return str(eigensite.folder / "exported")


def igraph_links(graph, attribute):
    return {(graph.vs[edge.source][attribute], graph.vs[edge.target][attribute]) for edge in graph.es}


def each_name(decode, links):
    return {(decode(source), decode(target)) for source, target, *_ in links}


@pytest.mark.parametrize("format, read", [("graphml", nx.read_graphml), ("gexf", nx.read_gexf), ("gml", nx.read_gml)])
def test_networkx_keeps_awkward_names(eigensite, format, read):
    assert set(read(export(eigensite, format)).edges) == RING


def test_ncol_has_one_word_for_each_name(eigensite):
    path = export(eigensite, "ncol")
    links = igraph_links(igraph.Graph.Read_Ncol(path), "name")
    assert links == set(nx.read_weighted_edgelist(path, create_using=nx.DiGraph).edges)
    words = {"New%20York": "New%20York", "New%20York_": "New York"}
    assert each_name(lambda word: words.get(word) or urllib.parse.unquote(word), links) == RING


def test_igraph_reads_gml_but_leaves_numbered_entities(eigensite):
    with warnings.catch_warnings(action="ignore"):
        links = igraph_links(igraph.Graph.Read_GML(export(eigensite, "gml")), "label")
    assert each_name(lambda name: "café 页" if name == "caf&#233; &#39029;" else name, links) == RING


def test_igraph_reads_graphml(eigensite):
    assert igraph_links(igraph.Graph.Read_GraphML(export(eigensite, "graphml")), "label") == RING


def test_pajek_has_entities_that_networkx_leaves(eigensite):
    path = export(eigensite, "pajek")
    assert each_name(html.unescape, nx.read_pajek(path).edges) == RING
    assert each_name(html.unescape, igraph_links(igraph.Graph.Read_Pajek(path), "name")) == RING


def test_pydot_reads_dot(eigensite):
    [graph] = pydot.graph_from_dot_file(export(eigensite, "dot"), encoding="utf-8")
    links = [(edge.get_source(), edge.get_destination()) for edge in graph.get_edges()]
    assert each_name(lambda name: name[1:-1].replace('\\"', '"'), links) == RING
