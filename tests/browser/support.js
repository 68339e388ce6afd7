// What the browser tests share: the binary, a scratch folder, Chromium, and
// ways to use the app and to read it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const CHROMIUM_NAMES = ["chromium", "chromium-browser", "google-chrome"];
const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 360, height: 740 };
const TIMEOUT_MS = 20_000;
const MAX_OUTPUT_BYTES = 2 ** 28;

/** The repository's folder. */
export const root = resolve(import.meta.dirname, "../..");

/** The empty app. */
export const app = join(root, "crawler/assets/app.html");

/** Where the binary runs and files are saved. It is removed at exit. */
export const scratch = mkdtempSync(join(tmpdir(), "eigensite-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const binary = process.env.EIGENSITE ?? join(root, "target/debug/eigensite");
const require = createRequire(import.meta.url);
const axeSource = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");

/** Runs the binary, and gives what it prints. Throws if it fails. */
export function eigensite(...parameters) {
  return execFileSync(binary, parameters, {
    cwd: scratch,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: MAX_OUTPUT_BYTES,
  });
}

/** Runs the binary with `--format json`, and parses what it prints. */
export function eigensiteJson(...parameters) {
  return JSON.parse(eigensite(...parameters, "--format", "json"));
}

/** Writes a file in the scratch folder, and gives its path. */
export function scratchFile(name, content) {
  const path = join(scratch, name);
  writeFileSync(path, content);
  return path;
}

/** Where the sample site is taken to be. */
export const SITE = "https://towpath.example/";

/** Crawls the sample site to site.esg, and gives the path of its report. */
export function sampleReport() {
  const folder = join(root, "tests/sample-site");
  eigensite("crawl", folder, "--base-url", SITE, "-o", "site.esg");
  return join(scratch, "site.html");
}

/** Writes `{ path: html }` as a folder, crawls it, and gives its report's path. */
export function reportOf(name, pages) {
  for (const [path, html] of Object.entries(pages)) {
    mkdirSync(dirname(join(scratch, name, path)), { recursive: true });
    scratchFile(join(name, path), html);
  }
  eigensite(
    "crawl",
    name,
    "--base-url",
    `https://${name}.example/`,
    "-o",
    `${name}.esg`,
  );
  return join(scratch, `${name}.html`);
}

/** Writes a graph's file, and gives the path of its report. */
export function reportOfFile(name, content, ...flags) {
  scratchFile(name, content);
  eigensite("report", name, "-o", `${name}.html`, ...flags);
  return join(scratch, `${name}.html`);
}

/** The ten best pages of site.esg, as the terminal ranks them. */
export function topTen(...flags) {
  const rows = eigensiteJson("rank", "site.esg", "--top", "10", ...flags);
  assert.equal(rows.length, 10);
  return rows.map((row) => row.node);
}

/** The path of the first of these programs that is installed. */
export function findProgram(programs) {
  for (const name of programs) {
    for (const folder of process.env.PATH.split(delimiter)) {
      const path = join(folder, name);
      if (existsSync(path)) {
        return path;
      }
    }
  }
  return undefined;
}

/** Starts Chromium with WebGL off, as some users have it. */
export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? findProgram(CHROMIUM_NAMES),
    args: ["--disable-3d-apis"],
  });
}

/** Makes a file reachable, from file:// or from a server of its own. */
export async function publish(file, overHttp) {
  if (!overHttp) {
    return { url: pathToFileURL(file).href };
  }

  const server = createServer((_, response) => {
    response.setHeader("content-type", "text/html");
    response.end(readFileSync(file));
  });
  server.listen(0, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, server };
}

/** A list that grows with each thing that the page at `url` must not do. */
function watchForFaults(context, url) {
  const faults = [];
  context.on("request", (request) => {
    const target = request.url();
    if (!target.startsWith(url) && !target.startsWith("blob:")) {
      faults.push(target);
    }
  });
  context.on("console", (message) => {
    if (message.type() === "error") {
      faults.push(message.text());
    }
  });
  context.on("weberror", (error) => {
    faults.push(error.error().message);
  });
  context.on("dialog", async (dialog) => {
    faults.push(dialog.message());
    await dialog.dismiss();
  });
  return faults;
}

