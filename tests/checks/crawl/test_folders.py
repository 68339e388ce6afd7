"""A folder of built pages is judged as its host would serve it."""

from .harness import BASE, page, urlset

PROJECT = {
    "index.html": page("Home", "/project/a/"),
    "a/index.html": page("A", "/project/", "/project/b/"),
    "b/index.html": page("B", "/project/"),
}


def test_redirects_file(eigensite):
    """_redirects sends old URLs to new pages: links to them are not broken, and pass their rank on."""
    files = {
        "index.html": page("Home", "/old", "/older/"),
        "new.html": page("New", "/"),
        "newer/index.html": page("Newer", "/"),
        "_redirects": "# Moved in spring\n/old /new 301\n\n/older/   /newer/\n",
    }
    crawl = eigensite.crawl_folder(files, "--fail-on", "broken-links,orphans")
    assert crawl.status == 0
    assert crawl.ranked == {"/", "/new.html", "/newer/"}


def test_control_redirect_to_nowhere(eigensite):
    """A rule in _redirects leads to a page that is missing: the link is still broken."""
    files = {"index.html": page("Home", "/old"), "_redirects": "/old /missing 301\n"}
    assert eigensite.crawl_folder(files, "--fail-on", "broken-links").status == 3


def test_links_by_the_other_scheme(eigensite):
    """The site is on https, and links to itself by http: one such link reaches a page, and one is broken."""
    files = {
        "index.html": page("Home", "http://site.test/a.html", "http://site.test/gone.html"),
        "a.html": page("A", "/"),
    }
    crawl = eigensite.crawl_folder(files)
    assert not crawl.is_partial
    assert not crawl.reported("orphans")
    crawl.assert_finds("broken-links", "/gone.html")
    assert "/a.html" not in crawl.reported("broken-links")


def test_built_for_a_sub_path(eigensite):
    """Every link starts with /project/, which the folder lacks: a message suggests --base-url."""
    assert "--base-url" in eigensite.crawl_folder(PROJECT, base=None).said


def test_control_sub_path_is_given(eigensite):
    """With that --base-url, all its pages are linked, and none of the links is broken."""
    crawl = eigensite.crawl_folder(PROJECT, "--fail-on", "broken-links,orphans", base=BASE + "/project/")
    assert crawl.status == 0
    assert crawl.ranked == {"/project/", "/project/a/", "/project/b/"}


def test_sitemap_under_a_sub_path(eigensite):
    """The --base-url has a path: the folder's sitemap.xml is still read."""
    files = PROJECT | {"sitemap.xml": urlset(BASE + "/project/a/")}
    crawl = eigensite.crawl_folder(files, base=BASE + "/project/")
    assert crawl.pages["/project/a/"]["in_sitemap"] == "true"


def test_control_spellings_of_a_file(eigensite):
    """Links name files with and without their endings: only the slash after a file's name is broken."""
    files = {
        "index.html": page("Home", "a", "d", "d/index.html", "d/ń.html", "a.html/"),
        "a.html": page("A", "/"),
        "d/index.html": page("D", "/"),
        "d/ń.html": page("N", "/"),
    }
    crawl = eigensite.crawl_folder(files)
    assert crawl.fetched == {"/", "/a.html", "/d/", "/d/%C5%84.html"}
    assert [row["page"] for row in crawl.findings if row["kind"] == "broken-links"] == [BASE + "/a.html/"]


def test_splats_placeholders_and_force(eigensite):
    """Rules with a splat or a placeholder lead to pages, and only a forced one outranks a file."""
    files = {
        "index.html": page("Home", "/blog/2020/a", "/docs/v1/b", "/kept", "/forced", "/app/settings"),
        "_redirects": "/blog/:year/:slug /:slug\n/docs/v1/* /:splat\n/kept /a\n/forced /a 302!\n/app/* /b.html 200\n",
    }
    files |= {f"{name}.html": page(name, "/") for name in ("a", "b", "kept", "forced")}
    crawl = eigensite.crawl_folder(files, "--fail-on", "broken-links")
    assert crawl.status == 0
    redirects = {path: crawl.local(row["redirect"]) for path, row in crawl.pages.items() if row["redirect"]}
    assert redirects == {"/blog/2020/a": "/a.html", "/docs/v1/b": "/b.html", "/forced": "/a.html"}
    assert crawl.pages["/app/settings"]["title"] == "b"


def test_the_hint_names_the_sub_path(eigensite):
    """The suggested --base-url is the one that works, and a sound site gets no hint."""
    assert "--base-url http://localhost/project/" in eigensite.crawl_folder(PROJECT, base=None).said
    assert "--base-url" not in eigensite.crawl_folder(PROJECT, base=BASE + "/project/").said


def test_links_by_the_live_sites_url_get_a_hint(eigensite):
    """Without --base-url they count as external, so a note names it. Links to a stranger get none."""
    files = {"a.html": page("A", "/"), "b.html": page("B", "/")}
    own = page("Home", "/b.html", "https://live.test/a.html", "https://live.test/gone.html")
    assert "--base-url https://live.test/" in eigensite.crawl_folder(files | {"index.html": own}, base=None).said

    foreign = page("Home", "/a.html", *(f"https://other.test/{path}" for path in ["", "b.html", "x", "y"]))
    assert "--base-url" not in eigensite.crawl_folder(files | {"index.html": foreign}, base=None).said


def test_a_filter_may_start_at_the_path(eigensite):
    """`^/` is the start of the path, as in the other patterns."""
    files = {name: page(name, "/") for name in ("news/a.html", "old/news/b.html")}
    files["index.html"] = page("Home", "/news/a.html", "/old/news/b.html")
    assert eigensite.crawl_folder(files, "--exclude", "^/news/").ranked == {"/", "/old/news/b.html"}
    assert eigensite.crawl_folder(files, "--include", "^/news/").ranked == {"/", "/news/a.html"}
