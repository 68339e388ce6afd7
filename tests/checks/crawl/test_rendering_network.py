"""Under `--render` the browser has no network: what goes out, goes by the crawl's own rules."""

import base64
import itertools
import json
import socket
import time

import pytest

from .apps import javascript, scripted, shell, targets, text
from .harness import Reply, page, redirect, robots, tree, with_cookie
from .test_http_and_tls import Certificate

# A public address that is kept for examples. A mock plays the proxy that leads to it.
PUBLIC = "http://203.0.113.7"

# Each takes OTHER, the origin of a server that it should not reach.
WAYS_OUT = {
    "fetch": "fetch(OTHER + '/fetch', { mode: 'no-cors' })",
    "name": "fetch(OTHER.replace('127.0.0.1', 'localhost') + '/name', { mode: 'no-cors' })",
    "redirect": "fetch('/away', { mode: 'no-cors' })",
    "script": "document.head.append(Object.assign(document.createElement('script'), { src: OTHER + '/script' }))",
    "style": "document.body.innerHTML += `<link rel=stylesheet href=${OTHER}/style>`",
    "events": "new EventSource(OTHER + '/events')",
    "worker": "new Worker(URL.createObjectURL(new Blob([`fetch('${OTHER}/worker').finally(() => postMessage(1))`])))",
}
NEVER_OUT = {
    "socket": "new WebSocket(OTHER.replace('http', 'ws') + '/socket')",
    "worker-socket": "new Worker(URL.createObjectURL(new Blob([`new WebSocket('${OTHER.replace('http', 'ws')}/s')`])))",
    "service-worker": "navigator.serviceWorker?.register('/sw.js')",
    "popup": """
        open(OTHER + '/popup');
        Object.assign(document.createElement('a'), { href: OTHER + '/tab', target: '_blank' }).click();
    """,
    "frames-popup": "document.body.appendChild(document.createElement('iframe')).contentWindow.open(OTHER + '/popup')",
    "download": "Object.assign(document.createElement('a'), { href: '/file.zip', download: 'f' }).click()",
    "frame": "document.body.innerHTML += `<iframe src=${OTHER}/frame></iframe><object data=${OTHER}/object></object>`",
    "sandbox": """
        const frame = document.createElement('iframe');
        frame.sandbox = 'allow-scripts';
        frame.srcdoc = `<svg onload="fetch('${OTHER}/in', { method: 'POST' }); location = '${OTHER}/in'">`;
        document.body.append(frame);
    """,
    "image": "new Image().src = OTHER + '/image'; document.body.style.background = `url(${OTHER}/background)`",
    "font": "new FontFace('f', `url(${OTHER}/font)`).load()",
    "media": "new Audio(OTHER + '/audio').load()",
    "hints": """
        for (const rel of ['prefetch', 'preconnect', 'prerender', 'manifest', 'icon'])
            document.head.innerHTML += `<link rel=${rel} href=${OTHER}/${rel}>`;
    """,
    "beacon": "navigator.sendBeacon(OTHER + '/beacon', 'a'); navigator.sendBeacon('/beacon', 'a')",
    "get-form": "document.body.innerHTML += '<form id=f action=/get-form></form>'; f.submit()",
    "post-form": "document.body.innerHTML += '<form id=f method=post action=/post-form></form>'; f.submit()",
    "methods": "for (const method of ['PUT', 'DELETE', 'PATCH', 'HEAD', 'OPTIONS']) fetch('/method', { method })",
    "disguised": "fetch('/method', { method: 'POST', headers: { 'X-HTTP-Method-Override': 'DELETE' } })",
    "foreign-post": "fetch(OTHER + '/post', { method: 'POST', mode: 'no-cors', body: 'a' })",
    "preflight": "fetch(OTHER + '/put', { method: 'PUT', headers: { 'X-A': 'b' } })",
}


def trying(ways, other):
    """A home page, and a page for each way."""
    pages = {f"/try-{name}": scripted(name, f"const OTHER = '{other}'; {code}") for name, code in ways.items()}
    return {"/": page("Home", *pages), **pages}


