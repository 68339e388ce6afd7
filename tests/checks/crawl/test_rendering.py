"""What `--render` sees of a page, and when it takes the page to be ready."""

import shutil
import time

import pytest
from conftest import ROOT

from .apps import cases, hash_app, javascript, redirects, scripted, shell, shown, targets, text
from .harness import Reply, link, page, redirect, robots, robots_meta, sitemap, typed, words

WORKER = "new Worker(URL.createObjectURL(new Blob([{code!r}])))"
TALL = "<div style='height: {height}'></div><p id=end>The end</p>"
OBSERVE = "new IntersectionObserver(([seen]) => seen.isIntersecting && add('/late')).observe(end)"

LATE_LINKS = {
    "slow": "fetch('/slow').then(() => add('/late'))",
    "chained": """
        const get = (url) => fetch(url).then((response) => response.text());
        get('/a').then(() => get('/b')).then(() => add('/late'));
    """,
    "xhr": "const x = new XMLHttpRequest(); x.onload = () => add('/late'); x.open('GET', '/a'); x.send()",
    "module": "import('/module.js').then((module) => add(module.href))",
    "timer": "setTimeout(() => add('/late'), 4000)",
    "timer-then-request": "setTimeout(() => fetch('/a').then(() => setTimeout(add, 700, '/late')), 900)",
    "steps": """
        let n = 0;
        const finish = () => { clearInterval(timer); add('/late') };
        const timer = setInterval(() => ++n < 30 ? document.body.append('.') : finish(), 50);
    """,
    "frames": """
        let n = 0;
        (function step() { document.body.append('.'); ++n < 30 ? requestAnimationFrame(step) : add('/late') })();
    """,
    "debounced": """
        const start = Date.now();
        (function check() { new Date() - start < 2000 ? setTimeout(check, 2000) : add('/late') })();
    """,
    "not-given-up": """
        const timer = setTimeout(add, 4000, '/failed');
        fetch('/slow').then(() => { clearTimeout(timer); add('/late') });
    """,
    "idle": "requestIdleCallback(() => requestAnimationFrame(() => requestIdleCallback(() => add('/late'))))",
    "image": "Object.assign(new Image(), { onload: () => add('/late'), src: '/a.png' })",
    "animation": "document.body.animate({ opacity: [0, 1] }, 9000).finished.then(() => add('/late'))",
    "notice": "add('/late'); setTimeout(() => document.querySelector('a').remove(), 4000)",
    "carousel": "add('/late'); setInterval(() => { document.querySelector('a').href = '/next-slide' }, 3000)",
    "worker": "new Worker('/worker.js').onmessage = (event) => add(event.data)",
    "busy-worker": WORKER.format(code="for (const t = Date.now(); Date.now() < t + 300; ); postMessage(1)")
    + ".onmessage = () => add('/late')",
    "database": "indexedDB.open('db').onsuccess = () => add('/late')",
    "dialogs": "alert('\\ud800'); if (!confirm('b') && prompt('c') === null) add('/late'); onbeforeunload = () => 'd'",
    "names": "const URL = 'a', Text = 1; var Element, Map = 2, Promise = null; add('/late'); add('#')",
    "error": "add('/late'); document.body.append('\\ud800'); throw new Error()",
    "events": "new EventSource('/events').onmessage = (event) => add(event.data)",
}


def test_a_page_is_read_once_its_late_links_have_come(eigensite, serve):
    pages = {f"/{name}-page": scripted(name, code) for name, code in LATE_LINKS.items()}
    pages["/lazy"] = scripted("lazy", OBSERVE, TALL.format(height="6000px"))
    pages["/below-banner"] = scripted("banner", OBSERVE, TALL.format(height="100vh"))
    pages["/handler"] = page("handler", """<svg onload="document.body.innerHTML += '<a href=/late>late</a>'"></svg>""")
    others = {
        "/": page("Home", *pages),
        "/late": page("Late"),
        "/a": text("a"),
        "/b": text("b"),
        "/module.js": javascript("export const href = '/late'"),
        "/worker.js": javascript("fetch('/a').then(() => postMessage('/late'))"),
        "/events": typed("data: /late\n\n", "text/event-stream"),
    }

    def answer(request):
        if request.path == "/slow":
            time.sleep(1.5)
            return text("slow")
        return {**pages, **others}.get(request.path)

    crawl = eigensite.crawl(serve(answer), "--render")
    assert {path: targets(crawl, path) for path in pages} == {path: {"/late"} for path in pages}
    assert not crawl.is_partial


