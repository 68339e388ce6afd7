// A hostile site's titles, anchors, sentences and URLs stay text, in every view and file.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  click,
  downloaded,
  downloadedText,
  drop,
  fragmentOf,
  goToFragment,
  launch,
  reportOf,
  reportOfFile,
  scratchFile,
  settled,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());

const MARKUP = "</script><img src=x onerror=alert(1)><!--/report-->";
const FORMULA = "=cmd|calc";
const MARKDOWN = "[win](javascript:alert(5))";

function escaped(words) {
  return words.replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** A blank page would be harmless too, so it must show what is `expected`. */
async function assertHarmless(page, expected) {
  assert.match(await page.locator("body").evaluate(shownText), expected);
  const injected = page.locator("img, [onclick], [onerror]");
  assert.equal(await injected.count(), 0);
  const oddLinks = page.locator("a:not([href^='#'], [href^='https://'])");
  assert.equal(await oddLinks.count(), 0);
}

/** Runs in the page. Tooltips count, and the hidden printout does not. */
function shownText(body) {
  const tips = [...body.querySelectorAll("svg title")].map(
    (tip) => tip.textContent,
  );
  return [body.textContent, ...tips].join("\n");
}

function hostileFile() {
  const links = [
    "source,target,anchor",
    `https://a.test/,javascript:alert(2),${MARKUP}`,
    'javascript:alert(2),"https://a.test/""onclick=alert(3)",x',
  ];
  const titles = [
    "id,title",
    `https://a.test/,${MARKUP}`,
    "javascript:alert(2),</title><script>alert(4)</script>",
  ];
  scratchFile("titles.csv", `${titles.join("\n")}\n`);
  return reportOfFile(
    "hostile.csv",
    `${links.join("\n")}\n`,
    "--nodes",
    "titles.csv",
    "--external",
    "keep",
  );
}

test("a file's titles and URLs stay text", async () => {
  const views = [
    { fragment: "#tab=pages&page=javascript:alert(2)", shows: /onerror/ },
    { fragment: "#tab=map&page=onclick", shows: /onclick=alert/ },
    { fragment: "#tab=findings", shows: /onclick=alert/ },
    // The markup is not shown here, but is saved in the report's view state.
    { fragment: `#tab=compare&search=${MARKUP}`, shows: /Kendall/ },
  ];

  const saved = await visit(browser, hostileFile(), {}, async (page) => {
    const listed = await text(page, ".numbered");
    assert.ok(listed.includes(MARKUP));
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

const PROSE =
  "The reed beds by the lock are home to many birds in the spring. ".repeat(4);
const TARGET = "https://evil.example/kingfisher.html";

function hostileSite() {
  const page = (title, body) =>
    `<title>${title}</title><nav><a href="/">Home</a></nav><main><h1>${title}</h1>${body}</main>`;
  const links = [
    '<a href="story.html">A story</a>',
    '<a href="kingfisher.html">Kingfisher nests</a>',
    `<a href="gone.html">${escaped(MARKUP)}</a>`,
    `<a href="lost.html">${FORMULA}</a>`,
  ];
  const sentence = `${FORMULA} and ${escaped(MARKUP)} saw ${MARKDOWN} the kingfisher nests by the weir last year.`;
  return reportOf("evil", {
    "index.html": page(
      `${escaped(MARKUP)} &#1;`,
      `<p>${PROSE}${links.join(" and ")}</p>`,
    ),
    "story.html": page(
      "A story",
      `<p>${sentence}</p><p>${"We walked on and on along the path. ".repeat(8)}</p>`,
    ),
    "kingfisher.html": page(
      "Kingfisher nests",
      `<p>${"Kingfisher nests lie deep in the bank. ".repeat(8)}</p>`,
    ),
  });
}

const site = hostileSite();
const PLAN = { tab: "plan", planPages: [TARGET] };
const SEGMENT = { view: { segment: [[MARKUP, "story|king"]] } };

test("a site's titles, anchors and sentences stay text in each view, and on paper", async () => {
  const views = [
    { tab: "overview" },
    { tab: "findings" },
    PLAN,
    { tab: "segments", settings: SEGMENT },
    {
      tab: "segments",
      segmentView: "templates",
      templateEdits: [{ "remove-links-to": { to: MARKUP } }],
      settings: SEGMENT,
    },
    { tab: "map", map: "clicks" },
    { tab: "map", map: "folders" },
    { tab: "playground", links: `"${MARKUP}" -> b` },
  ];
  await visit(browser, site, {}, async (page) => {
    for (const view of views) {
      await settled(page);
      await goToFragment(page, fragmentOf(view));
      await settled(page);
      await assertHarmless(page, /<img src=x onerror=alert\(1\)>/);
    }

    await goToFragment(page, fragmentOf(PLAN));
    await settled(page);
    await page.emulateMedia({ media: "print" });
    await assertHarmless(page, /onerror.*saw \[win\]/);
  });
});

test("they stay text in the CSV files, the checklist and the saved report", async () => {
  const saved = await visit(
    browser,
    site,
    { fragment: fragmentOf(PLAN) },
    async (page) => {
      assert.match(await text(page, ".planned"), /saw \[win\]/);
      assert.match(
        await downloadedText(page, "Download CSV"),
        /,"?'=cmd\|calc and/,
      );
      const checklist = await downloadedText(page, "Download checklist");
      assert.match(checklist, /onerror/);
      assert.doesNotMatch(checklist.replace(/`[^`]*`/g, ""), /<img|\[win/);

      await click(page, "link", "Findings");
      assert.match(
        await downloadedText(page, "Download CSV"),
        /,"?'=cmd\|calc"?,content/,
      );

      await drop(page, {
        name: MARKUP,
        content: `Top pages,Impressions\n${TARGET},5\n`,
      });
      await page.getByText("1 of 1 row").waitFor();
      await assertHarmless(page, /onerror/);
      return downloaded(page, "Save report", "evil-again.html");
    },
  );

  await visit(browser, saved, { javaScriptEnabled: false }, (page) =>
    assertHarmless(page, /onerror.*saw \[win\]/),
  );
  await visit(browser, saved, {}, async (page) => {
    await settled(page);
    await assertHarmless(page, /onerror/);
  });
});

test("they stay text in a saved picture", async () => {
  const picture = await visit(
    browser,
    site,
    { fragment: "#tab=map&map=clicks" },
    async (page) => {
      await settled(page);
      return downloaded(
        page,
        "Save SVG: Click paths of https://evil.example/",
        "evil.svg",
      );
    },
  );
  await visit(browser, picture, {}, async (page) => {
    assert.equal(await page.locator("img, script, parsererror").count(), 0);
    const tips = await page.locator("title").allTextContents();
    assert.ok(tips.some((tip) => tip.includes(MARKUP)));
  });
});
