"""Sites built with real software: each planted fault is found, and nothing else is called broken.

WordPress and the two apps are checked in a complete run, and the others where EIGENSITE_SITES is "all".
"""

import os
import re
import subprocess
from contextlib import contextmanager

import pytest
from conftest import ROOT

BROKEN = {"broken-links", "broken-fragments", "broken-assets", "broken-external", "invalid-links", "soft-404s"}
ALWAYS = {"wordpress", "spa", "docsify"}
CHECKS = ["--check", "external,assets"]


@contextmanager
def serving(name):
    wanted = os.environ.get("EIGENSITE_SITES") == "all" or (name in ALWAYS and os.environ.get("EIGENSITE_DATA"))
    if not wanted:
        pytest.skip("EIGENSITE_SITES is not set to all")
    command = [ROOT / "tests/sites/serve", name, ROOT / "target/sites" / name]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().strip()
            assert url, f"{name} could not be built"
            yield url
        finally:
            server.terminate()


def crawl(eigensite, name, *flags):
    """The summary, and the pages of each kind of finding, with paths for URLs."""
    with serving(name) as url:
        summary = eigensite.run("crawl", url, "-o", "site.esg", *flags).stdout
    return summary, findings(eigensite)


def findings(eigensite):
    found = {}
    for row in eigensite.rows("inspect", "site.esg", "--format", "csv"):
        found.setdefault(row["kind"], set()).add(re.sub("^http://[^/]*", "", row["page"]))
    return found


def assert_faults(found, expected):
    assert {kind: pages for kind, pages in found.items() if kind in BROKEN or kind in expected} == expected


def test_wordpress(eigensite):
    summary, found = crawl(eigensite, "wordpress", *CHECKS)
    twins = {"/concurrency-course/", "/concurrency-course-2/"}
    expected = {
        "broken-links": {"/rar-files/"},
        "broken-fragments": {"/bisect-guide/#no-such-heading"},
        "broken-assets": {"/wp-content/uploads/gone.png"},
        "redirected-links": {"/sqlite3-guide/", "/bz2-guide", "/about"},
        "orphans": twins,
        "duplicates": twins,
        "nofollow-links": {"/secrets-guide/"},
        "vague-anchors": {"/decimal-guide/"},
    }
    assert_faults(found, expected)
    assert len(found["sitewide-drain"]) == 35

    assert re.search(r"/YYYY/MM/ +monthly archives +35 +42\.\d%", summary)
    [promise] = re.findall(r"monthly archives at /YYYY/MM/, content (would hold .* instead of [\d.]+%)", summary)
    [command] = re.findall(r"`eigensite (what-if .*)`", summary)
    assert promise in eigensite.run(*command.split()).stdout
    assert len(summary.splitlines()) <= 36

    from_report, from_graph = (eigensite.json("inspect", name) for name in ("site.html", "site.esg"))
    assert from_report == from_graph

    rows = eigensite.rows("plan", "site.esg", "--all", "--format", "csv")
    offered = {(row["source"], row["target"]) for row in rows}
    lines = (ROOT / "target/sites/wordpress/mentions.tsv").read_text().splitlines()[1:]
    mentions = {tuple(line.split("\t")[:2]) for line in lines}
    assert len(mentions & offered) >= 0.8 * len(mentions) > 40
    listing = re.compile(r"//[^/]+/($|page/|tag/|category/|author/|\d{4}/)")
    assert not [source for source, _ in offered if listing.search(source)]


def test_wordpress_staging(eigensite):
    _, found = crawl(eigensite, "wordpress-staging", *CHECKS)
    assert len(found["noindex"]) == 273
    expected = {
        "broken-links": {"/rar-files/"},
        "broken-fragments": {"/bisect-guide/#no-such-heading"},
        "broken-assets": {"/wp-content/uploads/gone.png"},
        "redirected-links": {"/sqlite3-guide/", "/bz2-guide", "/about"},
        "nofollow-links": {"/secrets-guide/"},
        "vague-anchors": {"/decimal-guide/"},
    }
    assert_faults(found, expected)


