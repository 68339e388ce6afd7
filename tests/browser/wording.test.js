// Names, numbers and words, as their reader meets them.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  goToFragment,
  launch,
  names,
  PHONE,
  reportOfFile,
  sampleReport,
  settled,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();

test("one stray host changes no other page's name or section", async () => {
  const paths = ["blog/a", "blog/b", "blog/c", "shop/a", "shop/b", "shop/c"];
  const links = paths.flatMap((path) => [
    `https://a.test/,https://a.test/${path}`,
    `https://a.test/${path},https://a.test/`,
  ]);
  links.push(
    "https://a.test/,https://cdn.b.test/x",
    "https://cdn.b.test/x,https://a.test/",
  );
  const file = reportOfFile("stray.csv", `source,target\n${links.join("\n")}`);

  await visit(browser, file, {}, async (page) => {
    const top = await text(page, ".numbered");
    assert.match(top, /^\/ \(home\) .* \/blog\/a .* cdn\.b\.test\/x/);
    assert.doesNotMatch(top, /a\.test/);
    assert.match(
      await text(page, "main"),
      /Rank by section.* blog\/ 3 \w+ .* shop\/ 3/,
    );
  });
});

test("URLs in other scripts are shown, found and matched as people read them", async () => {
  const pages = ["чай", "кофе", "какао"].map((name) =>
    encodeURI(`https://a.test/блог/${name}`),
  );
  const links = pages.flatMap((url) => [
    `https://a.test/,${url}`,
    `${url},https://a.test/`,
  ]);
  const file = reportOfFile(
    "russian.csv",
    `source,target\n${links.join("\n")}`,
  );

  await visit(
    browser,
    file,
    { fragment: "#tab=pages&search=Чай" },
    async (page) => {
      assert.deepEqual(await names(page, "tbody"), [pages[0]]);
      for (const view of ["map&map=folders", "segments"]) {
        await goToFragment(page, `#tab=${view}`);
        assert.match(await text(page, "main"), /\/блог\//);
        assert.doesNotMatch(await text(page, "main"), /%D0/);
      }

      await page.getByLabel("Name 1").fill("drinks");
      await page.getByLabel("Pattern 1").fill("^/блог/к");
      await page.keyboard.press("Enter");
      await page.getByText("1 named segment", { exact: true }).waitFor();
      assert.match(await text(page, ".table"), /drinks \D+ 2 /);
    },
  );
});

test("a segment has one colour in every picture", async () => {
  await visit(browser, report, { fragment: "#tab=segments" }, async (page) => {
    const box = page
      .locator(".treemap a", { hasText: "/shop/…" })
      .locator("rect");
    const colour = await box.getAttribute("class");
    for (const map of [
      "clicks",
      "folders",
      "links",
      "clicks&mapSearch=touring",
    ]) {
      await goToFragment(page, `#tab=map&map=${map}`);
      await settled(page);
      const key = page.locator(".legend li", { hasText: "/shop/…" });
      assert.equal(await key.getAttribute("class"), colour, map);
    }
  });
});

test("nodes that only leave a tie are not shown as movers", async () => {
  // In-degree ties a, b and c. PageRank keeps them in the same three places.
  const file = reportOfFile("ties.txt", "s a\nt a\na b\ns b\nb c\ns c\n");
  await visit(browser, file, { fragment: "#tab=compare" }, async (page) => {
    assert.match(
      await text(page, "main"),
      /The order is the same, but for ties/,
    );
    assert.deepEqual(await names(page, ".table"), []);
  });
});

/** Runs in the page. Gives the numbers that an edge cuts through. */
function cutNumbers() {
  const cut = [];
  const walker = document.createTreeWalker(
    document.getElementById("app"),
    NodeFilter.SHOW_TEXT,
  );
  while (walker.nextNode()) {
    const { data, parentElement: parent } = walker.currentNode;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const { left, right } = range.getBoundingClientRect();
    const frame = parent.closest(".table, .all-pages, .card, main, .panel");
    const edge = frame?.getBoundingClientRect().right;
    const isNumber = /^[#+−▲▼]?[\d.,%#→– e-]+$/.test(data) && /\d/.test(data);
    if (
      isNumber &&
      !parent.closest(".map") &&
      left < edge - 1 &&
      right > edge + 1
    ) {
      cut.push(data);
    }
  }
  return cut;
}

test("on a phone, no number is cut off", async () => {
  const views = [
    "overview",
    "findings",
    "plan",
    "segments",
    "pages",
    "compare",
    "compare&tool=damping",
    "pages&page=/shop/",
    "playground",
  ];
  for (const width of [320, PHONE.width, 414]) {
    await visit(
      browser,
      report,
      { viewport: { ...PHONE, width } },
      async (page) => {
        for (const view of views) {
          await settled(page);
          await goToFragment(page, `#tab=${view}`);
          await settled(page);
          assert.deepEqual(
            await page.evaluate(cutNumbers),
            [],
            `${view} at ${width}`,
          );
        }
      },
    );
  }
});

test("click depth and a link's cost are called by their names", async () => {
  await visit(
    browser,
    report,
    { fragment: "#tab=pages&page=winter-riding" },
    async (page) => {
      assert.match(await text(page, "thead"), /Links out Click depth Status/);
      const panel = await text(page, ".panel");
      assert.match(panel, /The biggest loser is \//);
      assert.doesNotMatch(panel, /pays most/);
    },
  );
});
