// A plain rendering crawler: `node playwright.js URL TABS [--reuse]`. It opens each
// URL in a new tab, or with --reuse in one of the same few, and waits for the network
// to be idle. It prints each page's URL.
import { launch } from "../browser/support.js";

const [start, tabs, reuse] = process.argv.slice(2);
const MOST_PAGES = 1000;

/** A URL with its route, if it has one, but with no heading. */
function pageOf(url) {
  return url.replace(/#(?!\/).*|\?id=.*/, "");
}

const browser = await launch();
const context = await browser.newContext();
const seen = new Set([start]);
const waiting = [start];
const found = new Set();
let busy = 0;

async function visit(page, url) {
  // Between two routes of one document there is no load to wait for.
  if (reuse && url.includes("#")) {
    await page.goto("about:blank");
  }
  const response = await page.goto(url, { waitUntil: "networkidle" });
  if (response.ok()) {
    found.add(pageOf(page.url()));
  }
  const hrefs = await page
    .locator("a[href]")
    .evaluateAll((links) => links.map((link) => link.href));
  for (const next of hrefs.map(pageOf)) {
    if (next.startsWith(start) && !seen.has(next) && seen.size < MOST_PAGES) {
      seen.add(next);
      waiting.push(next);
    }
  }
}

async function work() {
  const kept = reuse && (await context.newPage());
  while (waiting.length > 0 || busy > 0) {
    const url = waiting.shift();
    if (url) {
      busy += 1;
      const page = kept ?? (await context.newPage());
      await visit(page, url);
      if (!kept) {
        await page.close();
      }
      busy -= 1;
    } else {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
}

await Promise.all(Array.from({ length: Number(tabs) }, work));
await browser.close();
console.log([...found].join("\n"));
