// Times the app until it lists the top pages: `node app.js PAGE [GRAPH]`. With
// a graph, it leaves the scores in app.csv.
import { copyFileSync } from "node:fs";
import {
  click,
  downloaded,
  fragmentOf,
  goToFragment,
  launch,
  settled,
  visit,
} from "../browser/support.js";

const [file, graph] = process.argv.slice(2);

/** Runs in the page. Gives its clock if it lists top pages, or else false. */
function timeIfListed() {
  if (!document.querySelector(".numbered li")) {
    return false;
  }
  return performance.now();
}

/** Runs in the page. Gives the longest task over 50 ms so far, or 0. */
function longestTaskSoFar() {
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: "longtask", buffered: true });
  const durations = observer.takeRecords().map((task) => task.duration);
  return Math.max(0, ...durations);
}

/** Counts from when the graph is picked, or else from when the page loads. */
async function secondsUntilListed(page) {
  const startedAt = graph ? await page.evaluate(() => performance.now()) : 0;
  const listing = page.waitForFunction(timeIfListed);
  if (graph) {
    await page.locator("input[type=file]").setInputFiles(graph);
  }
  const listed = await listing;
  const listedAt = await listed.jsonValue();
  return (listedAt - startedAt) / 1000;
}

/** The views that only a site has, each as large as it can be made. */
const SITE_VIEWS = [
  { tab: "findings", caseSearch: "html" },
  { tab: "plan", planLinks: 100 },
  { tab: "segments" },
  { tab: "segments", segmentView: "templates" },
  { tab: "map", map: "folders", mapSearch: "index" },
  { tab: "map", map: "links", mapSize: 200, sitewide: true, allLinks: true },
];

/** So many presses reach the most rows that a tree draws. */
const BRANCHES_TO_OPEN = 20;

async function tourOfSite(page) {
  for (const view of SITE_VIEWS) {
    await goToFragment(page, fragmentOf(view));
    await settled(page);
  }

  await goToFragment(page, "#tab=map");
  for (let press = 0; press < BRANCHES_TO_OPEN; press++) {
    await settled(page);
    await page
      .locator(".toggle:not([aria-expanded])")
      .first()
      .dispatchEvent("click");
  }
  await settled(page);
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save SVG" }).click();
  await saving;
}

/** Opens each view and a panel, so that their long tasks are counted. */
async function tour(page) {
  await settled(page);
  if (!graph) {
    await tourOfSite(page);
  }
  const table = graph ? "Nodes" : "Pages";
  for (const view of ["Findings", "Map", "Compare", table]) {
    await click(page, "link", view);
    await settled(page);
  }
  await page.locator("tbody .page-link").first().click();
  await settled(page);
}

async function measure(page) {
  const seconds = await secondsUntilListed(page);
  await tour(page);
  if (graph) {
    const csv = await downloaded(page, "Download CSV", "app.csv");
    copyFileSync(csv, "app.csv");
  }
  const longestTask = await page.evaluate(longestTaskSoFar);
  return { seconds, longestTask };
}

const browser = await launch();
const figures = await visit(browser, file, {}, measure);
await browser.close();
console.log(JSON.stringify(figures));
