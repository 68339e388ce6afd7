// Using the app with the keyboard alone.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, sampleReport, settled, text, visit } from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();

const MAX_TAB_STOPS = 400;
const CONTROLS =
  "#app :is(a, button, input, select, textarea, summary, [role=button])";

/** Presses Tab until the control with this text has the focus, and then Enter. */
async function press(page, words) {
  await settled(page);
  for (let stop = 0; stop < MAX_TAB_STOPS; stop++) {
    await page.keyboard.press("Tab");
    if (
      (await page.evaluate(() => document.activeElement.textContent)) === words
    ) {
      return page.keyboard.press("Enter");
    }
  }
  assert.fail(`Tab does not reach "${words}"`);
}

/** Runs in the page. Notes the control that has the focus, if it can be seen. */
function noteFocus() {
  const focused = document.activeElement;
  const { left, right } = (
    focused.closest("label") ?? focused
  ).getBoundingClientRect();
  if (right > 0 && left < innerWidth) {
    focused.dataset.reached = "";
  }
}

test("Tab reaches every control of every view, and brings it into sight", async () => {
  const views = [
    "overview",
    "findings",
    "plan",
    "segments",
    "segments&segmentView=templates",
    "segments&segmentView=search",
    "map",
    "map&map=links",
    "playground",
  ];
  for (const view of views) {
    await visit(browser, report, { fragment: `#tab=${view}` }, async (page) => {
      await settled(page);
      const controls = page.locator(CONTROLS).filter({ visible: true });
      // Tables that scroll are stops too.
      const stops =
        (await controls.count()) + (await page.locator(".table").count());
      for (let stop = 0; stop < stops; stop++) {
        await page.keyboard.press("Tab");
        await page.evaluate(noteFocus);
      }
      const missed = controls.and(page.locator(":not([data-reached])"));
      assert.deepEqual(await missed.allTextContents(), [], view);
    });
  }
});

test("a link is rejected from the overview on, and the focus is never lost", async () => {
  const focused = (page) =>
    page.evaluate(() => document.activeElement.textContent);
  await visit(browser, report, {}, async (page) => {
    await press(page, "Link words that are already on your pages");
    await settled(page);
    assert.equal(await focused(page), "Plan");

    await press(page, "Reject");
    assert.match(await text(page, ".tally"), /^4 of 5 accepted/);
    assert.equal(await focused(page), "Reject");
  });
});