/**
 * Opens a file, runs `use` on its page, and gives what that returns. Fails on
 * any console error, dialog, or request beyond the page itself.
 *
 * The options are `http`, `fragment`, and those of a Playwright context.
 */
export async function visit(browser, file, options, use) {
  const { http = false, fragment = "", ...contextOptions } = options;
  const context = await browser.newContext({
    viewport: DESKTOP,
    ...contextOptions,
  });
  const { url, server } = await publish(file, http);
  try {
    const faults = watchForFaults(context, url);
    const page = await context.newPage();
    page.setDefaultTimeout(TIMEOUT_MS);
    await page.goto(url + fragment);

    const outcome = await use(page);
    assert.deepEqual(faults, []);
    return outcome;
  } finally {
    await context.close();
    server?.close();
  }
}

/** Waits until the app has drawn a view and been idle for a few frames. */
export async function settled(page) {
  await page.locator(".tabs, .playground").waitFor({ state: "attached" });
  await page.evaluate(async () => {
    const ENOUGH_IDLE_FRAMES = 6;
    const MAX_FRAMES = 3600;

    let idleFrames = 0;
    for (let frame = 0; frame <= MAX_FRAMES; frame++) {
      await new Promise(requestAnimationFrame);
      const isBusy = document.querySelector(".busy, [aria-busy=true]") !== null;
      idleFrames = isBusy ? 0 : idleFrames + 1;
      if (idleFrames === ENOUGH_IDLE_FRAMES) {
        return;
      }
    }
    throw new Error("the app did not settle");
  });
}

/** Fails if axe finds anything at all. */
export async function assertAccessible(page) {
  await page.evaluate(axeSource);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ preload: false }),
  );
  const described = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
  );
  assert.deepEqual(described, []);
}

/** The full names behind the page links inside `selector`. */
export async function names(page, selector) {
  await settled(page);
  const pageLinks = page.locator(`${selector} .page-link`);
  return pageLinks.evaluateAll((links) => links.map((link) => link.title));
}

/** The text of the first match of `selector`, on one line. */
export async function text(page, selector) {
  await settled(page);
  const lines = await page.locator(selector).first().innerText();
  return lines.replace(/\s+/g, " ");
}

/** Clicks the first element that has this ARIA role and this name. */
export function click(page, role, name) {
  return page.getByRole(role, { name, exact: true }).first().click();
}

/** Goes to a fragment, as following a link into the page would. */
export function goToFragment(page, fragment) {
  return page.evaluate((target) => location.assign(target), fragment);
}

/** Clicks a button, saves what it downloads as `name`, and gives the path. */
export async function downloaded(page, button, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    click(page, "button", button),
  ]);
  const path = join(scratch, name);
  await download.saveAs(path);
  return path;
}

/** Clicks a button, and gives the text that it downloads. */
export async function downloadedText(page, button) {
  return readFileSync(await downloaded(page, button, "download"), "utf8");
}

/** Opens a file through the page's first picker. */
export function pick(page, file) {
  return page.locator("input[type=file]").first().setInputFiles(file);
}

/** Waits until the graph of this name is open. */
export function opened(page, name) {
  return page.locator(".graph-name", { hasText: name }).waitFor();
}

/** The fragment that holds these fields of the view state. */
export function fragmentOf(fields) {
  const spelt = Object.entries(fields).map(([key, value]) => [
    key,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
  return `#${new URLSearchParams(spelt)}`;
}

/** Drops a file, as `{ name, content }`, on the first match of `selector`. */
export function drop(page, file, selector = "body") {
  const target = page.locator(selector).first();
  return target.evaluate((element, { name, content }) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], name));
    const options = { bubbles: true, cancelable: true, dataTransfer };
    element.dispatchEvent(new DragEvent("drop", options));
  }, file);
}

/** Pastes text outside any field. */
export function paste(page, content) {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const options = { bubbles: true, cancelable: true, clipboardData };
    document.body.dispatchEvent(new ClipboardEvent("paste", options));
  }, content);
}
