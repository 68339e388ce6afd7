"""--check asks for each URL once, politely, and with nothing of the user's."""

import socket
from collections import Counter

import pytest

from .blog import pages_of
from .harness import Reply, link, page, redirect, robots, tree, typed

IMAGE = typed(b"GIF89a", "image/gif")


def closed_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return f"http://127.0.0.1:{probe.getsockname()[1]}"


def test_each_url_is_asked_for_once(eigensite, serve):
    outside = serve({"/a": redirect("/b"), "/b": page("B"), "/c": redirect("/b"), "/logo": IMAGE})
    hrefs = [outside.url + path for path in ("/a", "/b", "/b#part", "/c")]
    site = serve(tree(12, *hrefs, f'<img src="{outside.url}/logo"><img src="/own">') | {"/own": IMAGE})
    flags = ["--check", "external,assets", "-H", "Cookie: a=1", "-H", "Authorization: Bearer 2"]
    assert eigensite.crawl(site, *flags, "--fail-on", "broken-external,broken-assets").status == 0

    assert Counter(outside.asked) == Counter(["/robots.txt", "/a", "/b", "/c", "/logo"])
    assert {request.method for request in outside.requests if request.path != "/robots.txt"} == {"HEAD"}
    assert not any(name in request.headers for request in outside.requests for name in ("Cookie", "Authorization"))
    [own] = [request for request in site.requests if request.path == "/own"]
    assert own.headers["Authorization"] == "Bearer 2"


@pytest.mark.parametrize("refusal", [403, 404, 405, 500, 501])
def test_get_where_head_is_refused(eigensite, serve, refusal):
    def answer(request):
        return Reply("", refusal) if request.method == "HEAD" else {"/works": page("Works")}.get(request.path)

    outside = serve(answer)
    site = serve({"/": page("Home", outside.url + "/works", outside.url + "/gone")})
    assert pages_of(eigensite.crawl(site, "--check", "external"), "broken-external") == {outside.url + "/gone"}


def test_what_is_broken_and_what_cannot_be_told(eigensite, serve):
    answers = {"/moved": redirect("/gone"), "/loop": redirect("/round"), "/round": redirect("/loop")}
    outside = serve(answers | {"/robots.txt": robots("User-agent: *", "Disallow: /private")})
    busy = serve({"/busy": Reply("", 429, {"Retry-After": "300"})})
    dead = closed_port() + "/"
    hrefs = [outside.url + path for path in ("/moved", "/loop", "/private", "/excluded")]
    site = serve({"/": page("Home", *hrefs, busy.url + "/busy", dead)})

    crawl = eigensite.crawl(site, "--check", "external", "--ignore-robots", "--exclude", "excluded")
    assert pages_of(crawl, "broken-external") == {outside.url + "/moved", dead}
    assert "could not tell about 4 URLs" in crawl.said and not crawl.is_partial
    assert not {"/private", "/excluded"} & set(outside.asked)


def test_a_machine_that_is_offline_proves_nothing(eigensite, serve):
    site = serve({"/": page("Home", *{closed_port() for _ in range(6)})})
    crawl = eigensite.crawl(site, "--check", "external", "--fail-on", "broken-external")
    assert crawl.status == 1 and "may be offline" in crawl.said
    assert not crawl.reported("broken-external")


def test_every_kind_of_asset(eigensite, serve):
    """The server answers with a page for all that it does not have."""
    markup = (
        '<picture><source srcset="/a,1.png 1x, /b.png 2x"><img src="/good.png" data-src="/c.png"></picture>'
        '<video poster="/d.jpg"></video><template><img src="/unused.png"></template>'
    )
    pages = {"/": page("Home", markup), "/good.png": IMAGE}
    crawl = eigensite.crawl(serve(lambda request: pages.get(request.path, page("Lost"))), "--check", "assets")
    assert pages_of(crawl, "broken-assets") == {"/a,1.png", "/b.png", "/c.png", "/d.jpg"}


def test_a_folder_asks_nobody_unasked(eigensite, serve):
    outside = serve({})
    files = {"index.html": page("Home", f'<img src="{outside.url}/a.png">', link(outside.url + "/gone"))}
    assert eigensite.crawl_folder(files, "--fail-on", "broken-assets", base=None).status == 0
    assert not outside.requests

    crawl = eigensite.crawl_folder(files, "--check", "assets,external", base=None)
    assert crawl.reported("broken-assets") and crawl.reported("broken-external")


def test_a_public_site_cannot_have_private_addresses_checked(eigensite, serve):
    """The folder is for a public address, which is never asked for."""
    inside = serve({})
    files = {"index.html": page("Home", f'<img src="{inside.url}/a.png">', inside.url + "/admin")}
    crawl = eigensite.crawl_folder(files, "--check", "assets,external", base="https://203.0.113.7/")
    assert not inside.requests and "--allow-private" in crawl.said
    assert not crawl.reported("broken-external")
