"""A WARC gives the pages that a visitor got, and says what it lacks. Sections are those of WARC 1.1."""

import base64
import gzip
import hashlib
import uuid

import pytest

from .harness import BASE, page, urlset

SAME_PAYLOAD = "http://netpreserve.org/warc/1.1/revisit/identical-payload-digest"


def new_id():
    return f"<urn:uuid:{uuid.uuid4()}>"


def digest(body):
    return "sha1:" + base64.b32encode(hashlib.sha1(body.encode()).digest()).decode()


def http_head(body, *fields, status="200 OK", media_type="text/html"):
    lines = [f"HTTP/1.1 {status}", f"Content-Type: {media_type}", f"Content-Length: {len(body)}", *fields]
    return "\r\n".join(lines) + "\r\n\r\n"


def record(kind, path, block, fields=None):
    message = "request" if kind == "request" else "response"
    head = {
        "WARC-Type": kind,
        "WARC-Record-ID": new_id(),
        "WARC-Date": "2025-01-01T00:00:00Z",
        "WARC-Target-URI": BASE + path,
        "Content-Type": f"application/http; msgtype={message}",
        "Content-Length": len(block),
        **(fields or {}),
    }
    lines = "".join(f"{name}: {value}\r\n" for name, value in head.items())
    return gzip.compress(f"WARC/1.1\r\n{lines}\r\n{block}\r\n\r\n".encode())


def exchange(path, body, *fields, method="GET", **head):
    """A response, and then the request that it answers, as browser-based crawlers write them."""
    response_id = new_id()
    payload = "" if method == "HEAD" else body
    own = {"WARC-Record-ID": response_id, "WARC-Payload-Digest": digest(payload)}
    response = record("response", path, http_head(body, *fields, **head) + payload, own)
    asked = f"{method} {path} HTTP/1.1\r\nHost: site.test\r\n\r\n"
    return response + record("request", path, asked, {"WARC-Concurrent-To": response_id})


def revisit(path, body, original):
    fields = {
        "WARC-Profile": SAME_PAYLOAD,
        "WARC-Payload-Digest": digest(body),
        "WARC-Refers-To-Target-URI": BASE + original,
    }
    return record("revisit", path, http_head(body), fields)


def crawl_archive(eigensite, *records):
    eigensite.write({"site.warc.gz": b"".join(records)})
    return eigensite.crawl("site.warc.gz")


HOME = exchange("/", page("Home", "/a"))
A = exchange("/a", page("A", "/b"))
B = exchange("/b", page("B", "/"))
LATER = {
    "POST": exchange("/a", '{"ok": true}', method="POST", media_type="application/json"),
    "HEAD": exchange("/a", page("A", "/b"), method="HEAD"),
    "OPTIONS": exchange("/a", "", method="OPTIONS", status="204 No Content"),
}


@pytest.mark.parametrize("method", LATER)
def test_later_request_by_another_method(eigensite, method):
    """A script later asks for a page's URL by another method: the page keeps its title and its links."""
    crawl = crawl_archive(eigensite, HOME, A, LATER[method], B)
    assert crawl.pages["/a"]["title"] == "A"
    assert ("/a", "/b") in crawl.links


def test_control_later_capture(eigensite):
    """A page failed at first, and was fetched again by GET: the later capture counts."""
    failed = exchange("/a", "Try later", status="503 Service Unavailable")
    crawl = crawl_archive(eigensite, HOME, failed, A, B)
    assert crawl.fetched == {"/", "/a", "/b"}
    assert not crawl.is_partial


def test_revisit_at_another_url(eigensite):
    """A revisit shares only the payload (6.7.2): its links resolve at its own URL, under its own headers."""
    index = page("Manual", "guide")
    crawl = crawl_archive(
        eigensite,
        exchange("/", page("Home", "/v1/", "/v2/")),
        exchange("/v1/", index, "X-Robots-Tag: noindex"),
        revisit("/v2/", index, original="/v1/"),
        exchange("/v1/guide", page("Old guide", "/")),
        exchange("/v2/guide", page("New guide", "/")),
    )
    assert {target for source, target in crawl.links if source == "/v2/"} == {"/v2/guide"}
    assert crawl.pages["/v2/"]["noindex"] == "false"


def test_revisit_without_its_original(eigensite):
    """The home page is a revisit of a record in a file that was not given: the crawl is partial."""
    lost = revisit("/", page("Home", "/a"), original="/")
    assert crawl_archive(eigensite, lost, A, exchange("/b", page("B", "/a"))).is_partial


def test_only_revisits(eigensite):
    """Every record is such a revisit: the archive is refused, and the message names that cause."""
    crawl = crawl_archive(eigensite, revisit("/", page("Home", "/a"), original="/"))
    assert crawl.status == 1
    assert "revisit" in crawl.said


def in_two_parts():
    body = page("A", "/b")
    whole = http_head(body) + body
    return whole[:-200], whole[-200:]


def test_truncated_record(eigensite):
    """A record is marked WARC-Truncated, and has lost its link: the loss is mentioned."""
    start, _ = in_two_parts()
    crawl = crawl_archive(eigensite, HOME, record("response", "/a", start, {"WARC-Truncated": "length"}), B)
    assert crawl.is_partial or crawl.pages["/a"]["note"]


def test_segmented_record(eigensite):
    """A response goes on in a continuation record: its link is found."""
    start, rest = in_two_parts()
    first_id = new_id()
    first = record("response", "/a", start, {"WARC-Record-ID": first_id, "WARC-Segment-Number": 1})
    fields = {
        "WARC-Segment-Origin-ID": first_id,
        "WARC-Segment-Number": 2,
        "WARC-Segment-Total-Length": len(start + rest),
    }
    crawl = crawl_archive(eigensite, HOME, first, record("continuation", "/a", rest, fields), B)
    assert ("/a", "/b") in crawl.links
    assert not crawl.is_partial
    assert crawl_archive(eigensite, HOME, first, B).is_partial


@pytest.mark.parametrize(
    "pointer",
    [
        exchange("/robots.txt", f"Sitemap: {BASE}/urls.xml\n", media_type="text/plain"),
        exchange("/sitemap.xml", "", "Location: /urls.xml", status="301 Moved Permanently"),
    ],
    ids=["named in robots.txt", "behind a redirect"],
)
def test_sitemap_in_an_archive(eigensite, pointer):
    """The archive holds a sitemap under another name than sitemap.xml: it is read, as on the live site."""
    listed = exchange("/urls.xml", urlset(BASE + "/a"), media_type="application/xml")
    assert crawl_archive(eigensite, HOME, A, B, pointer, listed).pages["/a"]["in_sitemap"] == "true"


def test_request_before_its_answer(eigensite):
    """A POST comes before its answer, and neither names the other: the answer is no page."""
    post = record("request", "/a", "POST /a HTTP/1.1\r\n\r\n")
    thanks = page("Thanks")
    answer = record("response", "/a", http_head(thanks) + thanks)
    assert crawl_archive(eigensite, HOME, A, post, answer, B).pages["/a"]["title"] == "A"


def test_original_in_a_later_file(eigensite):
    """A revisit comes in one file and its original in the next: the crawl is whole."""
    eigensite.write({"new.warc.gz": revisit("/", page("Home", "/a"), original="/") + A, "old.warc.gz": HOME + B})
    crawl = eigensite.crawl("new.warc.gz", "old.warc.gz")
    assert crawl.fetched == {"/", "/a", "/b"}
    assert not crawl.is_partial
