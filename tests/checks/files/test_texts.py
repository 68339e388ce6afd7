"""Formats that are no tables: JSON and its kin, typed links, TGF, DL, GDF and DOT; and archives."""

import io
import json
import tarfile
import zipfile

import pytest

from .reading import assert_reads, refusal, saved

FAN = "a>b a>c b>c"
WEIGHTED = "a>b:2 b>c"

READ = [
    # JSON, and Python's and JavaScript's literals.
    ('{"a": {"b": 2}, "b": {"c": 1, "a": 0}}', WEIGHTED),
    ('{"a": [["b", 2]], "b": [{"id": "c"}]}', WEIGHTED),
    ('{"a": {"title": "A", "links": ["b", "c"]}, "b": {"links": ["c"]}}', FAN),
    ('{"links": ["nodes", "data"], "nodes": ["data"], "data": []}', "links>nodes links>data nodes>data"),
    ('{"source": ["a", "a", "b"], "target": ["b", "c", "c"]}', FAN),
    ('{"version": 2, "results": [{"from": "a", "to": "b", "count": 2}, {"from": "b", "to": "c"}]}', WEIGHTED),
    ('{"pages": [{"url": "a", "links": [{"href": "b"}, {"href": "c"}]}, {"url": "b", "links": ["c"]}]}', FAN),
    ('{"url": "a", "links": ["b", "c"]}', "a>b a>c"),
    ('{"source": "a", "target": "b"}', "a>b"),
    ('{\n "source": "a",\n "target": "b", "weight": 2\n}\n{\n "source": "b",\n "target": "c"\n}', WEIGHTED),
    ('["a", "b", 2]\n["b", "c"]', WEIGHTED),
    ('[["to", "from"], ["b", "a"], ["c", "a"], ["c", "b"]]', FAN),
    ('[["a", "b", "c"], ["b", "c"], ["c"]]', FAN),
    ('[{"page": "c", "inlinks": ["a", "b"]}, {"page": "b", "inlinks": ["a"]}]', FAN),
    ('{"links": [{"source": 0, "target": 1}], "nodes": [{"name": "a"}, {"name": "b"}], "directed": false}', "a>b b>a"),
    ('{"nodes": [{"code": "a"}, {"code": "b"}, {"code": "z"}], "edges": [{"from": "a", "to": "b"}]}', "a>b z"),
    ('{"nodes": [{"id": "a"}], "links": []}', "a"),
    ('{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}', "[0,0]>[0,1]"),
    (
        '{"type": "node", "id": "0", "properties": {"name": "a"}}\n'
        '{"type": "node", "id": "1", "properties": {"name": "b"}}\n'
        '{"type": "relationship", "id": "0", "start": {"id": "0"}, "end": {"id": "1"}}',
        "a>b",
    ),
    ('[{"url": "~/", "links": [{"url": "~/a", "nofollow": false}, {"url": "~/b", "nofollow": true}]}]', "/>/a"),
    ('[{"source": "\\u00e9\\ud83d\\ude00", "target": "a\\/b", "weight": NaN}]', "é😀>a/b"),
    ("{'a': {'b', 'c'}, 'b': {'c'}, 'c': set()}", FAN),
    ("{1: [2, 3], 2: [3],}", "1>2 1>3 2>3"),
    ("OutEdgeDataView([('a', 'b', {'weight': np.float64(2.0)}), ('b', 'c', {})])", WEIGHTED),
    ("V = {a, b, c, z}\nE = {(a, b), (a, c), (b, c)}", FAN + " z"),
    ("(a, b)\n(a, c)\n(b, c)", FAN),
    ("(a,b) (a,c) (b,c)", FAN),
    ("[[0 1 1]\n [0 0 1]\n [1 0 0]]", "0>1 0>2 1>2 2>0"),
    ("var nodes = new vis.DataSet([{id: 1, label: 'a'}]);\nvar edges = new vis.DataSet([{from: 1, to: 2}]);", "a>2"),
    ("defaultdict(<class 'list'>, {'a': ['b', 'c'], 'b': ['c']})", FAN),
    ("[[0, 1, 2, 3], [1, 2, 3, 0]]", "0>1 1>2 2>3 3>0"),
    ("{'A': [('E', 2)], 'E': [('A', 3)]}", "A>E:2 E>A:3"),
    ('{"source": "crawl", "target": "x", "columns": ["x"], "links": [["a", "b"]]}', "a>b"),
    ('{"times": [{"start": "2020-01-01", "end": "2020-02-01"}], "links": [{"source": "a", "target": "b"}]}', "a>b"),
    ('[{"u": 0, "v": 1, "w": 2}, {"u": 1, "v": 2, "w": 2}, {"u": 2, "v": 0, "w": 1}]', "0>1:2 1>2:2 2>0"),
    ('[{"source": "a", "target": ' + '{"id": [' * 40 + "1" + "]}" * 40 + "}]", "a>" + "[" * 40 + "1" + "]" * 40),
    # Typed by hand.
    ("home -> about, 404\n404 -> home", "home>about home>404 404>home"),
    ("1. a -> b\n2. a -> c\n- b –> c", FAN),
    ("Edges: a->b a->c b->c", FAN),
    ("{a->b, a->c, b->c}", FAN),
    ("a -> b,\n  c\nb -> c\nc -> none", FAN),
    ("a -> b; c\nb -> c", FAN),
    ("a links to b and c\nb links to c", FAN),
    ("a -> b, 2\nb -> c, 1", WEIGHTED),
    ("[::1] -> [::2]\n[::2] -> [Na+]7", "[::1]>[::2] [::2]>[Na+]7"),
    ("a -> b, c\nb -> c", FAN),
    ("a->b, a->c, b->c", FAN),
    ("a => {b, c}; c <- b", FAN),
    ("a -> b -> c\nz", "a>b b>c z"),
    ("a -> b c\nb -> c\nc ->", FAN),
    ("a: [b, c]\nb: [c]\nc: []", FAN),
    ("a->b: 2\nb->c", WEIGHTED),
    ("a -> b 2\nb -> c 1", WEIGHTED),
    ("a -- b", "a>b b>a"),
    ("My little site\nHome → Page 2\nPage 2 → Home", "Home>Page_2 Page_2>Home"),
    ("from -> to\na -> b\nb -> a", "a>b b>a"),
    ("from,to,label\na,b,a->b\nb,c,b->c", "a>b b>c"),
    # TGF, DL, GDF and DOT.
    ("dl n\nn dl", "dl>n n>dl"),
    ("x New York\ny\n#\nx y 2\ny x 1", "New_York>y:2 y>New_York"),
    ("a b\nb c\nc d\n#\nb a", "a>b b>c c>d b>a"),
    ("# a\nb 2\n# b\nc", WEIGHTED),
    ("# 1\n1 2\n# 2\n2 1", "1>2 2>1"),
    ("DL N = 3\nlabels:\na,b,c\nData:\n0 2\n0 0 0 1\n0 0 0", WEIGHTED),
    ("dl n=3 labels embedded\ndata:\n a b c\na 0 2 0\nb 0 0 1\nc 0 0 0", WEIGHTED),
    ('dl n=3, format=el1\nlabels embedded:\ndata:\n"New York" b 2\nb c', "New_York>b:2 b>c"),
    ("dl n=4 format=nodelist1\ndata:\n1 2 3\n2 3", "1>2 1>3 2>3 4"),
    ("dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 2", "1>2 2>1 2>3:2 3>2:2"),
    ("dl n=3 format=upperhalf diagonal absent\ndata:\n1 0\n2", "1>2 2>1 2>3:2 3>2:2"),
    ("dl n=3 diagonal=absent\ndata:\n1 0\n0 2\n0 3", "1>2 2>3:2 3>2:3"),
    ("nodedef>name,label VARCHAR\n1,'a, b'\nedgedef>node1,node2,weight DOUBLE default 3\n1,2", "a,_b>2:3 2>a,_b:3"),
    ("nodedef>name\nz\nedgedef>node1,node2,directed BOOLEAN DEFAULT true\na,b\nb,c,false", "a>b b>c c>b z"),
    ("strict graph { a -- b [weight=2]; b -- a }", "a>b:2 b>a:2"),
    ("digraph { subgraph s { edge [weight=2] } subgraph s { a -> b } b -> c }", WEIGHTED),
    ('graph [ directed 1 node [ id 1 label "&eacute;&yuml;&no;" ] ]', "éÿ&no;"),
]


