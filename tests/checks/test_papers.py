"""Runs the commands in docs/papers.md, and compares the results that the page gives."""

import csv
import os
import re
import shlex
import subprocess
from pathlib import Path

import agreement
import networkx as nx
import numpy as np
import oracle
import pytest
import pytrec_eval
from conftest import BINARY, ROOT, Eigensite

PAPERS = ROOT / "tests/papers"
PAGE = (ROOT / "docs/papers.md").read_text()


class Section:
    """What the page says under one heading."""

    def __init__(self, heading):
        [self.text] = re.findall(rf"^##+ {re.escape(heading)}\n(.*?)(?=^##|\Z)", PAGE, re.DOTALL | re.MULTILINE)
        lines = self.text.replace("\\\n", "").splitlines()

        # Each command's arguments.
        self.commands = [shlex.split(line)[1:] for line in lines if line.startswith("eigensite ")]
        # The table's rows, the header first.
        self.table = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if re.match(r"\| (?!-)", line)]

    def block(self, language):
        return "".join(re.findall(rf"^```{language}\n(.*?)^```", self.text, re.DOTALL | re.MULTILINE))

    def row(self, start):
        """The last cell of the row that starts so."""
        [cells] = [cells for cells in self.table if cells[0].startswith(start)]
        return cells[-1]


def figures(text):
    """The numbers that have six decimals or more."""
    return re.findall(r"\d\.\d{6,}", text)


def rounded(values, decimals):
    return [f"{value:.{decimals}f}" for value in values]


def by_name(scores, column=0):
    return [scores[name][column] for name in sorted(scores)]


@pytest.fixture
def papers(eigensite):
    """The binary, in a folder with the papers' graphs, and the public data if there is any."""
    sources = list(PAPERS.iterdir())
    if data := os.environ.get("EIGENSITE_DATA"):
        sources += [Path(data, folder).resolve() for folder in ("graphs", "cacm")]
    for source in sources:
        (eigensite.folder / source.name).symlink_to(source)
    return eigensite


def run_in_shell(papers, script):
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", f'eigensite() {{ {shlex.quote(str(BINARY))} "$@"; }}\n{script}'],
        cwd=papers.folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def words_by_line(output):
    """Without the bars of a table, or its spacing."""
    return [words for line in re.sub("[█-▏]", "", output).splitlines() if (words := line.split())]


HEADINGS = re.findall(r"^##+ (.*)", PAGE, re.MULTILINE)
WITH_OUTPUT = [heading for heading in HEADINGS if Section(heading).block("text")]

# The sections that give their results in prose or tables.
WITH_OWN_TESTS = set()


def of_section(heading):
    """Hands a test its section."""
    WITH_OWN_TESTS.add(heading)
    return pytest.mark.parametrize("section", [Section(heading)], ids=[heading])


def test_every_section_with_commands_is_tested():
    assert {heading for heading in HEADINGS if Section(heading).commands} == {*WITH_OUTPUT, *WITH_OWN_TESTS}


@pytest.mark.parametrize("heading", WITH_OUTPUT)
def test_the_lines_that_are_quoted_are_printed(papers, data, heading):
    section = Section(heading)
    printed = iter(words_by_line(run_in_shell(papers, section.block("sh"))))
    for line in words_by_line(section.block("text")):
        assert line in printed


def scores_of(papers, command):
    assert command[0] == "rank"
    return papers.scores(*command[1:])


@of_section("Five pages")
def test_five_pages(papers, section):
    commands = dict(zip(["PageRank", "WPR", "In-out"], section.commands, strict=True))
    assert len(section.table) == 8

    command = None
    for ranking, damping, *printed in section.table[1:]:
        if ranking:
            command = commands[ranking]
        else:
            # The same ranking as the row above, with another damping.
            command[command.index("-d") + 1] = damping
        assert rounded(by_name(scores_of(papers, command)), 4) == printed

    a, b, c, d, e = by_name(scores_of(papers, commands["In-out"]))
    assert "(A, C, D, B = E)" in section.text
    assert a > c > d > b == e


@of_section("TrustRank's example")
def test_trustrank(papers, section):
    [command] = section.commands
    first, *others = by_name(scores_of(papers, command))
    assert first == 0 and "get 0, " in section.text
    assert rounded(others, 6) == figures(section.text)


