// The wasm build against the native one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  app,
  click,
  downloaded,
  eigensiteJson,
  launch,
  scratchFile,
  settled,
  visit,
} from "./support.js";

const LINKS = 30_000;
const MAX_DISTANCE = 1e-9;

const browser = await launch();
after(() => browser.close());

/** A source of numbers from 0 to 1 that are the same in every run. */
function seededRandom() {
  const MODULUS = 2147483647;
  const MULTIPLIER = 48271;
  let state = 1;
  return () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS;
  };
}

/** A weighted edge list with some popular nodes and some dead ends. */
function randomGraph() {
  const random = seededRandom();
  const lines = [];
  for (let link = 0; link < LINKS; link++) {
    const source = Math.floor(random() * 4000);
    const target = Math.floor(random() ** 3 * 5000);
    const weight = Math.ceil(random() * 3);
    lines.push(`n${source} n${target} ${weight}`);
  }
  return lines.join("\n");
}

/** A block for each last digit of a node's name. */
function blocksOf(links) {
  const nodes = [...new Set(links.match(/n\d+/g))];
  return nodes.map((node) => `${node},${node.at(-1)}`).join("\n");
}

/** Switches every ranking on, and gives their number. */
async function switchOnAll(page, { topics, labels, seeds, blocks }) {
  await click(page, "button", "Rankings and options");
  const boxes = await page.locator(".fields.wide input").all();
  for (const box of boxes) {
    await box.check();
  }

  await page.getByLabel("Load topics").setInputFiles(topics);
  await page.getByRole("button", { name: "Clear 3 rows" }).waitFor();
  await page.getByLabel("Load good and bad nodes").setInputFiles(labels);
  await page.getByRole("button", { name: "Clear 2 rows" }).waitFor();
  await page.getByLabel("Load seeds").setInputFiles(seeds);
  await page.getByRole("button", { name: "Clear 4 rows" }).waitFor();
  await page.getByLabel("Load table of blocks").setInputFiles(blocks);
  await page.getByRole("button", { name: /Clear \d,\d+ rows/ }).waitFor();

  await click(page, "button", "Close");
  await settled(page);
  return boxes.length;
}

/** Reads a CSV file that has no quotes. */
function readTable(path) {
  const lines = readFileSync(path, "utf8").trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  return { header, rows };
}

/** The ranking that gives a score: "hits" for hits-hub. */
function algorithmOf(column) {
  return column.replace(/-authority|-hub|:.*/, "");
}

test("every ranking in the browser agrees with the native one", async () => {
  const links = randomGraph();
  const graph = scratchFile("graph.txt", links);
  const lists = {
    topics: scratchFile("topics.csv", "n1,a\nn2,a\nn3,b\n"),
    labels: scratchFile("labels.csv", "n4,good\nn5,bad\n"),
    seeds: scratchFile("seeds.csv", "n6\nn7\nn8\nn9\n"),
    blocks: scratchFile("blocks.csv", blocksOf(links)),
  };

  const { rankings, csv } = await visit(browser, app, {}, async (page) => {
    await page.locator("input[type=file]").setInputFiles(graph);
    await click(page, "link", "Nodes");
    return {
      rankings: await switchOnAll(page, lists),
      csv: await downloaded(page, "Download CSV", "scores.csv"),
    };
  });

  const { header, rows } = readTable(csv);
  const columns = header.slice(1, header.indexOf("status"));
  const algorithms = [...new Set(columns.map(algorithmOf))];
  assert.ok(rankings > 1);
  assert.equal(algorithms.length, rankings);

  const flags = Object.entries(lists).map(
    ([name, file]) => `--${name}=${file}`,
  );
  const native = eigensiteJson(
    "rank",
    graph,
    "-a",
    algorithms.join(),
    ...flags,
  );
  const nativeByNode = new Map(native.map((row) => [row.node, row]));
  assert.ok(rows.length > 0);
  assert.equal(rows.length, native.length);

  for (const [index, column] of columns.entries()) {
    let distance = 0;
    for (const [node, ...scores] of rows) {
      const expected = nativeByNode.get(node)[column];
      distance += Math.abs(Number(scores[index]) - expected);
    }
    assert.ok(distance < MAX_DISTANCE, `${column} is off by ${distance}`);
  }
});