@pytest.mark.parametrize("content, graph", READ)
def test_read(eigensite, content, graph):
    assert_reads(eigensite, saved(eigensite, content), graph)


REFUSED = [
    ('{"name": "app", "version": "1.0", "files": ["a", "b"]}', "no links were found"),
    ('{"a": 0.6, "b": 0.4}', "no links were found"),
    ('{"nodes": [{"id": "a"}, {"id": "b"}]}', "no links were found"),
    ('[{"url": "~/", "clicks": 5}, {"url": "~/a", "clicks": 2}]', "--metrics"),
    ('{"source": "a", "target": "b"}\n{"source": "b", "targ', "truncated"),
    ('{"links": [{"source": "a"\n "target": "b"}]}', "line 2"),
    ('{"old": [{"from": 1, "to": 2}], "new": [{"from": 2, "to": 1}]}', '"old" and "new"'),
    ("[[1, 2], [0, 1, 2], [0, 1]]", "--source 1 --target 2"),
    ("[" * 1000, "nested"),
    ('[["a", 0.3], ["b", 0.7]]', "scores"),
    ('{"loss": [0.9, 0.5], "age": [3, 4]}', "no links were found"),
    ("[1, 2, 3]", "no links were found"),
    ('[[{"name": "a"}, {"name": "b"}], [{"source": 0, "target": 1}]]', "list inside a list"),
    ("dl n=2\nrow labels:\nA B\ncol labels:\nB A\ndata:\n0 1\n0 0", "different labels"),
    ("graph TD\nA[Home] --> B[About]", "Mermaid"),
    ("1 a\n2 b\n#\n1 2\n2 3", "line 5"),
    ("dl nr=2 nc=3\ndata:\n0 1 0\n1 0 0", "two-mode"),
    ("dl n=3\ndata:\n0 1 0\n1 0", "truncated"),
    ("dl n=2000000000 format=edgelist1\ndata:\n1 2", "mentions only 2"),
    ("nodedef>name\na\nb", "edgedef"),
]