def asked_by_scripts(site):
    """The requests for anything but pages, robots.txt, sitemaps and URLs that cannot exist."""
    own = ("/try-", "/robots.txt", "/sitemap", "/eigensite-asks")
    return [target for target in site.asked if target != "/" and not target.startswith(own)]


def test_a_script_cannot_reach_a_server_that_the_guard_refuses(eigensite, serve):
    private = serve({})
    pages = {**trying({**WAYS_OUT, **NEVER_OUT}, private.url), "/away": redirect(private.url + "/redirect")}
    proxy = serve(lambda request: pages.get(request.target.removeprefix(PUBLIC)))
    env = {"http_proxy": proxy.url, "no_proxy": "127.0.0.1,localhost"}

    crawl = eigensite.crawl(PUBLIC + "/", "--render", env=env)
    assert len(crawl.fetched) == len(pages) - 1
    assert private.asked == []
    assert "its address is private" in crawl.said

    eigensite.crawl(PUBLIC + "/", "--render", "--allow-private", env=env)
    assert set(private.asked) == {"/robots.txt", *(f"/{name}" for name in WAYS_OUT)}


def test_nothing_goes_out_but_scripts_styles_and_data(eigensite, serve):
    with socket.create_server(("127.0.0.1", 0)) as other:
        site = serve(trying(NEVER_OUT, f"http://127.0.0.1:{other.getsockname()[1]}"))
        crawl = eigensite.crawl(site, "--render")
        other.setblocking(False)
        with pytest.raises(BlockingIOError):
            other.accept()
    assert asked_by_scripts(site) == []
    assert len(crawl.fetched) == len(NEVER_OUT) + 1
    assert not crawl.is_partial


def test_webrtc_and_webtransport_send_nothing(eigensite, serve):
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{other.getsockname()[1]}"
        call = f"""
            const peer = new SCOPE.RTCPeerConnection({{ iceServers: [{{ urls: "stun:{address}" }}] }});
            peer.createDataChannel("a");
            peer.setLocalDescription();
        """
        frame = "document.body.appendChild(document.createElement('iframe')).contentWindow"
        ways = {"page": call.replace("SCOPE", "window"), "frame": call.replace("SCOPE", frame)}
        ways["transport"] = f"new WebTransport('https://{address}/')"
        pages = trying({name: f"fetch('/slow'); {code}" for name, code in ways.items()}, "")
        site = serve(lambda request: time.sleep(1) if request.path == "/slow" else pages.get(request.path))
        eigensite.crawl(site, "--render")
        assert site.asked.count("/slow") == len(ways)
        other.setblocking(False)
        with pytest.raises(BlockingIOError):
            other.recv(1)


def test_credentials_go_with_scripts_requests_to_the_start_origin_alone(eigensite, serve):
    other = serve(lambda request: Reply("", headers={"Access-Control-Allow-Origin": "*"}))
    tell = "fetch('/api').then((r) => fetch(OTHER + '/told?' + btoa([...r.headers, document.cookie, location.href])))"
    pages = trying({**WAYS_OUT, "tell": tell}, other.url)
    site = serve({**pages, "/api": text(""), "/away": redirect(other.url + "/redirect")})
    start = site.url.replace("//", "//ann:secret1@") + "/"
    eigensite.crawl(start, "--render", "-H", "X-Token: secret2", "-H", "Cookie: session=secret3")

    login = base64.b64encode(b"ann:secret1").decode()
    [api] = [request for request in site.requests if request.path == "/api"]
    assert api.headers.get_all("Authorization") == [f"Basic {login}"]
    assert (api.headers["X-Token"], api.cookies) == ("secret2", {"session": "secret3"})
    assert api.headers["User-Agent"].startswith("Eigensite/")

    assert {request.path for request in other.requests} >= {"/told", *(f"/{name}" for name in WAYS_OUT)}
    for request in other.requests:
        told = base64.b64decode(request.target.partition("?")[2]).decode()
        assert "secret" not in str(request.headers) + told
        assert login not in str(request.headers)


