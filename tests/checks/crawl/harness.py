"""Mock sites on loopback, and a driver for the binary. It needs only the standard library."""

import csv
import io
import os
import random
import re
import shutil
import signal
import subprocess
import threading
import time
from dataclasses import dataclass, field
from functools import cached_property
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

# In the text and the headers of an answer, this stands for the server's own origin.
ORIGIN = "{origin}"
# Where folders and archives pretend to be served. Nothing is fetched from it.
BASE = "https://site.test"

WORD_STARTS = "alder ash birch black clay elm fern flint green hazel heath moor oak reed stone thorn".split()
WORD_MIDDLES = ["", "en", "ing", "er", "s"]
WORD_ENDS = "bank bridge brook cliff combe dale field ford gate hill holt marsh mill pool wick wood".split()


def words(seed, count):
    """Made-up words: the same for one seed, and unlike those of any other."""
    chance = random.Random(seed)
    parts = (WORD_STARTS, WORD_MIDDLES, WORD_ENDS)
    return " ".join("".join(chance.choice(part) for part in parts) for _ in range(count))


def link(href, text=None, rel=None):
    """A link, by default with an anchor that tells it from others."""
    attribute = f' rel="{rel}"' if rel else ""
    return f'<a href="{href}"{attribute}>{text or words(href, 3)}</a>'


def page(title, *content, head="", text=None):
    """A page with prose of its own. Each item of the content is markup, or else a URL to link to."""
    prose = words(title, 60) if text is None else text
    markup = " ".join(item if item.startswith("<") else link(item) for item in content)
    return (
        f'<!doctype html><html><head><meta charset="utf-8"><title>{title}</title>{head}</head>'
        f"<body><main><h1>{title}</h1><p>{prose}</p>{markup}</main></body></html>"
    )


def canonical(href):
    return f'<link rel="canonical" href="{href}">'


def robots_meta(content):
    return f'<meta name="robots" content="{content}">'


def urlset(*urls):
    """A sitemap's XML. A bare path is one on the server itself."""
    whole = (ORIGIN + url if url.startswith("/") else url for url in urls)
    entries = "".join(f"<url><loc>{url}</loc></url>" for url in whole)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        f'<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{entries}</urlset>'
    )


def tree(size, *extra):
    """A site of so many pages, each of which links to the home page, to five children and to `extra`."""
    paths = ["/"] + [f"/p{number}" for number in range(1, size)]
    return {
        path: page(f"Page {number}", "/", *extra, *paths[5 * number + 1 : 5 * number + 6])
        for number, path in enumerate(paths)
    }


@dataclass
class Reply:
    """An answer. It is HTML unless the headers say otherwise; a header set to None is left out."""

    body: str | bytes = ""
    status: int = 200
    headers: dict = field(default_factory=dict)


def redirect(location, status=302, cookie=None):
    return Reply("", status, {"Location": location, "Set-Cookie": cookie})


def with_cookie(body, cookie):
    return Reply(body, headers={"Set-Cookie": cookie})


def typed(body, media_type):
    return Reply(body, headers={"Content-Type": media_type})


def sitemap(*urls):
    return typed(urlset(*urls), "application/xml")


def robots(*lines):
    return typed("\n".join(lines) + "\n", "text/plain")


def raw(body, *fields, status="200 OK"):
    """A response as bytes, with its header fields exactly as given."""
    head = [f"HTTP/1.1 {status}", "Content-Type: text/html", "Connection: close", *fields]
    content = body.encode() if isinstance(body, str) else body
    return "\r\n".join(head).encode() + b"\r\n\r\n" + content


class Request:
    def __init__(self, handler):
        self.method = handler.command
        self.target = handler.requestline.split()[1]
        self.path, _, query = self.target.partition("?")
        self.query = dict(parse_qsl(query))
        self.headers = handler.headers
        self.time = time.monotonic()
        self.body = handler.rfile.read(int(handler.headers.get("Content-Length", 0)))
        pairs = "; ".join(handler.headers.get_all("Cookie", [])).split(";")
        self.cookies = dict(pair.strip().split("=", 1) for pair in pairs if "=" in pair)


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        answer = self.server.answer(Request(self))
        if answer is None:
            self.send(Reply("<!doctype html><title>Not Found</title>", 404))
        elif isinstance(answer, str):
            self.send(Reply(answer))
        elif isinstance(answer, Reply):
            self.send(answer)
        else:
            self.close_connection = True
            for chunk in [answer] if isinstance(answer, bytes) else answer:
                self.wfile.write(chunk)

    do_HEAD = do_POST = do_PUT = do_DELETE = do_PATCH = do_OPTIONS = do_GET

    def send(self, reply):
        body = reply.body
        if isinstance(body, str):
            body = body.replace(ORIGIN, self.server.url).encode()
        headers = {"Content-Type": "text/html; charset=utf-8", "Content-Length": len(body), **reply.headers}
        self.send_response_only(reply.status)
        for name, value in headers.items():
            if value is not None:
                self.send_header(name, str(value).replace(ORIGIN, self.server.url))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)


