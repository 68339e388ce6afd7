// The Plan view: choosing pages, judging links, and taking the plan away.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  assertAccessible,
  click,
  downloaded,
  downloadedText,
  eigensite,
  eigensiteJson,
  launch,
  names,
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
const plan = { fragment: "#tab=plan" };
const offered = eigensiteJson("plan", "site.esg").links;

async function marked(page, selector = "li") {
  await settled(page);
  return page.locator(`.plan .planned > ${selector} mark`).allTextContents();
}

test("the plan is the terminal's, with each anchor marked in its sentence", async () => {
  await visit(browser, report, plan, async (page) => {
    assert.deepEqual(
      await marked(page),
      offered.map(({ anchor }) => anchor),
    );
    assert.deepEqual(
      await page.locator(".plan blockquote").allTextContents(),
      offered.map(({ sentence }) => sentence),
    );
    await assertAccessible(page);

    const withoutNumbers = (csv) => csv.trim().replace(/(,[\d.e-]+){2}$/gm, "");
    assert.equal(
      withoutNumbers(await downloadedText(page, "Download CSV")),
      withoutNumbers(eigensite("plan", "site.esg", "--format", "csv")),
    );
  });
});

test("the gains are those of the accepted links, as what-if has them", async () => {
  const [rejected, ...accepted] = offered;
  const added = accepted.flatMap(({ source, target }) => [
    "--add",
    source,
    target,
  ]);
  const { movers } = eigensiteJson(
    "what-if",
    "site.esg",
    ...added,
    "--top",
    "100",
  );
  const targets = eigensiteJson("plan", "site.esg").targets.map(
    ({ node }) => node,
  );
  let gain = 0;
  for (const { node, old_score, new_score } of movers) {
    gain += targets.includes(node) ? new_score - old_score : 0;
  }

  await visit(browser, report, plan, async (page) => {
    const before = await text(page, ".tally");
    await click(page, "button", "Reject");
    const tally = await text(page, ".tally");
    assert.match(
      tally,
      new RegExp(`^${accepted.length} of ${offered.length} accepted`),
    );
    assert.notEqual(tally.split("accepted")[1], before.split("accepted")[1]);
    await assertAccessible(page);

    const rows = (await downloadedText(page, "Download CSV"))
      .trim()
      .split("\n")
      .slice(1);
    assert.equal(rows.length, accepted.length);
    const exported = rows.reduce(
      (total, row) => total + Number(row.split(",").at(-1)),
      0,
    );
    assert.ok(Math.abs(exported - gain) < 1e-8, `${exported} against ${gain}`);

    const checklist = await downloadedText(page, "Download checklist");
    assert.equal(checklist.match(/- \[ \]/g).length, accepted.length);
    assert.ok(!checklist.includes(`Link \`${rejected.anchor}\``));
    assert.ok(checklist.includes(`Link \`${accepted[0].anchor}\``));

    await click(page, "button", "Reject all");
    assert.match(await text(page, ".tally"), /^0 of/);
    await click(page, "button", "Accept all");
    assert.equal(await text(page, ".tally"), before);
  });
});

test("the plan can be aimed at pages, or at a segment", async () => {
  await visit(browser, report, plan, async (page) => {
    await page.getByLabel("Lift a page").fill("terms");
    await settled(page);
    assert.ok(
      await page
        .getByRole("button", { name: /since it is broken/ })
        .isDisabled(),
    );

    await page.getByLabel("Lift a page").fill("winter-rid");
    await settled(page);
    await assertAccessible(page);
    await page.locator(".matches button").click();
    const { links } = eigensiteJson("plan", "site.esg", BURIED);
    assert.ok(links.length > 0);
    assert.deepEqual(
      await names(page, ".planned"),
      links.flatMap(({ source, target }) => [source, target]),
    );

    await click(page, "button", "Remove /guides/winter-riding.html");
    await page.getByLabel("Lift a segment").selectOption("/guides/…");
    const lifted = await names(page, ".plan .table");
    assert.ok(lifted.length > 0);
    assert.ok(lifted.every((name) => name.startsWith(`${SITE}guides/`)));
  });
});

test("a link's HTML is copied, or shown where the browser will not copy", async () => {
  const [{ target, anchor }] = offered;
  const html = `<a href="${new URL(target).pathname}">${anchor}</a>`;
  const permissions = ["clipboard-read", "clipboard-write"];
  await visit(
    browser,
    report,
    { ...plan, http: true, permissions },
    async (page) => {
      await click(page, "button", "Copy HTML");
      await page.getByRole("button", { name: "Copied" }).waitFor();
      assert.equal(
        await page.evaluate(() => navigator.clipboard.readText()),
        html,
      );

      await page.evaluate(() =>
        Object.defineProperty(navigator, "clipboard", {}),
      );
      await page
        .locator(".planned button", { hasText: /^Cop/ })
        .first()
        .click();
      assert.equal(
        await page.getByLabel("copy it from here").inputValue(),
        html,
      );
    },
  );
});

test("the choices are saved in the report, and in its plain document", async () => {
  const { saved, tally } = await visit(browser, report, plan, async (page) => {
    await click(page, "button", "Reject");
    return {
      tally: await text(page, ".tally"),
      saved: await downloaded(page, "Save report", "judged.html"),
    };
  });

  const [rejected, ...accepted] = offered.map(({ anchor }) => anchor);
  await visit(browser, saved, {}, async (page) => {
    assert.equal(await text(page, ".tally"), tally);
    assert.deepEqual(await marked(page, ".rejected"), [rejected]);
  });
  await visit(browser, saved, { javaScriptEnabled: false }, async (page) => {
    assert.deepEqual(await page.locator("mark").allTextContents(), accepted);
  });
});

test("an export with no text says what a plan needs", async () => {
  const links =
    "Type,Source,Destination,Anchor\nHyperlink,https://a.test/,https://a.test/b,B\n";
  await visit(
    browser,
    reportOfFile("inlinks.csv", links),
    plan,
    async (page) => {
      assert.match(
        await text(page, "main"),
        /needs the pages’ text.*eigensite crawl/,
      );
    },
  );
});
