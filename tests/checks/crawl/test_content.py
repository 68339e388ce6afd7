"""Main text, templates and listings are told by what is on the pages, and by nothing else."""

import base64
import random
import re
import time

import pytest

from .blog import MONTHS, SECTIONS, blog, cases, content, framed, inspection, pages_of, post_url, title
from .harness import Reply, canonical, link, page, redirect, words


@pytest.mark.parametrize("in_full", [False, True], ids=["excerpts", "whole posts"])
@pytest.mark.parametrize("posts", [4, 24])
def test_main_text_and_roles(eigensite, serve, posts, in_full):
    extra = {1: f"<p>Zu <b>spät</b> für {link(post_url(2), 'die <i>Birnen</i>')}, oder?<pre>a  = 1</pre>"}
    crawl = eigensite.crawl(serve(blog(posts, extra=extra, in_full=in_full)))
    pages = content(crawl)
    assert {path for path, found in pages.items() if found["role"] == "listing"} == {"/", *SECTIONS, *MONTHS}

    post = pages[post_url(1)]
    assert post["language"] == "en"
    assert [(block["kind"], block["text"]) for block in post["blocks"]] == [
        ("title", title(1)),
        ("paragraph", words("post 1", 80)),
        ("paragraph", "Zu spät für die Birnen, oder?"),
        ("code", "a = 1"),
    ]
    assert post["blocks"][2]["links"] == [{"start": 12, "end": 22, "target": crawl.origin + post_url(2)}]
    assert not any(crawl.reported(kind) for kind in ("duplicates", "vague-anchors", "soft-404s"))
    assert pages_of(crawl, "no-text-links") == {post_url(number) for number in range(posts)} - {post_url(2)}


def test_a_sections_own_template(eigensite, serve):
    warning = words("warning", 200)
    pages = {f"/lab/{n}": page(f"Lab {n}", "/", f"<p>{warning}</p>", text=words(n, 25)) for n in range(5)}
    pages |= {f"/notes/{n}": page(f"Note {n}", "/") for n in range(40)}
    crawl = eigensite.crawl(serve({"/": page("Home", *pages), **pages}))
    assert [block["text"] for block in content(crawl)["/lab/3"]["blocks"]] == ["Lab 3", words(3, 25)]
    assert not crawl.reported("duplicates")


def test_findings_need_no_text_and_a_report_holds_none(eigensite, serve):
    pages = blog(extra={0: link("/twin") + link("/gone")})
    pages["/twin"] = pages[post_url(3)].replace(title(3), "Again")
    site = serve(lambda request: pages.get(request.target, framed("Oops", f"<p>{words('lost', 30)}</p>")))
    whole, bare = eigensite.crawl(site), eigensite.crawl(site, "--no-text")
    assert pages_of(whole, "duplicates") == {"/twin", post_url(3)} and pages_of(whole, "soft-404s") == {"/gone"}

    assert eigensite.run("report", whole.graph, "-o", "report.html").returncode == 0
    assert eigensite.run("crawl", site.url, "-o", "direct.esg").returncode == 0
    for graph in (bare.graph, "report.html", "direct.html"):
        assert inspection(whole, graph=graph) == inspection(whole)
        assert words("post 1", 80) not in eigensite.run("export", graph, "--as", "content").stdout
    embedded = re.search(r'id="graph"[^>]*>([^<]+)', (eigensite.folder / "direct.html").read_text())
    before_candidates = base64.b64decode(embedded[1]).rpartition(b"cand")[0]
    assert 0 < len(before_candidates) <= len(bare.graph.read_bytes())

    assert eigensite.run("export", whole.graph, "--as", "esg", "-o", "copy.esg").returncode == 0
    assert words("post 1", 80) in eigensite.run("export", "copy.esg", "--as", "content").stdout


def test_a_resumed_crawl_has_the_same_text(eigensite, serve):
    site = serve(blog(extra={2: link(post_url(3) + "#nowhere") + '<img src="/a.png">'}))
    whole = eigensite.crawl(site)
    site.fail_after(30, Reply("Down", 403))
    assert eigensite.crawl(site).status == 1
    site.recover()
    resumed = eigensite.crawl(site, "--resume")
    assert content(resumed) == content(whole) and inspection(resumed) == inspection(whole)


def towns(text_of):
    pages = {f"/in/{town}": page(f"Plumbers in {town}", "/", text=text_of(town)) for town in words("t", 9).split()}
    return {"/": page("Home", *pages, "/other"), "/other": page("Other", "/"), **pages}


@pytest.mark.parametrize(
    "text_of",
    [
        lambda town: words("same", 150),
        lambda town: f"{words('same', 75)} {town} {words('rest', 75)}",
        lambda town: "".join(chr(0x4E00 + 7 * n) for n in range(300)) + town,
    ],
    ids=["the same text", "one word differs", "no spaces"],
)
def test_a_whole_section_of_near_duplicates(eigensite, serve, text_of):
    pages = towns(text_of)
    crawl = eigensite.crawl(serve(pages))
    assert len(cases(crawl, "duplicates")) == 1
    assert pages_of(crawl, "duplicates") == set(pages) - {"/", "/other"}


