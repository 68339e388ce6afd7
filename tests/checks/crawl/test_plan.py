"""The link plan: which words it offers, which it must not, and what comes of making them links."""

import csv
import io
import json
import re

import pytest
from conftest import ROOT

from .harness import canonical, link, redirect, robots_meta
from .magazine import article, links, magazine, plan, run, targets

STARTER = "/sourdough-starter/"
ABOUT_STARTER = article(
    "How to Make a Sourdough Starter at Home (7 Easy Steps)",
    "A sourdough starter is flour and water, left until wild yeast takes hold. Feed it every day.",
)
MENTION = "Stir in a lively sourdough starter, and leave the dough overnight."
TOOLS = ["banneton basket", "dough scraper", "baking stone", "scoring blade", "kitchen scale"]


def with_starter(articles):
    return magazine({STARTER: ABOUT_STARTER, **articles})


def path_of(name):
    return f"/{name.replace(' ', '-')}/"


def with_tools(articles):
    tools = {path_of(tool): article(tool.title(), f"A good {tool} lasts for years.") for tool in TOOLS}
    return magazine({**tools, **articles})


def test_a_site_with_no_links_in_its_text_gets_a_plan(eigensite, serve):
    crawl = eigensite.crawl(serve(with_starter({"/rye/": article("Rye Bread", f"Weigh the flour. {MENTION} Bake.")})))
    [row] = plan(crawl)
    assert list(row) == ["source", "target", "anchor", "sentence", "confidence", "gain"]
    assert list(row.values())[:4] == ["/rye/", STARTER, "sourdough starter", MENTION]


@pytest.mark.parametrize(
    "markup",
    [
        "<h2>Your sourdough starter</h2>",
        "<pre>feed the sourdough starter</pre>",
        f"<p>Buy a {link('https://shop.test/', 'dried sourdough starter')} instead.</p>",
        f"<p>Buy a {link('/filler-1/', 'sourdough starter kit')} instead.</p>",
        f"<p>{MENTION} See {link(STARTER, 'this page', rel='nofollow')}.</p>",
        f"<p>{MENTION} See {link('/old/', 'this page')}.</p>",
        f"<p>{MENTION} See {link('/print/', 'this page')}.</p>",
        f"<p>{MENTION}</p></main><nav>{link(STARTER, 'Next')}</nav><main>",
    ],
)
def test_words_that_cannot_take_a_new_link_are_not_offered(eigensite, serve, markup):
    pages = with_starter({"/rye/": article("Rye Bread", markup), "/spelt/": article("Spelt Bread", MENTION)})
    pages["/old/"] = redirect(STARTER, 301)
    pages["/print/"] = ABOUT_STARTER.replace("<nav>", canonical(STARTER) + "<nav>")
    crawl = eigensite.crawl(serve(pages))
    assert {row["source"] for row in plan(crawl, STARTER, "--all")} == {"/spelt/"}


def test_sources_are_indexable_pages_that_a_person_wrote(eigensite, serve):
    entries = "".join(f"<h2>{link(f'/filler-{number}/')}</h2><p>{MENTION}…</p>" for number in range(8))
    pasted = {f"/post-{n}/": article(f"Post {n}", "Ann has kept a sourdough starter for years.") for n in range(5)}
    others = {
        "/tag/": f"<!doctype html><title>Tag</title><h1>Tag</h1><p>All about the sourdough starter.</p>{entries}",
        "/draft/": article("Draft", "Do try a sourdough starter.", head=robots_meta("noindex")),
        "/closed/": article("Closed", "Now try a sourdough starter.", head=robots_meta("nofollow")),
        "/rye/": article("Rye Bread", "It needs a sourdough starter."),
    }
    crawl = eigensite.crawl(serve(with_starter(pasted | others)))
    assert {row["source"] for row in plan(crawl, STARTER, "--all")} == {"/rye/"}
    assert plan(crawl, STARTER, "--exclude", "rye") == []


def test_a_noindex_page_is_no_target(eigensite, serve):
    hidden = ABOUT_STARTER.replace("<nav>", robots_meta("noindex") + "<nav>")
    crawl = eigensite.crawl(serve(magazine({STARTER: hidden, "/rye/": article("Rye Bread", MENTION)})))
    assert STARTER not in {row["target"] for row in plan(crawl, "--all")}
    done = eigensite.run("plan", crawl.graph, STARTER)
    assert done.returncode == 1 and "it is noindex" in done.stderr


def test_a_long_index_is_no_source(eigensite, serve):
    entries = "".join(
        f"<li>starter culture number {n}<ul><li>{link(f'/filler-{n % 10}/', f'in the chapter on {n} ' * 5)}</ul>"
        for n in range(150)
    )
    index = f"<!doctype html><title>Index</title><h1>Index</h1><ul><li>sourdough starter{entries}</ul>"
    crawl = eigensite.crawl(serve(with_starter({"/index/": index})))
    assert plan(crawl, STARTER, "--all") == []