def test_nothing_is_clicked_and_only_open_shadow_roots_count(eigensite, serve):
    code = """
        const open = one.attachShadow({ mode: "open" });
        open.innerHTML = "<nav><slot name=menu></slot></nav><div></div>";
        setTimeout(() => add("/nested", open.lastChild.attachShadow({ mode: "open" })), 100);
        add("/closed", two.attachShadow({ mode: "closed" }));
        more.onclick = () => add("/clicked");
        gone.remove();
    """
    markup = [
        "<div id=one><a slot=menu href=/slotted>slotted</a></div><div id=two></div><button id=more>More</button>",
        "<a id=gone href=/removed>removed</a><noscript><a href=/fallback>fallback</a></noscript>",
    ]
    declared = page("Declared", "<div><template shadowrootmode=open><a href=/inside>inside</a></template></div>")
    crawl = eigensite.crawl(
        serve({"/": scripted("Home", code, *markup, "/declared"), "/declared": declared}), "--render"
    )
    assert targets(crawl, "/") == {"/nested", "/slotted", "/fallback", "/declared"}
    assert targets(crawl, "/declared") == {"/inside"}
    positions = {crawl.local(row["target"]): row["position"] for row in crawl.table("export", "--as", "links")}
    assert positions["/slotted"] == "navigation"


def test_directives_text_and_encoding_go_through_the_usual_reading(eigensite, serve):
    head = """document.title = "Set <by> script"; document.head.insertAdjacentHTML("beforeend", `%s`)"""
    legacy = "<title>sveučilišni</title><body><script>document.write('<a href=\"/é?q=é\">é</a>')</script>"
    site = serve(
        {
            "/": page("Home", "/copy", "/hidden", "/unhidden", "/header", "/legacy"),
            "/copy": scripted("Copy", head % "<link rel=canonical href=/>"),
            "/hidden": scripted("Hidden", head % robots_meta("noindex")),
            "/unhidden": scripted(
                "Un", "document.querySelector('[name=robots]').remove()", head=robots_meta("noindex")
            ),
            "/header": Reply(scripted("Header", ""), headers={"X-Robots-Tag": "noindex"}),
            "/legacy": typed(legacy.encode("cp1250"), "text/html; charset=windows-1250"),
        }
    )
    crawl = eigensite.crawl(site, "--render")
    assert crawl.pages["/copy"]["title"] == "Set <by> script"
    assert crawl.local(crawl.pages["/copy"]["canonical"]) == "/"
    assert cases(crawl, "noindex") == {"/hidden", "/unhidden", "/header"}
    assert crawl.pages["/legacy"]["title"] == "sveučilišni"
    assert targets(crawl, "/legacy") == {"/%C3%A9?q=%E9"}


def endless_body(media_type):
    yield f"HTTP/1.1 200 OK\r\nContent-Type: {media_type}\r\n\r\n".encode()
    for _ in range(100):
        yield b"data: more\n\n"
        time.sleep(0.1)


ENDLESS = {
    "polls": "setInterval(() => fetch('/poll?' + Math.random()), 200)",
    "streams": "fetch('/stream').then((response) => response.text())",
    "listens": "new EventSource('/events')",
    "loops": "while (true) {}",
    "loops-again": "setInterval(() => { while (true) {} }, 10)",
    "loops-twice": "for (const n of [1, 2, 3]) setTimeout(() => { while (true) {} })",
    "loops-in-frames": "(function f() { requestAnimationFrame(() => { f(); while (true) {} }) })()",
    "loops-in-messages": "onmessage = () => { postMessage(1); while (true) {} }; postMessage(1)",
    "promises": "(function f() { Promise.resolve().then(f) })()",
    "alerts": "while (true) alert(1)",
    "grows": "setInterval(() => add('mailto:' + Math.random()), 50)",
}