def power_steps(path, damping):
    """The steps that NetworkX's Google matrix takes until one is below 1e-6."""
    matrix = nx.google_matrix(nx.read_edgelist(path, create_using=nx.DiGraph), damping)
    scores = np.full(len(matrix), 1 / len(matrix))
    steps = 1
    while abs(scores @ matrix - scores).sum() >= 1e-6:
        scores = scores @ matrix
        steps += 1
    return steps


@of_section("Six pages")
def test_six_pages(papers, section):
    rank, sweep, strict_sweep = section.commands
    assert rounded(by_name(scores_of(papers, rank)), 6) == figures(section.text)

    dampings = [float(cell) for cell in section.table[0][1:]]
    iterations = [int(cell) for cell in section.table[1][1:]]
    runs = papers.rows(*sweep, "--format=csv")
    assert [float(run["damping"]) for run in runs] == dampings
    assert [int(run["iterations"]) for run in runs] == iterations
    assert [power_steps(PAPERS / "six-pages.txt", damping) for damping in dampings] == iterations

    first, second = (int(np.ceil(run["estimate"])) for run in papers.json(*strict_sweep))
    assert f"round up to {first} and {second}," in section.text


@of_section("The gap in three commands")
def test_the_gap_opens_as_the_theorem_says(papers, section):
    for command, (_, *printed) in zip(section.commands, section.table[1:], strict=True):
        column = "pagerank" if command[0] == "rank" else "new_score"
        scores = {row["node"]: float(row[column]) for row in papers.rows(*command, "--format=csv")}
        chain = [scores[page] for page in "456" if page in scores]
        assert rounded(chain, 6) == [cell for cell in printed if cell]
        assert np.diff(chain) == pytest.approx([0.15 * (1 / len(scores) - rank) for rank in chain[:-1]])


@of_section("Convergence")
def test_convergence(papers, data, section):
    [command] = section.commands
    runs = papers.rows(*command, "--format=csv")
    assert [[f"`{run['algorithm']}`", run["top"], run["over_90"], run["at_100"]] for run in runs] == section.table[1:]


@of_section("Rankings that they cite")
def test_the_rankings_by_blocks_and_distance(papers, section):
    columns = {}
    for command in section.commands:
        for row in sorted(papers.json(*command), key=lambda row: row["node"]):
            for name, score in list(row.items()):
                columns.setdefault(f"`{name}`", []).append(score)

    assert len(section.table) == 5
    for name, *printed in section.table[1:]:
        assert columns[name] == pytest.approx([float(cell) for cell in printed], abs=5e-7)