def test_a_page_takes_three_links_and_no_two_on_the_same_words(eigensite, serve):
    articles = {
        "/kit/": article("Our Kit", *(f"Nobody should bake without a {tool} at hand." for tool in TOOLS)),
        "/stone-oven/": article("Stone Oven", "A stone oven holds its heat."),
        "/pizza/": article("Pizza", "We swear by our baking stone oven for this."),
    }
    crawl = eigensite.crawl(serve(with_tools(articles)))
    named = [*map(path_of, TOOLS), "/stone-oven/"]
    for flags, counts in (["--all"], (5, 2)), ([], (3, 1)):
        sources = [row["source"] for row in plan(crawl, *named, "--min-confidence", "0.6", *flags)]
        assert (sources.count("/kit/"), sources.count("/pizza/")) == counts
    assert len(plan(crawl, *named, "--links", 2)) == 2


def test_a_word_that_only_happens_to_be_in_a_title_is_not_planned(eigensite, serve):
    crawl = eigensite.crawl(
        serve(with_starter({"/rye/": article("Rye Bread", "Serve soup as a starter before you cut the loaf.")}))
    )
    assert plan(crawl, STARTER) == []
    assert targets(crawl, STARTER)[STARTER]["doubtful_mentions"] == 1


@pytest.mark.parametrize(
    "lang, title, sentence, anchor",
    [
        ("en", "Dutch Ovens", "We bake it in a Dutch oven at home.", "Dutch oven"),
        ("en", "os.path", "Then call os.path.join() on both.", "os.path.join()"),
        ("de", "Hydraulische Bremsen", "An der hydraulischen Bremse fehlt Öl.", "hydraulischen Bremse"),
        ("fr-CA", "Huile d’olive", "Ajoutez l’huile d'olive à la fin.", "huile d'olive"),
        ("es", "Tortillas de maíz", "Sirve con una tortilla de maíz caliente.", "tortilla de maíz"),
        ("ru", "Ржаной хлеб", "Суп подают с ржаным хлебом и маслом.", "ржаным хлебом"),
        ("pl", "Zakwas żytni", "Dodaj łyżkę zakwasu żytniego do ciasta.", "zakwasu żytniego"),
        ("ja", "天然酵母の作り方", "このパンには天然酵母を使います。", "天然酵母"),
        ("ja", "おにぎりの握り方", "昼はおにぎりを食べます。", "おにぎり"),
        ("ja", "茶碗蒸しの作り方", "夜は茶碗蒸しを食べます。", "茶碗蒸し"),
        ("th", "แกงเขียวหวาน สูตรโบราณ", "วันนี้กินแกงเขียวหวานและข้าว", "แกงเขียวหวาน"),
        ("zh-CN", "红烧肉", "今天的晚饭是红烧肉和米饭。", "红烧肉"),
        ("ko", "김치찌개", "저녁에는 김치찌개를 먹었습니다.", "김치찌개"),
        ("th", "ต้มยำกุ้ง", "วันนี้เราจะกินต้มยำกุ้งกับข้าว", "ต้มยำกุ้ง"),
    ],
)
def test_mentions_are_found_in_any_language(eigensite, serve, lang, title, sentence, anchor):
    articles = {"/p1/": article(title, f"{title}.", lang=lang), "/p2/": article("Zork", sentence, lang=lang)}
    crawl = eigensite.crawl(serve(magazine(articles, lang)))
    assert [(row["anchor"], row["sentence"]) for row in plan(crawl, "/p1/")] == [(anchor, sentence)]


@pytest.mark.parametrize(
    "lang, path, title, subject, aside",
    [
        ("en", "/banneton/", "How to Use a Banneton for Tall Loaves (Full Guide)", "banneton", "tall"),
        ("de", "/schnecken/", "Schnecken im Garten: 8 natürliche Mittel", "Schnecken", "Mittel"),
        ("ru", "/pampushki/", "Пампушки с чесноком за 30 минут", "пампушки", "30 минут"),
    ],
)
def test_the_subject_of_a_long_title_is_a_name(eigensite, serve, lang, path, title, subject, aside):
    articles = {
        path: article(title, f"Zork {subject}.", lang=lang),
        "/a/": article("Alpha", f"Blorb frob {subject} quux.", lang=lang),
        "/b/": article("Beta", f"Blorb frob {aside} quux.", lang=lang),
    }
    crawl = eigensite.crawl(serve(magazine(articles, lang)))
    assert links(crawl, path) == {("/a/", subject, path)}


def test_tied_pages_share_their_positions(eigensite, serve):
    crawl = eigensite.crawl(serve(with_starter({"/rye/": article("Rye Bread", MENTION)})))
    assert re.search(f"{STARTER} +1 +2–13 +2 ", run(crawl, "plan", STARTER).stdout)


