"""Without `--render`, a site of shells is told from a server-rendered one that has scripts."""

import pytest

from .harness import page, words

SCRIPT = "<script src=/app.js></script>"
MENU = "<nav><a href=/>Home</a><a href=/a>A</a><a href=/b>B</a></nav>"
ROUTES = "<nav><a href=#/a>A</a><a href=#!/b>B</a></nav>"
FOOTER = f"<footer><p>{words('footer', 40)}</p><a href=/privacy>Privacy</a> <a href=/terms>Terms</a></footer>"
SMALL_PRINT = {"/privacy": page("Privacy"), "/terms": page("Terms")}


def site_of(markup, paths=("/",)):
    return {path: f"<!doctype html><title>Acme {path}</title>{markup}{SCRIPT}" for path in paths} | SMALL_PRINT


SHELLS = {
    "with-footer": site_of(f"<div id=root></div>{FOOTER}"),
    "with-placeholder": site_of(f"<app-root><img src=/spinner.gif>Loading…</app-root>{FOOTER}"),
    "with-routes": site_of(f"{ROUTES}<div ng-view></div>{FOOTER}"),
    "with-noscript": site_of(f"<noscript>{words('noscript', 60)}</noscript><div id=app></div>"),
    "one-for-each-page": site_of(f"{MENU}<main><div id=__next></div></main>{FOOTER}", ["/", "/a", "/b"]),
}
SERVED = {
    "with-widget": {"/": page("Home", "/a", "<div id=app></div>", SCRIPT), "/a": page("A", "/", SCRIPT)},
    "one-page": {"/": page("Home", SCRIPT)},
    "gallery": site_of(f"{MENU}<main><img src=/a.jpg alt=Pears></main>{FOOTER}", ["/", "/a", "/b"]),
    "pictures": site_of("<h1>Pears</h1>" + "<img src=/a.jpg alt=Pears>" * 3),
    "hydrated": site_of(f"<div id=__next>{MENU}<img src=/a.jpg></div>{FOOTER}", ["/", "/a", "/b"]),
    "splash": site_of(f"{MENU}<div class=hero></div>") | {"/a": page("A"), "/b": page("B")},
}


@pytest.mark.parametrize("name", SHELLS)
def test_shells_are_no_all_clear(eigensite, serve, name):
    crawl = eigensite.crawl(serve(SHELLS[name]), "--fail-on", "broken-links")
    assert crawl.status == 1
    assert "crawl with --render" in crawl.said


@pytest.mark.parametrize("name", SERVED)
def test_control_served_pages_with_scripts_are_no_shells(eigensite, serve, name):
    crawl = eigensite.crawl(serve(SERVED[name]), "--fail-on", "broken-links")
    assert crawl.status == 0
    assert "--render" not in crawl.said


def test_a_lone_page_with_text_and_a_place_for_an_app_gets_a_note(eigensite, serve):
    crawl = eigensite.crawl(serve(site_of(f"<app-root></app-root><p>{words('banner', 40)}</p>")))
    assert not crawl.is_partial
    assert "crawl with --render" in crawl.said


def test_an_app_that_does_not_start_is_no_all_clear_when_rendered(eigensite, serve):
    site = serve(site_of(f"<div id=root></div>{FOOTER}<script>throw new Error('no config')</script>") | {"/app.js": ""})
    crawl = eigensite.crawl(site, "--render", "--fail-on", "broken-links")
    assert crawl.status == 1
    assert "Uncaught Error: no config" in crawl.said