class Site(ThreadingHTTPServer):
    """A server on a free loopback port.

    `pages` is a dict by path and query, or a function of the request. An answer is None (404), HTML text,
    a Reply, or bytes (or a generator of them) that are sent as they are before the connection is closed.
    """

    request_queue_size = 64

    def __init__(self, pages, tls=None, handler=Handler):
        super().__init__(("127.0.0.1", 0), handler)
        self.pages = pages
        self.requests = []
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.recover()
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True, do_handshake_on_connect=False)
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    @property
    def asked(self):
        """The path and query of each request so far."""
        return [request.target for request in self.requests]

    def fail_after(self, count, failure):
        """After so many more requests, every URL gets `failure`: an answer, or a function of the request."""
        self.failure = failure
        self.last_good = len(self.requests) + count

    def recover(self):
        self.last_good = float("inf")

    def answer(self, request):
        self.requests.append(request)
        if len(self.requests) > self.last_good:
            return self.failure(request) if callable(self.failure) else self.failure
        return self.pages(request) if callable(self.pages) else self.pages.get(request.target)

    def handle_error(self, request, client_address):
        """A client may hang up at any time."""

    def close(self):
        self.shutdown()
        self.server_close()


class Crawl:
    """What one crawl said and wrote. URLs of the crawled site are given as paths, and others in full."""

    def __init__(self, eigensite, done, graph, origin):
        self.eigensite = eigensite
        self.status = done.returncode
        self.said = done.stderr + done.stdout
        self.graph = graph
        self.origin = origin

    def local(self, url):
        return url.removeprefix(self.origin) if url.startswith(self.origin + "/") else url

    def table(self, command, *flags):
        assert self.graph, f"the crawl wrote no graph: {self.said}"
        done = self.eigensite.run(command, self.graph, *flags)
        assert done.returncode == 0, done.stderr
        return list(csv.DictReader(io.StringIO(done.stdout)))

    @cached_property
    def pages(self):
        return {self.local(row["url"]): row for row in self.table("export", "--as", "pages")}

    @cached_property
    def links(self):
        rows = self.table("export", "--as", "links")
        return {(self.local(row["source"]), self.local(row["target"])) for row in rows}

    @cached_property
    def ranked(self):
        return {self.local(row["node"]) for row in self.table("rank", "--format", "csv")}

    @cached_property
    def findings(self):
        return self.table("inspect", "--format", "csv")

    @property
    def fetched(self):
        """The pages that answered 200."""
        return {path for path, row in self.pages.items() if row["status"] == "200"}

    @property
    def is_partial(self):
        return "crawl is partial" in self.said.lower()

    def status_of(self, path):
        return self.pages.get(path, {}).get("status")

    def reported(self, kind):
        """All that the findings of one kind say, in whichever column; empty if there are none."""
        columns = ("page", "detail", "linked_from")
        return " ".join(row[column] for row in self.findings if row["kind"] == kind for column in columns)

    def assert_finds(self, kind, *names):
        """There is a finding of this kind, it holds one of the names, and --fail-on stops at it."""
        reported = self.reported(kind)
        assert reported, f"no {kind} finding"
        assert any(name in reported for name in names), f"{kind} does not name {names}: {reported}"
        assert self.eigensite.run("inspect", self.graph, "--fail-on", kind).returncode == 3