def test_an_undeclared_language_is_guessed(eigensite, serve):
    prose = "Das ist nicht so, wie es sein soll, und wir haben es auch nie anders gesehen. " * 20
    articles = {
        "/p1/": article("Hydraulische Bremsen", prose, lang=""),
        "/p2/": article("Zork", "An der hydraulischen Bremse fehlt Öl.", lang=""),
    }
    crawl = eigensite.crawl(serve(magazine(articles, "")))
    assert links(crawl, "/p1/") == {("/p2/", "hydraulischen Bremse", "/p1/")}


def test_a_page_is_linked_in_its_own_language(eigensite, serve):
    articles = {}
    for lang, sentence in ("en", "Serve it with panna cotta."), ("de", "Dazu gibt es Panna Cotta."):
        articles[f"/{lang}/panna-cotta/"] = article("Panna Cotta", lang=lang).replace("<p>", f"<p>{sentence * 9}")
        articles[f"/{lang}/menu/"] = article(f"Menu {lang}", sentence, lang=lang)
    crawl = eigensite.crawl(serve(magazine(articles)))
    pairs = {(row["source"], row["target"]) for row in plan(crawl, "--all") if "panna" in row["target"]}
    assert pairs == {("/en/menu/", "/en/panna-cotta/"), ("/de/menu/", "/de/panna-cotta/")}


def test_the_authors_anchors_are_names_too(eigensite, serve):
    linking = {
        f"/loaf-{n}/": article(f"Loaf {n}", f"Loaf {n} needs {link(STARTER, 'ripe levain')}, {link(STARTER, 'here')}.")
        for n in range(3)
    }
    crawl = eigensite.crawl(serve(with_starter({**linking, "/rye/": article("Rye", "Use ripe levain here.")})))
    assert links(crawl, STARTER, "--all") == {("/rye/", "ripe levain", STARTER)}


def test_a_target_that_nothing_mentions_gets_pages_to_write_on(eigensite, serve):
    articles = {"/cider/": article("Cider", "Wild yeast takes hold in apple juice too, if you feed it.")}
    crawl = eigensite.crawl(serve(with_starter(articles)))
    assert crawl.local(targets(crawl, STARTER)[STARTER]["write_on"][0]) == "/cider/"
    assert "nothing mentions it without a link; write a sentence on /cider/" in run(crawl, "plan", STARTER).stdout
    assert "nothing mentions it" in run(crawl, "plan", STARTER, "--format", "csv").stderr


def test_weights_decide_between_targets(eigensite, serve):
    crawl = eigensite.crawl(serve(with_tools({"/kit/": article("Kit", "Get a dough scraper and a baking stone.")})))
    for heavy, light in ("/dough-scraper/", "/baking-stone/"), ("/baking-stone/", "/dough-scraper/"):
        eigensite.write({"targets.csv": f"page,weight\n{light},1\n{heavy},5\n"})
        assert [row["target"] for row in plan(crawl, "--targets", "targets.csv", "--links", 1)] == [heavy]


@pytest.mark.parametrize("view", [[], ["--nofollow", "evaporate", "--weight", "content=2,navigation=0.5"]])
def test_making_the_links_brings_the_predicted_ranks(eigensite, serve, view):
    shop = link("https://shop.test/", "the shop", rel="nofollow")
    articles = {
        f"/loaf-{n}/": article(f"Loaf {n}", f'For loaf {n}, "fetch" a {TOOLS[n]}; a {TOOLS[n - 1]} is at {shop}.')
        for n in range(len(TOOLS))
    }
    site = serve(with_tools(articles))
    crawl = eigensite.crawl(site)
    named = [*map(path_of, TOOLS[:4]), *view]
    rows, promised = plan(crawl, *named), targets(crawl, *named)
    assert len(rows) == 8
    eigensite.write({"plan.csv": run(crawl, "plan", *named, "--format", "csv").stdout})
    foreseen = json.loads(run(crawl, "what-if", "--edits", "plan.csv", "--format", "json", *view).stdout)["movers"]
    before = crawl.graph.rename(eigensite.folder / "before.esg")

    for row in rows:
        site.pages[row["source"]] = site.pages[row["source"]].replace(row["anchor"], link(row["target"], row["anchor"]))
    after = eigensite.crawl(site)
    flags = [after.graph, "--plan", "plan.csv", "--format", "json", *view]
    changes = json.loads(run(after, "diff", *flags, graph=before).stdout)

    assert [link["state"] for link in changes["planned"]] == ["made"] * 8
    for movers in foreseen, changes["movers"]:
        lifted = {after.local(it["node"]): it for it in movers if after.local(it["node"]) in promised}
        for page, target in promised.items():
            assert lifted[page]["new_score"] == pytest.approx(target["new_score"], abs=1e-12)
            assert lifted[page]["new_position"] == target["new_position"]
        gain = sum(mover["new_score"] - mover["old_score"] for mover in lifted.values())
        assert gain == pytest.approx(sum(float(row["gain"]) for row in rows), abs=1e-12)