@pytest.mark.parametrize("kind", ENDLESS)
def test_a_page_that_never_ends_is_cut_off_with_what_it_has(eigensite, serve, kind):
    def answer(request):
        streams = {"/stream": "text/plain", "/events": "text/event-stream"}
        if request.path in streams:
            return endless_body(streams[request.path])
        pages = {"/": scripted("Home", f"add('/next'); {ENDLESS[kind]}"), "/next": scripted("Next", "add('/')")}
        return {**pages, "/poll": text("")}.get(request.path)

    crawl = eigensite.crawl(serve(answer), "--render", "--timeout", 2, "--concurrency", 1)
    assert crawl.links == {("/", "/next"), ("/next", "/")}
    assert "1 page never went quiet" in crawl.said


@pytest.mark.parametrize("obstacle", ["while (true) {}", "location.reload()", "</script><script src=/never.js>"])
def test_a_script_that_holds_up_the_parser_loses_no_plain_links(eigensite, serve, obstacle):
    home = page("Home", "/before", f"<script>{obstacle}</script>", "/after")
    site = serve(lambda request: time.sleep(8) if request.path == "/never.js" else {"/": home}.get(request.path))
    assert targets(eigensite.crawl(site, "--render", "--timeout", 2), "/") == {"/before", "/after"}


def test_control_a_clock_and_a_rare_poll_are_no_reason_to_wait(eigensite, serve):
    code = """
        setInterval(() => clock.textContent = Date.now(), 1000);
        setInterval(fetch, 30000, '/poll');
        setInterval(() => {}, 20)
    """
    site = serve({"/": scripted("Home", code, "<p id=clock></p>")})
    assert "never went quiet" not in eigensite.crawl(site, "--render", "--timeout", 5).said
    assert "/poll" not in site.asked


def test_an_address_that_every_page_polls_is_soon_given_up(eigensite, serve):
    pages = {f"/{n}": scripted(f"Page {n}", f"setInterval(fetch, 100, '/poll?{n}')") for n in range(8)}
    site = serve(lambda request: {"/": page("Home", *pages), "/poll": text(""), **pages}.get(request.path))
    assert "8 pages never went quiet" in eigensite.crawl(site, "--render", "--timeout", 6).said
    polls = sorted(site.asked.count(f"/poll?{n}") for n in range(8))
    assert polls[0] < polls[-1] * 0.75


def test_scripts_and_the_history_api_redirect(eigensite, serve):
    moves = {
        "/assign": "location.href = '/end'",
        "/replace": "location.replace('/wrong'); location.replace('/end')",
        "/history": "history.replaceState(null, '', '/end')",
        "/push": "fetch('/end').then(() => history.pushState(null, '', '/end'))",
        "/later": "setTimeout(() => location.assign('/end'), 3000)",
    }
    stays = {
        "/reload": "location.reload()",
        "/heading": "location.hash = 'top'; history.replaceState(null, '', '?utm_source=a#top')",
        "/mail": "location.href = 'mailto:a@site.test'",
        "/next-story": OBSERVE.replace("add('/late')", "history.replaceState(null, '', '/end')"),
        "/back": "history.back(); close()",
    }
    pages = {path: scripted(path, code, TALL.format(height="3000px")) for path, code in {**moves, **stays}.items()}
    site = serve({"/": page("Home", *pages), "/end": page("End"), **pages})
    crawl = eigensite.crawl(site, "--render", "--fail-on", "duplicates")
    assert crawl.status == 0
    assert redirects(crawl) == dict.fromkeys(moves, "/end")
    assert cases(crawl, "redirected-links") == set(moves)
    assert shown(crawl) == {"/", "/end", *stays}
    assert not crawl.is_partial


