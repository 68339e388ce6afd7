// Each view of a report, from file:// and over HTTP.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  assertAccessible,
  click,
  downloaded,
  drop,
  eigensite,
  eigensiteJson,
  goToFragment,
  launch,
  names,
  PHONE,
  root,
  SITE,
  sampleReport,
  scratch,
  scratchFile,
  settled,
  text,
  topTen,
  visit,
} from "./support.js";

const SHOP = `${SITE}shop/`;
const CHAIN_CARE = `${SITE}guides/chain-care.html`;

/** A page that is five clicks from the start. */
const BURIED = `${SITE}guides/winter-riding.html`;

/** The ways in which each view is opened. */
const WAYS = [
  { label: "from file://", http: false, colorScheme: "light" },
  { label: "over HTTP in the dark", http: true, colorScheme: "dark" },
];

const browser = await launch();
after(() => browser.close());
const report = sampleReport();

/**
 * Tests the view at `fragment` in each way. It must be accessible before `use`
 * and after it.
 */
function testView({ name, fragment = "" }, use) {
  async function useAccessibly(page) {
    await settled(page);
    await assertAccessible(page);
    await use(page);
    await settled(page);
    await assertAccessible(page);
  }

  for (const { label, ...options } of WAYS) {
    test(`${name}, ${label}`, async () => {
      await visit(browser, report, { fragment, ...options }, useAccessibly);
    });
  }
}

async function firstTenRows(page) {
  const rows = await names(page, "tbody");
  return rows.slice(0, 10);
}

testView(
  { name: "the overview shows what the terminal does, and re-ranks" },
  async (page) => {
    assert.deepEqual(await names(page, ".numbered"), topTen());
    const main = await text(page, "main");
    assert.match(
      main,
      /Can I trust this crawl\? Yes.*32 pages.*What should I do first\? 2 broken links.*\/terms\.html 404; linked from 26 pages.*The plan has 5 links.*Where does the rank go\?.*Articles and other content 24 pages 64.9%/,
    );
    assert.match(
      main,
      /Rank by click depth.*5 clicks.*Rank by section.*guides\/.*Links in.*Links out/,
    );

    const reranked = topTen("-d", "0.99");
    assert.notDeepEqual(reranked, topTen());
    await click(page, "button", "Rankings and options");
    await page.getByLabel("Damping", { exact: true }).fill("0.99");
    await click(page, "button", "Close");
    assert.deepEqual(await names(page, ".numbered"), reranked);
  },
);

testView(
  {
    name: "the table searches, filters, sorts and downloads",
    fragment: "#tab=pages",
  },
  async (page) => {
    await page.getByLabel("Search").fill("WINTER guides");
    assert.deepEqual(await names(page, "tbody"), [CHAIN_CARE, BURIED]);

    await click(page, "button", "Links in");
    await click(page, "button", "Links in");
    assert.deepEqual(await names(page, "tbody"), [BURIED, CHAIN_CARE]);

    await page.getByLabel("Search").fill("");
    await page.getByLabel("Show").selectOption("broken");
    await settled(page);
    const csv = await downloaded(page, "Download CSV", "broken.csv");
    assert.match(
      readFileSync(csv, "utf8"),
      /^\ufeffnode,pagerank,status.*\n.*cargo-bikes.*,404,.*\n.*terms.*\n$/,
    );
  },
);

testView(
  {
    name: "marks switch the seeded rankings on and off",
    fragment: "#tab=pages&search=winter-riding",
  },
  async (page) => {
    await click(page, "button", "Trusted");
    await page.getByLabel("Search").fill("");
    await click(page, "button", "TrustRank");
    const byTrust = topTen("-a", "trustrank", "--seed", BURIED);
    assert.deepEqual(await firstTenRows(page), byTrust);

    await click(page, "button", "Spam");
    assert.match(await text(page, "thead"), /PageRank Anti-TrustRank Links in/);

    await page.getByLabel("Search").fill("winter-riding");
    await settled(page);
    await click(page, "button", "Seed");
    await click(page, "link", "Overview");
    const [best] = await names(page, ".numbered");
    assert.equal(best, BURIED);
  },
);

