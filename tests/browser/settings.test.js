// What the user has set up or pasted is shown, kept, and not replaced by a slip.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  app,
  assertAccessible,
  click,
  drop,
  eigensiteJson,
  fragmentOf,
  launch,
  names,
  opened,
  paste,
  pick,
  sampleReport,
  scratch,
  scratchFile,
  settled,
  text,
  topTen,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();

const topPages = (page) => names(page, ".numbered");

const UNUSUAL = fragmentOf({
  settings: {
    view: { reverse: true, weight: [["footer", 0.1]] },
    algorithms: ["pagerank", "trustrank"],
    options: { damping: 0.5, seeds: [["https://towpath.example/shop/", 1]] },
  },
});

test("settings that are not the usual ones are shown, and can be taken back", async () => {
  await visit(browser, report, { fragment: UNUSUAL }, async (page) => {
    assert.match(
      await text(page, ".chips"),
      /Also TrustRank.*Damping: 0\.5.*Seeds: 1.*Reverse links.*footer 0\.1/,
    );
    await assertAccessible(page);
    for (let chips = 5; chips > 0; chips--) {
      await page.locator(".chip button").first().click();
      await settled(page);
    }
    assert.equal(await page.locator(".chips").count(), 0);
    assert.deepEqual(await topPages(page), topTen());
  });
});

test("they go along on Open, but for those about the last graph's pages", async () => {
  const next = scratchFile("next.txt", "a b\nb c\nc a\nc d\ne a\n");
  const expected = eigensiteJson("rank", next, "--reverse", "-d", "0.5");
  await visit(browser, report, { fragment: UNUSUAL }, async (page) => {
    await settled(page);
    await pick(page, next);
    await opened(page, "next.txt");
    assert.equal(
      await text(page, ".chips"),
      "Changed settings: Damping: 0.5 × Reverse links ×",
    );
    assert.deepEqual(
      await topPages(page),
      expected.map(({ node }) => node),
    );

    // A report has its own.
    await pick(page, report);
    await opened(page, "towpath");
    assert.deepEqual(await topPages(page), topTen());
  });
});

test("weights that one file needs ignored are not ignored in the next", async () => {
  await visit(browser, app, {}, async (page) => {
    await page.getByText("Drop a file").waitFor();
    await drop(page, { name: "signed.txt", content: "a b -1\nb a 2\n" });
    assert.match(await text(page, ".chips"), /Unweighted/);
    await drop(page, { name: "plain.txt", content: "a b 1\na c 9\n" });
    await opened(page, "plain.txt");
    assert.deepEqual(await topPages(page), ["c", "b", "a"]);
  });
});

test("a stray paste asks before it replaces the graph", async () => {
  await visit(browser, report, {}, async (page) => {
    await settled(page);
    await paste(page, "Dear Sam,\nsee below\n");
    assert.match(
      await text(page, ".notice"),
      /Should the pasted text take the place of this graph\?/,
    );
    await assertAccessible(page);
    await click(page, "button", "Dismiss");
    assert.deepEqual(await topPages(page), topTen());
  });
});

test("a rejected link stays rejected after Back, and in another crawl of the site", async () => {
  await visit(browser, report, {}, async (page) => {
    await click(page, "link", "Plan");
    await click(page, "button", "Reject");
    await page.goBack();
    await click(page, "link", "Plan");
    assert.match(await text(page, ".tally"), /^4 of 5/);

    await pick(page, join(scratch, "site.esg"));
    assert.match(await text(page, ".notice"), /Should site.esg take the place/);
    await click(page, "button", "Open it");
    await opened(page, "site.esg");
    await click(page, "link", "Plan");
    assert.match(await text(page, ".tally"), /^4 of 5/);
  });
});

test("pasted text can be edited, whether it was read or not", async () => {
  await visit(browser, app, {}, async (page) => {
    await page.getByText("Drop a file").waitFor();
    await paste(page, "a b\nb c\nc\n");
    await click(page, "button", "Edit the text");
    const field = page.getByLabel("The pasted text");
    assert.equal(await field.inputValue(), "a b\nb c\nc\n");
    await field.fill("a b\nb c\n");
    await assertAccessible(page);
    await click(page, "button", "Read again");
    assert.deepEqual(await topPages(page), ["c", "b", "a"]);

    await click(page, "button", "Edit the text, or how it is read");
    await field.fill("a b\nb c\nc d\n");
    await click(page, "button", "Read again");
    await page.getByText("4 nodes, 3 links").waitFor();
    assert.deepEqual(await topPages(page), ["d", "c", "b", "a"]);
  });
});
