"""A blog whose markup gives nothing away: every part of it is a bare <div>."""

import json

from .harness import link, words

MONTHS = [f"/2024/{month:02}/" for month in range(1, 13)]
SECTIONS = ["/topic/soil/", "/topic/seeds/", "/topic/tools/"]
COMMENT_FORM = "Leave a reply. Your address will not be published, and required fields are marked."


def post_url(number):
    return f"/{words(f'slug {number}', 1)}-{number}/"


def title(number):
    return words(f"title {number}", 4)


def framed(heading, body, sidebar=()):
    menu = " ".join([link("/", "Home"), *(link(url, url.split("/")[-2]) for url in SECTIONS)])
    side = "".join(f"<div>{link(url, url.strip('/'))}</div>" for url in sidebar)
    return (
        f"<!doctype html><html lang=en><title>{heading}</title><body><div>{menu}</div>"
        f"<div><h1>{heading}</h1>{body}</div><div>{side}</div><div>{words('small print', 150)}</div>"
    )


def blog(posts=24, sidebar=MONTHS, extra=None, in_full=False):
    """Its pages by path. `extra` has more markup for some posts, by number."""
    texts = [words(f"post {number}", 80) for number in range(posts)]

    def listing(heading, numbers):
        entries = ""
        for number in numbers:
            text = texts[number] if in_full else texts[number][:150] + "…"
            url = post_url(number)
            entries += f"<h2>{link(url, title(number))}</h2><p>{text}</p><div>{link(url, 'Read more')}</div>"
        return framed(heading, entries, sidebar)

    pages = {"/": listing("Garden", range(posts)[:5])}
    for place, url in enumerate(SECTIONS):
        pages[url] = listing(f"Topic {place}", range(place, posts, len(SECTIONS)))
    for place, url in enumerate(MONTHS if sidebar else []):
        pages[url] = listing(f"Month {place}", range(place % posts, posts, len(MONTHS)))
    for number, text in enumerate(texts):
        share = link(f"https://social.test/share?post={number}", "Share this")
        body = f"<p>{text}</p>{(extra or {}).get(number, '')}<div>{share}</div><div>{COMMENT_FORM}</div>"
        pages[post_url(number)] = framed(title(number), body, sidebar)
    return pages


def content(crawl):
    """What `export --as content` says of each page, by path."""
    lines = crawl.eigensite.run("export", crawl.graph, "--as", "content").stdout.splitlines()
    return {crawl.local(page["url"]): page for page in map(json.loads, lines)}


def inspection(crawl, *flags, graph=None):
    return json.loads(crawl.eigensite.run("inspect", graph or crawl.graph, "--format", "json", *flags).stdout)


def cases(crawl, kind, *flags):
    findings = inspection(crawl, *flags)["findings"]
    return [item for finding in findings if finding["kind"] == kind for item in finding["items"]]


def pages_of(crawl, kind, *flags):
    return {crawl.local(page) for case in cases(crawl, kind, *flags) for page in case["pages"]}