def test_a_post_goes_once_to_the_sites_own_hosts_with_the_pages_cookies(eigensite, serve):
    api = serve(lambda request: Reply("/from-api", headers={"Access-Control-Allow-Origin": "*"}))
    code = f"""
        const headers = {{ "Content-Type": "application/json" }};
        const post = (url) => fetch(url, {{ method: "POST", headers, body: '"é"' }});
        document.cookie = "made=1";
        post("/busy");
        post("/graphql").then((r) => r.text()).then(add);
        post("{api.url}/graphql").then((r) => r.text()).then(add);
    """
    home = with_cookie(scripted("Home", code), "token=t; HttpOnly")
    site = serve({"/": home, "/graphql": text("/from-post"), "/busy": Reply("", 500)})

    crawl = eigensite.crawl(site, "--render")
    assert targets(crawl, "/") == {"/from-post"}
    assert api.asked == []
    assert site.asked.count("/busy") == site.asked.count("/")
    post = next(request for request in site.requests if request.path == "/graphql")
    assert (post.method, post.body, post.cookies) == ("POST", '"é"'.encode(), {"token": "t", "made": "1"})

    crawl = eigensite.crawl(site, "--render", "--host", api.url)
    assert targets(crawl, "/") == {"/from-post", "/from-api"}
    assert "OPTIONS" not in {request.method for request in api.requests}


def test_each_page_starts_without_cookies_or_storage(eigensite, serve):
    code = """
        const keep = () => { document.cookie = "a=1; path=/"; localStorage.a = sessionStorage.a = window.name = "1" };
        const found = [document.cookie, localStorage.a, sessionStorage.a, window.name];
        Promise.all([indexedDB.databases(), caches.keys(), fetch("/api")]).then(([databases, cached]) => {
            const kept = [...found, databases.length, cached.length];
            add(kept.some(Boolean) ? "/remembered/" + kept : "/fresh");
            keep(); indexedDB.open("a"); caches.open("a");
            for (const name of ["pagehide", "unload", "beforeunload", "visibilitychange"]) addEventListener(name, keep);
            setInterval(keep, 5);
            (function loop() { keep(); requestAnimationFrame(loop) })();
        });
    """
    pages = {f"/{number}": scripted(f"Page {number}", code) for number in range(12)}
    site = serve({"/": page("Home", *pages), "/api": with_cookie("", "b=1; HttpOnly"), **pages})
    crawl = eigensite.crawl(site, "--render", "--concurrency", 1)
    assert {(path, target) for path, target in crawl.links if path != "/"} == {(path, "/fresh") for path in pages}
    assert [request.cookies for request in site.requests if request.path == "/api"] == [{}] * len(pages)


def test_shared_scripts_are_fetched_once_and_robots_txt_holds(eigensite, serve):
    library = serve(
        {"/lib.js": javascript("add('/by-library')"), "/robots.txt": robots("User-agent: *", "Disallow: /no")}
    )
    urls = ["/app.js", "/private/app.js", library.url + "/lib.js", library.url + "/no.js"]
    tags = "<link rel=stylesheet href=/app.css>" + "".join(f"<script src={url}></script>" for url in urls)
    pages = {f"/{number}": scripted(f"Page {number}", "") + tags for number in range(9)}
    files = {
        "/app.js": Reply("add('/by-app')", headers={"Content-Type": "text/javascript", "Cache-Control": "no-store"}),
        "/app.css": Reply("", headers={"Content-Type": "text/css"}),
        "/robots.txt": robots("User-agent: *", "Disallow: /private"),
    }
    site = serve({"/": page("Home", *pages), **pages, **files})
    crawl = eigensite.crawl(site, "--render")
    assert [targets(crawl, path) for path in pages] == [{"/by-app", "/by-library"}] * len(pages)
    assert [site.asked.count(path) for path in ["/app.js", "/app.css", "/private/app.js", "/3"]] == [1, 1, 0, 1]
    assert sorted(library.asked) == ["/lib.js", "/robots.txt"]
    assert "9 pages had to be rendered without" in crawl.said


