// The plain document: on paper, and without scripts.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import {
  app,
  click,
  eigensiteJson,
  launch,
  sampleReport,
  settled,
  visit,
} from "./support.js";

const SITE = "https://towpath.example";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();
const planned = eigensiteJson("plan", "site.esg").links;

async function printed(page) {
  const pdf = await page.pdf();
  return execFileSync("pdftotext", ["-", "-"], {
    input: pdf,
    encoding: "utf8",
  }).replace(/\s+/g, " ");
}

/** It must name every page of every finding, and have each planned sentence. */
function assertWhole(words) {
  const { findings } = eigensiteJson("inspect", "site.esg");
  const pages = findings.flatMap(({ items }) =>
    items.flatMap((item) => item.pages),
  );
  assert.ok(pages.length > 10);
  const listed = words.slice(words.indexOf("The gravest come first"));
  for (const page of pages) {
    assert.ok(listed.includes(page.replace(SITE, "")), page);
  }
  const bare = (sentence) => sentence.replace(/\s/g, "");
  for (const { sentence } of planned) {
    assert.ok(bare(listed).includes(bare(sentence)), sentence);
  }
  assert.match(
    words,
    /Can I trust this crawl\? Yes.*What should I do first\?.*Where does the rank go\?/,
  );
  assert.match(listed, /“Terms” in the footer template/);
}

test("any view of a report prints as the whole document, with none of the app", async () => {
  await visit(
    browser,
    report,
    { fragment: "#tab=map&page=/shop/" },
    async (page) => {
      await settled(page);
      const words = await printed(page);
      assertWhole(words);
      assert.doesNotMatch(
        words,
        /Save report|Rankings and options|Find a page/,
      );
    },
  );
});

test("a graph that was opened in the app prints so too", async () => {
  await visit(browser, app, { colorScheme: "dark" }, async (page) => {
    await click(page, "button", "Try an example");
    await settled(page);
    assertWhole(await printed(page));
  });
});

test("without scripts a report shows the same document", async () => {
  const withScripts = await visit(browser, report, {}, async (page) => {
    await settled(page);
    return printed(page);
  });
  await visit(browser, report, { javaScriptEnabled: false }, async (page) => {
    assertWhole((await page.locator("main").innerText()).replace(/\s+/g, " "));
    assert.equal(await printed(page), withScripts);
  });
});

test("Print waits for a document with the latest choices and settings", async () => {
  const settings = JSON.stringify({ options: { damping: 0.8 } });
  await visit(
    browser,
    report,
    { fragment: `#tab=plan&settings=${settings}` },
    async (page) => {
      await settled(page);
      const [rejected, ...accepted] = await page
        .locator(".plan mark")
        .allTextContents();
      await page.evaluate(() => {
        window.print = () => {
          const marks = document.querySelectorAll(".printout mark");
          window.printedAnchors = [...marks].map((mark) => mark.textContent);
        };
      });
      await click(page, "button", "Reject");
      await page.keyboard.press("Control+p");
      const anchors = await page.waitForFunction(() => window.printedAnchors);
      assert.deepEqual(await anchors.jsonValue(), accepted, rejected);
      assert.match(await printed(page), /Settings: Damping: 0\.8/);
    },
  );
});