def test_diff_tells_what_became_of_each_planned_link(eigensite, serve):
    outcomes = {
        "/a/": (link("/old/", "A sourdough starter"), "planned-made"),
        "/b/": (link(STARTER, "levain"), "planned-reworded"),
        "/c/": (link(STARTER, "sourdough starter", rel="nofollow"), "planned-nofollow"),
        "/d/": ("sourdough starter", "planned-not-made"),
        "/e/": (None, "planned-page-gone"),
    }

    def pages(words_of):
        return with_starter({path: article(path, f"In {path} use {words_of(path)} now.") for path in outcomes})

    crawl = eigensite.crawl(serve(pages(lambda _: "sourdough starter")))
    eigensite.write({"plan.csv": run(crawl, "plan", STARTER, "--format", "csv").stdout})
    before = crawl.graph.rename(eigensite.folder / "before.esg")
    edited = {**pages(lambda path: outcomes[path][0]), "/e/": None, "/old/": redirect(STARTER, 301)}
    after = eigensite.crawl(serve(edited))

    said = run(after, "diff", after.graph, "--plan", "plan.csv", "--format", "csv", graph=before).stdout
    rows = [row for row in csv.DictReader(io.StringIO(said)) if row["kind"].startswith("planned")]
    assert {after.local(row["node"]): row["kind"] for row in rows} == {path: it[1] for path, it in outcomes.items()}
    assert "Planned links made: 2 of 5" in run(after, "diff", after.graph, "--plan", "plan.csv", graph=before).stdout


def test_a_sites_text_stays_text(eigensite, serve):
    sentence = "=CMD(1) `x` &lt;img src=x&gt; [a](b) \u202e feeds the sourdough starter."
    crawl = eigensite.crawl(serve(with_starter({"/rye/": article("Rye", sentence)})))
    assert plan(crawl)[0]["sentence"].startswith("'=CMD(1)")
    assert "\u202e" not in run(crawl, "plan").stdout
    checklist = run(crawl, "plan", "--format", "markdown").stdout
    assert f"## On `{crawl.origin}/rye/`\n\n- [ ] Link `sourdough starter` to `{crawl.origin}{STARTER}`" in checklist
    assert "> `` =CMD(1) `x` <img src=x> [a](b) " in checklist


def test_a_report_keeps_the_best_candidates_and_no_other_text(eigensite, serve):
    articles = {f"/loaf-{n}/": article(f"Loaf {n}", f"Secret {n}. Loaf {n} takes sourdough starter.") for n in range(5)}
    crawl = eigensite.crawl(serve(with_starter(articles)))
    run(crawl, "report", "-o", "first.html", "--group", "folder")
    run(crawl, "report", "-o", "second.html", graph="first.html")
    assert len(plan(crawl, STARTER)) == 5
    for report in "first.html", "second.html":
        assert plan(crawl, STARTER, graph=report) == plan(crawl, STARTER, "--links", 3)
        assert "Secret" not in run(crawl, "export", "--as", "content", graph=report).stdout


def test_suggest_goes_by_main_text_and_quotes_a_mention(eigensite, serve):
    crawl = eigensite.crawl(serve(with_starter({"/rye/": article("Rye Bread", MENTION)})))
    rows = {crawl.local(row["source"]): row for row in crawl.table("suggest", STARTER, "--top", 99, "--format", "csv")}
    assert "/" not in rows
    assert list(rows["/rye/"].values())[-2:] == ["sourdough starter", MENTION]
    assert "sourdough" in rows["/rye/"]["shared_words"]
    assert not [row for path, row in rows.items() if path != "/rye/" and "sourdough" in row["shared_words"]]
    assert "`eigensite plan " in run(crawl, "suggest", STARTER).stdout


def test_a_graph_without_text_says_what_is_missing(eigensite, serve):
    crawl = eigensite.crawl(serve(with_starter({})), "--no-text")
    export = "Type,Source,Destination,Anchor,Status Code,Follow\nHyperlink,http://a.test/,http://a.test/b,b,200,true\n"
    eigensite.write({"edges.txt": "a b\n", "export.csv": export})
    for graph, reason in [
        (crawl.graph, "without --no-text"),
        ("edges.txt", "holds only links; run `eigensite crawl`"),
        ("export.csv", "an export holds only links and titles"),
        (ROOT / "tests/fixtures/v1.esg", "the release that made this file kept none"),
    ]:
        done = eigensite.run("plan", graph)
        assert done.returncode == 1 and "needs the pages' text" in done.stderr and reason in done.stderr
