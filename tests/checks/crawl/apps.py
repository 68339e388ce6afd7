"""Small sites that scripts render."""

import json

from .harness import page, typed, words

# Each scripted page can call `add(href)`, which adds a link.
ADD = """
function add(href, parent = document.body) {
  parent.append(Object.assign(document.createElement("a"), { href, textContent: "a link to " + href }));
}
"""


def scripted(title, code, *content, **options):
    """A page with prose of its own, and a script."""
    return page(title, *content, f"<script>{ADD}{code}</script>", **options)


def shell(code):
    """A page that is empty until its script has run."""
    return f'<!doctype html><meta charset="utf-8"><title>App</title><div id="app"></div><script>{ADD}{code}</script>'


def javascript(code):
    return typed(code, "text/javascript")


def text(body):
    return typed(body, "text/plain")


def hash_app(routes, mark="#"):
    """An app with a router after `#` or `#!`. `routes` gives each one's markup, by its path and any query."""
    views = {route: f"<h1>{route}</h1><p>{words(route, 60)}</p>{markup}" for route, markup in routes.items()}
    return shell(f"""
        const views = {json.dumps(views)};
        const route = location.hash.slice({len(mark)}).split("#")[0] || "/";
        app.innerHTML = views[route] ?? views[route.split("?")[0]] ?? "<h1>Page not found</h1>";
    """)


def targets(crawl, source):
    return {target for origin, target in crawl.links if origin == source}


def shown(crawl):
    """The pages that answer 200, and do not redirect."""
    return {path for path in crawl.fetched if not crawl.pages[path]["redirect"]}


def redirects(crawl):
    return {path: crawl.local(row["redirect"]) for path, row in crawl.pages.items() if row["redirect"]}


def cases(crawl, kind):
    return {crawl.local(row["page"]) for row in crawl.findings if row["kind"] == kind}
