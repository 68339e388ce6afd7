"""Endless families of URLs are cut off, long real ones are not, and a page has one URL."""

import itertools
import os
import pty
import random
import secrets
import subprocess
import time
from datetime import date, timedelta
from urllib.parse import quote, unquote

import pytest

from .harness import Reply, assert_trap_is_cut, filtered_shop, link, page, redirect, robots, sitemap, with_cookie, words

DAYS = [date(2024, 12, 31) - timedelta(number) for number in range(260)]
LISTINGS = {
    "a page a day": [f"/comic/{day:%Y/%m/%d}/" for day in DAYS],
    "older than a date": [f"/search?updated-max={day}T10:00:00&max-results=7" for day in DAYS],
    "a tag like a date": [f"/tag/may-day/page/{number}/" for number in range(len(DAYS))],
    "sorted by date": [f"/news?sort=date&page={number}" for number in range(len(DAYS))],
}


def test_sign_in_links_that_nest(eigensite, serve):
    """Sign-in and register links carry the current URL, on their own pages too: the nest is cut off."""
    titles = {"/": "Home", "/a": "A", "/login": "Sign in", "/register": "Register"}

    def answer(request):
        if request.path not in titles:
            return None
        here = quote(request.target, safe="")
        forms = [link(f"{path}?next={here}", titles[path]) for path in ("/login", "/register")]
        return page(titles[request.path], "/", "/a", *forms)

    assert_trap_is_cut(eigensite, serve(answer), ["/", "/a"])


@pytest.mark.parametrize(
    ("start", "glue"),
    [("/scarves/", ","), ("/scarves?filter=", ","), ("/scarves/", "/")],
    ids=["in a segment", "in a parameter", "a segment each"],
)
def test_filters_that_add_up(eigensite, serve, start, glue):
    """Followed links combine 16 filters into 65,536 listings: they are cut off, and reported as a trap."""

    def filters_of(request):
        target = unquote(request.target)
        return target.removeprefix(start).split(glue) if target.startswith(start) else None

    answer, real_pages = filtered_shop(lambda filters: start + glue.join(filters), filters_of)
    crawl = assert_trap_is_cut(eigensite, serve(answer), real_pages)
    assert "/scarves" in crawl.reported("crawl-traps")


def test_control_many_pages_on_one_path(eigensite, serve):
    """Under the same limit, 400 articles that differ only in a parameter are all crawled."""
    articles = {f"/?p={number}": page(f"Article {number}", "/") for number in range(400)}
    pages = {"/": page("Home", *articles)} | articles
    assert eigensite.crawl(serve(pages), "--trap-limit", 50).fetched == set(pages)


@pytest.mark.parametrize("form", LISTINGS)
def test_long_dated_listing(eigensite, serve, form):
    """Each of 260 pages, reached by "older" links, brings a new story: that is no calendar."""
    listing = LISTINGS[form]
    pages = {"/": page("Home", listing[0])}
    for number, url in enumerate(listing):
        story = f"/story-{number}.html"
        pages[url] = page(f"Archive {number}", "/", story, *listing[number + 1 : number + 2])
        pages[story] = page(f"Story {number}", "/")
    crawl = eigensite.crawl(serve(pages))
    assert len(crawl.fetched) == len(pages)
    assert not crawl.reported("crawl-traps")


def test_dated_chain_in_a_sitemap(eigensite, serve):
    """Each of 260 dated pages is in the sitemap, and linked from the one before: none is an orphan."""
    chain = LISTINGS["a page a day"]
    pages = {url: page(url, "/", *chain[number + 1 : number + 2]) for number, url in enumerate(chain)}
    site = serve(pages | {"/": page("Home", chain[0]), "/sitemap.xml": sitemap("/", *chain)})
    crawl = eigensite.crawl(site)
    assert crawl.fetched >= set(chain)
    assert not crawl.reported("orphans")


def empty_calendar(request):
    if request.path == "/calendar" and "date" in request.query:
        day = date.fromisoformat(request.query["date"])
        following = link(f"/calendar?date={day + timedelta(1)}", "Next day")
        return page(f"Events on {day}", "/", following, text="There are no events on this day.")
    return page("Home", "/calendar?date=2030-01-01") if request.target == "/" else None


def test_control_empty_calendar(eigensite, serve):
    """A calendar offers one empty day after another: with the default limit, it is still cut off."""
    site = serve(empty_calendar)
    crawl = eigensite.crawl(site, "--max-pages", 1000)
    assert len(site.requests) < 500
    assert "/calendar" in crawl.reported("crawl-traps")


def test_urls_cut_off_are_not_ranked(eigensite, serve):
    """The URL at which that calendar is cut off holds no rank."""
    crawl = eigensite.crawl(serve(empty_calendar), "--trap-limit", 50)
    assert set(crawl.pages) > crawl.fetched
    assert crawl.ranked <= crawl.fetched


