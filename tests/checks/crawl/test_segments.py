"""Segments, edits to templates, the drains that those would mend, and the summary."""

import json
import re

import pytest

from .blog import MONTHS, SECTIONS, blog, cases, inspection, post_url
from .harness import link, page, robots_meta


def scores(crawl, *flags):
    return {crawl.local(row["node"]): float(row["pagerank"]) for row in crawl.table("rank", "--format=csv", *flags)}


def what_if(crawl, *flags):
    rows = crawl.table("what-if", "--format=csv", *flags)
    return {crawl.local(row["node"]): float(row["new_score"]) for row in rows}


def with_footer(pages, markup):
    return {path: f"{html}<footer>{markup}</footer>" for path, html in pages.items()}


def test_segments_have_their_pages_rank_depth_and_flow(eigensite, serve):
    crawl = eigensite.crawl(serve(blog()))
    segments = {found["name"]: found for found in inspection(crawl)["statistics"]["segments"]}
    assert {name: (found["description"], found["nodes"]) for name, found in segments.items()} == {
        "/YYYY/MM/": ("monthly archives", 12),
        "/topic/…": ("listings", 3),
        "/…": ("content", 24),
        "home page": ("the start", 1),
    }
    rank = scores(crawl)
    months = segments["/YYYY/MM/"]
    assert months["rank"] == pytest.approx(sum(rank[url] for url in MONTHS)) and months["depth"] == 1

    # A month links to the home page, 3 topics, 11 other months and 2 posts.
    shares = {"home page": 1, "/topic/…": 3, "/YYYY/MM/": 11, "/…": 2}
    assert dict(months["flows"]) == pytest.approx({to: 0.85 * months["rank"] * n / 17 for to, n in shares.items()})
    assert set(scores(crawl, "--group", "segment")) == set(segments)


def test_named_segments(eigensite, serve):
    crawl = eigensite.crawl(serve(blog()))
    flags = ["--segment", "spring=^/2024/0[345]", "--segment", "year=/2024/", "--segment", "none=^/shop"]
    sizes = {found["name"]: found["nodes"] for found in inspection(crawl, *flags)["statistics"]["segments"]}
    assert sizes == {"spring": 3, "year": 9, "none": 0, "/topic/…": 3, "/…": 24, "home page": 1}
    assert set(scores(crawl, "--group", "segment", *flags)) == set(sizes) - {"none"}
    assert "regular expression" in eigensite.run("rank", crawl.graph, "--segment", "a=(").stderr


@pytest.mark.parametrize("view", [[], ["--weight", "footer=0.2"], ["--duplicates", "sum"], ["--nofollow", "evaporate"]])
def test_edits_to_templates_give_the_ranks_of_the_edited_site(eigensite, serve, view):
    """The text of one post links to a target of the footer's too."""
    plain = blog(extra={0: link(post_url(7))})
    footer = link(post_url(7)) + link(post_url(8), rel="nofollow")
    before, after = eigensite.crawl(serve(with_footer(plain, footer))), eigensite.crawl(serve(plain))
    removal = ["--remove-links-to", r"\D[78]/$", "--position", "footer"]
    assert what_if(before, *removal, *view) == pytest.approx(scores(after, *view), abs=1e-9)

    everywhere = eigensite.crawl(serve({path: html + link(post_url(9)) for path, html in plain.items()}))
    added = what_if(after, "--add-everywhere", post_url(9), *view)
    assert added == pytest.approx(scores(everywhere, *view), abs=1e-9)

    refusal = eigensite.run("what-if", after.graph, *removal)
    assert refusal.returncode != 0 and "no link in the position footer" in refusal.stderr


def test_a_drain_promises_what_its_removal_brings(eigensite, serve):
    """One post's text links to a month, and that link stays."""
    extra = {0: f"<p>It was like that {link(MONTHS[2], 'in March')} as well.</p>"}
    crawl = eigensite.crawl(serve(blog(extra=extra)))
    [drain] = cases(crawl, "sitewide-drain")
    assert {crawl.local(url) for url in drain["pages"]} == set(MONTHS)

    [command] = re.findall(r"`eigensite what-if site.esg (.*)`", crawl.said)
    assert command == "--remove-links-to /YYYY/MM/ --position content --only-templates"
    old, new = scores(crawl), what_if(crawl, *command.split())
    posts = set(old) - {"/", *MONTHS, *SECTIONS}
    assert drain["rank"] == pytest.approx(sum(new[post] - old[post] for post in posts), abs=1e-8)
    assert new[MONTHS[2]] > new[MONTHS[3]]


def test_reversed_links_do_not_rule_a_drain_out(eigensite, serve):
    graph = eigensite.crawl(serve(blog())).graph
    assert eigensite.run("inspect", graph, "--fail-on", "sitewide-drain").returncode == 3
    turned = eigensite.run("inspect", graph, "--fail-on", "sitewide-drain", "--reverse")
    assert turned.returncode == 1 and "do not show under --reverse" in turned.stderr


def test_a_drain_to_utility_and_noindex_pages(eigensite, serve):
    utility = {path: page(path, "/") for path in ("/login", "/cart", "/privacy")}
    hidden = {f"/offers/{n}": page(f"Offer {n}", "/", head=robots_meta("noindex")) for n in range(3)}
    pages = with_footer(blog(sidebar=[]) | utility | hidden, "".join(map(link, utility | hidden)))
    drains = cases(eigensite.crawl(serve(pages)), "sitewide-drain")
    assert {drain["removal"]["to"] for drain in drains} == {"utility pages", "/offers/…"}


def test_control_a_menu_of_sections_is_no_drain(eigensite, serve):
    crawl = eigensite.crawl(serve(blog(sidebar=[])), "--fail-on", "sitewide-drain")
    assert crawl.status == 0 and sum(scores(crawl)[url] for url in SECTIONS) > 0.3


def test_the_summary(eigensite, serve):
    site = serve(blog(extra={3: link("/gone")}))
    summary = eigensite.run("crawl", site.url, "--no-report").stdout
    parts = ["is complete", "1 broken link", "monthly archives", "would hold", "Top content", "16 pages that", "Next:"]
    places = [summary.index(part) for part in parts]
    assert places == sorted(places) and len(summary.splitlines()) <= 30
    assert "/topic/soil" not in summary.split("16 pages that")[1].split("\n", 1)[1]

    rows = json.loads(eigensite.run("crawl", site.url, "--no-report", "--format", "json").stdout)
    assert len(rows) == 41 and set(rows[0]) == {"node", "pagerank"}
