"""JUnit, Markdown, baselines and ignored cases, as a site's CI uses them."""

import re
from xml.etree import ElementTree

import pytest
from conftest import ROOT

from .blog import blog, cases, inspection, pages_of, post_url
from .harness import link, page

HOSTILE = "]]></failure> `` <img src=x onerror=1> | [a](b) @all \x1b[2J \uffff"


def junit(eigensite, graph, *flags):
    done = eigensite.run("inspect", graph, "--format", "junit", *flags)
    root = ElementTree.fromstring(done.stdout)
    for element in [root, *root]:
        outcomes = [outcome.tag for test in element.iter("testcase") for outcome in test]
        assert int(element.get("tests")) == len(list(element.iter("testcase")))
        assert [int(element.get(name)) for name in ("failures", "errors", "skipped")] == [
            outcomes.count(tag) for tag in ("failure", "error", "skipped")
        ]
    return {suite.get("name"): [outcome for test in suite for outcome in test] for suite in root}


def tags(outcomes):
    return [outcome.tag for outcome in outcomes]


@pytest.fixture
def hostile(eigensite, serve):
    anchor = HOSTILE.replace("<", "&lt;")
    return eigensite.crawl(serve({"/": page("Home", link("/gone`x`", anchor), "/a"), "/a": page("A", "/", "/a#b")}))


def test_junit(eigensite, hostile):
    suites = junit(eigensite, hostile.graph)
    assert tags(suites["broken-links"]) == tags(suites["broken-fragments"]) == ["failure"]
    assert HOSTILE.split("\x1b")[0] in suites["broken-links"][0].text
    assert tags(suites["broken-external"]) == ["skipped"] and suites["duplicates"] == []

    suites = junit(eigensite, hostile.graph, "--fail-on", "broken-fragments,broken-external")
    assert [tags(suites[f"broken-{kind}"]) for kind in ("links", "fragments", "external")] == [
        ["system-out"],
        ["failure"],
        ["error"],
    ]


def test_markdown_keeps_a_sites_text_in_code_spans(eigensite, hostile):
    text = eigensite.run("inspect", hostile.graph, "--format", "markdown").stdout
    assert "## 1 broken link" in text and "onerror" in text and "\x1b" not in text
    outside = re.sub(r"(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)", "", text)
    assert not any(part in outside for part in ("<", "@", "](", "`", "127.0.0.1"))


def test_crawl_prints_the_same_documents(eigensite, serve):
    site = serve({"/": page("Home", "/gone")})
    for name in ("junit", "markdown"):
        crawled = eigensite.run("crawl", site.url, "-o", "a.esg", "--format", name, "--fail-on", "broken-links")
        inspected = eigensite.run("inspect", "a.esg", "--format", name, "--fail-on", "broken-links")
        assert crawled.returncode == 3 and crawled.stdout == inspected.stdout and "/gone" in crawled.stdout
        assert eigensite.run("rank", "a.esg", "--format", name).returncode == 2


def test_only_new_cases_fail(eigensite, serve):
    """The new site is at another address, and has more pages with the same faulty template."""

    def site(posts, extra):
        return serve({path: html + link("#nowhere", "Skip") for path, html in blog(posts, extra=extra).items()})

    faults = {1: link("/gone"), 2: link(post_url(4), "click here")}
    old = eigensite.crawl(site(20, faults)).graph
    flags = ["--baseline", old, "--fail-on", "broken-links,broken-fragments,vague-anchors,sitewide-drain"]
    assert eigensite.crawl(site(24, faults), *flags[2:]).status == 3
    assert eigensite.crawl(site(24, faults), *flags).status == 0

    worse = eigensite.crawl(site(24, faults | {3: link("/lost") + link(post_url(4), "click here")}), *flags)
    assert worse.status == 3 and "/lost" in worse.said and "/gone" not in worse.said
    assert pages_of(worse, "broken-links", *flags[:2]) == {"/lost"}
    [vague] = cases(worse, "vague-anchors", *flags[:2])
    assert vague["linked_from"] == [worse.origin + post_url(3)]


def test_a_missing_baseline_stops_the_crawl_before_it_starts(eigensite, serve):
    site = serve({"/": page("Home")})
    crawl = eigensite.crawl(site, "--baseline", "old.esg")
    assert crawl.status == 1 and "old.esg" in crawl.said and not site.requests


@pytest.mark.parametrize(
    ("ignored", "left"),
    [
        ("broken-links", set()),
        ("broken-links=^/old/", {"/gone"}),
        ("broken-links=/archive$", {"/gone", "/old/a"}),
        ("orphans=.", {"/gone", "/old/a", "/old/b"}),
    ],
)
def test_ignore(eigensite, serve, ignored, left):
    pages = {"/": page("Home", "/gone", "/old/a", "/archive"), "/archive": page("Archive", "/old/a", "/old/b")}
    crawl = eigensite.crawl(serve(pages), "--fail-on", "broken-links", "--ignore", ignored)
    assert crawl.status == (3 if left else 0)
    assert pages_of(crawl, "broken-links", "--ignore", ignored) == left


def test_a_first_release_file_says_what_needs_a_new_crawl(eigensite, hostile):
    old = ROOT / "tests/fixtures/v1.esg"
    found = inspection(hostile, graph=old)
    assert {"broken-links", "redirected-links"} <= {finding["kind"] for finding in found["findings"]}

    [kinds] = [group["kinds"] for group in found["unchecked"] if "crawl the site again" in group["reason"]]
    assert {"duplicates", "soft-404s", "broken-fragments", "hreflang", "sitewide-drain"} <= set(kinds)
    assert "duplicates" in eigensite.run("inspect", old).stdout.split("Not ruled out")[1]
    assert eigensite.run("inspect", old, "--fail-on", "duplicates").returncode == 1
