"""A crawl that missed part of the site says so, and --fail-on never passes on what was not checked."""

import threading
import time
from urllib.parse import quote

import pytest

from .harness import Reply, assert_cut_short, link, page, raw, redirect, robots, sitemap, tree, typed

SHELL = '<!doctype html><title>App</title><div id="root"></div><script src="/app.js"></script>'
SCRIPT = typed("document.title = 'App';", "text/javascript")
CHALLENGE = '<!doctype html><title>One moment</title><p>Checking your browser<script src="/c.js"></script>'
WALLS = {
    "403 that names itself": Reply(CHALLENGE, 403, {"cf-mitigated": "challenge"}),
    "202 that names itself": Reply("", 202, {"x-amzn-waf-action": "challenge"}),
    "plain 403": Reply("<title>Forbidden</title><h1>Forbidden</h1>", 403),
    "plain 200": Reply(CHALLENGE),
    "429": Reply("Slow down", 429, {"Retry-After": "0"}),
    "404 for everything": Reply("No such app", 404),
    "401": Reply("", 401),
    "a notice without scripts": Reply("<title>Gesperrt</title><p>Ihre Anfrage wurde aus Sicherheitsgründen abgelehnt."),
    "a notice that quotes the URL": lambda request: page("Blocked", text=f"You may not have {request.target} today."),
    "a page in the site's own template": page("Maintenance", "/", "/p1", "/p2"),
    "a sign-in form in each page's place": page("Sign in", "/", '<input type="password">'),
    "a redirect to a waiting room": lambda request: (
        page("Queue", "/queue") if request.path == "/queue" else redirect("/queue")
    ),
}
SESSION = ("-H", "Cookie: session=member")


def to_sign_in(request):
    if request.path == "/sign-in":
        return page("Sign in", '<form method="post"><input type="password" name="password"></form>')
    return redirect("/sign-in?next=" + quote(request.target, safe=""))


@pytest.mark.parametrize("wall", WALLS)
def test_bot_wall(eigensite, serve, wall):
    """From some point on, every URL gets a firewall's page: the crawl is partial, and can be resumed."""
    assert_cut_short(eigensite, serve(tree(120)), WALLS[wall])


def test_bot_wall_from_the_start(eigensite, serve):
    """Even the start page is a challenge: the crawl fails, and the earlier result stays."""
    site = serve(tree(10))
    eigensite.crawl(site)
    earlier = eigensite.result.read_bytes()
    site.fail_after(0, WALLS["202 that names itself"])
    assert eigensite.crawl(site).status == 1
    assert eigensite.result.read_bytes() == earlier


def test_outage_while_few_urls_wait(eigensite, serve):
    """The server goes down just after the home page: the crawl is partial, and can be resumed."""
    pages = tree(40)
    site = serve(pages)

    def fail_after_home(request):
        if request.target == "/":
            site.fail_after(0, Reply("Bad Gateway", 502))
        return pages.get(request.target)

    assert_cut_short(eigensite, site, fail_after_home, after=0)


def test_wall_overtakes_a_slow_page(eigensite, serve):
    """The last good answer arrives after the wall's first 404, and does not vouch for it."""
    later = [f"/later/{number}" for number in range(8)]
    pages = {"/": page("Home", "/slow", "/quick"), "/slow": page("Slow", *later), "/quick": page("Quick", "/")}
    site = serve(pages | {path: page(path, "/") for path in later})
    wall_is_up = threading.Event()

    def answer(request):
        if request.path == "/slow" and not wall_is_up.is_set():
            wall_is_up.set()
            time.sleep(0.3)
            return pages["/slow"]
        if request.path == "/quick":
            wall_is_up.wait(5)
        return None if wall_is_up.is_set() else pages.get(request.path)

    assert_cut_short(eigensite, site, answer, after=0)


def behind_a_cache(server, cache):
    """Answers from `cache` what has been answered well before."""

    def answer(request):
        if request.target in cache:
            return Reply(cache[request.target], headers={"X-Cache": "HIT from edge"})
        reply = server(request)
        if isinstance(reply, str):
            cache[request.target] = reply
        return reply

    return answer


