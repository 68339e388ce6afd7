"""A small site of articles, to which a test adds the ones that it is about."""

import csv
import io
import json

from .harness import link, words

FILLERS = 10


def article(title, *paragraphs, head="", lang="en"):
    """Each paragraph is text, or else markup. Made-up prose follows, which names no page."""
    body = "".join(text if text.startswith("<") else f"<p>{text}</p>" for text in paragraphs)
    language = f" lang={lang}" if lang else ""
    return (
        f"<!doctype html><html{language}><meta charset=utf-8><title>{title} | Crumb</title>{head}"
        f"<nav>{link('/', 'Home')}</nav><main><h1>{title}</h1>{body}<p>{words(title, 40)}.</p></main>"
        "<footer><p>Crumb is written by a baker who keeps a sourdough starter and too many tins.</p></footer>"
    )


def magazine(articles, lang="en"):
    """Its pages by path: these, some others, and a front page that lists them all."""
    pages = dict(articles)
    for number in range(FILLERS):
        pages[f"/filler-{number}/"] = article(f"Issue{number}", lang=lang)
    entries = "".join(f"<li>{link(path, f'Entry {place}')}" for place, path in enumerate(pages))
    pages["/"] = f"<!doctype html><title>Crumb</title><ul>{entries}</ul>"
    return pages


def run(crawl, command, *flags, graph=None):
    done = crawl.eigensite.run(command, graph or crawl.graph, *flags)
    assert done.returncode == 0, done.stderr
    return done


def plan(crawl, *flags, graph=None):
    """Its rows, with paths for URLs."""
    rows = list(csv.DictReader(io.StringIO(run(crawl, "plan", *flags, "--format", "csv", graph=graph).stdout)))
    return [{**row, "source": crawl.local(row["source"]), "target": crawl.local(row["target"])} for row in rows]


def links(crawl, *flags, graph=None):
    return {(row["source"], row["anchor"], row["target"]) for row in plan(crawl, *flags, graph=graph)}


def targets(crawl, *flags):
    found = json.loads(run(crawl, "plan", *flags, "--format", "json").stdout)["targets"]
    return {crawl.local(target["node"]): target for target in found}
