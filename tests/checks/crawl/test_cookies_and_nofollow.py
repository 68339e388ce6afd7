"""A page is recorded as a visitor without cookies sees it. What only nofollow leads to is left alone."""

import threading

import pytest

from .harness import Reply, link, page, redirect, robots_meta, sitemap, tree, with_cookie

FORBIDDEN = Reply("<title>Forbidden</title>", 403)
ACTIONS = [f"/?add-to-cart={number}" for number in range(5)] + ["/item/7/delete"]


def test_language_cookie(eigensite, serve):
    """A language link sets a cookie that redirects later pages: they are recorded as without it."""
    pages = {
        "/": page("Home", "/language/de", "/a"),
        "/language/de": redirect("/de/", cookie="language=de; Path=/"),
        "/de/": with_cookie(page("Start", "/"), "language=de; Path=/"),
        "/a": page("A", "/b"),
        "/b": page("B", "/c"),
        "/c": page("C", "/"),
    }

    def answer(request):
        if request.path in ("/b", "/c") and request.cookies.get("language") == "de":
            return redirect("/de/")
        return pages.get(request.target)

    crawl = eigensite.crawl(serve(answer), "--concurrency", 1)
    assert crawl.fetched == {"/", "/de/", "/a", "/b", "/c"}


def test_recently_viewed_links(eigensite, serve):
    """Each page links to the one seen before it, by a cookie: those links are not part of the site."""
    targets = {"/": ["/a", "/b"], "/a": ["/c"], "/b": ["/c"], "/c": ["/"]}

    def answer(request):
        if request.path not in targets:
            return None
        recent = [request.cookies["last"]] if "last" in request.cookies else []
        body = page(request.path, *targets[request.path], *recent)
        return with_cookie(body, f"last={request.path}; Path=/")

    crawl = eigensite.crawl(serve(answer), "--concurrency", 1)
    assert crawl.links == {(source, target) for source in targets for target in targets[source]}


def behind_detour(detour):
    """A site whose /a first sends a visitor on a detour that sets a cookie."""

    def answer(request):
        if request.path == "/a":
            return page("A", "/b") if "seen" in request.cookies else detour
        if request.path == "/check":
            return redirect("/a", cookie="seen=1; Path=/")
        return {"/": page("Home", "/a"), "/b": page("B", "/")}.get(request.target)

    return answer


DETOURS = {"to itself": redirect("/a", cookie="seen=1; Path=/"), "by another URL": redirect("/check")}


@pytest.mark.parametrize("detour", DETOURS)
def test_control_cookie_detour(eigensite, serve, detour):
    """A page redirects until a cookie is set: it is fetched, and is no redirect loop."""
    crawl = eigensite.crawl(serve(behind_detour(DETOURS[detour])))
    assert crawl.fetched == {"/", "/a", "/b"}
    assert not crawl.reported("redirect-loops")


def test_cookie_detour_with_a_cookie_header(eigensite, serve):
    """The same detour works when the user gives a cookie too."""
    crawl = eigensite.crawl(serve(behind_detour(DETOURS["to itself"])), "-H", "Cookie: consent=yes")
    assert crawl.fetched == {"/", "/a", "/b"}


def test_cookie_header_is_merged(eigensite, serve):
    """A page needs both the user's cookie and one that the site sets: both are sent."""

    def answer(request):
        if request.path == "/":
            return with_cookie(page("Home", "/a"), "session=new; Path=/")
        if request.path == "/a":
            return page("A", "/") if request.cookies == {"login": "key", "session": "new"} else FORBIDDEN
        return None

    assert eigensite.crawl(serve(answer), "-H", "Cookie: login=key").status_of("/a") == "200"


def behind_token(pages):
    """A preview: /?token=abc sets the cookie without which every page is forbidden."""

    def answer(request):
        if request.target == "/?token=abc":
            return redirect("/", cookie="preview=abc; Path=/")
        if request.target not in pages:
            return None
        return pages[request.target] if request.cookies.get("preview") == "abc" else FORBIDDEN

    return answer


def test_control_preview_token(eigensite, serve):
    """A token in the start URL sets the cookie that opens the site: every page is crawled."""
    pages = tree(40)
    crawl = eigensite.crawl(serve(behind_token(pages)).url + "/?token=abc")
    assert crawl.status == 0
    assert crawl.fetched == set(pages)


def test_preview_token_after_resume(eigensite, serve):
    """That crawl is interrupted: --resume gets the cookie again, and every page is crawled."""
    pages = tree(40)
    preview = behind_token(pages)
    halfway = threading.Event()
    resumed = threading.Event()

    def answer(request):
        if len(site.requests) > 15:
            halfway.set()
            resumed.wait(20)
        return preview(request)

    site = serve(answer)
    eigensite.interrupt_crawl(site.url + "/?token=abc", when=halfway)
    resumed.set()
    assert eigensite.crawl(site.url + "/?token=abc", "--resume").fetched == set(pages)


def test_cookies_keep(eigensite, serve):
    """One page sets a cookie that changes a later one: with --cookies keep, the change is recorded."""

    def answer(request):
        if request.path == "/region":
            return with_cookie(page("Region", "/shop"), "region=north; Path=/")
        if request.path == "/shop":
            return page("Shop " + request.cookies.get("region", "anywhere"), "/")
        return page("Home", "/region") if request.path == "/" else None

    crawl = eigensite.crawl(serve(answer), "--cookies", "keep")
    assert crawl.pages["/shop"]["title"] == "Shop north"


