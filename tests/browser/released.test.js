// Reports and links that the first release made. Its app is in the fixture, and
// makes them afresh.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  app,
  click,
  downloaded,
  eigensiteJson,
  launch,
  names,
  pick,
  root,
  scratchFile,
  settled,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const released = join(root, "tests/fixtures/v1.html");

/** The part of a report that is not the app: its summary, state and graph. */
const REPORT_PART = /<!--report-->[\s\S]*?<!--\/report-->/;

/** The same report, with today's app round it. */
function inTodaysApp(report) {
  const [part] = readFileSync(report, "utf8").match(REPORT_PART);
  return scratchFile(
    "v1.html",
    readFileSync(app, "utf8").replace(REPORT_PART, () => part),
  );
}

/** How to reach each view in the first app, and what must be the same in today's. */
const VIEWS = {
  "a sorted table, a panel and an edit": {
    async reach(page) {
      await click(page, "link", "Pages");
      await page.getByLabel("Damping").fill("0.5");
      await page.getByLabel("Search").fill("guides");
      await click(page, "button", "Links in");
      await settled(page);
      await page.locator("tbody .page-link").nth(1).click();
      await click(page, "button", "Cut");
    },
    read: async (page) => [
      await names(page, ".all-pages"),
      await text(page, ".all-pages .score"),
      await text(page, ".panel h2"),
      await text(page, ".what-if .bars"),
    ],
  },
  "the map round a page": {
    async reach(page) {
      await click(page, "link", "/shop/");
      await click(page, "link", "Show on the map");
      await page.getByLabel("Hide sitewide links").uncheck();
    },
    async read(page) {
      await settled(page);
      return page.locator(".map a title").allTextContents();
    },
  },
  "two rankings": {
    async reach(page) {
      await click(page, "link", "Compare");
      await page.getByLabel("Baseline").selectOption("salsa-hub");
    },
    read: async (page) => [
      await text(page, ".figures dd"),
      await text(page, ".table thead"),
    ],
  },
};

for (const [name, { reach, read }] of Object.entries(VIEWS)) {
  test(`${name}: the saved view and its link open as they were`, async () => {
    const old = await visit(browser, released, {}, async (page) => {
      await reach(page);
      return {
        shown: await read(page),
        saved: await downloaded(page, "Save report", "saved-by-v1.html"),
        fragment: new URL(page.url()).hash,
      };
    });
    assert.ok(old.shown.length > 1);

    await visit(browser, app, {}, async (page) => {
      await pick(page, old.saved);
      assert.deepEqual(await read(page), old.shown);
    });
    await visit(
      browser,
      inTodaysApp(released),
      { fragment: old.fragment },
      async (page) => {
        assert.deepEqual(await read(page), old.shown);
      },
    );
  });
}

test("a report that was saved on the map opens on the links, and not on a tree", async () => {
  const saved = await visit(
    browser,
    released,
    { fragment: "#tab=map" },
    async (page) => {
      await settled(page);
      return downloaded(page, "Save report", "map-by-v1.html");
    },
  );
  await visit(browser, inTodaysApp(saved), {}, async (page) => {
    assert.equal(await text(page, ".pills [aria-current]"), "Links");
  });
});

test("the new views work on such a report", async () => {
  const ranked = eigensiteJson("rank", released, "--top", "10");
  await visit(browser, app, {}, async (page) => {
    await pick(page, released);
    assert.deepEqual(
      await names(page, ".numbered"),
      ranked.map(({ node }) => node),
    );
    const shown = {
      Findings: /2 broken links/,
      Plan: /needs the pages’ text/,
      Segments: /\/guides\/…/,
      Map: /\/ \(home\)/,
    };
    for (const [view, words] of Object.entries(shown)) {
      await click(page, "link", view);
      assert.match(await text(page, "main"), words);
    }
  });
});