@pytest.mark.parametrize("flags", [("--exclude", "edit="), ("--include", "/guide$")], ids=" ".join)
def test_urls_filtered_out_are_not_ranked(eigensite, serve, flags):
    """Followed links lead to URLs that the user left out: they are recorded, but hold no rank."""
    edits = [f"/?edit={number}" for number in range(9)]
    site = serve({"/": page("Home", "/guide", *edits), "/guide": page("Guide", "/")})
    crawl = eigensite.crawl(site, *flags)
    assert {crawl.status_of(edit) for edit in edits} == {"not-fetched"}
    assert crawl.ranked == {"/", "/guide"}


def test_control_broken_and_blocked_pages_are_ranked(eigensite, serve):
    """Rank that followed links send to a missing or a forbidden page is still shown there."""
    rules = robots("User-agent: *", "Disallow: /private")
    site = serve({"/": page("Home", "/gone", "/private"), "/robots.txt": rules})
    assert eigensite.crawl(site).ranked == {"/", "/gone", "/private"}


@pytest.mark.parametrize(("parameter", "cookie"), [("sid", "forum_sid"), ("zenid", "zenid")])
def test_session_id_in_links(eigensite, serve, parameter, cookie):
    """A visitor without the session cookie gets the id in every link: it is dropped, leaving three pages."""
    paths = ["/", "/faq.php", "/forum.php"]

    def answer(request):
        if request.path not in paths:
            return None
        if cookie in request.cookies:
            return page(request.path, *paths)
        session = request.query.get(parameter) or secrets.token_hex(16)
        links = [link(f"{path}?{parameter}={session}", path) for path in paths]
        return with_cookie(page(request.path, *links), f"{cookie}={session}; Path=/")

    assert eigensite.crawl(serve(answer), "--max-pages", 100).ranked == set(paths)


def test_control_parameter_that_only_looks_like_a_session(eigensite, serve):
    """Here sid numbers the stories, and a long hex id names a file: each value is a page of its own."""
    urls = ["/story?sid=12", "/story?sid=13", "/file?id=" + "0a1b" * 8, "/file?id=" + "2c3d" * 8]
    pages = {"/": page("Home", *urls)} | {url: page(url, "/") for url in urls}
    assert eigensite.crawl(serve(pages)).ranked == set(pages)


def test_disguised_mail_address(eigensite, serve):
    """A CDN rewrites mailto: links to a URL that only its script can use: that is no page, and not broken."""
    mail = link("/cdn-cgi/l/email-protection#1a7b5a78", "Write to us")
    crawl = eigensite.crawl(serve({"/": page("Home", "/a", mail), "/a": page("A", "/", mail)}))
    assert not crawl.reported("broken-links")
    assert crawl.ranked == {"/", "/a"}


def test_control_urls_are_sent_as_written(eigensite, serve):
    """A bare percent sign, an escaped slash and the order of parameters are kept, as a browser keeps them."""
    urls = ["/90%+off", "/q?b=2&a=1", "/q?flag", "/a%2Fb", "/it's(1),x"]
    pages = {"/": page("Home", *urls)} | {url: page(url, "/") for url in urls}
    assert eigensite.crawl(serve(pages)).fetched == set(pages)


def test_control_slashes(eigensite, serve):
    """A double slash is kept, and a backslash is a slash."""
    site = serve({"/": page("Home", "/d//a", "/d/a", "d\\b"), "/d/a": page("A", "/"), "/d/b": page("B", "/")})
    crawl = eigensite.crawl(site)
    assert crawl.status_of("/d//a") == "404"
    assert crawl.fetched == {"/", "/d/a", "/d/b"}


def test_control_folder_with_a_longer_name(eigensite, serve):
    """The crawl starts at /math/: /mathematics/ is outside it."""
    pages = {"/math/": page("Math", "a", "/mathematics/"), "/math/a": page("A", "./")}
    crawl = eigensite.crawl(serve(pages).url + "/math/")
    assert crawl.fetched == set(pages)
    assert crawl.status_of("/mathematics/") == "external"


FILTER_FORMS = {
    "a parameter each": ("/shop?", "&", "{}=1"),
    "one parameter repeated": ("/shop?", "&", "f[]={}"),
    "with dashes at the top": ("/shop-", "-", "{}"),
    "under a language": ("/en/c/scarves/", "/", "{}"),
}