def test_pacing_holds_for_scripts_and_is_not_counted_against_their_time(eigensite, serve):
    code = "Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map((n) => fetch('/data' + n))).then(() => add('/late'))"
    site = serve({"/": scripted("Home", code)})
    crawl = eigensite.crawl(site, "--render", "--delay", 0.4, "--timeout", 2, "--no-sitemap")
    assert targets(crawl, "/") == {"/late"}
    times = [request.time for request in site.requests]
    assert min(later - earlier for earlier, later in itertools.pairwise(times)) > 0.2


def test_the_crawls_tls_settings_hold_for_scripts(eigensite, serve, tmp_path):
    own = Certificate(tmp_path / "own.pem")
    other = serve({"/lib.js": javascript("add('/by-other')")}, tls=Certificate(tmp_path / "other.pem").tls)
    tags = f"<script src=/app.js></script><script src={other.url}/lib.js></script>"
    site = serve({"/": scripted("Home", "") + tags, "/app.js": javascript("add('/by-own')")}, tls=own.tls)
    assert targets(eigensite.crawl(site, "--render", env=own.trusted), "/") == {"/by-own"}
    assert targets(eigensite.crawl(site, "--render", "--insecure"), "/") == {"/by-own", "/by-other"}


def test_an_outage_of_an_apps_data_cuts_the_crawl_short(eigensite, serve):
    app = shell(
        "add('/'); fetch('/api' + location.pathname).then((r) => r.json()).then((html) => app.innerHTML = html)"
    )
    pages = tree(14)
    is_down = False

    def answer(request):
        if not request.path.startswith("/api/"):
            return app if request.path in pages else None
        if is_down and len(site.requests) > asked_before + 12:
            return Reply("", 500)
        return text(json.dumps(pages[request.path.removeprefix("/api")]))

    site = serve(answer)
    whole = eigensite.crawl(site, "--render")
    is_down, asked_before = True, len(site.requests)
    cut = eigensite.crawl(site, "--render", "--fail-on", "broken-links")
    assert (cut.status, cut.is_partial, eigensite.partial_result.exists()) == (1, True, True)
    assert "the site went down" in cut.said
    is_down = False
    assert eigensite.crawl(site, "--render", "--resume").links == whole.links


def test_a_script_is_not_given_more_than_the_limit_of_size(eigensite, serve):
    code = "fetch('/huge').then(() => add('/got'), () => add('/refused'))"
    crawl = eigensite.crawl(serve({"/": scripted("Home", code), "/huge": text(" " * (33 << 20))}), "--render")
    assert targets(crawl, "/") == {"/refused"}
    assert "larger than the limit of 32 MB" in crawl.said


def test_a_third_partys_script_that_never_comes_is_waited_for_once(eigensite, serve):
    other = serve(lambda request: None if request.path == "/robots.txt" else time.sleep(8))
    tag = f"<script src={other.url}/slow.js></script>"
    pages = {f"/{n}": scripted(f"Page {n}", "add('/')", tag) for n in range(8)}
    crawl = eigensite.crawl(serve({"/": page("Home", *pages), **pages}), "--render", "--timeout", 6)
    assert [targets(crawl, path) for path in pages] == [{"/"}] * len(pages)
    assert other.asked.count("/slow.js") == 2


def test_a_dead_third_party_does_not_spoil_the_crawl(eigensite, serve):
    other = serve(lambda request: None if request.path == "/robots.txt" else Reply("", 500))
    pages = {f"/{n}": scripted(f"Page {n}", f"for (const n of '123456') fetch('{other.url}/' + n)") for n in range(5)}
    crawl = eigensite.crawl(serve({"/": page("Home", *pages), **pages}), "--render")
    assert (crawl.status, crawl.is_partial) == (0, False)
    assert len(other.requests) > 20