def test_mediawiki(eigensite):
    summary, found = crawl(eigensite, "mediawiki", *CHECKS)
    pages = ["SnakeWiki:About", "SnakeWiki:General_disclaimer", "SnakeWiki:Privacy_policy"]
    expected = {
        "broken-links": {f"/index.php/{page}" for page in [*pages, "Special:WhatLinksHere/Main_Page"]},
        "broken-fragments": {"/index.php/Bisect#no-such-heading"},
        "broken-assets": {"/favicon.ico"},
    }
    assert_faults(found, expected)
    assert re.search(r"tool pages .* 8\d\.\d%", summary)
    assert re.search(r"/index.php/… +content +40 ", summary)
    assert len(re.findall(r"^/index.php/\w+ .* - SnakeWiki$", summary, re.MULTILINE)) == 5


def test_dokuwiki(eigensite):
    _, found = crawl(eigensite, "dokuwiki", "--follow-nofollow", *CHECKS)
    expected = {
        "broken-fragments": {"/doku.php?id=bisect#no-such-heading"},
        "soft-404s": {"/doku.php?id=not-written-yet"},
    }
    assert_faults(found, expected)


def test_mkdocs(eigensite):
    _, found = crawl(eigensite, "mkdocs", "--scope", "host", *CHECKS)
    expected = {
        "broken-links": {"/manual/data-types/flags/", "/install/"},
        "broken-fragments": {"/manual/data-types/bisect/#no-such-heading"},
        "orphans": {"/manual/upgrading/"},
    }
    assert_faults(found, expected)


def test_hugo(eigensite):
    _, found = crawl(eigensite, "hugo", "--scope", "host", *CHECKS)
    expected = {
        "broken-links": {"/posts/re/"},
        "redirected-links": {"/blog/old/string/"},
        "orphans": {"/blog/workshop/"},
    }
    assert_faults(found, expected)
    assert len(found["canonicals"]) == 19


def paths(urls):
    return {re.sub("^http://[^/]*", "", url) for url in urls}


def render_often(eigensite, name):
    """The pages, links and findings of an app, which several crawls must agree on."""
    outcomes = []
    with serving(name) as url:
        blind = eigensite.run("crawl", url, "-o", "blind.esg", "--fail-on", "broken-links", status=1)
        assert "crawl with --render" in blind.stderr
        for _ in range(5 if os.environ.get("EIGENSITE_SITES") == "all" else 1):
            eigensite.run("crawl", url, "-o", "site.esg", "--render", *CHECKS)
            outcomes.append([eigensite.rows("export", "site.esg", "--as", kind) for kind in ("pages", "links")])
    assert all(outcome == outcomes[0] for outcome in outcomes)

    pages, links = outcomes[0]
    found = findings(eigensite)
    shown = paths(row["url"] for row in pages if row["status"] == "200" and not row["redirect"])
    return shown - found["soft-404s"], links, found


def test_spa(eigensite):
    pages, links, found = render_often(eigensite, "spa")
    lines = (ROOT / "target/sites/spa/links.tsv").read_text().splitlines()[1:]
    expected = {tuple(line.split("\t")) for line in lines}
    assert pages == paths(source for source, _ in expected)
    assert len(pages) == 40
    assert {(row["source"], row["target"]) for row in links if paths([row["source"]]) <= pages} == expected
    faults = {"soft-404s": {"/spring-offer"}, "redirected-links": {"/start"}, "script-only-links": pages - {"/"}}
    assert_faults(found, faults)


def test_docsify(eigensite):
    pages, _, found = render_often(eigensite, "docsify")
    articles = {f"/#/{path.stem}" for path in (ROOT / "target/sites/docsify/www").glob("[a-z]*.md")}
    assert pages == {"/#/", *articles}
    assert len(pages) == 21
    assert_faults(found, {"soft-404s": {"/#/queues"}, "script-only-links": articles})
    assert "redirected-links" not in found


def test_mkdocs_is_the_same_when_rendered(eigensite):
    exports = []
    with serving("mkdocs") as url:
        for flags in ([], ["--render"]):
            eigensite.run("crawl", url, "-o", "site.esg", *flags)
            tables = [eigensite.rows("export", "site.esg", "--as", kind) for kind in ("pages", "links")]
            exports.append([*tables, findings(eigensite)])
    assert exports[0] == exports[1]
