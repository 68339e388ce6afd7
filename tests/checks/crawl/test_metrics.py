"""--metrics: exports of Search Console and of analytics tools, as people save them."""

import csv
import gzip
import io
import zipfile

import openpyxl
import pytest

from .harness import link, redirect
from .magazine import article, magazine, plan, run, targets

SITE = "https://www.crumb.test"
# Path, clicks, impressions and position.
FIGURES = [
    ("/rye-bread/", 120, 9000, 8.25),
    ("/spelt-bread/", 15, 3000, 14.5),
    ("/oat-bread/", 4000, 20000, 1.5),
    ("/corn-bread/", 5, 5000, 61.5),
    ("/malt-bread/", 0, 3, 9.5),
    ("/soda-bread/", 300, 30000, 6.5),
]
ENGLISH = ["Top pages", "Clicks", "Impressions", "CTR", "Position"]
QUERIES = "Top queries,Clicks,Impressions,CTR,Position\n" + "rye bread,1,10,10%,2\n" * 20


@pytest.fixture
def crawl(eigensite, serve):
    names = {path: path.strip("/").replace("-", " ") for path, *_ in FIGURES}
    articles = {path: article(name.title()) for path, name in names.items()}
    for path, name in names.items():
        text = f"Today we baked {name}, after {link('/soda-bread/', 'a quick loaf')}."
        articles[f"/diary{path.replace('bread', 'day')}"] = article(f"Diary {len(articles)}", text)
    articles |= {"/käse/": article("Käse"), "/old/": redirect("/rye-bread/", 301)}
    pages = magazine(articles)
    return eigensite.crawl(serve({**pages, "/k%C3%A4se/": pages["/käse/"]}))


def table(header, number=str, percent="{:.2f}%".format, count=str, separator=","):
    out = io.StringIO()
    rows = [[SITE + path, count(a), count(b), percent(100 * a / b), number(at)] for path, a, b, at in FIGURES]
    csv.writer(out, delimiter=separator).writerows([header, *rows])
    return out.getvalue()


def comma(value):
    return str(value).replace(".", ",")


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return out.getvalue()


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Requêtes les plus fréquentes", "Clics", "Impressions", "CTR", "Position"])
    book.active.append(["pain", 1, 10, 0.1, 2])
    sheet = book.create_sheet("Pages")
    sheet.append(["Pages les plus populaires", "Clics", "Impressions", "CTR", "Position"])
    for path, clicks, impressions, position in FIGURES:
        sheet.append([SITE + path, clicks, impressions, round(clicks / impressions, 4), position])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def two_periods():
    lines = [",".join(["Sivut", *(f"{period} {name}" for name in "abcd" for period in ("uusi", "vanha"))])]
    lines += [f"{SITE}{path},{a},1,{b},10,{100 * a / b:.1f}%,10%,{at},70" for path, a, b, at in FIGURES]
    return "\n".join(lines)


EXPORTS = {
    "english": lambda: table(ENGLISH),
    "gzip": lambda: gzip.compress(table(ENGLISH).encode()),
    "german excel": lambda: table(
        ["Die häufigsten Seiten", "Klicks", "Impressionen", "CTR", "Position"],
        number=comma,
        percent=lambda value: comma(f"{value:.2f} %"),
        count=lambda value: f"{value:,}".replace(",", "."),
        separator=";",
    ).encode("cp1252"),
    "japanese": lambda: table(["上位のページ", "クリック数", "表示回数", "CTR", "掲載順位"]).encode("utf-8-sig"),
    "turkish": lambda: table(
        ["Sayfalar", "Tıklamalar", "Gösterimler", "TO", "Konum"], comma, lambda value: comma(f"%{value:.2f}")
    ),
    "utf-16": lambda: table(ENGLISH, count="{:,}".format, separator="\t").encode("utf-16"),
    "zip": lambda: zipped(
        {"Queries.csv": QUERIES, "Pages.csv": table(ENGLISH), "Filters.csv": f"Filter,Value\nPage,{SITE}/", "e.csv": ""}
    ),
    "stacked periods": lambda: table(ENGLISH) + "\n" + table(ENGLISH),
    "no rate": lambda: "Sayfa,Gösterimler,Pozisyon\n" + "".join(f"{SITE}{a},{c},{d}\n" for a, _, c, d in FIGURES),
    "xlsx": workbook,
    "two periods": two_periods,
    "other order": lambda: (
        "Avg. Position,URL,Impressions\n" + "".join(f"{d},{SITE}{a},{c}\n" for a, _, c, d in FIGURES)
    ),
}


