"""A sitemap is read or its loss is mentioned, and robots.txt is obeyed as it was meant."""

from itertools import pairwise

import pytest

from .harness import ORIGIN, Reply, page, redirect, robots, sitemap, tree, typed, urlset

PAGES = {"/": page("Home", "/a"), "/a": page("A", "/"), "/unlinked": page("Unlinked", "/")}
MANUAL = {"/manual/": page("Manual", "./"), "/manual/unlinked": page("Unlinked", "./")}


def test_sitemap_of_the_start_folder(eigensite, serve):
    """A site lives in a folder, with its own sitemap.xml: that is read, and shows up an orphan."""
    site = serve(MANUAL | {"/manual/sitemap.xml": sitemap(*MANUAL)})
    eigensite.crawl(site.url + "/manual/").assert_finds("orphans", "/manual/unlinked")


def test_sitemap_flag(eigensite, serve):
    """Nothing on the site names its sitemap: --sitemap does, and the sitemap itself is no page."""
    site = serve(PAGES | {"/maps/pages.xml": sitemap(*PAGES)})
    crawl = eigensite.crawl(site, "--sitemap", site.url + "/maps/pages.xml")
    assert crawl.pages["/unlinked"]["in_sitemap"] == "true"
    assert crawl.ranked == set(PAGES)


def test_sitemap_flag_names_a_missing_file(eigensite, serve):
    """The URL given to --sitemap answers 404: a message names it."""
    site = serve(PAGES)
    crawl = eigensite.crawl(site, "--sitemap", site.url + "/maps/pages.xml")
    assert "/maps/pages.xml" in site.asked
    assert "/maps/pages.xml" in crawl.said


def test_sitemap_redirects_to_another_host(eigensite, serve):
    """/sitemap.xml redirects to another host: it is read, or a message names it."""
    pages = dict(PAGES)
    site = serve(pages)
    storage = serve({"/pages.xml": sitemap(site.url + "/unlinked")})
    pages["/sitemap.xml"] = redirect(storage.url + "/pages.xml", 301)
    crawl = eigensite.crawl(site)
    assert "/unlinked" in crawl.fetched or "/sitemap.xml" in crawl.said or "/pages.xml" in crawl.said


@pytest.mark.parametrize(
    "answer",
    [page("Welcome"), typed("Deprecated: old call in map.php on line 3\n" + urlset(*PAGES), "text/xml")],
    ids=["HTML instead", "a notice first"],
)
def test_named_sitemap_yields_nothing(eigensite, serve, answer):
    """The sitemap that robots.txt names is not plain XML: it is read, or a message names it."""
    site = serve(PAGES | {"/robots.txt": robots(f"Sitemap: {ORIGIN}/pages.xml"), "/pages.xml": answer})
    crawl = eigensite.crawl(site)
    assert "/unlinked" in crawl.fetched or "/pages.xml" in crawl.said


def test_guessed_sitemap_is_a_page(eigensite, serve):
    """Nobody named a sitemap, and /sitemap.xml answers with the site's error page: the crawl is whole."""
    error_page = '<!doctype html><meta charset=utf-8><title>Not found</title><a href="/">Home</a>'
    crawl = eigensite.crawl(serve(PAGES | {"/sitemap.xml": error_page}))
    assert crawl.status == 0
    assert not crawl.is_partial


def index_of(url):
    return typed(f"<sitemapindex><sitemap><loc>{url}</loc></sitemap></sitemapindex>", "application/xml")


@pytest.mark.parametrize("fault", ["missing", "on another host", "a server's error"])
def test_orphans_behind_an_unread_sitemap(eigensite, serve, fault):
    """A sitemap is not read: --fail-on passes on broken links, and not on orphans."""
    pages = dict(PAGES)
    site = serve(pages)
    pages["/sitemap.xml"] = {
        "missing": index_of(ORIGIN + "/posts.xml"),
        "on another host": index_of(serve({}).url + "/posts.xml"),
        "a server's error": Reply("", 501),
    }[fault]
    crawl = eigensite.crawl(site, "--fail-on", "broken-links")
    assert crawl.status == 0
    judged = eigensite.run("inspect", crawl.graph, "--fail-on", "orphans")
    assert judged.returncode == 1
    assert "a sitemap was not read" in judged.stderr


def test_control_no_sitemap(eigensite, serve):
    """With --no-sitemap, the start folder's sitemap is not requested either."""
    site = serve(MANUAL | {"/manual/sitemap.xml": sitemap(*MANUAL)})
    assert eigensite.crawl(site.url + "/manual/", "--no-sitemap").fetched == {"/manual/"}
    assert not any("sitemap" in target for target in site.asked)


def test_control_sitemap_does_not_override_robots(eigensite, serve):
    """The sitemap lists a page that robots.txt forbids: it is not requested."""
    rules = robots("User-agent: *", "Disallow: /unlinked")
    site = serve(PAGES | {"/robots.txt": rules, "/sitemap.xml": sitemap(*PAGES)})
    assert eigensite.crawl(site).fetched == {"/", "/a"}
    assert "/unlinked" not in site.asked


def test_crawl_delay_of_another_robot(eigensite, serve):
    """The group for all robots holds only a short Crawl-delay: the next robot's longer one is not ours."""
    rules = robots("User-agent: *", "Crawl-delay: 0.1", "", "User-agent: OtherBot", "Crawl-delay: 1")
    site = serve(tree(3) | {"/robots.txt": rules})
    eigensite.crawl(site, "--no-sitemap")
    gaps = [later.time - earlier.time for earlier, later in pairwise(site.requests[1:])]
    assert min(gaps) < 0.6
    assert max(gaps) > 0.05


@pytest.mark.parametrize(
    ("rule", "url"),
    [("/go?to=a://b", "/go?to=a%3A%2F%2Fb"), ("/search?q=it's", "/search?q=it's")],
    ids=["escaped in the link", "escaped by URL parsing"],
)
def test_rule_and_url_differ_in_escapes(eigensite, serve, rule, url):
    """A rule and a URL differ only in how the query is escaped: the rule holds (RFC 9309, 2.2.2)."""
    site = serve({"/": page("Home", url), "/robots.txt": robots("User-agent: *", f"Disallow: {rule}")})
    assert eigensite.crawl(site).status == 0
    assert [target for target in site.asked if "?" in target] == []