@pytest.mark.parametrize("status", [403, 502])
def test_wall_behind_a_cache(eigensite, serve, status):
    """The server fails, while a cache still serves the pages that had worked: that is seen through."""
    pages = tree(60)
    cache = {}
    failing = behind_a_cache(lambda request: pages.get(request.path) if len(cache) < 10 else Reply("", status), cache)
    assert_cut_short(eigensite, serve(pages), failing, after=0)


@pytest.mark.parametrize("unknown_query", [None, Reply("", 400), page("Home")], ids=["404", "400", "200"])
def test_control_members_section_behind_a_cache(eigensite, serve, unknown_query):
    """A cached site has a closed section: that is no wall, whatever it makes of a query that it does not know."""
    members = {f"/members/{number}": Reply("", 403) for number in range(10)}
    pages = members | {"/": page("Home", *members)}
    site = serve(behind_a_cache(lambda request: unknown_query if request.query else pages.get(request.path), {}))
    assert eigensite.crawl(site).status == 0
    assert any("?" in target for target in site.asked)


@pytest.mark.parametrize("notice", ["a notice without scripts", "a page in the site's own template"])
def test_notice_in_place_of_the_whole_site(eigensite, serve, notice):
    """From the start, every URL shows one notice: the crawl fails, and the earlier result stays."""
    site = serve(tree(10))
    eigensite.crawl(site)
    earlier = eigensite.result.read_bytes()
    site.fail_after(0, WALLS[notice])
    crawl = eigensite.crawl(site, "--fail-on", "broken-links")
    assert crawl.status == 1
    assert "the earlier result is kept" in crawl.said
    assert eigensite.result.read_bytes() == earlier


def test_control_one_page_on_purpose(eigensite, serve):
    """The user limits a crawl to the home page, which has changed meanwhile: it replaces the earlier one."""
    pages = tree(10)
    site = serve(pages)
    eigensite.crawl(site)
    pages["/"] = page("Relaunched", "/p1")
    assert eigensite.crawl(site, "--max-pages", 1).status == 0


def test_session_expires(eigensite, serve):
    """From some point on, every page redirects to the sign-in form: partial, and it can be resumed."""
    assert_cut_short(eigensite, serve(tree(120)), to_sign_in, *SESSION)


def test_sign_out_link(eigensite, serve):
    """A plain link ends the session: every page is crawled even so, or else the crawl is partial."""
    pages = tree(120, "/sign-out")

    def answer(request):
        if request.path == "/sign-out":
            site.fail_after(0, to_sign_in)
            return redirect("/sign-in")
        return pages.get(request.target)

    site = serve(answer)
    crawl = eigensite.crawl(site, *SESSION, "--concurrency", 1)
    assert (crawl.status == 1 and crawl.is_partial) or crawl.fetched >= set(pages)


def test_spellings_of_signing_out(eigensite, serve):
    """With the user's cookie, links that sign out are left alone, and pages with like names are not."""
    leaving = ["/wiki/Special:UserLogout", "/?title=Special%3AUserLogout", "/logout-all", "/users/logoutUser"]
    staying = ["/logo-utility", "/design-outline", "/catalog-out"]
    pages = {path: page(path, "/") for path in leaving + staying} | {"/": page("Home", *leaving, *staying)}
    assert eigensite.crawl(serve(pages), *SESSION).fetched == {"/", *staying}


@pytest.mark.parametrize("refusal", ["403", "sign-in"])
def test_control_members_section(eigensite, serve, refusal):
    """Forty pages in a row are for members, while the rest still answers: that is no wall."""
    members = [f"/members/{number}" for number in range(40)]
    pages = {"/": page("Home", *members, "/blog"), "/blog": page("Blog", "/post"), "/post": page("Post", "/")}

    def answer(request):
        if request.path in members or request.path == "/sign-in":
            return WALLS["plain 403"] if refusal == "403" else to_sign_in(request)
        return pages.get(request.target)

    crawl = eigensite.crawl(serve(answer))
    assert crawl.status == 0
    assert crawl.fetched >= set(pages)