@pytest.mark.parametrize("form", FILTER_FORMS)
def test_filters_in_other_forms(eigensite, serve, form):
    """Other shops spell their filters otherwise: they are cut off too."""
    start, glue, spelling = FILTER_FORMS[form]
    before, after = spelling.split("{}")

    def url_of(filters):
        return start + glue.join(spelling.format(name) for name in filters) if filters else "/all"

    def filters_of(request):
        target = unquote(request.target)
        if not target.startswith(start):
            return [] if target == "/all" else None
        return [part.removeprefix(before).removesuffix(after) for part in target.removeprefix(start).split(glue)]

    answer, real_pages = filtered_shop(url_of, filters_of)
    assert_trap_is_cut(eigensite, serve(answer), real_pages)


def test_calendar_of_months_and_days_with_noise(eigensite, serve):
    """Months link to their days, and every page has a token and a random tip: it is cut off early."""
    names = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split()

    def answer(request):
        parts = request.path.strip("/").split("/")
        if parts[0] != "termine":
            return page("Start", "/termine/2030/1") if request.path == "/" else None
        year, month = int(parts[1]), int(parts[2])
        text = f"Keine Termine im {names[month - 1]} {year}. {secrets.token_hex(8)} {words(request.path, 2)}"
        days = [f"/termine/{year}/{month}/{day}" for day in range(1, 29)]
        return page("Termine", "/", f"/termine/{year + month // 12}/{month % 12 + 1}", *days, text=text)

    site = serve(answer)
    crawl = eigensite.crawl(site, "--max-pages", 5000)
    assert len(site.requests) < 1000
    assert "--exclude '/termine/" in crawl.reported("crawl-traps")


def test_pages_past_the_last(eigensite, serve):
    """A listing offers a next page for ever: the real ones are crawled, and the empty ones cut off."""

    def answer(request):
        if request.path.startswith("/story"):
            return page(request.path, "/")
        number = int(request.query.get("page", 1))
        stories = [f"/story-{number}"] if number <= 30 else []
        return page(f"News, page {number}", *stories, link(f"/?page={number + 1}", "Next"), text="The news.")

    assert_trap_is_cut(eigensite, serve(answer), [f"/story-{number}" for number in range(1, 31)])


def test_control_archive_of_known_posts(eigensite, serve):
    """An author's 60 pages list posts that the home page has linked already: that is no trap."""
    posts = [f"/{words(number, 2).replace(' ', '-')}/" for number in range(120)]
    archive = ["/author/ann/"] + [f"/author/ann/page/{number}/" for number in range(2, 61)]
    pages = {post: page(post, "/") for post in posts} | {"/": page("Home", *posts, archive[0])}
    for number, url in enumerate(archive):
        pages[url] = page("Ann", *posts[2 * number :][:2], *archive[number + 1 : number + 2], text="")
    crawl = eigensite.crawl(serve(pages), "--trap-limit", 50)
    assert crawl.fetched == set(pages)


@pytest.mark.parametrize(("listings", "name"), [(300, lambda part: words(part, 1) + " " + words(-part, 1)), (150, str)])
def test_control_catalogue_of_bare_items(eigensite, serve, listings, name):
    """A long listing leads to parts that differ only in their titles, by words or by numbers: none is cut off."""
    pages = {"/": page("Home", "/parts?page=1")}
    for number in range(1, listings + 1):
        parts = {f"/part/{part}": f"Bolt {name(part)}" for part in range(3 * number, 3 * number + 3)}
        following = [f"/parts?page={number + 1}"] if number < listings else []
        pages[f"/parts?page={number}"] = page("Parts", *parts, *following, text="")
        pages |= {url: page(title, "/", text="Price 3.20") for url, title in parts.items()}
    assert eigensite.crawl(serve(pages)).fetched == set(pages)


def test_listing_of_numbered_nothings(eigensite, serve):
    """An endless listing offers endless items that differ only in a number: it is cut off."""

    def answer(request):
        if request.path.startswith("/slot/"):
            return page(f"Slot {request.path[6:]}", "/", text="This slot is free.")
        number = int(request.query.get("page", 1))
        return page(f"Slots {number}", f"/slot/{number}", f"/?page={number + 1}", text="")

    assert_trap_is_cut(eigensite, serve(answer), ["/"])


def test_control_pages_that_are_only_pictures(eigensite, serve):
    """Each of 260 dated pages has the same words and another picture: that is no calendar."""
    chain = LISTINGS["a page a day"]
    pages = {"/": page("Home", chain[0])}
    for number, url in enumerate(chain):
        pages[url] = page("Comic", f'<img src="/strips/{number}.png">', *chain[number + 1 : number + 2])
    assert eigensite.crawl(serve(pages)).fetched == set(pages)


