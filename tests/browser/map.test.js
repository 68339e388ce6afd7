// The maps: the trees, the links, zooming, and saving pictures.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  assertAccessible,
  click,
  downloaded,
  downloadedText,
  launch,
  reportOfFile,
  sampleReport,
  settled,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const report = sampleReport();
const map = { fragment: "#tab=map" };

async function labels(page) {
  await settled(page);
  return page.locator(".map a text").allTextContents();
}

function transform(page) {
  return page.locator(".zoomed").evaluate((picture) => {
    const { a: scale, e: x, f: y } = picture.getCTM();
    return { scale, x, y };
  });
}

/** Runs in the page. Names the dots nearest to each arrow's tail and head. */
function drawnArrows() {
  const dots = [...document.querySelectorAll(".map a")].map((dot) => ({
    name: dot.getAttribute("aria-label"),
    x: dot.querySelector("circle").cx.baseVal.value,
    y: dot.querySelector("circle").cy.baseVal.value,
  }));
  function nearest(path) {
    const { x, y } = path.getPointAtLength(0);
    const distance = (dot) => Math.hypot(dot.x - x, dot.y - y);
    return dots.toSorted((a, b) => distance(a) - distance(b))[0].name;
  }
  return [...document.querySelectorAll(".map .link")].map(
    ({ children: [line, head] }) => {
      const { x, y } = line.getPointAtLength(line.getTotalLength() / 2);
      return { link: `${nearest(line)} ${nearest(head)}`, x, y };
    },
  );
}

test("a small graph is drawn with every link, each with its own line and arrow", async () => {
  const nine = ["A B", "A C", "B A", "B C", "C A", "C D", "D E", "E A", "D A"];
  for (const links of [nine, [...nine, "D D"]]) {
    const file = reportOfFile("five.txt", links.join("\n"));
    await visit(browser, file, map, async (page) => {
      await settled(page);
      const arrows = await page.evaluate(drawnArrows);
      assert.deepEqual(arrows.map(({ link }) => link).sort(), links.toSorted());
      for (const [index, { x, y }] of arrows.entries()) {
        const others = arrows.slice(index + 1);
        assert.ok(
          others.every((other) => Math.hypot(other.x - x, other.y - y) > 8),
        );
      }
      await assertAccessible(page);
    });
  }
});

test("the links of a site hide the sitewide ones, leave no dot loose, and centre on a page", async () => {
  await visit(
    browser,
    report,
    { fragment: "#tab=map&allLinks=true" },
    async (page) => {
      await settled(page);
      const linked = new Set(
        (await page.evaluate(drawnArrows)).flatMap(({ link }) =>
          link.split(" "),
        ),
      );
      assert.equal(linked.size, await page.locator(".map circle").count());

      await page.getByLabel("Hide sitewide links").uncheck();
      assert.match(await text(page, "figcaption"), /32 pages.* 259 links/);
      await assertAccessible(page);

      await page.getByLabel("Hide sitewide links").check();
      await settled(page);
      await page
        .getByRole("link", { name: "/guides/winter-riding.html" })
        .press("Enter");
      await click(page, "link", "Show on the map");
      assert.deepEqual((await labels(page)).sort(), [
        "chain-care",
        "first-frost",
        "lights-and-locks",
        "winter-riding",
      ]);
    },
  );
});

test("the tree opens, closes and finds the click path to a page", async () => {
  await visit(browser, report, map, async (page) => {
    const atFirst = await labels(page);
    assert.ok(atFirst.includes("/shop/touring-bikes.html"));
    await assertAccessible(page);

    const shop = page.getByRole("button", { name: /after \/shop\/$/ });
    const before = await shop.boundingBox();
    await shop.click();
    assert.ok(!(await labels(page)).includes("/shop/touring-bikes.html"));
    assert.ok(Math.abs((await shop.boundingBox()).y - before.y) < 1);
    await shop.press("Enter");
    assert.ok((await labels(page)).includes("/shop/touring-bikes.html"));

    await page.getByLabel("Find a page").fill("winter-riding");
    assert.deepEqual(await labels(page), [
      "/ (home)",
      "/news/",
      "/news/page-2.html",
      "/news/page-3.html",
      "/news/first-frost.html",
      "/guides/winter-riding.html",
    ]);

    await click(page, "link", "By folder");
    assert.deepEqual(await labels(page), [
      "/ (home)",
      "/guides/",
      "winter-riding.html",
    ]);
    await page.getByRole("link", { name: /^winter-riding/ }).click();
    assert.match(await text(page, ".panel h2"), /winter/i);
  });
});