def joined(crawl, content):
    """The ranking's rows by path, and what was said."""
    crawl.eigensite.write({"metrics": content})
    done = run(crawl, "rank", "--metrics", "metrics", "--format", "csv")
    return {crawl.local(row["node"]): row for row in csv.DictReader(io.StringIO(done.stdout))}, done.stderr


@pytest.mark.parametrize("export", EXPORTS)
def test_search_figures_are_read_and_aim_the_plan(crawl, export):
    rows, said = joined(crawl, EXPORTS[export]())
    assert "matched 6 of 6 rows" in said and "not a forecast of search position" in said
    for path, _, impressions, position in FIGURES:
        assert (rows[path]["impressions"], float(rows[path]["position"])) == (str(impressions), position)

    weights = {page: target["weight"] for page, target in targets(crawl, "--metrics", "metrics").items()}
    assert weights == pytest.approx({"/rye-bread/": 1, "/spelt-bread/": 1 / 3})
    assert [row["target"] for row in plan(crawl, "--metrics", "metrics")] == ["/rye-bread/", "/spelt-bread/"]
    assert "/soda-bread/" in run(crawl, "plan", "--metrics", "metrics").stderr


def test_no_rank_changes_and_the_columns_come_last(crawl):
    rows, _ = joined(crawl, table(ENGLISH))
    assert list(rows["/"])[2:] == ["clicks", "impressions", "ctr", "position"]
    assert [dict(list(row.items())[:2]) for row in rows.values()] == crawl.table("rank", "--format", "csv")
    assert rows["/"]["clicks"] == ""


def test_an_analytics_export_has_paths(crawl):
    export = (
        "# ----------\n# Pages and screens\n# Start date: 20260101\n\n"
        "Page path and screen class,Views,Engagement time,pagerank,Bounce rate\n"
        ",60,9.5,1,50%\n/rye-bread,30,10.5,1,10%\n/rye-bread/?utm_source=mail,10,20.5,1,50%\n"
        "/käse/,15,1.5,1,lots\n(not set),5,1.5,1,1%\n"
    )
    rows, said = joined(crawl, export)
    figures = {name: float(value) for name, value in list(rows["/rye-bread/"].items())[2:]}
    assert figures == pytest.approx({"Views": 40, "Engagement time": 13, "pagerank_": 2, "Bounce rate": 0.2})
    assert rows["/k%C3%A4se/"]["Views"] == "15"
    assert "matched 3 of 5 rows" in said and '"lots" on line 9 is no number' in said
    assert "the metrics choose no target" in run(crawl, "plan", "--metrics", "metrics").stderr


def test_positions_that_became_dates_are_left_out_with_a_reason(crawl):
    rows, said = joined(crawl, table(ENGLISH, number=lambda _: "06. Feb"))
    assert "position" not in rows["/"] and '"Position" is left out' in said and "dates" in said


def test_rows_that_do_not_match_are_explained(crawl):
    here = crawl.origin
    export = f"Page,Clicks\n{here}/rye-bread/,1\n{here}/old/,2\n{here}/gone/,4\n{here}/lost/,4\n{SITE}/rye-bread/,8\n"
    rows, said = joined(crawl, export)
    assert rows["/rye-bread/"]["clicks"] == "3"
    assert "matched 2 of 5 rows" in said
    assert "2 rows with a URL that the graph lacks" in said and "/gone/" in said
    assert "1 row with a URL on another host" in said
    assert "1 row is joined to another" in said


@pytest.mark.parametrize(
    "content, remedy",
    [
        (QUERIES, "export the Performance report"),
        ("", "export the Performance report"),
        (zipped({"Queries.csv": QUERIES}), "export the Performance report"),
        (zipped({"Pages.csv": table(ENGLISH)})[:80], "download it again"),
        ("Page,Clicks\nhttps://other.test/x,1\n", "Use an export of the same site"),
    ],
)
def test_a_table_that_cannot_be_joined_is_refused(crawl, content, remedy):
    crawl.eigensite.write({"figures.csv": content})
    done = crawl.eigensite.run("rank", crawl.graph, "--metrics", "figures.csv")
    assert done.returncode == 1 and "figures.csv" in done.stderr and remedy in done.stderr