class Eigensite:
    """Runs the binary in a folder of its own."""

    def __init__(self, binary, folder, seconds=90, log=None):
        self.binary = str(binary)
        self.folder = Path(folder)
        self.seconds = seconds
        self.log = log
        self.result = self.folder / "site.esg"
        self.partial_result = self.folder / "site.partial.esg"
        self.journal = self.folder / "site.esg.journal"
        self.crawls = 0

    def options(self, env=None):
        direct = {name: value for name, value in os.environ.items() if not name.lower().endswith("_proxy")}
        return {"cwd": self.folder, "env": {**direct, **(env or {})}, "encoding": "utf-8"}

    def run(self, *args, env=None):
        command = [self.binary, *map(str, args)]
        return subprocess.run(command, capture_output=True, timeout=self.seconds, **self.options(env))

    def write(self, files):
        """Writes files, given as a dict by path."""
        for name, content in files.items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

    def crawl(self, source, *flags, env=None):
        """Crawls a Site from its home page, or a URL, or a folder or archive that has been written."""
        source = source.url + "/" if isinstance(source, Site) else source
        earlier = self.result_stamp()
        self.partial_result.unlink(missing_ok=True)
        done = self.run("crawl", source, "-o", self.result.name, "--no-report", *flags, env=env)
        if self.log:
            self.log(f"$ eigensite crawl {source} {' '.join(map(str, flags))}  [exit {done.returncode}]")
            self.log(done.stderr + done.stdout)
        self.crawls += 1
        graph = None
        if self.partial_result.exists() or self.result_stamp() != earlier:
            written = self.partial_result if self.partial_result.exists() else self.result
            graph = shutil.copy(written, self.folder / f"crawl-{self.crawls}.esg")
        address = urlsplit(source)
        origin = f"{address.scheme}://127.0.0.1:{address.port}" if address.netloc else BASE
        return Crawl(self, done, graph, origin)

    def crawl_folder(self, files, *flags, base=BASE + "/"):
        self.write({f"public/{name}": content for name, content in files.items()})
        return self.crawl("public", *(["--base-url", base] if base else []), *flags)

    def interrupt_crawl(self, url, *flags, when):
        """Starts a crawl, and presses Ctrl-C a moment after the event `when` is set."""
        command = [self.binary, "crawl", url, "-o", self.result.name, "--no-report", *flags]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, **quiet, **self.options()) as child:
            try:
                assert when.wait(self.seconds), "the crawl never got that far"
                time.sleep(0.5)
                child.send_signal(signal.SIGINT)
                child.wait(self.seconds)
            finally:
                child.kill()
        assert self.journal.exists()

    def result_stamp(self):
        return (self.result.stat().st_ino, self.result.stat().st_mtime_ns) if self.result.exists() else None


def assert_cut_short(eigensite, site, failure, *flags, after=12):
    """Crawls a site whole, then as it fails part of the way through, then with --resume once it is back."""
    whole = eigensite.crawl(site, *flags)
    assert whole.status == 0, "the healthy site is not crawled"
    earlier = eigensite.result.read_bytes()

    site.fail_after(after, failure)
    cut = eigensite.crawl(site, *flags)
    assert cut.status == 1, f"exit status {cut.status}"
    assert cut.is_partial, "it does not say that the crawl is partial"
    assert eigensite.journal.exists(), "the journal is gone"
    assert eigensite.result.read_bytes() == earlier, "the earlier result is replaced"
    assert not (cut.graph and cut.reported("broken-links")), "the lost pages are called broken links"

    site.recover()
    resumed = eigensite.crawl(site, *flags, "--resume")
    assert resumed.status == 0, f"exit status {resumed.status} after --resume"
    assert resumed.links == whole.links, "--resume does not fetch the lost pages"


def assert_trap_is_cut(eigensite, site, real_pages):
    """The crawl ends by itself, long before --max-pages, and no real page is lost."""
    crawl = eigensite.crawl(site, "--trap-limit", 50, "--max-pages", 1500)
    assert len(site.requests) < 1200, f"{len(site.requests)} requests"
    assert crawl.fetched >= set(real_pages), "real pages are cut off"

    patterns = set(re.findall(r"--exclude '(.*?)'", crawl.reported("crawl-traps")))
    assert patterns, "no --exclude is offered"
    flags = [word for pattern in patterns for word in ("--exclude", pattern)]
    excluded = eigensite.crawl(site, "--trap-limit", 50, "--max-pages", 1500, *flags)
    assert not excluded.is_partial, "the --exclude leaves a trap in"
    assert len(set(real_pages) - excluded.fetched) <= 1, "the --exclude leaves real pages out"
    return crawl


def filtered_shop(url_of, filters_of):
    """A shop of twelve products, whose listing links to itself with each of 16 filters turned on or off.

    `url_of` gives the URL for a sorted list of filters. `filters_of` gives the filters that a request
    names, or None if it is not for the listing. Returns the site's function, and its real pages.
    """
    filters = "blue brown cotton green grey large linen long pink red short silk small tall warm wool".split()
    products = {f"/product/{words(number, 1)}": set(filters[number:][:5]) for number in range(12)}
    pages = {path: page(path, "/") for path in products}
    pages["/"] = page("Shop", url_of([]))

    def answer(request):
        chosen = filters_of(request)
        if chosen is None:
            return pages.get(request.target)
        chosen = set(chosen) - {""}
        if not chosen <= set(filters):
            return None
        matches = [path for path, traits in products.items() if chosen <= traits]
        toggles = [link(url_of(sorted(chosen ^ {name})), name) for name in filters]
        return page("Scarves", "/", *matches, *toggles)

    return answer, [*pages, url_of([])]