test("the map zooms and pans by mouse and by keyboard", async () => {
  await visit(browser, report, map, async (page) => {
    await settled(page);
    const first = await transform(page);
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(340, 330);
    await page.mouse.up();
    const dragged = await transform(page);
    assert.deepEqual(
      [dragged.x - first.x, dragged.y - first.y].map(Math.round),
      [40, 30],
    );

    await page.mouse.wheel(0, -300);
    await settled(page);
    assert.ok((await transform(page)).scale > first.scale);

    await click(page, "button", "Fit the whole map");
    const fitted = await transform(page);
    await page.keyboard.press("ArrowRight");
    assert.ok((await transform(page)).x < fitted.x);
    await page.keyboard.press("+");
    assert.ok((await transform(page)).scale > fitted.scale);
  });
});

/** Runs in the page. Gives how many labels cover the next one in their column. */
function overlaps() {
  const boxes = [...document.querySelectorAll(".map a text")].map((label) =>
    label.getBoundingClientRect(),
  );
  const covers = (a, b) =>
    a.left < b.right &&
    b.left < a.right &&
    a.top < b.bottom &&
    b.top < a.bottom;
  return boxes.filter((box, index) =>
    boxes.slice(index + 1).some((other) => covers(box, other)),
  ).length;
}

test("a tree of 30,000 pages has few rows, none over another, and reaches any page", async () => {
  const url = (page) =>
    `https://big.test/${page ? `part-${page % 40}/page-${page}.html` : ""}`;
  const links = ["source,target"];
  for (let page = 1; page < 30_000; page++) {
    links.push(
      `${url(Math.floor(page / 50))},${url(page)}`,
      `${url(page)},${url(0)}`,
    );
  }
  await visit(
    browser,
    reportOfFile("big.csv", links.join("\n")),
    map,
    async (page) => {
      const rows = (await labels(page)).length;
      assert.ok(rows > 10 && rows < 40, String(rows));
      assert.ok((await transform(page)).scale > 0.79);

      await page.getByRole("button", { name: /^\+/ }).last().click();
      assert.ok((await labels(page)).length > rows);
      assert.equal(await page.evaluate(overlaps), 0);

      await page.getByLabel("Find a page").fill("page-29999");
      assert.equal((await labels(page)).at(-1), "/part-39/page-29999.html");
    },
  );
});

const PNG_SIGNATURE = "89504e470d0a1a0a";

const PICTURES = {
  "#tab=map": ["Click paths of https://towpath.example/", "/canal-ride/"],
  "#tab=map&map=links": ["Links of https://towpath.example/", "first-frost"],
  "#tab=segments": ["Rank by segment", "/shop/…"],
  "#tab=segments&x=1": ["Flow between segments", "All others"],
  "#tab=overview": ["Links in and out", "Links out"],
  "#tab=playground": ["The graph", ">A<"],
};

test("each picture saves as an SVG that stands alone, and as a PNG", async () => {
  for (const [fragment, [name, words]] of Object.entries(PICTURES)) {
    await visit(browser, report, { fragment }, async (page) => {
      await settled(page);
      const svg = await downloadedText(page, `Save SVG: ${name}`);
      assert.ok(
        svg.startsWith('<svg xmlns="http://www.w3.org/2000/svg"'),
        name,
      );
      assert.ok(svg.includes(words), name);
      assert.doesNotMatch(svg, /href=|class=|var\(/);

      const png = readFileSync(
        await downloaded(page, `Save PNG: ${name}`, "picture.png"),
      );
      assert.equal(png.subarray(0, 8).toString("hex"), PNG_SIGNATURE);
      const [, width] = svg.match(/ width="(\d+)"/);
      assert.equal(png.readUInt32BE(16), 2 * width);
    });
  }
});