def test_control_pages_that_share_half_their_text(eigensite, serve):
    crawl = eigensite.crawl(serve(towns(lambda town: f"{words('same', 75)} {words(town, 75)}")))
    assert not crawl.reported("duplicates")


LOST = "Diese Seite gibt es leider nicht mehr. Vielleicht hilft die Suche weiter."


def picked(seed):
    return random.Random(seed).sample(range(24), 3)


WAYS_TO_MISS = {
    "quotes the URL": lambda path: framed("Hoppla", f"<p>{LOST} Gesucht war {path}.</p>"),
    "two words": lambda path: framed("Hoppla", "<p>Nichts da.</p>"),
    "a new number each time": lambda path: framed("Hoppla", f"<p>Nichts da. Vorgang a{time.monotonic_ns()}</p>"),
    "an empty template": lambda path: framed("", ""),
    "suggests posts": lambda path: framed(
        "Hoppla", f"<p>{LOST}</p>" + "".join(f"<p>{link(post_url(n), title(n))}</p>" for n in picked(path))
    ),
    "redirects home": lambda path: redirect("/"),
    "shows the home page": lambda path: blog()["/"],
}


@pytest.mark.parametrize("way", WAYS_TO_MISS)
@pytest.mark.parametrize("count", [1, 12])
def test_soft_404s_in_any_language(eigensite, serve, way, count):
    gone = {f"/{words(number, 1)}-weg" for number in range(count)}
    pages = blog(extra={0: "".join(map(link, [*gone, "/index.html", "/moved"]))})
    pages |= {"/index.html": redirect("/", 301), "/moved": redirect(post_url(5), 301)}
    crawl = eigensite.crawl(serve(lambda request: pages.get(request.target) or WAYS_TO_MISS[way](request.path)))
    assert pages_of(crawl, "soft-404s") == gone
    assert pages_of(crawl, "redirected-links") == {"/index.html", "/moved"}
    assert not crawl.reported("duplicates")


def test_soft_404s_of_one_section(eigensite, serve):
    """The site answers 404, but its shop does not, and one page shows the error page with status 200."""
    shop = {f"/shop?item={name}": page(name, "/") for name in ("hoe", "rake", "spade")}
    error = page("Fehler", "/", text=LOST)
    pages = {"/": page("Home", *shop, "/shop?item=plough", "/old"), "/old": error, **shop}

    def answer(request):
        missing = page("Shop", "/", text=words("sold out", 12)) if request.path == "/shop" else Reply(error, 404)
        return pages.get(request.target, missing)

    assert pages_of(eigensite.crawl(serve(answer)), "soft-404s") == {"/shop?item=plough", "/old"}


def test_control_servers_that_ignore_part_of_a_url(eigensite, serve):
    """A listing shows its first page for any other, and strangers are sent to sign in."""
    lists = {f"/list?page={n}": page(f"List {n}", "/") for n in range(1, 5)}
    pages = {"/": page("Home", "/list", *lists, "/members"), "/list": lists["/list?page=1"], **lists}
    pages["/enter"] = page("Sign in", '<input type="password">')

    def answer(request):
        return pages.get(request.target, pages["/list"] if request.path == "/list" else redirect("/enter"))

    assert eigensite.crawl(serve(answer), "--fail-on", "soft-404s").status == 0


def test_fragments_through_redirects(eigensite, serve):
    hrefs = ["/old#gone", "/old#here", "/jump#gone", "/new#body"]
    new = page("New", '<p id="here">').replace("<body>", '<body id="body">')
    pages = {"/": page("Home", *hrefs), "/new": new, "/old": redirect("/new"), "/jump": redirect("/new#here")}
    assert pages_of(eigensite.crawl(serve(pages)), "broken-fragments") == {"/old#gone"}


def test_a_fault_in_a_template_is_one_case(eigensite, serve):
    def faults(path):
        links = link("#main", "Skip"), link(path + "print", "Print"), link("/gone", "Jobs"), link("http://", "Blog")
        return f"<div>{' '.join(links)} {link(SECTIONS[0], 'click here', rel='nofollow')}</div>"

    pages = {path: markup + faults(path) for path, markup in blog().items()}
    crawl = eigensite.crawl(serve(pages))
    found = {
        kind: sorted((case["links"][0]["anchor"], case["in_template"]) for case in cases(crawl, kind))
        for kind in ("broken-links", "broken-fragments", "invalid-links", "nofollow-links", "vague-anchors")
    }
    assert found == {
        "broken-links": [("Jobs", True), ("Print", True)],
        "broken-fragments": [("Skip", True)],
        "invalid-links": [("Blog", True)],
        "nofollow-links": [("click here", True)],
        "vague-anchors": [("click here", True)],
    }
    assert pages_of(crawl, "broken-links") == {"/gone", *(path + "print" for path in pages)}
    assert '"Jobs" in a template' in eigensite.run("inspect", crawl.graph).stdout


