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

const browser = await launch();
after(() => browser.close());

test("every ranking in the browser agrees with the native one", () =>
  visit(browser, app, {}, async (page) => {
    let state = 1;
    const random = () => {
      state = (state * 48271) % 2147483647;
      return state / 2147483647;
    };
    const links = Array.from(
      { length: 30_000 },
      () =>
        `n${Math.floor(random() * 4000)} n${Math.floor(random() ** 3 * 5000)} ${Math.ceil(random() * 3)}`,
    );
    await page
      .locator("input[type=file]")
      .setInputFiles(scratchFile("graph.txt", links.join("\n")));
    await click(page, "link", "Nodes");
    await click(page, "button", "Rankings and options");
    const boxes = await page.locator(".fields.wide input").all();
    for (const box of boxes) await box.check();
    await page
      .getByLabel("Load topics")
      .setInputFiles(scratchFile("topics.csv", "n1,a\nn2,a\nn3,b\n"));
    await page.getByRole("button", { name: "Clear 3 rows" }).waitFor();
    await page
      .getByLabel("Load good and bad nodes")
      .setInputFiles(scratchFile("labels.csv", "n4,good\nn5,bad\n"));
    await page.getByRole("button", { name: "Clear 2 rows" }).waitFor();
    await click(page, "button", "Close");
    await settled(page);

    const [header, ...rows] = readFileSync(
      await downloaded(page, "Download CSV", "scores.csv"),
      "utf8",
    )
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const columns = header.slice(1, header.indexOf("status"));
    const algorithms = new Set(
      columns.map((name) => name.replace(/-authority|-hub|:.*/, "")),
    );
    assert.equal(algorithms.size, boxes.length);
    const native = eigensiteJson(
      "rank",
      "graph.txt",
      "-a",
      [...algorithms].join(),
      "--topics",
      "topics.csv",
      "--labels",
      "labels.csv",
    );
    const byNode = new Map(native.map((row) => [row.node, row]));
    assert.equal(rows.length, native.length);
    for (const [index, name] of columns.entries()) {
      const distance = rows.reduce(
        (total, row) =>
          total + Math.abs(Number(row[index + 1]) - byNode.get(row[0])[name]),
        0,
      );
      assert.ok(distance < 1e-9, `${name} is off by ${distance}`);
    }
  }));