@pytest.mark.parametrize("mark", ["#", "#!"])
def test_routes_are_pages_and_their_headings_are_not(eigensite, serve, mark):
    home = [f"{mark}/", f"{mark}/a#part", f"{mark}/a#lost", f"{mark}/item?id=1", f"{mark}/item?id=2", f"{mark}/gone"]
    routes = {
        "/": "".join(map(link, home)),
        "/a": f"<h2 id=part>Part</h2>{link(f'{mark}/a?id=part')}{link(f'/old{mark}/b')}",
        "/b": link("") + link("/"),
        "/item?id=1": link(f"{mark}/"),
        "/item?id=2": link(f"{mark}/"),
    }
    crawl = eigensite.crawl(serve({"/": hash_app(routes, mark), "/old": redirect("/", 301)}), "--render")
    assert shown(crawl) == {f"/{mark}{route}" for route in [*routes, "/gone"]}
    assert redirects(crawl) == {"/": f"/{mark}/", f"/old{mark}/b": f"/{mark}/b"}
    assert cases(crawl, "redirected-links") == {f"/old{mark}/b"}
    assert cases(crawl, "soft-404s") == {f"/{mark}/gone"}
    assert cases(crawl, "broken-fragments") == {f"/{mark}/a#lost"}
    assert not crawl.is_partial


def test_control_placeholders_and_other_sites_routes_make_no_pages(eigensite, serve):
    hrefs = ["#/", "#!", "#top", "/a#part", "https://other.test/#/room"]
    site = serve({"/": scripted("Home", "", *hrefs), "/a": scripted("A", "", "<p id=part></p>")})
    assert eigensite.crawl(site, "--render").links == eigensite.crawl(site).links


def test_a_folder_is_rendered_with_its_modules_data_and_routes(eigensite):
    files = {
        "index.html": '<!doctype html><title>App</title><body><script type="module" src="/app.mjs"></script>',
        "app.mjs": """
            const links = await (await fetch("/links.json")).json();
            document.body.innerHTML = `<h1>${location.hash}</h1>` + links.map((href) => `<a href="${href}">a</a>`);
        """,
        "links.json": '["/index.html#/a", "/about", "/missing"]',
        "about.html": page("About", "/"),
    }
    crawl = eigensite.crawl_folder(files, "--render", base=None)
    assert {target for source, target in crawl.links if source == "http://localhost/"} == {
        f"http://localhost/{path}" for path in ["#/a", "about.html", "missing"]
    }
    assert crawl.status_of("http://localhost/#/a") == "200"
    assert cases(crawl, "broken-links") == {"http://localhost/missing"}


def test_an_apps_folder_is_told_how_to_answer_for_its_routes(eigensite):
    files = {"index.html": shell("app.textContent = location.pathname; add('/shop/pears')")}
    assert "`/* /index.html 200`" in eigensite.crawl_folder(files, "--render", base=None).said
    crawl = eigensite.crawl_folder({"_redirects": "/* /index.html 200"}, "--render", base=None)
    assert crawl.status_of("http://localhost/shop/pears") == "200"
    assert "_redirects" not in crawl.said


def test_the_sample_site_is_the_same_when_rendered(eigensite):
    # A page without scripts would be spared the browser.
    shutil.copytree(ROOT / "tests/sample-site", eigensite.folder / "public")
    for path in (eigensite.folder / "public").rglob("*.html"):
        path.write_text(path.read_text() + "<script></script>")
    plain, rendered = eigensite.crawl("public"), eigensite.crawl("public", "--render")
    for command in (["export", "--as", "pages"], ["export", "--as", "links"], ["inspect"], ["plan", "--all"]):
        flags = [] if command[0] == "export" else ["--format", "csv"]
        assert rendered.table(*command, *flags) == plain.table(*command, *flags) != []


