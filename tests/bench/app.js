// Times the app until it lists the top pages: node app.js PAGE [GRAPH]. With a graph, it saves app.csv.
import { copyFileSync } from "node:fs";
import {
  click,
  downloaded,
  launch,
  settled,
  visit,
} from "../browser/support.js";

const [file, graph] = process.argv.slice(2);
const browser = await launch();
const figures = await visit(browser, file, {}, async (page) => {
  const started = graph ? await page.evaluate(() => performance.now()) : 0;
  const listed = page.waitForFunction(
    () => document.querySelector(".numbered li") && performance.now(),
  );
  if (graph) await page.locator("input[type=file]").setInputFiles(graph);
  const seconds = ((await (await listed).jsonValue()) - started) / 1000;

  await settled(page);
  for (const view of ["Map", "Compare", graph ? "Nodes" : "Pages"]) {
    await click(page, "link", view);
    await settled(page);
  }
  await page.locator("tbody .page-link").first().click();
  await settled(page);
  if (graph)
    copyFileSync(await downloaded(page, "Download CSV", "app.csv"), "app.csv");
  const longestTask = await page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "longtask", buffered: true });
    return Math.max(0, ...observer.takeRecords().map((task) => task.duration));
  });
  return { seconds, longestTask };
});
await browser.close();
console.log(JSON.stringify(figures));