def test_dead_section(eigensite, serve):
    """One section always answers 502 while the rest works: the crawl ends, after one --resume at most."""
    dead = {f"/old/{number}": Reply("Bad Gateway", 502) for number in range(48)}
    live = {"/": page("Home", *dead, "/blog"), "/blog": page("Blog", "/post"), "/post": page("Post", "/")}
    site = serve(dead | live)
    crawl = eigensite.crawl(site, "--concurrency", 8)
    if crawl.status == 1:
        crawl = eigensite.crawl(site, "--concurrency", 8, "--resume")
    assert crawl.status == 0
    assert crawl.fetched == set(live)
    assert "/old/" in crawl.reported("broken-links")


def test_resume_tries_a_slow_page_again(eigensite, serve):
    """A page came too slowly: --resume with a longer --timeout fetches it, as the message promises."""
    given_up = threading.Event()
    resumed = threading.Event()
    slow_page = page("Slow", "/")

    def trickle():
        whole = raw(slow_page, f"Content-Length: {len(slow_page)}")
        yield whole[:-10]
        time.sleep(2.5)
        given_up.set()
        yield whole[-10:]

    def answer(request):
        if request.path == "/slow":
            return slow_page if resumed.is_set() else trickle()
        if request.path == "/held":
            resumed.wait(20)
            return page("Held", "/")
        return page("Home", "/slow", "/held") if request.path == "/" else None

    site = serve(answer)
    eigensite.interrupt_crawl(site.url + "/", "--timeout", "4", when=given_up)
    resumed.set()
    assert eigensite.crawl(site, "--resume", "--timeout", 60).status_of("/slow") == "200"


def test_shells_in_a_sitemap(eigensite, serve):
    """Every URL of the sitemap is the same empty shell: it names --render, and --fail-on does not pass."""
    others = {"/sitemap.xml": sitemap("/", "/a", "/b", "/c"), "/app.js": SCRIPT}
    site = serve(lambda request: others.get(request.path, SHELL))
    crawl = eigensite.crawl(site, "--fail-on", "broken-links")
    assert crawl.status in (1, 3)
    assert "--render" in crawl.said


def test_shells_in_a_folder(eigensite):
    """A built app is three copies of one empty shell: it says so, and --fail-on does not pass."""
    files = {"index.html": SHELL, "200.html": SHELL, "404.html": SHELL, "app.js": SCRIPT.body}
    crawl = eigensite.crawl_folder(files, "--fail-on", "broken-links")
    assert crawl.status in (1, 3)
    assert "JavaScript" in crawl.said or "--render" in crawl.said


@pytest.mark.parametrize(
    "start",
    [SHELL + '<a href="#/a">A</a><a href="#/b">B</a>', '<script>location.href = "/en/";</script>'],
    ids=["hash routes", "redirect by script"],
)
def test_shell_as_the_only_page(eigensite, serve, start):
    """Only a script leads on from the start page: it says so, and --fail-on does not pass."""
    site = serve({"/": start, "/app.js": SCRIPT, "/en/": page("English", "/")})
    crawl = eigensite.crawl(site, "--fail-on", "broken-links")
    assert "JavaScript" in crawl.said or "--render" in crawl.said
    assert crawl.status in (1, 3)


def test_prose_in_another_alphabet_is_no_shell(eigensite, serve):
    """A page of Russian text that has a script is a real page: the crawl is whole, and --fail-on passes."""
    home = page("Главная", head="<script>1</script>", text="Это обычная страница с текстом " * 60)
    crawl = eigensite.crawl(serve({"/": home}), "--fail-on", "broken-links")
    assert not crawl.is_partial
    assert crawl.status == 0


@pytest.mark.parametrize("media_type", ["text/plain", "application/octet-stream"])
def test_start_page_is_not_html(eigensite, serve, media_type):
    """The start page has a wrong type: it is read as HTML, or else --fail-on does not pass on no pages."""
    site = serve({"/": typed(page("Home", "/a"), media_type), "/a": page("A", "/")})
    crawl = eigensite.crawl(site, "--fail-on", "broken-links")
    assert crawl.status in (1, 3) or "/a" in crawl.fetched


