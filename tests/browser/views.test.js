// Each view of a report, from file:// and over HTTP.
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  assertAccessible,
  click,
  deliver,
  downloaded,
  eigensite,
  eigensiteJson,
  launch,
  names,
  root,
  sampleReport,
  scratch,
  scratchFile,
  settled,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();
const site = (path) => `https://towpath.example/${path}`;
const buried = site("guides/winter-riding.html");
const topTen = (...flags) =>
  eigensiteJson("rank", "site.esg", "--top", "10", ...flags).map(
    (row) => row.node,
  );

for (const http of [false, true]) {
  const view = (name, fragment, use) =>
    test(`${name}, ${http ? "over HTTP in the dark" : "from file://"}`, () =>
      visit(
        browser,
        report,
        { http, fragment, colorScheme: http ? "dark" : "light" },
        async (page) => {
          await settled(page);
          await assertAccessible(page);
          await use(page);
          await settled(page);
          await assertAccessible(page);
        },
      ));

  view(
    "the overview shows what the terminal does, and re-ranks",
    "",
    async (page) => {
      assert.deepEqual(await names(page, ".numbered"), topTen());
      assert.match(
        await text(page, "main"),
        /Complete crawl.*32 pages ranked|Complete crawl.*pages ranked 32/,
      );
      assert.match(
        await text(page, ".findings"),
        /2 broken links.*\/terms\.html 404; linked from 26 pages/,
      );
      assert.match(
        await text(page, "main"),
        /Rank by section.*guides\/.*Rank by click depth.*5 clicks.*Links in.*Links out/,
      );
      await page.getByLabel("Damping").fill("0.99");
      assert.notDeepEqual(topTen("-d", "0.99"), topTen());
      assert.deepEqual(await names(page, ".numbered"), topTen("-d", "0.99"));
    },
  );

  view(
    "the table searches, filters, sorts and downloads",
    "#tab=pages",
    async (page) => {
      await page.getByLabel("Search").fill("WINTER guides");
      assert.deepEqual(await names(page, "tbody"), [
        site("guides/chain-care.html"),
        buried,
      ]);
      await click(page, "button", "Links in");
      await click(page, "button", "Links in");
      assert.deepEqual(await names(page, "tbody"), [
        buried,
        site("guides/chain-care.html"),
      ]);
      await page.getByLabel("Search").fill("");
      await page.getByLabel("Show").selectOption("broken");
      await settled(page);
      const csv = readFileSync(
        await downloaded(page, "Download CSV", "broken.csv"),
        "utf8",
      );
      assert.match(
        csv,
        /^\ufeffnode,pagerank,status.*\n.*cargo-bikes.*,404,.*\n.*terms.*\n$/,
      );
    },
  );

  view(
    "marks switch the seeded rankings on and off",
    "#tab=pages&search=winter-riding",
    async (page) => {
      await click(page, "button", "Trusted");
      await page.getByLabel("Search").fill("");
      await click(page, "button", "TrustRank");
      assert.deepEqual(
        (await names(page, "tbody")).slice(0, 10),
        topTen("-a", "trustrank", "--seed", buried),
      );
      await click(page, "button", "Spam");
      assert.match(
        await text(page, "thead"),
        /PageRank Anti-TrustRank Links in/,
      );
      await page.getByLabel("Search").fill("winter-riding");
      await settled(page);
      await click(page, "button", "Seed");
      await click(page, "link", "Overview");
      assert.equal((await names(page, ".numbered"))[0], buried);
    },
  );

  view(
    "the controls come from the catalogue, and refused ones change nothing",
    "#tab=pages",
    async (page) => {
      await click(page, "button", "Rankings and options");
      await page.getByLabel("footer", { exact: true }).fill("0");
      await page.getByLabel("footer", { exact: true }).blur();
      await page.getByLabel("TrustRank", { exact: true }).check();
      assert.match(await text(page, "dialog .notice"), /needs good nodes/);
      await assertAccessible(page);
      await click(page, "button", "Close");
      await click(page, "button", "Go back to the last settings");
      assert.deepEqual(
        (await names(page, "tbody")).slice(0, 10),
        topTen("--weight", "footer=0"),
      );
    },
  );

  view(
    "a page's panel explains, suggests and tries links",
    "#page=winter-riding",
    async (page) => {
      assert.equal((await names(page, ".path")).length, 6);
      assert.match(
        await text(page, ".flows"),
        /first-frost.html “guide to winter riding” in the content/,
      );
      const { links, position } = eigensiteJson(
        "suggest",
        "site.esg",
        buried,
        "--top",
        "5",
      );
      assert.deepEqual(
        await names(page, ".suggestions"),
        links.map((link) => link.source),
      );
      await click(page, "button", "Try");
      assert.match(
        await text(page, ".what-if"),
        new RegExp(`Before: #${position} .*After: #${links[0].position} `),
      );
      await click(page, "button", "Remove this page");
      assert.match(await text(page, ".what-if"), /This page is gone/);
      await click(page, "button", "Undo");
      assert.match(await text(page, ".what-if"), /After: #/);
    },
  );

  view(
    "the map hides sitewide links, and centres on a page",
    "#tab=map&allLinks=true",
    async (page) => {
      const drawn = async () =>
        Number((await text(page, "main")).match(/and (\d+) links between/)[1]);
      const inContent = await drawn();
      await page.getByLabel("Hide sitewide links").uncheck();
      assert.ok(inContent < 60 && (await drawn()) === 259);
      assert.equal(await page.locator(".map circle").count(), 32);
      await page.getByLabel("Hide sitewide links").check();
      await settled(page);
      await page
        .getByRole("link", { name: "/guides/winter-riding.html" })
        .press("Enter");
      await click(page, "link", "Show on the map");
      await settled(page);
      assert.deepEqual(
        (await page.locator(".map text").allTextContents()).sort(),
        ["chain-care", "first-frost", "lights-and-locks", "winter-riding"],
      );
    },
  );

  view(
    "two rankings, the sweep and search agree with the terminal",
    "#tab=compare",
    async (page) => {
      await page.getByLabel("Baseline").selectOption("salsa-authority");
      const { kendall, movers } = eigensiteJson(
        "compare",
        "site.esg",
        "-a",
        "salsa,pagerank",
      );
      assert.ok((await text(page, ".figures")).includes(kendall.toFixed(3)));
      assert.equal((await names(page, ".table"))[0], movers[0].node);
      assert.equal(await page.locator(".plot circle").count(), 32);
      await click(page, "link", "Damping");
      assert.ok(
        (await text(page, ".table")).includes(
          `0.99 ${eigensiteJson("sweep", "site.esg").at(-1).iterations} `,
        ),
      );
      await assertAccessible(page);
      await click(page, "link", "Search");
      await page.getByLabel("Order by").selectOption("hits");
      await page.getByLabel("Words").fill("winter");
      await page.keyboard.press("Enter");
      assert.deepEqual(
        await names(page, ".table"),
        eigensiteJson(
          "search",
          "site.esg",
          "winter",
          "-a",
          "hits",
          "--top",
          "20",
        ).map((hit) => hit.node),
      );
    },
  );

  view(
    "an earlier crawl and dropped qrels are compared with the open graph",
    "#tab=compare&tool=crawls",
    async (page) => {
      cpSync(join(root, "tests/sample-site"), join(scratch, "old"), {
        recursive: true,
      });
      rmSync(join(scratch, "old/guides/brakes.html"));
      eigensite("crawl", "old", "--base-url", site(""), "--no-report");
      await page
        .getByLabel("Choose the other graph")
        .setInputFiles(join(scratch, "old.esg"));
      assert.match(
        await text(page, "main"),
        /Kendall.*Mended findings: 1 \/guides\/brakes.html broken links.*404 → 200/,
      );
      await assertAccessible(page);
      await click(page, "link", "Evaluate");
      const qrels = `1 0 ${buried} 1\n1 0 ${site("shop/")} 0\n`;
      await deliver(page, "drop", qrels, "qrels.txt", ".drop");
      assert.match(
        await text(page, ".table"),
        /PageRank 0.5000 0.1000 1.0000 0.6309/,
      );
      await page
        .getByLabel("Choose a run")
        .setInputFiles(
          scratchFile(
            "run.txt",
            `1 Q0 ${buried} 1 9 x\n1 Q0 ${site("shop/")} 2 1 x\n`,
          ),
        );
      await page.getByText("The run alone").waitFor();
    },
  );

  view("Back returns to the last view", "", async (page) => {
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
}

test("no view overflows a phone", async () => {
  for (const fragment of [
    "",
    "#tab=pages",
    "#tab=map",
    "#tab=compare",
    "#tab=compare&tool=damping",
    "#page=winter-riding",
  ]) {
    await visit(
      browser,
      report,
      { fragment, viewport: { width: 360, height: 740 } },
      async (page) => {
        await settled(page);
        assert.equal(
          await page.evaluate(() => document.documentElement.scrollWidth),
          360,
          fragment,
        );
        await assertAccessible(page);
      },
    );
  }
});
