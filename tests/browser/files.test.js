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
  opened,
  paste,
  pick,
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
  await click(page, "button", "Rank what I pasted");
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
    const drawnRows = await page.locator(".all-pages tbody tr").count();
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

  // Its document may gain a note, but nothing is in it twice.
  const growth = statSync(second).size - statSync(first).size;
  assert.ok(Math.abs(growth) < 1000, String(growth));
  assert.equal(eigensiteJson("rank", second).length, 32);
});

test("segments that the command line names are those of its report", async () => {
  sampleReport();
  eigensite(
    "report",
    "site.esg",
    "-o",
    "named.html",
    "--segment",
    "bikes=-bikes",
  );
  await visit(
    browser,
    join(scratch, "named.html"),
    { fragment: "#tab=segments" },
    async (page) => {
      assert.match(await text(page, ".table"), /bikes \D+ 3 /);
    },
  );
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

test("the sample site's report is under 2 MB", () => {
  assert.ok(statSync(sampleReport()).size < 2_000_000);
});

test("the app and a report show the licences of their libraries", async () => {
  for (const file of [app, sampleReport()]) {
    await visit(browser, file, {}, async (page) => {
      await click(page, "button", "Licences");
      const notices = await page.locator("dialog pre").textContent();
      assert.match(notices, /preact \d.*Jason Miller/s);
      assert.match(notices, /hashbrown \d.*Permission is hereby granted/s);
      await assertAccessible(page);
    });
  }
});

test("a file that is dropped before the first paint is ranked", async () => {
  function dropAtOnce() {
    addEventListener("DOMContentLoaded", () => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["a b\n"], "early.txt"));
      const options = { bubbles: true, cancelable: true, dataTransfer };
      document.body.dispatchEvent(new DragEvent("drop", options));
    });
  }

  await visit(browser, app, {}, async (page) => {
    await page.addInitScript(dropAtOnce);
    await page.reload();
    await opened(page, "early.txt");
    assert.deepEqual(await topPages(page), ["b", "a"]);
  });
});
