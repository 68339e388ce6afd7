"""Crawls of real sites, held against wget and the oracle."""

from urllib.parse import unquote

import pytest
from sites import PYTHON_DOCS, serve, wget

pytestmark = pytest.mark.usefixtures("data")


def html_paths(pages, url):
    fetched = (page for page in pages if page["status"] == "200" and page["type"] == "text/html")
    return {unquote(page["url"].removeprefix(url)) for page in fetched}


def test_the_python_docs(eigensite, oracle, tmp_path):
    with serve(PYTHON_DOCS) as url:
        eigensite.run("crawl", f"{url}/index.html", "-o", "site.esg")
        expected = wget(f"{url}/index.html", tmp_path / "wget")
    pages = eigensite.rows("export", "site.esg", "--as", "pages")
    assert html_paths(pages, url) == expected and len(expected) == 526
    assert [page["url"] for page in pages if page["status"] == "404"] == [f"{url}/whatsnew/changelog.html"]

    eigensite.run("export", "site.esg", "--as", "edges", "-o", "edges.tsv")
    names, links = oracle.read(tmp_path / "edges.tsv")
    ours, exact = eigensite.scores("site.esg"), oracle.scores(names, links, "pagerank")
    assert len(ours) == len(names)
    assert sum(abs(ours[name][0] - score[0]) for name, score in zip(names, exact, strict=True)) < 1e-9