testView(
  {
    name: "the controls come from the catalogue, and refused ones change nothing",
    fragment: "#tab=pages",
  },
  async (page) => {
    await click(page, "button", "Rankings and options");
    const footerWeight = page.getByLabel("footer", { exact: true });
    await footerWeight.fill("0");
    await footerWeight.blur();

    await page.getByLabel("TrustRank", { exact: true }).check();
    assert.match(await text(page, "dialog .notice"), /needs good nodes/);
    await assertAccessible(page);

    await click(page, "button", "Close");
    await click(page, "button", "Go back to the last settings");
    const withoutFooter = topTen("--weight", "footer=0");
    assert.deepEqual(await firstTenRows(page), withoutFooter);
  },
);

testView(
  {
    name: "a page's panel explains, suggests and tries links",
    fragment: "#page=winter-riding",
  },
  async (page) => {
    const clickPath = await names(page, ".path");
    assert.equal(clickPath.length, 6);
    assert.match(
      await text(page, ".flows"),
      /first-frost.html “guide to winter riding” in the content/,
    );

    const { links, position } = eigensiteJson(
      "suggest",
      "site.esg",
      BURIED,
      "--top",
      "5",
    );
    const sources = links.map((link) => link.source);
    assert.deepEqual(await names(page, ".suggestions"), sources);

    const mention = page.getByText("Link “winter riding” in: In November");
    const filter = page.getByLabel("From pages with");
    await filter.fill("/workshop/");
    await filter.press("Enter");
    await mention.waitFor();
    await filter.fill("");
    await filter.press("Enter");
    await mention.waitFor({ state: "detached" });

    await click(page, "button", "Try");
    const lift = `Before: #${position} .*After: #${links[0].position} `;
    assert.match(await text(page, ".what-if"), new RegExp(lift));

    await click(page, "button", "Remove this page");
    assert.match(await text(page, ".what-if"), /This page is gone/);
    await click(page, "button", "Undo");
    assert.match(await text(page, ".what-if"), /After: #/);
  },
);

testView(
  {
    name: "two rankings, the sweep and search agree with the terminal",
    fragment: "#tab=compare",
  },
  async (page) => {
    await page.getByLabel("Baseline").selectOption("salsa-authority");
    const compare = ["compare", "site.esg", "-a", "salsa,pagerank"];
    const { kendall } = eigensiteJson(...compare);
    const movers = eigensite(...compare).match(/^https\S+/gm);
    const figures = await text(page, ".figures");
    assert.ok(figures.includes(kendall.toFixed(3)));
    assert.deepEqual((await names(page, ".table")).sort(), movers.sort());
    assert.equal(await page.locator(".plot circle.pick").count(), 32);

    await click(page, "link", "Damping");
    const lastRun = eigensiteJson("sweep", "site.esg").at(-1);
    const sweep = await text(page, "[aria-label='Results by damping']");
    assert.ok(sweep.includes(`0.99 ${lastRun.iterations} `));
    await assertAccessible(page);

    await click(page, "link", "Search");
    await page.getByLabel("Order by").selectOption("hits");
    await page.getByLabel("Words").fill("winter");
    await page.keyboard.press("Enter");
    const flags = ["-a", "hits", "--top", "20"];
    const hits = eigensiteJson("search", "site.esg", "winter", ...flags);
    assert.ok(hits.length > 0);
    assert.deepEqual(
      await names(page, ".table"),
      hits.map((hit) => hit.node),
    );
  },
);

test("a partial crawl with no findings gives no all-clear", async () => {
  mkdirSync(join(scratch, "part"));
  const leaves = [..."abcdefghij"].map((letter) => `${letter}.html`);
  const links = leaves.map((leaf) => `<a href="${leaf}">${leaf}</a>`);
  const prose = "Each of these pages has a story of its own to tell. ".repeat(
    4,
  );
  scratchFile("part/index.html", `<p>${prose}${links.join(" ")}</p>`);
  for (const leaf of leaves) {
    scratchFile(`part/${leaf}`, `<h1>${leaf}</h1><a href="./">Home</a>`);
  }
  eigensite("crawl", "part", "--max-pages", "8");

  assert.match(eigensite("inspect", "part.esg"), /No findings in the part/);
  await visit(browser, join(scratch, "part.html"), {}, async (page) => {
    assert.match(await text(page, "body"), /only a part of the site was seen/);
  });
});

/** Crawls the sample site with one page missing, and gives the graph's path. */
function earlierCrawl() {
  const folder = join(scratch, "old");
  cpSync(join(root, "tests/sample-site"), folder, { recursive: true });
  rmSync(join(folder, "guides/brakes.html"));
  eigensite("crawl", "old", "--base-url", SITE, "--no-report");
  return join(scratch, "old.esg");
}

testView(
  {
    name: "an earlier crawl and dropped qrels are compared with the open graph",
    fragment: "#tab=compare&tool=crawls",
  },
  async (page) => {
    const earlier = earlierCrawl();
    await page.getByLabel("Choose the other graph").setInputFiles(earlier);
    assert.match(
      await text(page, "main"),
      /Kendall.*Mended findings: 1 \/guides\/brakes.html broken links.*404 → 200/,
    );
    await assertAccessible(page);

    await click(page, "link", "Evaluate");
    const qrels = `1 0 ${BURIED} 1\n1 0 ${SHOP} 0\n`;
    await drop(page, { name: "qrels.txt", content: qrels }, ".drop");
    assert.match(
      await text(page, ".table"),
      /PageRank 0.5000 0.1000 1.0000 0.6309/,
    );

    const run = scratchFile(
      "run.txt",
      `1 Q0 ${BURIED} 1 9 x\n1 Q0 ${SHOP} 2 1 x\n`,
    );
    await page.getByLabel("Choose a run").setInputFiles(run);
    await page.getByText("The run alone").waitFor();
  },
);

testView({ name: "Back returns to the last view" }, async (page) => {
  await click(page, "link", "Pages");
  await click(page, "link", "/shop/");
  assert.match(page.url(), /#tab=pages&page=https/);

  await page.keyboard.press("Escape");
  await page.goBack();
  assert.equal(await text(page, ".panel h2"), "The shop");

  await page.goBack();
  await page.goBack();
  assert.equal(await text(page, ".tabs [aria-current]"), "Overview");
});

const FRAGMENTS = [
  "#",
  "#tab=findings",
  "#tab=findings&kind=broken-links",
  "#tab=plan",
  "#tab=segments",
  '#tab=segments&segmentView=templates&templateEdits=[{"add-everywhere":"winter-riding"}]',
  "#tab=segments&segmentView=search",
  "#tab=pages",
  "#tab=map",
  "#tab=map&map=folders",
  "#tab=map&map=links",
  "#tab=compare",
  "#tab=compare&tool=damping",
  "#page=winter-riding",
  "#page=terms.html",
  "#tab=playground",
];

for (const colorScheme of ["light", "dark"]) {
  test(`no view overflows a ${colorScheme} phone`, async () => {
    await visit(
      browser,
      report,
      { viewport: PHONE, colorScheme },
      async (page) => {
        for (const fragment of FRAGMENTS) {
          await settled(page);
          await goToFragment(page, fragment);
          await settled(page);
          const width = await page.evaluate(
            () => document.documentElement.scrollWidth,
          );
          assert.equal(width, PHONE.width, fragment);
          assert.equal(await page.getByRole("alert").count(), 0, fragment);
          await assertAccessible(page);
        }
      },
    );
  });
}

test("a damaged link gives a message or the usual view, and a way on", async () => {
  const damaged = [
    "#tab=plan&rejected=[1]",
    "#tab=plan&planPages=[{}]&planLinks=-3",
    "#tab=segments&segmentView=templates&templateEdits=[7]",
    '#tab=map&branches=[["x"]]',
    "#tab=findings&kind=none",
    "#tab=playground&damping=9&left=none&seeds=[1]&step=1e9",
  ];
  const ways = /Try again|Go to the overview|No case matches|Five pages/;
  for (const fragment of damaged) {
    await visit(browser, report, { fragment }, async (page) => {
      await page.locator("#app").getByText(ways).first().waitFor();
    });
  }
});
