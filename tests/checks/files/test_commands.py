"""Commands give no answer that looks right and is not."""

import csv
import io
import json
import subprocess

import pytest
from conftest import BINARY

ERRORS = (1, 2)
FINDING = 3
HOME = "https://example.org/"

FAULTY_SITE = {
    "index.html": '<a href="a/guide.html">Guide</a> <a href="b/private.html">Private</a>',
    "a/guide.html": '<a href="/">Home</a>',
    "b/private.html": '<meta name="robots" content="noindex"><a href="/">Home</a>',
    "b/orphan.html": '<a href="/">Home</a>',
}
SOUND_SITE = {
    "index.html": '<a href="a/guide.html">Guide</a>',
    "a/guide.html": '<a href="/">Home</a>',
}
PLAIN_GRAPH = "from,to\n/,/a\n/a,/\n/lost,/\n"
EXPORT_WITH_REDIRECT = f"""Type,Source,Destination,Anchor,Status Code,Follow
Hyperlink,{HOME},{HOME}about,About,200,true
Hyperlink,{HOME},{HOME}old,Old shop,301,true
HTTP Redirect,{HOME}old,{HOME}shop,,200,true
Hyperlink,{HOME}about,{HOME}shop,Shop,200,true
Hyperlink,{HOME}shop,{HOME},Home,200,true
"""
EXPORT_WITH_UNCRAWLED = f"""Type,Source,Destination,Status Code
Hyperlink,{HOME},{HOME}about,200
Hyperlink,{HOME}about,{HOME},200
Hyperlink,{HOME}about,{HOME}uncrawled,
"""
RUNS_OF_RANKS = {
    "with a header": "qid,docno,rank\n1,a,1\n1,b,2\n1,c,3\n2,d,1\n2,c,2\n2,a,3\n",
    "three columns": "1\ta\t1\n1\tb\t2\n1\tc\t3\n2\td\t1\n2\tc\t2\n2\ta\t3\n",
    "four columns": "1 Q0 a 1\n1 Q0 b 2\n1 Q0 c 3\n2 Q0 d 1\n2 Q0 c 2\n2 Q0 a 3\n",
}
RUNS_OF_SCORES = {
    "with a header": "qid,docno,score\n1,c,1\n1,b,2\n1,a,3\n2,a,1\n2,c,2\n2,d,3\n",
    "three columns": "1\ta\t3\n1\tb\t2\n1\tc\t1\n2\td\t3\n2\tc\t2\n2\ta\t1\n",
    "six columns": "1 Q0 a 1 9.5 x\n1 Q0 b 2 4.5 x\n2 Q0 d 1 7.5 x\n2 Q0 c 2 0.5 x\n",
}
# a and d have the same PageRank. a, c and d have the same in-degree.
GRAPH_WITH_TIES = "a b\nb c\nc a\nc d\nd b\n"


def run(*arguments):
    return subprocess.run([BINARY, *arguments], capture_output=True, encoding="utf-8", timeout=30)