def shop():
    buttons = [link(action, rel="nofollow") for action in ACTIONS]
    pages = {"/": page("Shop", "/a", *buttons), "/a": page("A", "/")}
    return pages | {action: page(action, "/") for action in ACTIONS}


def test_nofollow_links_are_not_fetched(eigensite, serve):
    """Only nofollow links lead to some actions: they are recorded, but neither requested nor ranked."""
    site = serve(shop())
    crawl = eigensite.crawl(site)
    assert not set(ACTIONS) & set(site.asked)
    assert {crawl.status_of(action) for action in ACTIONS} == {"not-fetched"}
    assert crawl.ranked == {"/", "/a"}
    assert crawl.status == 0


def test_follow_nofollow(eigensite, serve):
    """With --follow-nofollow they are fetched."""
    assert eigensite.crawl(serve(shop()), "--follow-nofollow").fetched == set(shop())


def test_links_of_a_nofollow_page(eigensite, serve):
    """Only a nofollow page links to a URL: that is recorded, but neither requested nor ranked."""
    history = page("History", "/", "/old-version", head=robots_meta("nofollow"))
    site = serve({"/": page("Home", "/history"), "/history": history, "/old-version": page("Old", "/")})
    crawl = eigensite.crawl(site)
    assert "/old-version" not in site.asked
    assert crawl.status_of("/old-version") == "not-fetched"
    assert crawl.ranked == {"/", "/history"}


def test_control_nofollow_first_and_followed_later(eigensite, serve):
    """A page is first met by a nofollow link, and deeper down by a plain one: it is fetched and ranked."""
    pages = {
        "/": page("Home", link("/guide", rel="nofollow"), "/a"),
        "/a": page("A", "/b"),
        "/b": page("B", "/guide"),
        "/guide": page("Guide", "/chapter"),
        "/chapter": page("Chapter", "/"),
    }
    crawl = eigensite.crawl(serve(pages))
    assert crawl.fetched == set(pages)
    assert crawl.ranked == set(pages)


def test_control_nofollow_but_in_the_sitemap(eigensite, serve):
    """Only a nofollow link leads to a page, but the sitemap lists it: it is fetched."""
    pages = {
        "/": page("Home", link("/guide", rel="nofollow")),
        "/guide": page("Guide", "/"),
        "/sitemap.xml": sitemap("/", "/guide"),
    }
    assert eigensite.crawl(serve(pages)).status_of("/guide") == "200"


def staging(request):
    """A copy of a site behind a password, every page of which is noindex and nofollow."""
    pages = {"/": page("Home", "/a", "/b"), "/a": page("A", "/c"), "/b": page("B", "/"), "/c": page("C", "/")}
    if request.headers.get("Authorization") != "Basic dXNlcjpwYXNz":
        return Reply("", 401, {"WWW-Authenticate": "Basic"})
    return Reply(pages[request.path], headers={"X-Robots-Tag": "none"}) if request.path in pages else None


def test_nofollow_start_page(eigensite, serve):
    """The start page is nofollow: its links are followed even so, and a warning names --nofollow keep."""
    crawl = eigensite.crawl(serve(staging).url.replace("//", "//user:pass@") + "/")
    assert crawl.fetched >= {"/", "/a", "/b"}
    assert "--nofollow keep" in crawl.said


def test_control_nofollow_keep_settles_it(eigensite, serve):
    """With the flag that the warning names, all of that site is crawled."""
    crawl = eigensite.crawl(serve(staging).url.replace("//", "//user:pass@") + "/", "--nofollow", "keep")
    assert crawl.fetched == {"/", "/a", "/b", "/c"}


def test_staging_copy_is_crawled_whole(eigensite, serve):
    """The start page is noindex too: the links of every nofollow page are followed."""
    assert eigensite.crawl(serve(staging).url.replace("//", "//user:pass@") + "/").fetched == {"/", "/a", "/b", "/c"}


def test_nofollow_views_without_end(eigensite, serve):
    """Every page is nofollow, and the start page is not noindex: the crawl goes one click and no further."""
    site = serve(lambda request: page(request.target, request.target + "x", head=robots_meta("index, nofollow")))
    assert eigensite.crawl(site, "--no-sitemap", "--max-pages", 50).fetched == {"/", "/x"}


def test_only_the_needed_cookie_is_sent(eigensite, serve):
    """A preview's token sets one cookie, and its pages another: only the first is ever sent on."""
    pages = {path: with_cookie(body, f"last={path}; Path=/") for path, body in tree(20).items()}
    site = serve(behind_token(pages))
    assert eigensite.crawl(site.url + "/?token=abc").fetched == set(pages)
    assert {tuple(request.cookies) for request in site.requests if request.path.startswith("/p")} == {("preview",)}


def test_token_that_answers_at_once(eigensite, serve):
    """The token's URL is itself a page, and without its cookie the rest redirect to a password form."""
    pages = tree(20)

    def answer(request):
        if request.target == "/?preview=abc":
            return with_cookie(pages["/"], "preview=abc; Path=/")
        if request.path == "/password":
            return page("Opening soon")
        return pages.get(request.target) if "preview" in request.cookies else redirect("/password")

    assert eigensite.crawl(serve(answer).url + "/?preview=abc").fetched >= set(pages)


def test_cookies_go_to_no_other_origin(eigensite, serve):
    """A further host belongs to the site: it does not get the user's cookie."""
    other = serve({"/": page("Other", "/")})
    site = serve({"/": page("Home", other.url + "/")})
    eigensite.crawl(site, "--host", other.url, "-H", "Cookie: login=key")
    assert other.requests
    assert not any(request.cookies for request in other.requests)
