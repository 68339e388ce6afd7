// The JavaScript library, used as web/README.md shows. web/build makes it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  catalogue,
  Graph,
  initSync,
  onProgress,
} from "../../web/pkg/eigensite.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
initSync({ module: read("web/pkg/eigensite_bg.wasm") });

const BURIED = "https://towpath.example/guides/winter-riding.html";
const NEW_LINK = [{ add: ["/guides/", "winter-riding"] }];

function site() {
  const graph = new Graph(read("tests/fixtures/v1.esg"));
  graph.rank({ algorithms: ["pagerank", "in-degree"] });
  return graph;
}

/** What `action` warns of on the console. */
function warnings(context, action) {
  const warn = context.mock.method(console, "warn", () => {});
  action();
  warn.mock.restore();
  return warn.mock.calls.map((call) => call.arguments[0]);
}

test("an edge list is ranked", () => {
  const graph = new Graph(new TextEncoder().encode("a b\nb a\na c\nc a\n"));
  assert.throws(() => graph.names(), /call rank\(\) first/);
  graph.rank({ algorithms: ["pagerank"], options: { damping: 0.85 } });
  assert.deepEqual(graph.names(), ["a", "b", "c"]);
  assert.ok(Math.abs(graph.scores("pagerank")[0] - 18 / 37) < 1e-9);
  assert.equal(catalogue().findings[0].name, "broken-links");
});

test("a misspelt name is warned of, with the nearest", (context) => {
  const graph = site();
  const bytes = new TextEncoder().encode("a b\n");
  const cases = [
    [() => graph.rank({ options: { dampng: 0.5 } }), "options.damping"],
    [() => graph.rank({ damping: 0.5 }), "options.damping"],
    [() => graph.rank({ view: { selfLinks: "keep" } }), "view.self-links"],
    [() => graph.rank({ algorithm: ["hits"] }), "algorithms"],
    [() => new Graph(bytes, { seperator: "space" }), "separator"],
    [() => graph.search({ query: "shop", rootSize: 3 }), "root-size"],
    [() => graph.excerpt({ hideSitewide: true }), "hide-sitewide"],
    [() => graph.rows({ reverse: true }), "reversed"],
    [() => graph.rows({ filter: "brokn" }), "broken"],
    [() => graph.csv({ sort: "page-rank" }), "pagerank"],
    [() => graph.readList("seed", new TextEncoder().encode("/,1\n")), "seeds"],
  ];
  for (const [call, nearest] of cases) {
    const said = warnings(context, call);
    assert.equal(said.length, 1, `${call}`);
    assert.ok(said[0].endsWith(`the nearest is "${nearest}"`), said[0]);
  }
});

test("right names are not warned of", (context) => {
  const graph = site();
  const said = warnings(context, () => {
    graph.rank({
      view: { "self-links": "keep", weight: [["footer", 0.1]] },
      options: { seeds: [["/", 1]], damping: undefined },
    });
    graph.rows({ search: "", filter: "broken", sort: "in" }, 0, 5);
    graph.whatIf(NEW_LINK, "", 3);
  });
  assert.deepEqual(said, []);
});

test("whatIf names its page as the terminal does", (context) => {
  const graph = site();
  for (const name of [BURIED, "/guides/winter-riding.html", "WINTER"]) {
    assert.equal(graph.whatIf(NEW_LINK, name, 3).page.node, BURIED);
  }
  assert.equal(graph.whatIf([{ "remove-page": BURIED }], "winter").page, null);

  const said = warnings(context, () => {
    assert.equal(graph.whatIf(NEW_LINK, "bikes").page, null);
  });
  assert.match(said[0], /"bikes" matches 3 pages/);
});

test("a limit that is left out is no limit", () => {
  const graph = site();
  const older = site();
  older.rank({ view: { nofollow: "keep", "self-links": "keep" } });
  const calls = [
    (limit) => graph.inspect(limit),
    (limit) => graph.explain("/", limit),
    (limit) => graph.search({ query: "shop" }, limit),
    (limit) => graph.whatIf(NEW_LINK, BURIED, limit),
    (limit) => graph.rows({}, undefined, limit),
    (limit) => graph.diff(older, limit).comparison.movers,
  ];
  for (const call of calls) {
    assert.deepEqual(call(), call(1000), `${call}`);
    assert.deepEqual(call(Infinity), call(1000), `${call}`);
    assert.notDeepEqual(call(0), call(1000), `${call}`);
  }
});

test("other numbers that are left out take the terminal's defaults", () => {
  const graph = site();
  assert.deepEqual(graph.suggest(BURIED), graph.suggest(BURIED, 10, "", 0));
  assert.equal(graph.suggest(BURIED).links.length, 10);
  assert.equal(graph.compare("in-degree", "pagerank").top, 20);
  assert.deepEqual(graph.sweep(), graph.sweep(20));

  const qrels = new TextEncoder().encode(`1 0 ${BURIED} 1\n`);
  const run = new TextEncoder().encode(`1 Q0 ${BURIED} 1 2.0 x\n`);
  const evaluation = graph.evaluate(qrels, run);
  assert.equal(evaluation.cutoff, 10);
  assert.equal(evaluation.rows[1].mix, 0.1);
});

test("a plan takes its options, and its gain is that of whatIf", () => {
  assert.throws(() => site().plan(), /needs the pages' text/);

  const graph = new Graph(read("tests/fixtures/v2-candidates.esg"));
  graph.rank();
  assert.equal(graph.plan({ links: 2 }).links.length, 2);
  const [link] = graph.plan({ targets: [["winter-riding", 1]] }).links;
  assert.deepEqual([link.anchor, link.target], ["winter riding", BURIED]);
  const { page } = graph.whatIf([{ add: [link.source, BURIED] }], BURIED);
  assert.ok(Math.abs(page.new_score - page.old_score - link.gain) < 1e-12);
});

test("a filter that is warned of has no effect", (context) => {
  const graph = site();
  const said = warnings(context, () => {
    assert.equal(graph.rows({ filter: "Broken" }).total, graph.rows({}).total);
  });
  assert.equal(said.length, 1);
});

test("a progress listener can read rows", (context) => {
  context.after(() => onProgress(() => true));
  const graph = site();
  let total;
  onProgress(() => {
    total = graph.rows({}, 0, 1).total;
  });
  graph.sweep();
  assert.equal(total, graph.names().length);
});

test("an option that is undefined counts as left out", (context) => {
  const graph = site();
  assert.deepEqual(graph.excerpt({ size: undefined }), graph.excerpt({}));
  assert.deepEqual(graph.rows({ filter: undefined }), graph.rows({}));
  const settings = { view: undefined, options: { seeds: undefined } };
  assert.deepEqual(graph.rank(settings), graph.rank());

  const said = warnings(context, () => graph.rank(["hits"]));
  assert.match(said[0], /options are an object/);
});
