// The playground: typing, drawing, stepping and sharing.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  app,
  assertAccessible,
  click,
  eigensiteJson,
  fragmentOf,
  launch,
  sampleReport,
  scratchFile,
  settled,
  text,
  visit,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const playground = { fragment: "#tab=playground" };

/** A table's cells, by the first of each row. */
async function table(page, label) {
  await settled(page);
  const rows = page.getByRole("region", { name: label }).locator("tbody tr");
  const cells = await rows.evaluateAll((all) =>
    all.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
  return Object.fromEntries(cells.map(([name, ...rest]) => [name, rest]));
}

/** The scores of one column of the two rankings, by node. */
async function scores(page, column = 0) {
  const rows = Object.entries(await table(page, "The two rankings"));
  return Object.fromEntries(
    rows.map(([name, cells]) => [name, Number.parseFloat(cells[column])]),
  );
}

function terminalScores(links, algorithm, ...flags) {
  scratchFile("sketch.txt", links);
  const rows = eigensiteJson("rank", "sketch.txt", "-a", algorithm, ...flags);
  return Object.fromEntries(
    rows.map((row) => [row.node, Number(row[algorithm].toFixed(4))]),
  );
}

const linksField = (page) =>
  page.getByRole("textbox", { name: "Links", exact: true });

test("typed links are ranked as the terminal ranks them, at any damping", async () => {
  const links = "a b\nb c\nc a\nc b\nc d\n";
  await visit(browser, app, {}, async (page) => {
    await click(page, "link", "Playground");
    await linksField(page).fill(links);
    await page.getByLabel("Second").selectOption("cheirank");
    await page.getByLabel("Damping").fill("0.6");
    assert.deepEqual(
      await scores(page),
      terminalScores(links, "pagerank", "-d", "0.6"),
    );
    assert.deepEqual(
      await scores(page, 1),
      terminalScores(links, "cheirank", "-d", "0.6"),
    );
    assert.equal(await page.locator(".board .link").count(), 5);
    assert.match(
      await text(page, ".formula"),
      /x\(v\) = .*Brin and Page, 1998/,
    );
    await assertAccessible(page);

    await linksField(page).fill(`${links}a -> d (-1)`);
    assert.match(await text(page, ".notice"), /line 6/i);
    assert.equal(await page.locator(".board .link").count(), 5);
  });
});

test("nodes and links are drawn and removed, and the others stay in place", async () => {
  await visit(browser, app, playground, async (page) => {
    await linksField(page).fill("");
    await settled(page);
    const board = page.locator(".board svg");
    await board.click({ position: { x: 100, y: 100 } });
    await settled(page);
    await board.click({ position: { x: 300, y: 250 } });
    await settled(page);

    const node = (name) => page.getByRole("button", { name: `Node ${name}` });
    await node("A").click();
    await node("B").click();
    assert.equal(await linksField(page).inputValue(), "A -> B");
    assert.deepEqual(await scores(page), terminalScores("A B\n", "pagerank"));
    const x = await node("B").locator("circle").getAttribute("cx");
    assert.ok(Math.abs(x - 300) < 2, x);

    await click(page, "button", "Add a node");
    await settled(page);
    for (const name of ["B", "C", "A", "B"]) {
      await node(name).press("Enter");
      await settled(page);
    }
    assert.equal(await linksField(page).inputValue(), "B -> C\nA");

    await node("C").press("Enter");
    await click(page, "button", "Remove C");
    assert.deepEqual(await scores(page), { A: 0.5, B: 0.5 });
  });
});

test("drawing leaves the other lines as typed, works by dragging, and can be undone", async () => {
  const typed = "# homework\nA -> B (3)\nA <-> C\nC -> D -> A";
  await visit(browser, app, playground, async (page) => {
    await linksField(page).fill(typed);
    await settled(page);
    const node = (name) => page.getByRole("button", { name: `Node ${name}` });
    await node("A").dragTo(node("C"));
    assert.equal(
      await linksField(page).inputValue(),
      typed.replace("A <-> C", "C -> A"),
    );
    await click(page, "button", "Undo");
    assert.equal(await linksField(page).inputValue(), typed);

    await click(page, "link", "Open a graph");
    await click(page, "link", "Playground");
    assert.equal(await linksField(page).inputValue(), typed);
  });
});

test("a number in a name is no weight, and a likely slip is pointed out", async () => {
  const fragment = fragmentOf({
    tab: "playground",
    links: "Home -> Page 1\nHome -> B 2",
  });
  await visit(browser, app, { fragment }, async (page) => {
    assert.deepEqual(Object.keys(await scores(page)).sort(), [
      "B 2",
      "Home",
      "Page 1",
    ]);
    assert.match(
      await text(page, ".notes"),
      /^Line 2: "B 2" is read as a name; for a weight, write B \(2\)\.$/,
    );

    await click(page, "button", "One-Two Gap");
    const rows = await table(page, "The two rankings");
    assert.deepEqual(
      [4, 5, 6].map((node) => rows[node][1]),
      Array(3).fill("0.1102 #4"),
    );
  });
});

test("each step shows the vector, the matrix and the error", async () => {
  const fragment = fragmentOf({
    tab: "playground",
    links: "a b\na c\nb c",
    damping: 0.5,
  });
  await visit(browser, app, { fragment }, async (page) => {
    assert.deepEqual(await table(page, "The link matrix"), {
      a: ["0", "0", "1/3"],
      b: ["1/2", "0", "1/3"],
      c: ["1/2", "1", "1/3"],
    });

    // From thirds, a step gives 8/36, 11/36 and 17/36. The answer is 8/33, 10/33 and 15/33.
    await click(page, "button", "Step from the start");
    await click(page, "button", "Next step");
    assert.deepEqual(await table(page, "The vector"), {
      a: ["0.3333", "0.2222", "0.2424"],
      b: ["0.3333", "0.3056", "0.3030"],
      c: ["0.3333", "0.4722", "0.4545"],
      Sum: ["1.0000", "1.0000", "1.0000"],
    });
    assert.match(
      await text(page, ".iteration [role=status]"),
      /Step 1 of .* error is 0\.0404/,
    );

    await page.getByLabel("A dead end’s rank goes").selectOption("drop");
    assert.equal((await table(page, "The vector")).Sum[1], "0.8333");
  });
});

/** What each example's sentence claims, of the first ranking and of the last. */
const CLAIMS = {
  "Five pages": (rank, inward) => inward.A === inward.D && rank.A > rank.D,
  "Dead end": (rank) => rank[1] === 0.2103 && rank[5] === 0.2043,
  "Spider trap": (rank) => rank.T1 + rank.T2 > 0.6,
  "One-Two Gap": (rank, gap) =>
    rank[4] < rank[5] && rank[5] < rank[6] && gap[4] === gap[6],
  "Tightly knit community": (hits, salsa) =>
    hits.a1 > hits.X && salsa.X > salsa.a1,
  "Sitewide link": (links, votes) =>
    links.ad === 4 && links.tip === 2 && votes.tip === 2 && votes.ad === 1,
  Trust: (_, trust) => trust[1] === 0 && trust[5] > trust[3],
};

test("each example shows what its sentence says", async () => {
  await visit(
    browser,
    app,
    { ...playground, colorScheme: "dark" },
    async (page) => {
      await settled(page);
      assert.deepEqual(
        await page.locator(".examples button").allTextContents(),
        Object.keys(CLAIMS),
      );
      for (const [example, holds] of Object.entries(CLAIMS)) {
        await click(page, "button", example);
        const second = example.startsWith("Tightly") ? 2 : 1;
        assert.ok(
          holds(await scores(page), await scores(page, second)),
          example,
        );
        await assertAccessible(page);
      }
    },
  );
});

test("every ranking runs, and shows a formula and a source", async () => {
  const fragment = fragmentOf({
    tab: "playground",
    seeds: ["A"],
    left: "in-degree",
  });
  await visit(browser, app, { fragment }, async (page) => {
    await settled(page);
    const choices = page.getByLabel("Second").locator("option");
    for (const label of await choices.allTextContents()) {
      await page.getByLabel("Second").selectOption({ label });
      await settled(page);
      assert.equal(await page.getByRole("alert").count(), 0, label);
      const formula = await page.locator(".formula").last().innerText();
      assert.match(
        formula,
        /\S{4}.*\n.* \((.*\d{4}|the usual baseline)\)/,
        label,
      );
      assert.ok(formula.includes(label));
    }
  });
});

test("the URL holds the graph, and a report's view is there on return", async () => {
  const shared = await visit(
    browser,
    sampleReport(),
    { fragment: "#tab=plan" },
    async (page) => {
      await click(page, "button", "Reject");
      const tally = await text(page, ".tally");
      await click(page, "link", "Playground");
      await linksField(page).fill('"a & b" -> é (2)\né -> #c');
      await page.getByLabel("Damping").fill("0.3");
      await page.waitForURL(/damping/);
      const outcome = {
        fragment: new URL(page.url()).hash,
        ranks: await scores(page),
      };

      await page.getByRole("link", { name: "Back to" }).click();
      assert.equal(await text(page, ".tally"), tally);
      return outcome;
    },
  );

  await visit(
    browser,
    app,
    { fragment: shared.fragment, http: true },
    async (page) => {
      assert.ok("a & b" in shared.ranks);
      assert.deepEqual(await scores(page), shared.ranks);
    },
  );
});

test("seeds can be ticked just when a ranking needs them", async () => {
  const links = "a b\na c\nb c\nc a\n";
  await visit(browser, app, playground, async (page) => {
    await linksField(page).fill(links);
    for (const [ranking, boxes] of [
      ["trustrank", 3],
      ["topic", 3],
      ["cheirank", 0],
      ["distance", 3],
    ]) {
      await page.getByLabel("Second").selectOption(ranking);
      await settled(page);
      assert.equal(await page.getByLabel("is a seed").count(), boxes, ranking);
    }

    await page.getByLabel("a is a seed").check();
    assert.deepEqual(
      await scores(page, 1),
      terminalScores(links, "distance", "--seed", "a"),
    );
  });
});
