// Files going into the app and coming out of it.
import assert from "node:assert/strict";
import { readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  app,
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
const pick = (page, file) =>
  page.locator("input[type=file]").first().setInputFiles(file);
const opened = (page, name) =>
  page.locator(".graph-name", { hasText: name }).waitFor();

for (const http of [false, true]) {
  test(`a graph arrives by example, drop, paste or picker, ${http ? "over HTTP" : "from file://"}`, () =>
    visit(browser, app, { http }, async (page) => {
      await page.getByText("Nothing leaves your browser").waitFor();
      await assertAccessible(page);
      await click(page, "button", "Try an example");
      assert.equal(
        (await names(page, ".numbered"))[0],
        "https://towpath.example/terms.html",
      );
      await deliver(page, "drop", "digraph { a -> b }", "dropped.dot");
      await opened(page, "dropped.dot");
      assert.deepEqual(await names(page, ".numbered"), ["b", "a"]);
      await deliver(page, "paste", "From\tTo\nx\ty\n");
      await opened(page, "Pasted");
      assert.deepEqual(await names(page, ".numbered"), ["y", "x"]);
      await pick(page, join(root, "tests/fixtures/links.xlsx"));
      await opened(page, "links.xlsx");
      assert.match(
        await text(page, ".provenance"),
        /edge list \("From" → "To", weights from "Weight"\): 3 nodes, 2 links/,
      );
      await click(page, "button", "Change how it is read");
      await page.getByLabel("Source column").selectOption("To");
      await page.getByLabel("Target column").selectOption("From");
      await assertAccessible(page);
      await click(page, "button", "Read again");
      await page.getByText('"To" → "From"').waitFor();
      assert.deepEqual(await names(page, ".numbered"), ["1", "2", "Zoë"]);
    }));
}

test("a bad or oversized file gets a message and leaves the open graph alone", () =>
  visit(browser, sampleReport(), {}, async (page) => {
    const before = await names(page, ".numbered");
    truncateSync(scratchFile("huge.csv", ""), 2.1e9);
    await pick(page, join(scratch, "huge.csv"));
    await page.getByText("too large for a browser").waitFor();
    await deliver(page, "drop", "a b\nb c\nc\n", "bad.txt");
    await page
      .getByText("line 3: a link needs a source and a target")
      .waitFor();
    assert.deepEqual(await names(page, ".numbered"), before);
    await click(page, "button", "Choose how to read it");
    await page.getByLabel("Format").selectOption("adjacency");
    await click(page, "button", "Read again");
    await opened(page, "bad.txt");
    assert.deepEqual(await names(page, ".numbered"), ["c", "b", "a"]);
  }));

test("long work can be cancelled, and the last of 200,000 rows can be reached", () =>
  visit(browser, app, {}, async (page) => {
    await pick(
      page,
      scratchFile(
        "ring.txt",
        Array.from(
          { length: 200_000 },
          (_, node) =>
            `${node} ${(node + 1) % 200_000}\n${node} ${node >> 1}\n`,
        ).join(""),
      ),
    );
    await settled(page);
    const endless = new URLSearchParams({
      tab: "pages",
      settings: JSON.stringify({ options: { iterations: 1_000_000 } }),
    });
    await page.evaluate((fragment) => location.assign(fragment), `#${endless}`);
    await click(page, "button", "Cancel");
    await click(page, "button", "Go back to the last settings");
    await settled(page);
    await page.getByLabel("The ranking").press("End");
    await page.getByRole("cell", { name: "200,000", exact: true }).waitFor();
    assert.ok((await page.locator("tbody tr").count()) < 20);
  }));

test("a saved report reopens on the same view, and saves again", async () => {
  const view = async (page) => [
    await text(page, "main"),
    await text(page, ".panel"),
  ];
  const [first, expected] = await visit(browser, app, {}, async (page) => {
    await click(page, "button", "Try an example");
    await click(page, "link", "Pages");
    await page.getByLabel("Damping").fill("0.6");
    await click(page, "link", "/shop/");
    await click(page, "button", "Cut");
    return [
      await downloaded(page, "Save report", "first.html"),
      await view(page),
    ];
  });
  const second = await visit(browser, first, {}, async (page) => {
    assert.deepEqual(await view(page), expected);
    return downloaded(page, "Save report", "second.html");
  });
  await visit(browser, second, { http: true }, async (page) =>
    assert.deepEqual(await view(page), expected),
  );
  assert.ok(Math.abs(statSync(second).size - statSync(first).size) < 100);
  assert.equal(eigensiteJson("rank", second).length, 32);
});

test("the command line's options carry into its report", async () => {
  sampleReport();
  const flags = ["-a", "hits,cheirank", "-d", "0.5", "--weight", "footer=0.1"];
  eigensite("report", "site.esg", "-o", "flagged.html", ...flags);
  await visit(browser, join(scratch, "flagged.html"), {}, async (page) => {
    assert.deepEqual(
      await names(page, ".numbered"),
      eigensiteJson("rank", "site.esg", "--top", "10", ...flags).map(
        (row) => row.node,
      ),
    );
    await click(page, "button", "Export");
    const exported = readFileSync(
      await downloaded(page, "edges", "edges.tsv"),
      "utf8",
    );
    assert.equal(
      exported,
      eigensite(
        "export",
        "site.esg",
        "--as",
        "edges",
        "--weight",
        "footer=0.1",
      ),
    );
  });
});

test("with scripts off, a report shows its figures and top pages", () =>
  visit(browser, sampleReport(), { javaScriptEnabled: false }, async (page) => {
    assert.match(
      await page.locator("main").innerText(),
      /32 pages and 259 links[\s\S]*complete[\s\S]*terms.html\s+0.068605[\s\S]*2 broken links/,
    );
  }));

test("hostile titles and URLs stay text", async () => {
  const markup = "</script><img src=x onerror=alert(1)><!--/report-->";
  scratchFile(
    "hostile.csv",
    `source,target,anchor\nhttps://a.test/,javascript:alert(2),${markup}\njavascript:alert(2),"https://a.test/""onclick=alert(3)",x\n`,
  );
  scratchFile(
    "titles.csv",
    `id,title\nhttps://a.test/,${markup}\njavascript:alert(2),</title><script>alert(4)</script>\n`,
  );
  eigensite(
    "report",
    "hostile.csv",
    "--nodes",
    "titles.csv",
    "--external",
    "keep",
    "-o",
    "hostile.html",
  );
  const assertHarmless = async (page) => {
    assert.equal(await page.locator("img, [onclick], [onerror]").count(), 0);
    assert.equal(
      await page.locator("a:not([href^='#'], [href^='https://'])").count(),
      0,
    );
  };
  const saved = await visit(
    browser,
    join(scratch, "hostile.html"),
    {},
    async (page) => {
      assert.ok((await text(page, ".numbered")).includes(markup));
      for (const fragment of [
        "#tab=pages&page=javascript:alert(2)",
        "#tab=map&page=onclick",
        `#tab=compare&search=${markup}`,
      ]) {
        await page.evaluate((to) => location.assign(to), fragment);
        await settled(page);
        await assertHarmless(page);
      }
      return downloaded(page, "Save report", "hostile-again.html");
    },
  );
  await visit(browser, saved, { javaScriptEnabled: false }, assertHarmless);
  await visit(browser, saved, {}, async (page) =>
    assert.match(await text(page, "main"), /Kendall/),
  );
});

test("the content security policy allows no connection", async () => {
  const page = await browser.newPage();
  await page.goto(`file://${app}`);
  const blocked = await page.evaluate(() => {
    fetch("data:text/plain,x").catch(() => {});
    return new Promise((report) =>
      addEventListener("securitypolicyviolation", (event) =>
        report(event.effectiveDirective),
      ),
    );
  });
  assert.equal(blocked, "connect-src");
  assert.ok(statSync(app).size < 1_500_000);
});