def test_folder_that_robots_forbids(eigensite):
    """A preview build disallows everything, and has a broken link: --fail-on does not pass."""
    files = {"index.html": page("Home", "missing.html"), "robots.txt": "User-agent: *\nDisallow: /\n"}
    assert eigensite.crawl_folder(files, "--fail-on", "broken-links").status in (1, 3)


def test_fail_on_a_kind_that_the_file_cannot_show(eigensite):
    """An edge list has no statuses: --fail-on broken-links is an error, while dead-ends can be judged."""
    eigensite.write({"links.csv": "source,target\na,b\nb,a\n"})
    assert eigensite.run("inspect", "links.csv", "--fail-on", "dead-ends").returncode == 0
    assert eigensite.run("inspect", "links.csv", "--fail-on", "broken-links").returncode in (1, 2)


def test_control_sound_site_passes(eigensite, serve):
    """A whole crawl of a sound site passes --fail-on, is not called partial, and leaves no journal."""
    crawl = eigensite.crawl(serve(tree(30)), "--fail-on", "broken-links,redirect-loops,noindex")
    assert crawl.status == 0
    assert not crawl.is_partial
    assert not eigensite.journal.exists()


def test_control_start_redirects_to_another_site(eigensite, serve):
    """The start URL redirects to another site: a message says where the crawl went."""
    other = serve({"/profile": page("Profile", "/profile")})
    site = serve({"/": redirect(other.url + "/profile")})
    lines = eigensite.crawl(site).said.splitlines()
    assert any("redirect" in line and other.url in line for line in lines)


def chain(size):
    paths = ["/"] + [f"/p{number}" for number in range(1, size)]
    return {path: page(path, "/", *paths[number + 1 : number + 2]) for number, path in enumerate(paths)}


@pytest.mark.parametrize("wall", ["plain 403", "plain 200", "a redirect to a waiting room"])
def test_wall_while_one_url_waits(eigensite, serve, wall):
    """Each page leads only to the next, so the wall meets a single URL: the crawl is partial all the same."""
    assert_cut_short(eigensite, serve(chain(30)), WALLS[wall])


def test_wall_with_pages_of_its_own(eigensite, serve):
    """A waiting room links to its own help pages, which work: they do not pass for the site."""
    own = {"/queue": page("Please wait", "/queue-help"), "/queue-help": page("Why wait?", "/queue")}
    assert_cut_short(eigensite, serve(chain(30)), lambda request: own.get(request.path) or redirect("/queue"))


def test_wall_at_the_sitemap(eigensite, serve):
    """The wall goes up just as the sitemap is asked for: its pages are not lost in silence."""
    pages = tree(6) | {"/sitemap.xml": sitemap("/alone"), "/alone": page("Alone", "/")}
    assert_cut_short(eigensite, serve(pages), WALLS["plain 403"], after=7)


def test_wall_behind_a_cached_home_page(eigensite, serve):
    """A cache goes on serving the home page while all else is refused: the crawl is partial."""
    pages = tree(120)
    assert_cut_short(eigensite, serve(pages), lambda request: pages["/"] if request.path == "/" else Reply("", 403))


def test_session_expires_beside_public_pages(eigensite, serve):
    """Only the members' pages need the login that is lost: the crawl is partial, and says why."""
    pages = {}
    for section in ("members", "news"):
        paths = [f"/{section}/{number}" for number in range(40)]
        pages |= {path: page(path, "/", *paths[number + 1 : number + 2]) for number, path in enumerate(paths)}
    pages["/"] = page("Home", "/members/0", "/news/0")
    site = serve(pages)

    def signed_out(request):
        return to_sign_in(request) if request.path.startswith(("/members", "/sign-in")) else pages.get(request.target)

    assert_cut_short(eigensite, site, signed_out, *SESSION)
    site.fail_after(12, signed_out)
    cut = eigensite.crawl(site, *SESSION)
    assert "login was lost" in cut.said
    assert not any("sign-in" in path for path in cut.pages)
    assert eigensite.run("inspect", cut.graph, "--fail-on", "broken-links").returncode == 1
    assert eigensite.crawl(site, *SESSION, "--resume").status == 1


