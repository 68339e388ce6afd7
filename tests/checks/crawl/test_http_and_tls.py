"""What browsers and curl can read is read, and certificates are trusted as curl trusts them."""

import gzip
import shutil
import socketserver
import ssl
import struct
import subprocess
import threading
import zlib

import pytest

from .harness import Eigensite, Reply, Site, page, raw, tree

# The link comes last, so that it is found only if the whole page is read.
INNER = page("Inner", "/").encode()
ZIPPED = gzip.compress(INNER)
LENGTH = f"Content-Length: {len(INNER)}"


def encoded(body, coding="gzip"):
    return Reply(body, headers={"Content-Encoding": coding})


def flushed_but_unfinished(body):
    stream = zlib.compressobj(wbits=31)
    return stream.compress(body) + stream.flush(zlib.Z_SYNC_FLUSH)


ODD = {
    "folded-header": raw(INNER, "Content-Security-Policy: default-src 'self';\r\n  img-src *", LENGTH),
    "space-before-colon": raw(INNER, "X-Frame-Options : DENY", LENGTH),
    "space-in-name": raw(INNER, "Cache Control: no-cache", LENGTH),
    "110-headers": raw(INNER, *[f"X-Debug-{number}: 1" for number in range(110)], LENGTH),
    "gzip-then-newline": encoded(ZIPPED + b"\n"),
    "gzip-then-comment": encoded(ZIPPED + b"<!-- cached in 0.1 s -->"),
    "gzip-with-short-trailer": encoded(ZIPPED[:-2]),
    "gzip-without-trailer": encoded(flushed_but_unfinished(INNER)),
    "gzip-with-plain-length": raw(ZIPPED, "Content-Encoding: gzip", LENGTH),
}
ALSO_ODD = {
    "length-twice": raw(INNER, LENGTH, LENGTH),
    "plain-called-gzip": encoded(INNER),
    "raw-deflate": encoded(ZIPPED[10:-8], "deflate"),
    "charset-as-coding": encoded(INNER, "UTF-8"),
    "no-type": Reply(INNER, headers={"Content-Type": None}),
    "early-hints": b"HTTP/1.1 103 Early Hints\r\nLink: </s.css>; rel=preload\r\n\r\n" + raw(INNER, LENGTH),
}


@pytest.fixture(scope="module")
def odd_crawl(binary, tmp_path_factory):
    """One crawl of all the odd responses, so that their retries overlap."""
    pages = {f"/{name}": answer for name, answer in (ODD | ALSO_ODD).items()}
    site = Site({"/": page("Home", *pages)} | pages)
    yield Eigensite(binary, tmp_path_factory.mktemp("odd"), log=print).crawl(site)
    site.close()


@pytest.mark.parametrize("name", ODD)
def test_odd_response(odd_crawl, name):
    """A response bends the rules in a way that browsers accept: the page and its link are read."""
    assert odd_crawl.status_of(f"/{name}") == "200", odd_crawl.pages[f"/{name}"]["note"]
    assert (f"/{name}", "/") in odd_crawl.links


@pytest.mark.parametrize("name", ALSO_ODD)
def test_control_odd_response(odd_crawl, name):
    """A response is mislabelled, or comes after early hints: the page and its link are read."""
    assert odd_crawl.status_of(f"/{name}") == "200"
    assert (f"/{name}", "/") in odd_crawl.links


def test_sitemap_with_bytes_after_its_gzip(eigensite, serve):
    """A gzipped sitemap ends in a stray newline: it is read."""
    pages = {"/": page("Home", "/"), "/unlinked": page("Unlinked", "/")}
    site = serve(pages)
    xml = f"<urlset><url><loc>{site.url}/unlinked</loc></url></urlset>"
    zipped = gzip.compress(xml.encode()) + b"\n"
    pages["/sitemap.xml"] = Reply(zipped, headers={"Content-Type": "application/gzip"})
    assert "/unlinked" in eigensite.crawl(site).fetched