def test_deep_pages_are_content_only(eigensite, serve):
    pages = {f"/{n}" if n else "/": page(f"Step {n}", f"/{n + 1}", "/") for n in range(4)}
    pages["/4"] = page("Step 4", "/hidden", "/list", "/copy")
    pages["/hidden"] = page("Hidden", "/", head='<meta name="robots" content="noindex">')
    pages["/list"] = page("List", "/1", "/2", "/3", text="")
    pages["/copy"] = page("Step 1", "/", head=canonical("/1"))
    assert pages_of(eigensite.crawl(serve(pages)), "deep-pages") == {"/4"}


def alternates(**urls):
    return "".join(f'<link rel="alternate" hreflang="{code}" href="{url}">' for code, url in urls.items())


BOTH = alternates(en="/", de="/de")
GERMAN_PAGES = {
    "is missing (404)": None,
    "is marked noindex": page("Heim", "/", head=BOTH + '<meta name="robots" content="noindex">'),
    "redirects to": redirect("/"),
    "as its canonical": page("Heim", "/", head=BOTH + canonical("/")),
    "does not link back": page("Heim", "/", head=alternates(de="/de")),
}


@pytest.mark.parametrize("fault", GERMAN_PAGES)
def test_hreflang_targets(eigensite, serve, fault):
    crawl = eigensite.crawl(serve({"/": page("Home", head=BOTH), "/de": GERMAN_PAGES[fault]}))
    [case] = cases(crawl, "hreflang")
    assert case["pages"] == [crawl.origin + "/de"] and fault in case["detail"]


def test_hreflang_codes_and_headers(eigensite, serve):
    """Versions for two countries may say the same. One names the other in a header."""
    british = Reply(page("Home"), headers={"Link": '</>; rel="alternate"; hreflang="en-US"'})
    for code, faults in [("en-GB", 0), ("en-UK", 1)]:
        crawl = eigensite.crawl(serve({"/": page("Home", head=alternates(**{code: "/gb"})), "/gb": british}))
        assert [code in case["detail"] for case in cases(crawl, "hreflang")] == [True] * faults
        assert not crawl.reported("duplicates")


def shop(card):
    """Two categories with an introduction, and products that say one sentence and suggest four others."""
    names = {f"/products/{number}": words(f"name {number}", 3) for number in range(20)}
    cards = [card.format(url=url, name=name) for url, name in names.items()]
    pages = {"/": page("Home", "/all/0", "/all/1")}
    for half in range(2):
        pages[f"/all/{half}"] = page(f"Range {half}", *cards[half::2], text=words(half, 40))
    for number, (url, name) in enumerate(names.items()):
        others = [cards[(number + step) % 20] for step in range(1, 5)]
        pages[url] = page(name, "<h2>You may also like</h2>", *others, text=words(url, 8))
    return pages


@pytest.mark.parametrize(
    "card",
    [
        '<a href="{url}"><img src="/i" alt=""> <span>{name}</span> <span>£12</span></a>',
        '<div><h3><a href="{url}">{name}</a></h3>£12</div>',
        '<a href="{url}">{name}</a> - only £12<br>',
    ],
    ids=["links", "headings", "lines"],
)
def test_a_shops_categories_are_listings_and_its_products_are_not(eigensite, serve, card):
    crawl = eigensite.crawl(serve(shop(card)))
    pages = content(crawl)
    assert {path for path, found in pages.items() if found["role"] == "listing"} == {"/all/0", "/all/1"}
    assert [block["text"] for block in pages["/products/3"]["blocks"]] == [words("name 3", 3), words("/products/3", 8)]
    assert len(pages_of(crawl, "no-text-links")) == 20


def test_control_a_guide_to_searching_is_no_utility_page(eigensite, serve):
    pages = {"/": page("Home", "/docs/search", "/search"), "/search": page("Search", "/", text="Type a word.")}
    pages["/docs/search"] = page("How search works", "/", text=words("guide", 200))
    roles = {path: found["role"] for path, found in content(eigensite.crawl(serve(pages))).items()}
    assert roles == {"/": "content", "/docs/search": "content", "/search": "utility"}


@pytest.mark.parametrize("form", ["<ul><li>{}</ul>", "<p>{}.</p>"])
def test_control_a_list_under_see_also_is_text(eigensite, serve, form):
    links = [link(post_url(n), title(n)) for n in range(24)]
    extra = {n: "<h2>See also</h2>" + form.format(links[n - 1]) for n in range(24)}
    assert not eigensite.crawl(serve(blog(extra=extra))).reported("no-text-links")