def output(*arguments):
    done = run(*arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def error_message(done):
    assert done.returncode in ERRORS, f"exit status {done.returncode}\n{done.stderr}"
    return done.stderr.partition("error:")[2]


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def crawl_folder(folder, pages):
    for name, body in pages.items():
        write(folder / "site" / name, f"<!doctype html><title>{name}</title>{body}")
    graph = folder / "site.esg"
    output("crawl", folder / "site", "-o", graph, "--no-report")
    return graph


@pytest.mark.parametrize("kind", ["orphans", "noindex"])
def test_fail_on_with_group(tmp_path, kind):
    """Grouping by folder does not hide a page's fault: the check says that it cannot be made."""
    graph = crawl_folder(tmp_path, FAULTY_SITE)
    assert run("inspect", graph, "--fail-on", kind).returncode == FINDING
    done = run("inspect", graph, "--group", "folder", "--fail-on", kind, "--format", "junit")
    assert f"cannot rule out {kind}" in error_message(done)
    assert "under --group" in done.stdout


@pytest.mark.parametrize("kind", ["broken-links", "noindex", "redirect-chains"])
def test_fail_on_a_kind_that_a_plain_graph_cannot_show(tmp_path, kind):
    """An edge list has no statuses, so such a check is an error that names the kind."""
    graph = write(tmp_path / "links.csv", PLAIN_GRAPH)
    assert kind in error_message(run("inspect", graph, "--fail-on", kind))


def test_fail_on_orphans_in_a_plain_graph(tmp_path):
    """An edge list cannot show a page with no links at all."""
    graph = write(tmp_path / "links.csv", PLAIN_GRAPH)
    assert "orphans" in error_message(run("inspect", graph, "--fail-on", "orphans"))


def test_control_fail_on_a_sound_site(tmp_path):
    """A site with none of these faults passes."""
    graph = crawl_folder(tmp_path, SOUND_SITE)
    output("inspect", graph, "--fail-on", "orphans,noindex,broken-links,redirect-chains")
    output("inspect", graph, "--fail-on", "orphans,noindex,broken-links", "--group", "folder", "--reverse")


def test_control_fail_on_dead_ends_in_a_plain_graph(tmp_path):
    """Links alone show dead ends, so that check is made on an edge list."""
    sound = write(tmp_path / "sound.csv", PLAIN_GRAPH)
    faulty = write(tmp_path / "faulty.csv", PLAIN_GRAPH + "/a,/end\n")
    assert run("inspect", sound, "--fail-on", "dead-ends").returncode == 0
    assert run("inspect", faulty, "--fail-on", "dead-ends").returncode == FINDING


def remove_page(folder, page, *flags):
    graph = write(folder / "inlinks.csv", EXPORT_WITH_REDIRECT)
    return run("what-if", graph, "--remove-page", page, "--format", "json", *flags)


def pages_left(done):
    return {mover["node"] for mover in json.loads(done.stdout)["movers"]}


def test_removing_a_folded_redirect(tmp_path):
    """/old is ranked as part of /shop, so removing it is refused, with the flag that keeps them apart."""
    for name in [HOME + "old", "/old"]:
        assert "--redirects keep" in error_message(remove_page(tmp_path, name))
    edits = write(tmp_path / "edits.txt", "remove-page /old\n")
    assert "--redirects keep" in error_message(run("what-if", tmp_path / "inlinks.csv", "--edits", edits))
    assert pages_left(remove_page(tmp_path, "/old", "--redirects", "keep")) == {HOME, HOME + "about", HOME + "shop"}


def test_control_removing_the_target_of_a_redirect(tmp_path):
    """Removing /shop by its own name removes it."""
    done = remove_page(tmp_path, HOME + "shop")
    assert done.returncode == 0, done.stderr
    assert pages_left(done) == {HOME, HOME + "about"}


def evaluate(folder, results):
    """The one relevant document is a for query 1, and d for query 2."""
    graph = write(folder / "links.txt", "a b\nb c\nc a\nd a\n")
    qrels = write(folder / "qrels.txt", "1 0 a 1\n2 0 d 1\n")
    run_file = write(folder / "results.txt", results)
    return run("evaluate", graph, "--qrels", qrels, "--run", run_file, "--format", "csv")


def map_of_the_run(done):
    return next(float(row["MAP"]) for row in rows(done.stdout) if row["ranking"] == "run")


@pytest.mark.parametrize("layout", RUNS_OF_RANKS)
def test_run_with_ranks_and_no_scores(tmp_path, layout):
    """Rank 1 is the best, so MAP is 1."""
    assert map_of_the_run(evaluate(tmp_path, RUNS_OF_RANKS[layout])) == 1


def test_run_whose_numbers_could_be_either(tmp_path):
    assert "ranks or scores" in error_message(evaluate(tmp_path, "1 b 2\n1 a 1\n1 c 3\n"))


@pytest.mark.parametrize("layout", RUNS_OF_SCORES)
def test_control_run_with_scores(tmp_path, layout):
    """The highest score is the best, whole number or not, so MAP is 1."""
    done = evaluate(tmp_path, RUNS_OF_SCORES[layout])
    assert done.returncode == 0, done.stderr
    assert map_of_the_run(done) == 1


def compare(folder, links, rankings):
    graph = write(folder / "links.txt", links)
    return json.loads(output("compare", graph, "-a", rankings, "--format", "json"))


def moves(comparison, nodes):
    """Each node's relative change of position, which is 0 if it is not listed."""
    changes = {mover["node"]: mover["rrc"] for mover in comparison["movers"]}
    return [changes.get(node, 0) for node in nodes]


def test_tied_nodes_move_alike(tmp_path):
    """Two nodes that tie in both rankings have moved by the same amount."""
    move_of_a, move_of_d = moves(compare(tmp_path, GRAPH_WITH_TIES, "pagerank,in-degree"), "ad")
    assert move_of_a == pytest.approx(move_of_d)


def test_movers_do_not_depend_on_names(tmp_path):
    """The same graph with other names has the same movers, and the same share demoted."""
    renamed = GRAPH_WITH_TIES.translate(str.maketrans("abcd", "ybwx"))
    first = compare(tmp_path, GRAPH_WITH_TIES, "pagerank,in-degree")
    second = compare(tmp_path, renamed, "pagerank,in-degree")
    assert moves(first, "abcd") == pytest.approx(moves(second, "ybwx"))
    assert first["demoted"] == pytest.approx(second["demoted"])


def test_tied_nodes_share_a_position(tmp_path):
    """In CSV every node keeps its row, and a table shows none that only joins a tie."""
    graph = write(tmp_path / "links.txt", GRAPH_WITH_TIES)
    flags = ["compare", graph, "-a", "pagerank,in-degree"]
    movers = rows(output(*flags, "--format", "csv"))
    positions = {row["node"]: (row["old_position"], row["new_position"]) for row in movers}
    assert positions == {"b": ("1", "1"), "c": ("2", "2"), "a": ("3", "2"), "d": ("3", "2")}
    assert output(*flags).strip().endswith("The order is the same, but for ties")

    assert [line.split()[0] for line in output("rank", graph).splitlines()[1:]] == ["1", "2", "3", "3"]
    assert "position 3 of 4" in output("explain", graph, "d")


def test_control_real_movers(tmp_path):
    """b and c change places at the top, and are reported as movers."""
    comparison = compare(tmp_path, GRAPH_WITH_TIES, "pagerank,cheirank")
    assert moves(comparison, "abcd") == pytest.approx([0, 1 / 3, -1 / 3, 0])


def dead_ends(folder, export):
    findings = rows(output("inspect", write(folder / "inlinks.csv", export), "--format", "csv"))
    return {finding["page"] for finding in findings if finding["kind"] == "dead-ends"}


def test_uncrawled_target_is_no_dead_end(tmp_path):
    """A Screaming Frog target with no status was never fetched, so nobody knows that it links nowhere."""
    assert dead_ends(tmp_path, EXPORT_WITH_UNCRAWLED) == set()


def test_control_crawled_dead_end(tmp_path):
    """A target that answered 200 and has no links of its own is a dead end."""
    export = EXPORT_WITH_UNCRAWLED + f"Hyperlink,{HOME}about,{HOME}thanks,200\n"
    assert HOME + "thanks" in dead_ends(tmp_path, export)
