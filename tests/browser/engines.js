// Chromium, Firefox and WebKit behind one small interface: `open(url)`,
// `run(function, argument)`, `pick(path)`, `screenshot()` and `close()`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { findProgram, launch } from "./support.js";

const PICKER = "input[type=file]";
const POLL_MS = 100;
const MAX_POLLS = 600;

/** Asks until the answer is truthy, and gives that. */
export async function eventually(ask, what) {
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    const answer = await ask();
    if (answer) {
      return answer;
    }
    await pause(POLL_MS);
  }
  throw new Error(`gave up waiting for ${what}`);
}

async function chromium() {
  const browser = await launch();
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    run: (script, argument) => page.evaluate(script, argument),
    pick: (path) => page.locator(PICKER).first().setInputFiles(path),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

/** Playwright drives only its own builds of Firefox, and Puppeteer any. */
async function firefox() {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath:
      process.env.FIREFOX ?? findProgram(["firefox-esr", "firefox"]),
    defaultViewport: { width: 1360, height: 900 },
  });
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    run: (script, argument) => page.evaluate(script, argument),
    pick: async (path) => (await page.$(PICKER)).uploadFile(path),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  await once(server, "close");
  return port;
}

/** Sends a WebDriver command, and gives its value. */
async function command(url, body) {
  const request = body && { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(url, request);
  const { value } = await response.json();
  if (!response.ok) {
    throw new Error(`${value.error}: ${value.message}`);
  }
  return value;
}

function miniBrowser() {
  const owners = execFileSync("dpkg", ["--search", "*/MiniBrowser"]);
  return /: (.*)/.exec(owners)[1];
}

/** Starts WebKit's driver on a display of its own. */
async function webKitDriver() {
  const port = await freePort();
  const child = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    // A container does not allow the namespaces of WebKit's own sandbox.
    env: { ...process.env, WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1" },
  });
  child.unref();
  process.on("exit", () => process.kill(-child.pid));

  const url = `http://127.0.0.1:${port}`;
  const status = () => command(`${url}/status`).catch(() => false);
  await eventually(status, "WebKitWebDriver");
  return url;
}

async function webKit() {
  const driver = await webKitDriver();
  const options = { binary: miniBrowser(), args: ["--automation"] };
  const { sessionId } = await command(`${driver}/session`, {
    capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } },
  });
  const session = `${driver}/session/${sessionId}`;

  function run(script, argument = null) {
    return command(`${session}/execute/sync`, {
      script: `return (${script})(arguments[0])`,
      args: [argument],
    });
  }

  async function pick(path) {
    const wanted = { using: "css selector", value: PICKER };
    const [id] = Object.values(await command(`${session}/element`, wanted));
    await command(`${session}/element/${id}/value`, { text: path });
  }

  return {
    open: (url) => command(`${session}/url`, { url }),
    run,
    pick,
    screenshot: async () =>
      Buffer.from(await command(`${session}/screenshot`), "base64"),
    close: () => fetch(session, { method: "DELETE" }),
  };
}

/** How to start each browser, by its engine's name. */
export const ENGINES = { Chromium: chromium, Firefox: firefox, WebKit: webKit };
