// What the app offers for repeating the papers: blocks, sweeps, power laws and topics.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  app,
  assertAccessible,
  click,
  eigensiteJson,
  fragmentOf,
  launch,
  names,
  opened,
  pick,
  reportOfFile,
  SITE,
  sampleReport,
  scratchFile,
  settled,
  text,
  topTen,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();

const card = (title) => `.card:has(> h2:text-is("${title}"))`;

/** Node k gets some 2000/k links, so that in-degree has an exponent of 2. */
function skewedLinks() {
  const lines = [];
  for (let target = 1; target <= 2000; target++) {
    for (let link = 1; link <= 2000 / target; link++) {
      lines.push(`n${((target * 31 + link * 7) % 2000) + 1} n${target}`);
    }
  }
  return lines.join("\n");
}

test("a site is ranked by its blocks as in the terminal, and a plain graph opens after it", async () => {
  await visit(browser, report, {}, async (page) => {
    await click(page, "button", "Rankings and options");
    await page.getByLabel("NCDawareRank", { exact: true }).check();
    await page.getByLabel("Main ranking").selectOption("ncd-aware");
    await page.getByLabel("Blocks", { exact: true }).selectOption("segment");
    await settled(page);
    assert.match(await text(page, "dialog"), /\d+ blocks, by segment/);
    await assertAccessible(page);
    await click(page, "button", "Close");
    assert.deepEqual(
      await names(page, ".numbered"),
      topTen("-a", "ncd-aware", "--blocks", "segment"),
    );

    await pick(page, scratchFile("plain.txt", "a b\nb c\nc b\n"));
    await opened(page, "plain.txt");
    assert.equal(await page.locator(".chips, [role=alert]").count(), 0);
  });
});

test("a report keeps its table of blocks", async () => {
  const blocks = scratchFile("blocks.csv", "a,1\nb,1\nc,2\nd,2\ne,3\n");
  const flags = ["-a", "hyper-in-degree", "--blocks", blocks];
  const file = reportOfFile("votes.txt", "a c\nb c\na e\nd e\n", ...flags);
  await visit(browser, file, {}, async (page) => {
    assert.deepEqual((await names(page, ".numbered")).slice(0, 2), ["e", "c"]);
    await click(page, "button", "Rankings and options");
    await page.getByRole("button", { name: "Clear 5 rows" }).waitFor();
  });
});

test("any ranking that iterates is swept as in the terminal", async () => {
  const fragment = "#tab=compare&tool=damping";
  await visit(browser, report, { fragment }, async (page) => {
    for (const name of ["one-two-gap", "hits"]) {
      await page.getByLabel("Ranking", { exact: true }).selectOption(name);
      const rows = eigensiteJson("sweep", "site.esg", "-a", name).map(
        (run) => `${run.damping ?? "none"} ${run.over_90} ${run.at_100}`,
      );
      const shown = await text(page, card("When it has settled"));
      assert.ok(shown.endsWith(rows.join(" ")), shown);
      await assertAccessible(page);
    }
    const offered = await page.locator(".filters option").allTextContents();
    assert.ok(offered.includes("HyperPageRank") && !offered.includes("SALSA"));
  });
});

test("the percentage demoted is plotted over the top N", async () => {
  await visit(browser, report, { fragment: "#tab=compare" }, async (page) => {
    await settled(page);
    const titles = page.locator(`${card("Percentage demoted")} circle title`);
    const curve = eigensiteJson("compare", "site.esg").demoted_curve;
    const shown = await titles.allTextContents();
    assert.deepEqual(
      shown.map((title) => title.match(/[\d.]+/g).map(Number)),
      curve.map(({ top, demoted }) => [
        top,
        Number((100 * demoted).toFixed(1)),
      ]),
    );
  });
});

test("power laws are plotted with the terminal's exponents", async () => {
  const graph = scratchFile("skewed.txt", skewedLinks());
  const laws = eigensiteJson("inspect", graph).statistics.power_laws;
  assert.ok(Math.abs(laws.in_degree.exponent - 2) < 0.1);

  await visit(browser, app, {}, async (page) => {
    await pick(page, graph);
    await opened(page, "skewed.txt");
    for (const [title, { exponent }] of [
      ["In-degree distribution", laws.in_degree],
      ["PageRank distribution", laws.pagerank],
    ]) {
      const shown = await text(page, card(title));
      assert.ok(shown.includes(`Exponent ${exponent.toFixed(2)} `), shown);
      assert.equal(await page.locator(`${card(title)} polyline`).count(), 1);
    }
    const first = `${card("PageRank in the order of links in")} circle title`;
    const title = await page.locator(first).first().textContent();
    assert.equal(title, "n1: 2,000 links in");
    await assertAccessible(page);
  });
});

test("on a site they wait to be opened, and too few pages get no exponent", async () => {
  await visit(browser, report, {}, async (page) => {
    await settled(page);
    assert.equal(await page.locator(".power-laws .plot").count(), 0);
    await page.getByText("Power laws:").click();
    await page.locator(".power-laws .plot").first().waitFor();
    assert.match(await text(page, ".power-laws"), /No exponent/);
    await assertAccessible(page);
  });
});

test("a search weighs the topics by its words, and their names stay text", async () => {
  const topics = [
    [`${SITE}guides/winter-riding.html`, "<b>guides</b>"],
    [`${SITE}shop/city-bikes.html`, "shop"],
  ];
  const fragment = fragmentOf({
    tab: "compare",
    tool: "search",
    query: "winter",
    queryBy: "topic",
    settings: { algorithms: ["topic"], options: { topics } },
  });
  const file = scratchFile("topics.csv", topics.join("\n"));
  const hits = eigensiteJson("search", "site.esg", "winter", "--topics", file);
  await visit(browser, report, { fragment }, async (page) => {
    assert.match(
      await text(page, "main"),
      /<b>guides<\/b> 95\.0%, shop 5\.00%/,
    );
    assert.deepEqual(
      await names(page, ".table"),
      hits.map((hit) => hit.node),
    );
  });
});
