"""Crawls of real sites, held against wget and the oracle."""

import subprocess
from urllib.parse import unquote

import pytest
from sites import POSTGRES_DOCS, PYTHON_DOCS, serve, wget

pytestmark = pytest.mark.usefixtures("data")


def html_paths(pages, url):
    fetched = (page for page in pages if page["status"] == "200" and page["type"] == "text/html")
    return {unquote(page["url"].removeprefix(url)) for page in fetched}


def test_the_python_docs(eigensite, oracle, tmp_path):
    with serve(PYTHON_DOCS) as url:
        eigensite.run("crawl", f"{url}/index.html", "-o", "site.esg")
        expected = wget(f"{url}/index.html", tmp_path / "wget")
    pages = eigensite.rows("export", "site.esg", "--as", "pages")
    assert html_paths(pages, url) == expected and len(expected) == 526
    assert [page["url"] for page in pages if page["status"] == "404"] == [f"{url}/whatsnew/changelog.html"]

    eigensite.run("export", "site.esg", "--as", "edges", "-o", "edges.tsv")
    names, links = oracle.read(tmp_path / "edges.tsv")
    ours, exact = eigensite.scores("site.esg"), oracle.scores(names, links, "pagerank")
    assert len(ours) == len(names)
    assert sum(abs(ours[name][0] - score[0]) for name, score in zip(names, exact, strict=True)) < 1e-9


def test_the_postgres_docs_live_and_from_wgets_archive(eigensite, tmp_path):
    with serve(POSTGRES_DOCS, extra="gzip on;") as url:
        eigensite.run("crawl", f"{url}/index.html", "-o", "live.esg")
        expected = wget(f"{url}/index.html", tmp_path / "wget", f"--warc-file={tmp_path}/docs", "--compression=gzip")
    assert html_paths(eigensite.rows("export", "live.esg", "--as", "pages"), url) == expected and len(expected) == 1169
    eigensite.run("crawl", "docs.warc.gz", "-o", "archived.esg")
    live, archived = (eigensite.run("export", name, "--as", "links").stdout for name in ("live.esg", "archived.esg"))
    assert live == archived


@pytest.mark.parametrize(
    ("archive", "page", "title", "link"),
    [
        ("example.warc.gz", "http://example.com/", "Example Domain", "http://www.iana.org/domains/example"),
        ("example-iana.org-chunked.warc", "http://www.iana.org/", "Internet Assigned", "http://www.iana.org/numbers"),
        (
            "whirlwind.warc.gz",
            "https://an.wikipedia.org/wiki/Escopete",
            "Escopete",
            "https://an.wikipedia.org/wiki/Espanya",
        ),
    ],
)
def test_other_tools_archives(eigensite, data, archive, page, title, link):
    eigensite.run("crawl", data / "warc" / archive, "-o", "site.esg")
    [fetched] = [row for row in eigensite.rows("export", "site.esg", "--as", "pages") if row["status"] == "200"]
    assert fetched["url"] == page and fetched["title"].startswith(title)
    assert link in {row["target"] for row in eigensite.rows("export", "site.esg", "--as", "links")}


def test_https_and_http2_with_the_systems_roots(eigensite, tmp_path, monkeypatch):
    subprocess.run(
        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -days 2"
        " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
        shell=True, cwd=tmp_path, check=True, capture_output=True,
    )  # fmt: skip
    extra = f"ssl_certificate {tmp_path}/cert.pem; ssl_certificate_key {tmp_path}/key.pem;"
    extra += "if ($http2 = '') { return 505; }"
    with serve(POSTGRES_DOCS, listen="ssl http2", extra=extra) as url:
        assert "certificate" in eigensite.run("crawl", f"{url}/index.html", status=1).stderr
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "cert.pem"))
        assert "Crawled 1,169 HTML pages" in eigensite.run("crawl", f"{url}/index.html").stderr