def test_control_gzip_cut_in_half(eigensite, serve):
    """Half of a gzipped page is missing, and its link with it: the loss is not passed over in silence."""
    crawl = eigensite.crawl(serve({"/": page("Home", "/cut"), "/cut": encoded(ZIPPED[: len(ZIPPED) // 2])}))
    assert crawl.is_partial or crawl.pages["/cut"]["note"]


def test_control_unusual_statuses(eigensite, serve):
    """Pages answer 204, 300 and 304: each status is recorded as it is."""
    pages = {f"/{status}": Reply("", status) for status in (204, 300, 304)}
    crawl = eigensite.crawl(serve({"/": page("Home", *pages)} | pages))
    assert [crawl.status_of(path) for path in pages] == ["204", "300", "304"]


def test_control_headers_replace_the_usual_ones(eigensite, serve):
    """The user gives Host and Accept: each is sent once, as given."""
    site = serve(tree(3))
    assert eigensite.crawl(site, "-H", "Host: site.test", "-H", "Accept: text/html").status == 0
    for request in site.requests:
        assert request.headers.get_all("Host") == ["site.test"]
        assert request.headers.get_all("Accept") == ["text/html"]


def test_password_in_an_alias(eigensite, serve):
    """An --alias holds a password: like one in the start URL, it reaches no file."""
    asked = threading.Event()
    ended = threading.Event()

    def answer(request):
        if request.path == "/held":
            asked.set()
            ended.wait(20)
        return page("Home", "/held") if request.path == "/" else None

    site = serve(answer)
    with_password = site.url.replace("//", "//user:open-sesame@")
    alias = f"{site.url}/old/={with_password}/new/"
    eigensite.interrupt_crawl(with_password + "/", "--alias", alias, when=asked)
    ended.set()
    assert [path.name for path in eigensite.folder.iterdir() if b"open-sesame" in path.read_bytes()] == []


@pytest.mark.parametrize(
    "arguments",
    [
        ["user:open-sesame@no-such-folder"],
        ["http://user:open-sesame#1@{host}/"],
        ["{url}", "-a", "topic", "--seed", "http://user:open-sesame@{host}/p1"],
        ["ftp://user:open-sesame@127.0.0.1/"],
        ["{url}", "--alias", "http://user:open-sesame@127.0.0.1/"],
        ["{url}", "--sitemap", "http://user:open-sesame@{host}/missing.xml"],
    ],
)
def test_password_reaches_no_message(eigensite, serve, arguments):
    """An argument with a password cannot be used: the message leaves the password out."""
    site = serve(tree(3))
    arguments = [word.format(url=site.url, host=site.url.removeprefix("http://")) for word in arguments]
    done = eigensite.run("crawl", *arguments, "--no-report")
    assert "error" in done.stderr or "missing.xml" in done.stderr
    assert "open-sesame" not in done.stderr + done.stdout


def test_plain_http_needs_no_roots(eigensite, serve):
    """The system has no root certificates: a site on plain http is crawled."""
    eigensite.write({"roots/empty.pem": ""})
    roots = eigensite.folder / "roots"
    env = {"SSL_CERT_FILE": str(roots / "empty.pem"), "SSL_CERT_DIR": str(roots)}
    assert eigensite.crawl(serve(tree(3)), env=env).status == 0


class Certificate:
    """A self-signed certificate. As `openssl req -x509` makes it by default, it says that it is a CA."""

    def __init__(self, path, subject="IP:127.0.0.1", is_ca=True):
        if not shutil.which("openssl"):
            pytest.skip("openssl is not installed")
        key = path.with_suffix(".key")
        command = ["openssl", "req", "-x509", "-days", "2", "-subj", "/CN=127.0.0.1", "-out", path]
        command += ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", key]
        if subject:
            command += ["-addext", f"subjectAltName={subject}"]
        if not is_ca:
            command += ["-addext", "basicConstraints=critical,CA:FALSE"]
        subprocess.run(command, check=True, capture_output=True)
        self.trusted = {"SSL_CERT_FILE": str(path)}
        self.tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.tls.load_cert_chain(path, key)


def test_self_signed_is_refused_with_a_way_out(eigensite, serve, tmp_path):
    """A staging server's certificate is self-signed: it is refused, and the message names a way out."""
    crawl = eigensite.crawl(serve(tree(3), tls=Certificate(tmp_path / "server.pem").tls))
    assert crawl.status == 1
    assert "--insecure" in crawl.said or "SSL_CERT_FILE" in crawl.said


def test_self_signed_with_insecure(eigensite, serve, tmp_path):
    """With --insecure it is crawled, though the certificate is for another name too."""
    certificate = Certificate(tmp_path / "server.pem", "DNS:other.test")
    assert eigensite.crawl(serve(tree(3), tls=certificate.tls), "--insecure").fetched == set(tree(3))


def test_self_signed_in_ssl_cert_file(eigensite, serve, tmp_path):
    """With that very certificate in SSL_CERT_FILE it is crawled, as by curl --cacert."""
    certificate = Certificate(tmp_path / "server.pem")
    site = serve(tree(3), tls=certificate.tls)
    assert eigensite.crawl(site, env=certificate.trusted).fetched == set(tree(3))


def test_certificate_with_only_a_common_name(eigensite, serve, tmp_path):
    """That certificate names its host only as its common name: it is crawled, as by curl."""
    certificate = Certificate(tmp_path / "server.pem", subject=None)
    site = serve(tree(3), tls=certificate.tls)
    assert eigensite.crawl(site, env=certificate.trusted).fetched == set(tree(3))


def test_control_another_certificate_in_ssl_cert_file(eigensite, serve, tmp_path):
    """SSL_CERT_FILE holds another certificate for the same name: the server is refused."""
    site = serve(tree(3), tls=Certificate(tmp_path / "server.pem").tls)
    assert eigensite.crawl(site, env=Certificate(tmp_path / "other.pem").trusted).status == 1
    assert not site.requests


def test_control_trusted_certificate_for_another_name(eigensite, serve, tmp_path):
    """The certificate is in SSL_CERT_FILE, but is for another host: the server is refused."""
    certificate = Certificate(tmp_path / "server.pem", "DNS:other.test")
    site = serve(tree(3), tls=certificate.tls)
    assert eigensite.crawl(site, env=certificate.trusted).status == 1
    assert not site.requests


def test_body_ended_by_closing(eigensite, serve, tmp_path):
    """A page has no length, and the server closes with no TLS close_notify: the page is read."""
    certificate = Certificate(tmp_path / "server.pem", is_ca=False)
    site = serve({"/": raw(page("Home", "/a")), "/a": page("A", "/")}, tls=certificate.tls)
    assert eigensite.crawl(site, env=certificate.trusted).fetched == {"/", "/a"}


class Http2(socketserver.StreamRequestHandler):
    """Just enough HTTP/2 to answer every request with one page, under 20 kB of headers."""

    DATA, HEADERS, SETTINGS, CONTINUATION = 0, 1, 4, 9
    END_STREAM, ACKNOWLEDGE, END_HEADERS = 1, 1, 4
    STATUS_200 = b"\x88"
    PRELOAD = b"</static/%s.js>; rel=preload; as=script" % (b"0" * 70)

    def handle(self):
        self.rfile.read(len(b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"))
        self.send(self.SETTINGS, 0, 0)
        while head := self.rfile.read(9):
            kind, flags, stream = struct.unpack(">BBI", head[3:])
            self.rfile.read(int.from_bytes(head[:3], "big"))
            if kind == self.SETTINGS and not flags:
                self.send(self.SETTINGS, self.ACKNOWLEDGE, 0)
            elif kind == self.HEADERS:
                preloads = self.field(b"link", self.PRELOAD) * 90
                start = self.STATUS_200 + self.field(b"content-type", b"text/html")
                self.send(self.HEADERS, 0, stream, start + preloads)
                self.send(self.CONTINUATION, self.END_HEADERS, stream, preloads)
                self.send(self.DATA, self.END_STREAM, stream, INNER)

    def field(self, name, value):
        return bytes([0, len(name)]) + name + bytes([len(value)]) + value

    def send(self, kind, flags, stream, payload=b""):
        self.wfile.write(len(payload).to_bytes(3, "big") + struct.pack(">BBI", kind, flags, stream) + payload)


def test_large_headers_over_http2(eigensite, serve, tmp_path):
    """A page comes over HTTP/2 with 20 kB of preload links in its headers: it is read."""
    certificate = Certificate(tmp_path / "server.pem", is_ca=False)
    certificate.tls.set_alpn_protocols(["h2"])
    site = serve({}, tls=certificate.tls, handler=Http2)
    assert eigensite.crawl(site, "--ignore-robots", "--no-sitemap", env=certificate.trusted).fetched == {"/"}