@pytest.mark.parametrize("solver", ["auto", "power"])
def test_the_rankings_by_blocks_agree_with_the_oracle_on_six_pages(eigensite, solver):
    path = PAPERS / "six-pages.txt"
    settings = oracle.Settings(block_of=lambda page: str((int(page) + 1) // 2))
    run = agreement.rank(eigensite, path, oracle.BY_BLOCKS, settings, f"--solver={solver}")
    agreement.assert_agrees(run, agreement.read(path), oracle.BY_BLOCKS, settings)


def test_distance_agrees_with_the_oracle_on_six_pages(eigensite):
    path = PAPERS / "six-pages.txt"
    settings = oracle.Settings(seeds={"1": 1})
    run = agreement.rank(eigensite, path, ["distance"], settings)
    agreement.assert_agrees(run, agreement.read(path), ["distance"], settings)


@of_section("The remedy")
def test_one_two_gap(papers, section):
    [command] = section.commands
    scores = scores_of(papers, command)

    *rising, level = figures(section.text)
    assert rounded(by_name(scores, column=0)[3:], 6) == rising
    assert rounded(by_name(scores, column=1)[3:], 6) == [level] * 3


def test_the_sources_name_every_ranking_that_has_one():
    sources = (ROOT / "docs/rankings.md").read_text().split("## Sources")[1]
    assert [name for name in oracle.RANKINGS if f"`{name}`" not in sources] == ["in-degree", "out-degree"]


def test_the_page_gives_the_tolerances_that_the_oracles_tests_use():
    stated = [float(cells[1].split()[0]) for cells in Section("The oracle").table[1:]]
    assert stated == [agreement.ESTIMATE_TOLERANCE, agreement.SPAM_MASS_TOLERANCE, agreement.TOLERANCE]


@pytest.mark.parametrize("name", ["wiki-Vote.txt", "email-Eu-core.txt", "web-Google_10k.txt"])
def test_every_ranking_agrees_with_the_oracle(eigensite, data, name):
    path = data / "graphs" / name
    graph = oracle.read(path)
    good = graph.names[::97]
    bad = graph.names[1::97]
    settings = oracle.Settings(
        labels=dict.fromkeys(good, "good") | dict.fromkeys(bad, "bad"),
        topics={"first": good, "second": bad},
    )
    seeded = oracle.Settings(seeds=dict.fromkeys(good, 1))
    for rankings, own in [(agreement.runnable(settings), settings), (["distance"], seeded)]:
        run = agreement.rank(eigensite, path, rankings, own)
        agreement.assert_agrees(run, graph, rankings, own)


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

    stated = Section("Public data").row("`cnr-2000`")
    first, third = map(float, figures(stated))
    top = [line.split(",") for line in outputs.pop().splitlines()[1:4]]
    assert [row[0] for row in top] == re.findall(r" (\d+) ", stated)
    assert [float(row[1]) for row in top] == pytest.approx([first, first, third], abs=2e-10)


def test_the_screaming_frog_export_gives_its_owners_pagerank(eigensite, data):
    stated = Section("Public data").row("A Screaming Frog export")
    count, flags = re.fullmatch(r"Its owner's (\d+) values, with `(.*)`", stated).groups()
    ours = eigensite.scores(data / "seo/catalyst-2019-all_outlinks.csv", *flags.split())
    with open(data / "seo/catalyst-2019-output-pagerank.csv") as file:
        theirs = {row["url"]: float(row["pr"]) for row in csv.DictReader(file)}

    # The owner ranked the external pages too, and listed only the site's own.
    assert len(theirs) == int(count)
    assert sum(abs(ours[url][0] - score) for url, score in theirs.items()) < 1e-9


@of_section("Retrieval")
def test_the_cacm_table_and_what_is_drawn_from_it(papers, data, section):
    run_in_shell(papers, section.block("sh"))
    by_blocks, by_distance = section.commands
    alone, *rows = papers.json(*by_blocks) + papers.json(*by_distance)[1:]
    measures = section.table[0][2:]

    for row, (label, mix, *printed) in zip([alone, *rows], section.table[1:], strict=True):
        assert row["mix"] == float(mix or 0)
        assert row["mix"] != 0.1 or label == f"with `{row['ranking']}`"
        assert rounded([row[measure] for measure in measures], 4) == printed

    assert "neither PageRank nor One-Two Gap raises MAP" in section.text
    assert all(row["MAP"] <= alone["MAP"] for row in rows[:4])
    gap, queries = re.search(r"differ by at most (\S+) over\s(\d+) queries", section.text).groups()
    for pagerank, one_two_gap in zip(rows[:2], rows[2:4], strict=True):
        assert max(abs(pagerank[measure] - one_two_gap[measure]) for measure in measures) <= float(gap)
    assert f"Queries that count: {queries}\n" in papers.run(*by_blocks).stderr

    assert "none moves MAP by 0.001, and at 0.3 all lower it" in section.text
    assert all(abs(row["MAP"] - alone["MAP"]) < 0.001 for row in rows[::2])
    assert all(row["MAP"] < alone["MAP"] for row in rows[1::2])


def test_bm25_alone_agrees_with_trec_eval(data):
    arguments = ["links.tsv", "--nodes=nodes.csv", "--qrels=qrels.txt", "--run=bm25.run"]
    alone = Eigensite(data / "cacm").json("evaluate", *arguments)[0]
    ours = [alone[measure] for measure in ("MAP", "P@10", "R@10", "NDCG@10")]
    assert ours == pytest.approx([0.270875, 0.301923, 0.276072, 0.415182], abs=5.1e-7)

    measures = ("map", "P_10", "recall_10", "ndcg_cut_10")
    with open(data / "cacm/qrels.txt") as qrels, open(data / "cacm/bm25.run") as run:
        evaluator = pytrec_eval.RelevanceEvaluator(pytrec_eval.parse_qrel(qrels), measures)
        queries = evaluator.evaluate(pytrec_eval.parse_run(run)).values()
    assert ours == pytest.approx([np.mean([query[measure] for query in queries]) for measure in measures], abs=1e-12)