def test_control_real_pages_beside_a_trap(eigensite, serve):
    """A bare index leads to real pages long after a calendar has been cut off: they are all crawled."""
    steps = [f"/step/{name}" for name in words("steps", 12).split()]
    pages = {step: page(step, following) for step, following in zip(steps, [*steps[1:], "/index"], strict=True)}
    articles = [f"/article/{words(number, 2).replace(' ', '-')}" for number in range(40)]
    pages |= {url: page(url, "/") for url in articles} | {"/index": page("Index", *articles, text="")}
    pages["/"] = page("Home", "/calendar?date=2030-01-01", steps[0])
    site = serve(lambda request: pages.get(request.target) or empty_calendar(request))
    assert_trap_is_cut(eigensite, site, pages)


def test_two_crawls_cut_the_same_urls(eigensite, serve):
    """Answers come in any order: a trap is cut at the same place each time."""
    shop, _ = filtered_shop(
        lambda filters: "/scarves?filter=" + ",".join(filters),
        lambda request: request.query.get("filter", "").split(",") if request.path == "/scarves" else None,
    )

    def answer(request):
        time.sleep(random.random() / 200)
        return shop(request)

    site = serve(answer)
    first, second = (eigensite.crawl(site, "--concurrency", 16) for _ in range(2))
    assert 200 < len(first.fetched) < 300
    assert (first.pages, first.links) == (second.pages, second.links)


def test_progress_line_names_the_family(eigensite, serve):
    """A calendar is swallowing a crawl in a terminal: the progress line names it."""
    site = serve(empty_calendar)
    terminal, child_end = pty.openpty()
    command = [eigensite.binary, "crawl", site.url, "--no-report", "--delay", "5ms"]
    options = eigensite.options({"TERM": "xterm"})
    shown = b""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=child_end, **options):
        while b"Crawled" not in shown:
            shown += os.read(terminal, 1 << 16)
    os.close(child_end)
    os.close(terminal)
    assert b"mostly /calendar?" in shown


@pytest.mark.parametrize("form", ["{}?s={}", "{};visit={}", "{}?lang=en&ticket={}"])
def test_session_id_in_one_section(eigensite, serve, form):
    """Only a forum puts a counter in its links, and sets no cookie: it is dropped there."""
    forum = ["/forum/a", "/forum/b", "/forum/c"]
    counter = itertools.count(1000)

    def answer(request):
        path = request.path.split(";")[0]
        if path not in forum:
            return page("Home", "/forum/a") if path == "/" else None
        session = next(counter)
        return page(path, *[link(form.format(other, session), other) for other in forum])

    crawl = eigensite.crawl(serve(answer), "--max-pages", 100)
    assert {path.removesuffix("?lang=en") for path in crawl.ranked} == {"/", *forum}


def test_session_id_by_redirect(eigensite, serve):
    """Every URL without the id redirects to itself with a new one: it is dropped."""
    paths = ["/", "/a", "/b"]

    def answer(request):
        if request.path not in paths:
            return None
        if "key" not in request.query:
            return redirect(f"{request.path}?key={secrets.token_hex(8)}")
        return page(request.path, *[f"{path}?key={request.query['key']}" for path in paths])

    assert eigensite.crawl(serve(answer), "--max-pages", 100).ranked == set(paths)


def test_control_links_to_a_random_product(eigensite, serve):
    """The home page features another product at each visit: its id is no session id."""
    ids = [str(10_000_000 + number) for number in range(9)]
    featured = itertools.cycle(ids)
    pages = {f"/{kind}?id={id}": page(kind + id, "/") for kind in ("item", "reviews") for id in ids}
    pages |= {"/all": page("All", *pages), "/item": page("No such item"), "/reviews": page("No such item")}

    def answer(request):
        if request.target != "/":
            return pages.get(request.target)
        id = next(featured)
        return page("Home", "/all", f"/item?id={id}", f"/reviews?id={id}")

    assert len(eigensite.crawl(serve(answer)).fetched) == 2 + 2 * len(ids)


def test_what_differs_by_chance_or_by_the_clock(eigensite, serve):
    """A wiki has a random page, and a link to changes from now on: two crawls record the same."""
    articles = [f"/wiki/{number}" for number in range(9)]
    drawn = itertools.cycle(articles)

    def answer(request):
        if request.path == "/Zufall":
            return Reply("", 302, {"Location": next(drawn), "Cache-Control": "no-cache"})
        if request.path != "/":
            return page(request.path, "/") if request.path in articles else None
        changes = [link(f"/changes?from={when}", "Changes", "nofollow") for when in (int(time.time()), 10**9)]
        return page("Home", "/Zufall", *articles, *changes)

    site = serve(answer)
    first, second = (eigensite.crawl(site) for _ in range(2))
    assert first.links == second.links
    assert first.pages["/Zufall"]["redirect"] == ""
    assert [path for path in first.pages if "changes" in path] == [f"/changes?from={10**9}"]
