"""Crawls of real sites, held against wget and the oracle."""

import os
import subprocess
from pathlib import Path
from urllib.parse import unquote

import oracle
import pytest
from agreement import assert_agrees
from conftest import ROOT
from sites import POSTGRES_DOCS, PYTHON_DOCS, serve, wget

NGINX = Path("/usr/sbin/nginx")


def need(*paths):
    """Skips a check whose Debian packages are missing. A run with the public data is meant to be complete."""
    for path in paths:
        if not path.exists() and not os.environ.get("EIGENSITE_DATA"):
            pytest.skip(f"{path} is not installed")


def html_paths(pages, url):
    fetched = (page for page in pages if page["status"] == "200" and page["type"] == "text/html")
    return {unquote(page["url"].removeprefix(url)) for page in fetched}


def test_the_python_docs(eigensite, tmp_path):
    need(NGINX, PYTHON_DOCS)
    with serve(PYTHON_DOCS) as url:
        eigensite.run("crawl", f"{url}/index.html", "-o", "site.esg")
        expected = wget(f"{url}/index.html", tmp_path / "wget")
    pages = eigensite.rows("export", "site.esg", "--as", "pages")
    assert html_paths(pages, url) == expected and len(expected) == 526
    assert [page["url"] for page in pages if page["status"] == "404"] == [f"{url}/whatsnew/changelog.html"]
    assert (tmp_path / "site.html").stat().st_size < 3_000_000

    eigensite.run("export", "site.esg", "--as", "edges", "-o", "edges.tsv")
    graph = oracle.read(tmp_path / "edges.tsv")
    assert_agrees(eigensite.run("rank", "site.esg", "--format=csv"), graph, ["pagerank"], oracle.Settings())


def test_the_postgres_docs_live_and_from_wgets_archive(eigensite, tmp_path):
    need(NGINX, POSTGRES_DOCS)
    with serve(POSTGRES_DOCS, extra="gzip on;") as url:
        eigensite.run("crawl", f"{url}/index.html", "-o", "live.esg")
        expected = wget(f"{url}/index.html", tmp_path / "wget", f"--warc-file={tmp_path}/docs", "--compression=gzip")
    assert html_paths(eigensite.rows("export", "live.esg", "--as", "pages"), url) == expected and len(expected) == 1169
    eigensite.run("crawl", "docs.warc.gz", "-o", "archived.esg")
    live, archived = (eigensite.run("export", name, "--as", "links").stdout for name in ("live.esg", "archived.esg"))
    assert live == archived and live.count("\n") > len(expected)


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


@pytest.mark.parametrize(
    ("site", "pages"), [(ROOT / "tests/sample-site", "31"), (POSTGRES_DOCS, "1,169")], ids=["sample", "postgres"]
)
def test_https_and_http2_with_the_systems_roots(eigensite, tmp_path, monkeypatch, site, pages):
    need(NGINX, site)
    subprocess.run(
        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -days 2"
        " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
        shell=True, cwd=tmp_path, check=True, capture_output=True,
    )  # fmt: skip
    extra = f"ssl_certificate {tmp_path}/cert.pem; ssl_certificate_key {tmp_path}/key.pem;"
    extra += "if ($http2 = '') { return 505; }"
    with serve(site, listen="ssl http2", extra=extra) as url:
        assert "certificate" in eigensite.run("crawl", f"{url}/index.html", status=1).stderr
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "cert.pem"))
        assert f"Crawled {pages} HTML pages" in eigensite.run("crawl", f"{url}/index.html").stderr
