"""Links, canonicals and robots directives are read as browsers and search engines read them."""

import json

import pytest

from .harness import Reply, canonical, link, page, robots_meta, typed, words

IGNORED_CANONICALS = {
    "in the body": page("Other", "/", canonical("/target")),
    "with hreflang": page("Other", "/", head='<link rel="canonical" href="/target" hreflang="de">'),
    "with media": page("Other", "/", head='<link rel="canonical" href="/target" media="print">'),
    "two that disagree": page("Other", "/", head=canonical("/target") + canonical("/other")),
    "empty, under a base": page("Other", "/", head='<base href="/target">' + canonical("")),
}
XHTML = '<html xmlns="http://www.w3.org/1999/xhtml"><head>{}</head><body><a href="/b">B</a></body></html>'


def site_with(other):
    return {"/": page("Home", "/other", "/target"), "/other": other, "/target": page("Target", "/")}


@pytest.mark.parametrize("form", IGNORED_CANONICALS)
def test_canonical_that_search_engines_ignore(eigensite, serve, form):
    """A canonical is misplaced, qualified, contradicted or empty: the page is ranked as itself."""
    assert "/other" in eigensite.crawl(serve(site_with(IGNORED_CANONICALS[form]))).ranked


def test_control_canonical_given_twice(eigensite, serve):
    """A copy of a page names the original twice over: it is folded into it."""
    copy = page("Target", "/", head=canonical("/target") * 2)
    assert eigensite.crawl(serve(site_with(copy))).ranked == {"/", "/target"}


@pytest.mark.parametrize(
    ("header", "is_canonical"),
    [
        ('</target>; rel="alternate canonical"', True),
        ('</target>; rel="canonical-amp"', False),
        ('</target>; rel=help; title="about rel=canonical"', False),
        ('</target>; rel=canonical; anchor="/elsewhere"', False),
    ],
    ids=["in a list", "a longer name", "in a title", "about another page"],
)
def test_link_header(eigensite, serve, header, is_canonical):
    """A Link header is parsed as RFC 8288 says: rel is a list of names, and anchor changes the subject."""
    crawl = eigensite.crawl(serve(site_with(Reply(page("Target", "/"), headers={"Link": header}))))
    assert bool(crawl.pages["/other"]["canonical"]) == is_canonical


def test_many_unlike_pages_name_one_canonical(eigensite, serve):
    """A template gives thirty different pages the home page as their canonical: that is a finding."""
    paths = ["/"] + [f"/article-{number}" for number in range(30)]
    site = serve({path: page(f"About {path}", *paths, head=canonical("/")) for path in paths})
    eigensite.crawl(site).assert_finds("canonicals", "/article-")


def paged_blog():
    """A listing of three pages, all of which name the first as their canonical."""
    listing = ["/blog/", "/blog/page/2/", "/blog/page/3/"]
    pages = {"/": page("Home", "/blog/")}
    for number, path in enumerate(listing):
        posts = [f"/post-{number}{letter}" for letter in "abc"]
        older = [link(url, "Older posts") for url in listing[number + 1 : number + 2]]
        pages[path] = page("Blog", *posts, *older, head=canonical("/blog/"), text="News from the garden.")
        pages |= {post: page(post, "/") for post in posts}
    return pages


def test_later_pages_name_the_first(eigensite, serve):
    """Pages 2 and 3 of a listing name page 1 as their canonical: that is a finding."""
    eigensite.crawl(serve(paged_blog())).assert_finds("canonicals", "/blog/page/2/", "/blog/page/3/")


def test_click_path_is_real(eigensite, serve):
    """A post is listed on page 3 of that listing: the click path that explain gives can be clicked."""
    crawl = eigensite.crawl(serve(paged_blog()))
    done = eigensite.run("explain", crawl.graph, crawl.origin + "/post-2a", "--format", "json")
    path = [crawl.local(url) for url in json.loads(done.stdout)["path"]]
    assert path == ["/", "/blog/", "/blog/page/2/", "/blog/page/3/", "/post-2a"]


def test_control_variants_name_their_original(eigensite, serve):
    """Twelve views of one product name it as their canonical: they are folded, and it is no finding."""
    views = ["/scarf"] + [f"/scarf?view={number}" for number in range(12)]
    pages = {view: page("Scarf", "/", *views, head=canonical("/scarf")) for view in views}
    crawl = eigensite.crawl(serve(pages | {"/": page("Home", "/scarf")}))
    assert crawl.ranked == {"/", "/scarf"}
    assert not crawl.reported("canonicals")


