// The Findings view: every case and link, its filters, and its CSV.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  assertAccessible,
  click,
  downloadedText,
  eigensiteJson,
  launch,
  names,
  reportOf,
  reportOfFile,
  sampleReport,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();
const findings = { fragment: "#tab=findings" };

const PROSE = "Each of these pages has a story of its own to tell. ".repeat(4);

test("each link of a case is listed with its page, anchor and place", async () => {
  await visit(browser, report, findings, async (page) => {
    assert.match(
      await text(page, ".findings"),
      /2 broken links.*\/terms\.html 404; linked from 26 pages On \S+: “Terms” in the footer template/,
    );
    await click(page, "button", "Show all 26 links");
    const sources = await names(page, "[open] .cases > li:first-child .places");
    assert.equal(new Set(sources).size, 26);
    assert.match(
      await text(page, "main"),
      /Not checked.*Crawl with --check external: Links to pages of other sites that are gone/,
    );
    await assertAccessible(page);
  });
});

test("the filters choose cases, and the CSV has the same ones", async () => {
  await visit(browser, report, findings, async (page) => {
    await page.getByLabel("Severity").selectOption("error");
    await page.getByLabel("Links", { exact: true }).selectOption("page");
    const listed = await text(page, ".findings");
    assert.match(listed, /Matching: 1 of 2 cases.*cargo-bikes/);
    assert.doesNotMatch(listed, /terms\.html/);

    const [header, ...rows] = (await downloadedText(page, "Download CSV"))
      .trim()
      .split("\n");
    assert.equal(
      header,
      "kind,severity,case,page,rank,detail,linked_from,anchor,position,found_in",
    );
    const broken = rows.filter((row) => row.startsWith("broken-links"));
    assert.equal(broken.length, 1);
    assert.match(
      broken[0],
      /cargo-bikes.html,.*touring-bikes.html,[^,]+,content,page$/,
    );
    assert.ok(rows.every((row) => row.includes(",error,")));

    await page.getByLabel("Search").fill("no such words");
    assert.equal(await text(page, ".findings"), "No case matches.");
  });
});

test("every case can be reached, however many there are", async () => {
  const missing = Array.from(
    { length: 450 },
    (_, index) => `gone-${index}.html`,
  );
  const links = missing.map((path) => `<a href="${path}">${path}</a>`);
  const many = reportOf("many", {
    "index.html": `<p>${PROSE}${links.join(" ")}</p>`,
  });

  await visit(browser, many, findings, async (page) => {
    await click(page, "link", "All 450 cases");
    const seen = new Set();
    for (let turn = 0; turn < 12; turn++) {
      for (const name of await names(page, ".cases > li > div")) {
        seen.add(name);
      }
      await page.getByLabel("Next cases").dispatchEvent("click");
    }
    assert.equal(seen.size, 450);
    assert.match(await text(page, ".pager"), /441–450 of 450 cases/);
    const csv = await downloadedText(page, "Download CSV");
    assert.equal(csv.trim().split("\n").length, 451);
  });
});

test("one closed loop is one finding", async () => {
  const loop =
    "a b\nb c\nc a\nb a\nc d\nd e\nd a\ne a\nb e\nc x\nx y\ny z\nz x\n";
  const file = reportOfFile("loop.txt", loop);
  const kinds = eigensiteJson("inspect", "loop.txt").findings.filter(
    ({ items }) => items.some(({ pages }) => pages.includes("y")),
  );
  assert.ok(kinds.length > 1, "the graph should be a case of several kinds");

  await visit(
    browser,
    file,
    { fragment: "#tab=findings&caseSearch=y" },
    async (page) => {
      assert.deepEqual((await names(page, ".cases > li > div")).sort(), [
        "x",
        "y",
        "z",
      ]);
    },
  );
});

test("a 404's panel suggests no links to it, and leads to those to mend", async () => {
  await visit(
    browser,
    report,
    { fragment: "#page=terms.html" },
    async (page) => {
      const panel = await text(page, ".panel");
      assert.match(panel, /They would be wasted, since it is broken/);
      assert.doesNotMatch(panel, /would lift it|Plan links/);

      await click(page, "link", "See its findings");
      assert.match(await text(page, ".findings"), /terms\.html 404/);
    },
  );
});
