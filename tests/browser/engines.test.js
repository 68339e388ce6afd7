// The report and the app in each browser engine, from file:// and over HTTP.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { ENGINES, eventually } from "./engines.js";
import { app, publish, sampleReport, scratchFile, topTen } from "./support.js";

const report = sampleReport();
const picked = scratchFile("picked.csv", "from,to\nx,y\ny,z\n");

/** Runs in the page. Gives the top pages, once the named graph shows them. */
function topPagesOf(name) {
  const alert = document.querySelector("[role=alert]");
  if (alert) {
    throw new Error(alert.textContent);
  }
  const links = [...document.querySelectorAll("#app .numbered .page-link")];
  const isShown = document.title.startsWith(name) && links.length > 0;
  return isShown && links.map((link) => link.title);
}

/** Runs in the page. */
function dropFile({ name, content }) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([content], name));
  const options = { bubbles: true, cancelable: true, dataTransfer };
  document.body.dispatchEvent(new DragEvent("drop", options));
}

/** What each further view draws, once it has its answer. */
const VIEWS = {
  findings: ".findings .places",
  plan: ".plan mark",
  segments: ".treemap a",
  map: ".zoomed[transform] a",
  playground: ".board .link",
};

/** Runs in the page. Goes to a tab, and tells whether it has drawn this. */
function draws({ tab, selector }) {
  if (!location.hash.includes(tab)) {
    location.assign(`#tab=${tab}`);
  }
  return document.querySelector(selector) !== null;
}

for (const [engine, start] of Object.entries(ENGINES)) {
  describe(engine, () => {
    let browser;
    before(async () => {
      browser = await start();
    });
    after(() => browser.close());

    async function open(context, file, overHttp) {
      const { url, server } = await publish(file, overHttp);
      context.after(() => server?.close());
      await browser.open("about:blank");
      await browser.open(url);
    }

    const topPages = (name) =>
      eventually(() => browser.run(topPagesOf, name), name);

    test("each view draws", async (context) => {
      await open(context, report, false);
      await topPages("");
      for (const [tab, selector] of Object.entries(VIEWS)) {
        await eventually(() => browser.run(draws, { tab, selector }), tab);
      }
    });

    for (const overHttp of [false, true]) {
      const way = overHttp ? "over HTTP" : "from file://";

      test(`a report opens ${way}`, async (context) => {
        await open(context, report, overHttp);
        assert.deepEqual(await topPages(""), topTen());
      });

      test(`a picked and a dropped file are ranked ${way}`, async (context) => {
        await open(context, app, overHttp);
        await browser.pick(picked);
        assert.deepEqual(await topPages("picked.csv"), ["z", "y", "x"]);

        await open(context, app, overHttp);
        await browser.run(dropFile, { name: "a.txt", content: "a b\nb c\n" });
        assert.deepEqual(await topPages("a.txt"), ["c", "b", "a"]);
      });
    }
  });
}