def test_wall_that_lifts(eigensite, serve):
    """A firewall refuses four requests and then relents: those pages are fetched again, and none is broken."""
    pages = tree(60)

    def answer(request):
        return WALLS["plain 403"] if 20 < len(site.requests) <= 24 else pages.get(request.target)

    site = serve(answer)
    crawl = eigensite.crawl(site, "--concurrency", 1, "--fail-on", "broken-links")
    assert crawl.status == 0
    assert crawl.fetched == set(pages)


def test_unmarked_challenge_from_the_start(eigensite, serve):
    """The start page has become a challenge that answers 200: the earlier result stays."""
    site = serve(tree(10))
    eigensite.crawl(site)
    earlier = eigensite.result.read_bytes()
    site.fail_after(0, WALLS["plain 200"])
    assert eigensite.crawl(site).status == 1
    assert eigensite.result.read_bytes() == earlier


def test_session_had_expired_before(eigensite, serve):
    """The start URL redirects to a sign-in form: that is no site of one page."""
    crawl = eigensite.crawl(serve(to_sign_in), *SESSION)
    assert crawl.status == 1
    assert "sign-in form" in crawl.said


def test_control_retired_section(eigensite, serve):
    """Two hundred pages in a row are gone: they are broken links, and few requests go to make sure."""
    gone = [f"/old/{number}" for number in range(200)]
    site = serve({"/": page("Home", *gone, "/a"), "/a": page("A", "/")})
    crawl = eigensite.crawl(site)
    assert crawl.status == 0
    assert not crawl.is_partial
    assert {crawl.status_of(path) for path in gone} == {"404"}
    assert len(site.requests) < 220


def test_control_sound_site_is_asked_once(eigensite, serve):
    """A site has a broken link and a moved page: no URL is asked for twice."""
    site = serve(tree(30, "/gone", "/old") | {"/old": redirect("/p1", 301)})
    eigensite.crawl(site)
    assert len(site.asked) == len(set(site.asked))


def test_shells_with_a_menu(eigensite, serve):
    """Every path answers with one shell, which has a menu and a long footer: --fail-on does not pass."""
    menu = "".join(link(f"/{name}") for name in ("shop", "about", "help"))
    shell = f"{SHELL}<nav>{menu}</nav><footer>{'All rights reserved. ' * 20}</footer>"
    crawl = eigensite.crawl(serve(lambda request: shell), "--fail-on", "broken-links")
    assert crawl.status == 1
    assert "--render" in crawl.said


def test_control_one_shell_among_real_pages(eigensite, serve):
    """One page of a site is an app: a note says so, and --fail-on passes."""
    crawl = eigensite.crawl(serve(tree(10, "/app") | {"/app": SHELL}), "--fail-on", "broken-links")
    assert crawl.status == 0
    assert "/app" in crawl.said


@pytest.mark.parametrize(("flag", "kind"), [("--no-sitemap", "orphans"), ("--ignore-robots", "blocked")])
def test_fail_on_a_kind_that_a_flag_hides(eigensite, serve, flag, kind):
    """A flag kept the crawl from seeing a kind: asking to fail on it is an error that names the flag."""
    crawl = eigensite.crawl(serve(tree(3)), flag, "--fail-on", "broken-links")
    assert crawl.status == 0
    done = eigensite.run("inspect", crawl.graph, "--fail-on", kind)
    assert done.returncode == 1
    assert flag in done.stderr


def test_robots_allows_only_the_start_page(eigensite, serve):
    """robots.txt forbids all but the home page: --fail-on does not pass."""
    site = serve(tree(9) | {"/robots.txt": robots("User-agent: *", "Allow: /$", "Disallow: /")})
    assert eigensite.crawl(site, "--fail-on", "broken-links").status == 1
