// The Segments view: the treemap and flow, patterns, what-ifs and search figures.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  app,
  assertAccessible,
  click,
  downloaded,
  downloadedText,
  drop,
  eigensiteJson,
  launch,
  names,
  opened,
  pick,
  reportOfFile,
  SITE,
  sampleReport,
  settled,
  text,
  visit,
} from "./support.js";

const BURIED = `${SITE}guides/winter-riding.html`;

const browser = await launch();
after(() => browser.close());
const report = sampleReport();
const segments = { fragment: "#tab=segments" };
const templates = { fragment: "#tab=segments&segmentView=templates" };

/** A share as the app writes one above 1%. */
function percent(share) {
  return `${(100 * share).toPrecision(3)}%`;
}

function terminalSegments(...flags) {
  return eigensiteJson("inspect", "site.esg", ...flags).statistics.segments;
}

test("a box's area is its segment's rank, and leads to its pages", async () => {
  const [largest, second] = terminalSegments();
  await visit(browser, report, segments, async (page) => {
    await settled(page);
    await assertAccessible(page);
    const areas = await page
      .locator(".treemap rect")
      .evaluateAll((boxes) =>
        boxes.map((box) => box.getBBox().width * box.getBBox().height),
      );
    const ratio = areas[1] / areas[0] / (second.rank / largest.rank);
    assert.ok(Math.abs(ratio - 1) < 0.05, String(ratio));

    const [target, passed] = second.flows.find(([name]) =>
      name.startsWith("/news"),
    );
    const flows = await page.locator(".flow title").allTextContents();
    assert.ok(
      flows.includes(
        `${second.name} → ${target}: ${percent(passed)} of all rank`,
      ),
      flows.join("\n"),
    );

    await page.locator(".treemap a", { hasText: "/shop/…" }).click();
    const pages = await names(page, "tbody");
    assert.equal(pages.length, 5);
    assert.ok(pages.every((name) => name.startsWith(`${SITE}shop/`)));
  });
});

test("a pattern makes a segment, can be changed, and is refused if faulty", async () => {
  const bikes = terminalSegments("--segment", "bikes=-bikes").find(
    ({ name }) => name === "bikes",
  );
  await visit(browser, report, segments, async (page) => {
    await page.getByLabel("Name 1").fill("bikes");
    await page.getByLabel("Pattern 1").fill("-bikes(");
    await click(page, "button", "Apply");
    assert.match(await text(page, "form .notice"), /-bikes\(/);

    await page.getByLabel("Pattern 1").fill("-bikes");
    await page.keyboard.press("Enter");
    await page.getByText("1 named segment", { exact: true }).waitFor();
    assert.match(
      await text(page, ".table"),
      new RegExp(`bikes \\D+ ${bikes.nodes} ${percent(bikes.rank)}`),
    );
    await assertAccessible(page);

    await click(page, "button", "Remove segment 1");
    await page.locator(".chips").waitFor({ state: "detached" });
    assert.doesNotMatch(await text(page, ".table"), /bikes/);
  });
});

test("a template what-if moves the pages that the terminal's does", async () => {
  const flags = ["--remove-links-to", "utility pages", "--position", "footer"];
  const { movers } = eigensiteJson(
    "what-if",
    "site.esg",
    ...flags,
    "--top",
    "100",
  );
  const gainOf = (mover) => mover.new_score - mover.old_score;
  const [best] = movers.sort((a, b) => gainOf(b) - gainOf(a));

  await visit(browser, report, templates, async (page) => {
    await page.getByLabel("Without the footer links to utility pages").check();
    const moved = "[aria-label='Who gains and loses most']";
    assert.equal((await names(page, moved))[0], best.node);
    assert.ok(
      (await text(page, moved)).includes(
        `+${percent(gainOf(best) / best.old_score)}`,
      ),
    );
    await assertAccessible(page);

    await click(
      page,
      "button",
      "Remove Without the footer links to utility pages",
    );
    await page.getByLabel("Link from every page to").fill("winter-rid");
    await page.locator(".matches button").click();
    assert.equal((await names(page, moved))[0], BURIED);
  });
});

test("a link that a menu repeats passes its rank once", async () => {
  const row = (from, to) =>
    `Hyperlink,https://a.test/${from},https://a.test/${to},x,Navigation\n`;
  const links = row("", "b/1").repeat(3) + row("b/1", "");
  const file = reportOfFile(
    "menus.csv",
    `Type,Source,Destination,Anchor,Link Position\n${links}`,
  );
  await visit(browser, file, templates, async (page) => {
    assert.match(
      await text(page, ".families"),
      /3 links to \D+ 42\.5% of the rank/,
    );
  });
});

const EXPORT = {
  name: "Pages.csv",
  content: [
    "Top pages,Clicks,Impressions,CTR,Position",
    `${BURIED},40,9000,0.4%,8.5`,
    `${SITE},90,1000,9%,1.2`,
    `${SITE}shop/,5,200,2.5%,4`,
    `${SITE}terms.html,0,70,0%,9`,
    "https://other.example/,1,1,100%,1",
  ].join("\n"),
};

test("a dropped Search Console export is joined, plotted and saved", async () => {
  const saved = await visit(browser, report, {}, async (page) => {
    await settled(page);
    await drop(page, EXPORT);
    await page.getByText("4 of 5 rows name a page of this site").waitFor();
    assert.deepEqual(await names(page, ".table"), [BURIED]);
    assert.match(await text(page, ".table"), /9,000 8\.5/);
    assert.equal(await page.locator(".plot circle").count(), 4);
    assert.match(
      await text(page, ".cases"),
      /terms.html 70 impressions, but it is broken/,
    );
    await assertAccessible(page);

    await click(page, "link", "Pages");
    await page.getByLabel("Search", { exact: true }).fill("winter-rid");
    assert.match(
      await text(page, ".all-pages"),
      /Click depth.*Search clicks.* 5 200 9,000 40/,
    );
    assert.match(
      await downloadedText(page, "Download CSV"),
      /,title,clicks,impressions,position\n.*,40,9000,8\.5000\n$/,
    );
    await click(page, "link", "Segments");
    return downloaded(page, "Save report", "joined.html");
  });

  await visit(browser, app, {}, async (page) => {
    await pick(page, saved);
    await opened(page, "towpath");
    assert.deepEqual(await names(page, ".table"), [BURIED]);
    await click(page, "button", "Remove the figures");
    await click(page, "link", "Pages");
    assert.doesNotMatch(await text(page, ".all-pages"), /Impressions/);
  });
});

test("another site's export is refused, and the open site stays", async () => {
  await visit(browser, report, {}, async (page) => {
    await settled(page);
    const content = "Top pages,Impressions\nhttps://other.example/a,1\n";
    await drop(page, { ...EXPORT, content });
    await page.getByText("Pages.csv cannot be joined").waitFor();
    assert.equal(await text(page, "h1"), "towpath.example");
  });
});
