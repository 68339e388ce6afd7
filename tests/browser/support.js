import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = resolve(import.meta.dirname, "../..");
export const app = join(root, "crawler/assets/app.html");
const binary = process.env.EIGENSITE ?? join(root, "target/debug/eigensite");
const axe = readFileSync(
  createRequire(import.meta.url).resolve("axe-core/axe.min.js"),
  "utf8",
);

export const scratch = mkdtempSync(join(tmpdir(), "eigensite-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function eigensite(...parameters) {
  return execFileSync(binary, parameters, {
    cwd: scratch,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });
}

export const eigensiteJson = (...parameters) =>
  JSON.parse(eigensite(...parameters, "--format", "json"));

export function scratchFile(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** Crawls the sample site to site.esg, and gives the path of its report. */
export function sampleReport() {
  eigensite(
    "crawl",
    join(root, "tests/sample-site"),
    "--base-url",
    "https://towpath.example/",
    "-o",
    "site.esg",
  );
  return join(scratch, "site.html");
}

export function launch() {
  const places = ["chromium", "chromium-browser", "google-chrome"].flatMap(
    (name) =>
      process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  // With WebGL off, as some users have it.
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? places.find(existsSync),
    args: ["--disable-3d-apis"],
  });
}

/** Opens a file and runs `use` on it. Fails on any console error, dialog, or request beyond the page itself. */
export async function visit(
  browser,
  file,
  { http, fragment = "", ...options },
  use,
) {
  const server = createServer((_, response) =>
    response.setHeader("content-type", "text/html").end(readFileSync(file)),
  );
  if (http)
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const url = http
    ? `http://127.0.0.1:${server.address().port}/`
    : pathToFileURL(file).href;
  const context = await browser.newContext({
    viewport: { width: 1360, height: 900 },
    ...options,
  });
  const faults = [];
  try {
    context.on(
      "request",
      (request) =>
        request.url().startsWith(url) ||
        request.url().startsWith("blob:") ||
        faults.push(request.url()),
    );
    context.on(
      "console",
      (message) => message.type() === "error" && faults.push(message.text()),
    );
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on(
      "dialog",
      (dialog) => faults.push(dialog.message()) && dialog.dismiss(),
    );
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    await page.goto(url + fragment);
    const outcome = await use(page);
    assert.deepEqual(faults, []);
    return outcome;
  } finally {
    await context.close();
    server.close();
  }
}

/** Waits until the app has drawn a graph and has had nothing to work out for a few frames. */
export async function settled(page) {
  await page.locator(".tabs").waitFor({ state: "attached" });
  await page.evaluate(async () => {
    for (let quiet = 0, frames = 0; quiet < 6; frames++) {
      if (frames > 3600) throw new Error("the app did not settle");
      await new Promise(requestAnimationFrame);
      quiet = document.querySelector(".busy, [aria-busy=true]") ? 0 : quiet + 1;
    }
  });
}

export async function assertAccessible(page) {
  await page.evaluate(axe);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ preload: false }),
  );
  const serious = violations.filter(
    ({ impact }) => impact === "serious" || impact === "critical",
  );
  assert.deepEqual(
    serious.map(
      ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
    ),
    [],
  );
}

/** The full names behind the page links inside `selector`. */
export async function names(page, selector) {
  await settled(page);
  return page
    .locator(`${selector} .page-link`)
    .evaluateAll((links) => links.map((link) => link.title));
}

export async function text(page, selector) {
  await settled(page);
  return (await page.locator(selector).first().innerText()).replace(
    /\s+/g,
    " ",
  );
}

export const click = (page, role, name) =>
  page.getByRole(role, { name, exact: true }).first().click();

export async function downloaded(page, button, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    click(page, "button", button),
  ]);
  await download.saveAs(join(scratch, name));
  return join(scratch, name);
}

/** Fires a drop or paste that carries a file, or plain text if it has no name. */
export function deliver(page, kind, content, name, selector = "body") {
  return page
    .locator(selector)
    .first()
    .evaluate(
      (target, [kind, content, name]) => {
        const data = new DataTransfer();
        if (name) data.items.add(new File([content], name));
        else data.setData("text/plain", content);
        const options = {
          bubbles: true,
          cancelable: true,
          dataTransfer: data,
          clipboardData: data,
        };
        target.dispatchEvent(
          kind === "drop"
            ? new DragEvent(kind, options)
            : new ClipboardEvent(kind, options),
        );
      },
      [kind, content, name],
    );
}