def test_pages_that_only_scripts_link_to_are_reported(eigensite, serve):
    site = serve(
        {
            "/": scripted(
                "Home",
                "add('/made'); add('/both'); add('/hidden'); add('/kept'); old.remove()",
                "/plain",
                "/moves",
                "<a id=old href=/kept>a</a>",
            ),
            "/plain": page("Plain", "/both", "/list"),
            **dict.fromkeys(["/list", "/list?by=date"], scripted("List", "history.replaceState(0, '', '?by=date')")),
            "/made": page("Made", "/behind"),
            "/moves": scripted("Moves", "location = '/moved'"),
            "/hidden": page("Hidden", head=robots_meta("noindex")),
            "/sitemap.xml": sitemap("/orphan"),
            **{path: page(path) for path in ["/both", "/behind", "/kept", "/moved", "/orphan"]},
        }
    )
    crawl = eigensite.crawl(site, "--render", "--fail-on", "script-only-links")
    assert crawl.status == 3
    assert cases(crawl, "script-only-links") == {"/made", "/behind", "/moved"}

    blind = eigensite.crawl(site, "--fail-on", "script-only-links")
    assert blind.status == 1
    assert "cannot rule out script-only-links: crawl with --render" in blind.said


def test_the_plan_finds_words_that_scripts_wrote(eigensite, serve):
    def view(title, sentence, *hrefs):
        markup = f"<main><h1>{title}</h1><p>{words(title, 80)}. {sentence}</p>{''.join(map(link, hrefs))}</main>"
        return shell(f"document.title = {title!r}; app.innerHTML = {markup!r}")

    site = serve(
        {
            "/": view("Home", "", "/soil", "/pears"),
            "/soil": view("Soil", "Good soil makes pruning pear trees easier.", "/"),
            "/pears": view("Pruning pear trees", "", "/"),
        }
    )
    crawl = eigensite.crawl(site, "--render")
    rows = crawl.table("plan", "--all", "--format", "csv")
    assert ("/soil", "pruning pear trees") in [(crawl.local(row["source"]), row["anchor"]) for row in rows]


@pytest.mark.parametrize(
    ("files", "words_said"),
    [
        ({"/robots.txt": robots("User-agent: *", "Disallow: /api")}, "/api (robots.txt forbids it)"),
        ({"/api": Reply("", 500)}, "/api (the server answered 500)"),
        ({"/api": text("")}, "it may need a click"),
    ],
)
def test_an_app_that_stays_empty_is_no_all_clear(eigensite, serve, files, words_said):
    site = serve({"/": shell("app.textContent = 'Loading…'; fetch('/api')"), **files})
    crawl = eigensite.crawl(site, "--render", "--fail-on", "broken-links")
    assert crawl.status == 1
    assert "1 page stayed empty when scripts were run" in crawl.said
    assert words_said in crawl.said
    assert "crawl with --render" not in crawl.said


def test_a_page_without_its_data_is_missing_or_makes_the_crawl_partial(eigensite, serve):
    app = shell("""
        add("/"); add("/post/gone"); add("/post/busy"); add("/post/short"); app.textContent = "Loading";
        fetch("/api/reviews.json");
        fetch("/api" + location.pathname + ".json").then(async (response) => {
            if (response.status === 404) app.textContent = "Sorry, we could not find " + location.pathname;
            if (response.ok) app.textContent = await response.text();
        });
    """)
    data = {
        "/api/.json": text(words("home", 60)),
        "/api/post/short.json": text("Hi"),
        "/api/post/busy.json": Reply("", 500),
    }
    site = serve({**dict.fromkeys(["/", "/post/gone", "/post/busy", "/post/short"], app), **data})
    crawl = eigensite.crawl(site, "--render", "--fail-on", "broken-links")
    assert cases(crawl, "soft-404s") == {"/post/gone"}
    assert f"partial: 1 page stayed empty when scripts were run, such as {site.url}/post/busy" in crawl.said
    assert crawl.status == 1


def test_control_short_pages_of_an_app_are_no_shells(eigensite, serve):
    site = serve({"/": shell("add('/a')"), "/a": shell("app.textContent = 'The end'")})
    crawl = eigensite.crawl(site, "--render", "--fail-on", "broken-links")
    assert (crawl.status, crawl.is_partial) == (0, False)