@pytest.mark.parametrize("content, words", REFUSED, ids=lambda value: value[:30])
def test_refused(eigensite, content, words):
    assert words in refusal(eigensite, saved(eigensite, content))


def test_names_may_have_arrows_in_them(eigensite):
    said = eigensite.run("rank", saved(eigensite, "C->T,G->A\nG->A,A->T")).stderr
    assert "3 nodes, 2 links" in said
    assert "--from arrows" in said


def test_nodes_and_weights_may_come_past_the_sample(eigensite):
    elements = [{"data": {"id": f"n{node}"}} for node in range(1500)]
    elements += [{"data": {"source": "n0", "target": f"n{node}"}} for node in range(1, 1500)]
    elements.append({"data": {"source": "n1", "target": "n0", "weight": 2}})
    said = eigensite.run("rank", saved(eigensite, json.dumps(elements))).stderr
    assert '(weights from "weight"): 1,500 nodes, 1,500 links' in said


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(files, format=tarfile.PAX_FORMAT, mode="w:gz"):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode, format=format) as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: tarred(files, tarfile.GNU_FORMAT, "w")])
def test_an_archive(eigensite, pack):
    name = "long-" * 30 + "links.csv"
    files = {"net/LICENSE": b"", "net/README.txt": b"Read me", "net/._links.csv": b"\0\5", f"net/{name}": b"a,b\nb,c\n"}
    assert 'from "net/long-' in assert_reads(eigensite, saved(eigensite, pack(files)), "a>b b>c")

    path = saved(eigensite, pack({"nodes.csv": b"id,name\n1,a\n2,b\n", **files}))
    assert "--sheet" in refusal(eigensite, path)
    assert_reads(eigensite, path, "a>b b>c", f"--sheet {name}")
    assert 'in "nodes.csv", this seems to be a table of nodes' in refusal(eigensite, path, "--sheet nodes.csv")


def test_archives_that_are_refused(eigensite):
    links = {"links.csv": b"a,b\n" * 1000}
    assert "several files" in refusal(eigensite, saved(eigensite, zipped({"citations.csv": b"", **links})))
    assert "truncated" in refusal(eigensite, saved(eigensite, tarred(links, mode="w")[:2048]))
    assert "lies in another" in refusal(eigensite, saved(eigensite, zipped({"inner.zip": zipped(links)})))
    assert "OpenDocument" in refusal(eigensite, saved(eigensite, zipped({"META-INF/manifest.xml": b""})))