def test_whole_site_is_noindex(eigensite, serve):
    """Every page is noindex and nofollow, as left over from staging: --fail-on noindex stops at it."""
    hidden = robots_meta("noindex, nofollow")
    site = serve({"/": page("Home", "/a", head=hidden), "/a": page("A", "/", head=hidden)})
    assert eigensite.crawl(site, "--fail-on", "noindex").status == 3


def test_directives_parted_by_a_space(eigensite, serve):
    """A robots tag says "noindex max-snippet:-1", with no comma: the page is noindex."""
    site = serve(site_with(page("Other", "/", head=robots_meta("noindex max-snippet:-1"))))
    assert eigensite.crawl(site).pages["/other"]["noindex"] == "true"


@pytest.mark.parametrize(
    "head",
    ['<link rel="alternate" hreflang="de" href="{origin}/more/">', '<link rel="next" href="/more/">'],
    ids=["hreflang", "next"],
)
def test_discovery_by_link_element(eigensite, serve, head):
    """Only a <link> in the head leads to part of the site: that part is crawled."""
    pages = {"/": page("Home", "/", head=head), "/more/": page("More", "a"), "/more/a": page("A", "./")}
    assert eigensite.crawl(serve(pages)).fetched == set(pages)


def test_control_other_link_elements(eigensite, serve):
    """A <link> names a style sheet, an icon or a feed: these are not pages of the graph."""
    head = (
        '<link rel="stylesheet" href="/site.css"><link rel="icon" href="/icon.png">'
        '<link rel="alternate" type="application/rss+xml" href="/feed">'
    )
    site = serve({"/": page("Home", "/a", head=head), "/a": page("A", "/")})
    assert eigensite.crawl(site).ranked == {"/", "/a"}


@pytest.mark.parametrize("before", ["Please turn scripts on.", '<img src="/pixel.gif">'], ids=["text", "img"])
def test_refresh_in_noscript(eigensite, serve, before):
    """A refresh stands inside <noscript>, after other content: it is still no redirect."""
    head = f'<noscript>{before}<meta http-equiv="refresh" content="0;url=/target"></noscript>'
    crawl = eigensite.crawl(serve(site_with(page("Other", "/", head=head))))
    assert crawl.pages["/other"]["redirect"] == ""


def test_late_refresh_header(eigensite, serve):
    """A Refresh header waits twenty seconds: like the same in a <meta>, it is a link."""
    other = Reply(page("Other", "/"), headers={"Refresh": "20; url=/target"})
    assert ("/other", "/target") in eigensite.crawl(serve(site_with(other))).links


def test_fragment_under_a_base(eigensite, serve):
    """Under a <base> that names another page, href="#top" is a link to that page."""
    other = page("Other", "#top", head='<base href="/target">')
    assert ("/other", "/target") in eigensite.crawl(serve(site_with(other))).links


@pytest.mark.parametrize("element", ['<script src="/s.js"/>', "<title/>"], ids=["script", "title"])
def test_empty_element_in_xhtml(eigensite, serve, element):
    """A page served as XHTML closes an element with "/>": the links after it are found."""
    xhtml = typed(XHTML.format(element), "application/xhtml+xml")
    site = serve({"/": page("Home", "/a"), "/a": xhtml, "/b": page("B", "/")})
    assert ("/a", "/b") in eigensite.crawl(site).links


def test_control_links_in_svg(eigensite, serve):
    """An inline SVG map links by href and by xlink:href: both are links."""
    shapes = '<svg><a xlink:href="/north"><path d="M0 0"/></a><a href="/south"><path d="M0 0"/></a></svg>'
    pages = {"/": page("Map", shapes), "/north": page("North", "/"), "/south": page("South", "/")}
    assert eigensite.crawl(serve(pages)).fetched == set(pages)


def test_header_and_head_disagree(eigensite, serve):
    """A Link header and the head name different canonicals: neither counts."""
    other = Reply(page("Target", "/", head=canonical("/target")), headers={"Link": "</>; rel=canonical"})
    assert "/other" in eigensite.crawl(serve(site_with(other))).ranked


def test_control_sorted_views_name_their_listing(eigensite, serve):
    """A listing sorted in four ways shows other items each time, and names itself: that is no finding."""
    views = ["/shop"] + [f"/shop?sort={order}" for order in ("price", "name", "age", "size")]
    pages = {
        view: page("Shop", *views, f"/item/{view[-4:]}", head=canonical("/shop"), text=words(view, 60))
        for view in views
    }
    site = serve(lambda request: pages.get(request.target) or page(request.path, "/shop"))
    assert not eigensite.crawl(site).reported("canonicals")
