// Files going into the app and coming out of it.
import assert from "node:assert/strict";
import { readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  app,
  assertAccessible,
  click,
  downloaded,
  drop,
  eigensite,
  eigensiteJson,
  goToFragment,
  launch,
  names,
  paste,
  root,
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

/** Opens a file through the page's first picker. */
function pick(page, file) {
  return page.locator("input[type=file]").first().setInputFiles(file);
}

/** Waits until the graph of this name is open. */
function opened(page, name) {
  return page.locator(".graph-name", { hasText: name }).waitFor();
}

/** The overview's top pages. */
function topPages(page) {
  return names(page, ".numbered");
}

async function openEveryWay(page) {
  await page.getByText("Nothing leaves your browser").waitFor();
  await assertAccessible(page);

  await click(page, "button", "Try an example");
  const [best] = await topPages(page);
  assert.equal(best, "https://towpath.example/terms.html");

  await drop(page, { name: "dropped.dot", content: "digraph { a -> b }" });
  await opened(page, "dropped.dot");
  assert.deepEqual(await topPages(page), ["b", "a"]);

  await paste(page, "From\tTo\nx\ty\n");
  await opened(page, "Pasted");
  assert.deepEqual(await topPages(page), ["y", "x"]);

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
  assert.deepEqual(await topPages(page), ["1", "2", "Zoë"]);
}

test("a graph arrives by example, drop, paste or picker, from file://", async () => {
  await visit(browser, app, {}, openEveryWay);
});

test("a graph arrives by example, drop, paste or picker, over HTTP", async () => {
  await visit(browser, app, { http: true }, openEveryWay);
});

test("a bad or oversized file gets a message and leaves the open graph alone", async () => {
  const huge = scratchFile("huge.csv", "");
  truncateSync(huge, 2.1e9);

  await visit(browser, sampleReport(), {}, async (page) => {
    await settled(page);
    await pick(page, huge);
    await page.getByText("too large for a browser").waitFor();
    await drop(page, { name: "bad.txt", content: "a b\nb c\nc\n" });
    await page
      .getByText("line 3: a link needs a source and a target")
      .waitFor();
    assert.deepEqual(await topPages(page), topTen());

    await click(page, "button", "Choose how to read it");
    await page.getByLabel("Format").selectOption("adjacency");
    await click(page, "button", "Read again");
    await opened(page, "bad.txt");
    assert.deepEqual(await topPages(page), ["c", "b", "a"]);
  });
});

/** An edge list in which each node links to the next, and to its half. */
function ring(nodes) {
  let links = "";
  for (let node = 0; node < nodes; node++) {
    links += `${node} ${(node + 1) % nodes}\n`;
    links += `${node} ${Math.floor(node / 2)}\n`;
  }
  return links;
}

test("long work can be cancelled, and the last of 200,000 rows can be reached", async () => {
  const graph = scratchFile("ring.txt", ring(200_000));
  const endless = new URLSearchParams({
    tab: "pages",
    settings: JSON.stringify({ options: { iterations: 1_000_000 } }),
  });

  await visit(browser, app, {}, async (page) => {
    await pick(page, graph);
    await settled(page);
    await goToFragment(page, `#${endless}`);
    await click(page, "button", "Cancel");
    await click(page, "button", "Go back to the last settings");
    await settled(page);

    await page.getByLabel("The ranking").press("End");
    // The header is the first row.
    await page.locator('tr[aria-rowindex="200001"]').waitFor();
    const drawnRows = await page.locator("tbody tr").count();
    assert.ok(drawnRows < 20);
  });
});

/** All the text of a view that has a panel open. */
async function viewText(page) {
  return { main: await text(page, "main"), panel: await text(page, ".panel") };
}

/** A report has no text, and so tells how related pages are by their titles. */
async function viewButRelatedness(page) {
  const { main, panel } = await viewText(page);
  return { main, panel: panel.replace(/ \d+% related: [^.]*\./g, "") };
}

test("a saved report reopens on the same view, and saves again", async () => {
  const { first, expected } = await visit(browser, app, {}, async (page) => {
    await click(page, "button", "Try an example");
    await click(page, "link", "Pages");
    await page.getByLabel("Damping").fill("0.6");
    await click(page, "link", "/shop/");
    await click(page, "button", "Cut");
    return {
      first: await downloaded(page, "Save report", "first.html"),
      expected: await viewButRelatedness(page),
    };
  });

  const second = await visit(browser, first, {}, async (page) => {
    assert.deepEqual(await viewButRelatedness(page), expected);
    return downloaded(page, "Save report", "second.html");
  });
  await visit(browser, second, { http: true }, async (page) => {
    assert.deepEqual(await viewButRelatedness(page), expected);
  });

  const growth = statSync(second).size - statSync(first).size;
  assert.ok(Math.abs(growth) < 100);
  assert.equal(eigensiteJson("rank", second).length, 32);
});

/** The part of a report that is not the app: its summary, state and graph. */
const REPORT_PART = /<!--report-->[\s\S]*?<!--\/report-->/;

test("the app reads the view state of a version 1 report", async () => {
  const released = join(root, "tests/fixtures/v1.html");
  const [part] = readFileSync(released, "utf8").match(REPORT_PART);
  // With all the defaults, nothing would show that the state was read.
  const damped = part.replace("damping&quot;:null", "damping&quot;:0.5");
  const report = readFileSync(app, "utf8").replace(REPORT_PART, () => damped);
  const ranked = eigensiteJson("rank", released, "--top", "10", "-d", "0.5");

  await visit(browser, scratchFile("v1.html", report), {}, async (page) => {
    assert.deepEqual(
      await topPages(page),
      ranked.map((row) => row.node),
    );
    assert.equal(await page.getByLabel("Damping").inputValue(), "0.5");
  });
});

test("the command line's options carry into its report", async () => {
  sampleReport();
  const viewFlags = ["--weight", "footer=0.1"];
  const flags = ["-a", "hits,cheirank", "-d", "0.5", ...viewFlags];
  eigensite("report", "site.esg", "-o", "flagged.html", ...flags);
  const edges = eigensite("export", "site.esg", "--as", "edges", ...viewFlags);

  await visit(browser, join(scratch, "flagged.html"), {}, async (page) => {
    assert.deepEqual(await topPages(page), topTen(...flags));
    await click(page, "button", "Export");
    const exported = await downloaded(page, "edges", "edges.tsv");
    assert.equal(readFileSync(exported, "utf8"), edges);
  });
});

test("with scripts off, a report shows its figures and top pages", async () => {
  const options = { javaScriptEnabled: false };
  await visit(browser, sampleReport(), options, async (page) => {
    assert.match(
      await page.locator("main").innerText(),
      /32 pages and 259 links[\s\S]*complete[\s\S]*terms.html\s+0.068605[\s\S]*2 broken links/,
    );
  });
});

const HOSTILE_MARKUP = "</script><img src=x onerror=alert(1)><!--/report-->";

/** Makes a report whose titles, anchors and URLs would run if they could. */
function hostileReport() {
  const links = [
    "source,target,anchor",
    `https://a.test/,javascript:alert(2),${HOSTILE_MARKUP}`,
    'javascript:alert(2),"https://a.test/""onclick=alert(3)",x',
  ];
  const titles = [
    "id,title",
    `https://a.test/,${HOSTILE_MARKUP}`,
    "javascript:alert(2),</title><script>alert(4)</script>",
  ];
  scratchFile("hostile.csv", `${links.join("\n")}\n`);
  scratchFile("titles.csv", `${titles.join("\n")}\n`);

  const flags = ["--nodes", "titles.csv", "--external", "keep"];
  eigensite("report", "hostile.csv", ...flags, "-o", "hostile.html");
  return join(scratch, "hostile.html");
}

/** A blank page would be harmless too, so it must show what is `expected`. */
async function assertHarmless(page, expected) {
  assert.match(await page.locator("body").innerText(), expected);
  const injected = page.locator("img, [onclick], [onerror]");
  assert.equal(await injected.count(), 0);
  const oddLinks = page.locator("a:not([href^='#'], [href^='https://'])");
  assert.equal(await oddLinks.count(), 0);
}

test("hostile titles and URLs stay text", async () => {
  const views = [
    { fragment: "#tab=pages&page=javascript:alert(2)", shows: /onerror/ },
    { fragment: "#tab=map&page=onclick", shows: /onclick=alert/ },
    // The markup is not shown here, but is saved in the report's view state.
    { fragment: `#tab=compare&search=${HOSTILE_MARKUP}`, shows: /Kendall/ },
  ];

  const saved = await visit(browser, hostileReport(), {}, async (page) => {
    const listed = await text(page, ".numbered");
    assert.ok(listed.includes(HOSTILE_MARKUP));
    for (const { fragment, shows } of views) {
      await goToFragment(page, fragment);
      await settled(page);
      await assertHarmless(page, shows);
    }
    return downloaded(page, "Save report", "hostile-again.html");
  });

  await visit(browser, saved, { javaScriptEnabled: false }, (page) =>
    assertHarmless(page, /onerror/),
  );
  await visit(browser, saved, {}, async (page) => {
    assert.match(await text(page, "main"), /Kendall/);
  });
});

// This does without `visit`, which would fail on the console's complaint.
test("the content security policy allows no connection", async () => {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(app).href);
  const blockedBy = await page.evaluate(async () => {
    const violation = new Promise((resolve) => {
      addEventListener("securitypolicyviolation", resolve);
    });
    try {
      await fetch("data:text/plain,x");
      return "nothing";
    } catch {
      const event = await violation;
      return event.effectiveDirective;
    }
  });
  assert.equal(blockedBy, "connect-src");
});

test("the app reads JSON Lines, typed links and archives, and refuses a list of pages", async () => {
  const samples = join(root, "tests/checks/files/samples");
  const best = {
    "pages-with-links.jsonl": "https://example.org/",
    "url-referrer.csv": "https://example.org/hub",
    "arrows-unicode.txt": "C",
    "pairs-on-one-line.txt": "3",
    "edge-labels.tgf": "Ann",
    "edge-list.dl": "3",
    "two-tables.gdf": "About",
    "links.zip": "a",
    "links.tar.gz": "a",
  };
  for (const [name, node] of Object.entries(best)) {
    await visit(browser, app, {}, async (page) => {
      await pick(page, join(samples, name));
      await opened(page, name);
      assert.equal((await topPages(page))[0], node, name);
    });
  }

  await visit(browser, app, {}, async (page) => {
    await pick(page, join(samples, "pages-clicks.csv"));
    await page.getByText("a table of pages and their figures").waitFor();
  });
});

test("the empty app is under 1.9 MB", () => {
  assert.ok(statSync(app).size < 1_900_000);
});
