// Bundles the app into one page. Run it through web/build, which calls
// `node build.mjs OUTPUT EXAMPLE.esg INPUTS-HASH`.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { encodeBase85 } from "./src/engine/base85";

/** A script or style sheet with all that it imports, minified. */
function bundle(entry: string, define: Record<string, string> = {}): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: ["chrome120", "firefox120", "safari17"],
    legalComments: "inline",
    define,
  });
  return outputFiles[0]?.text.trim() ?? "";
}

/**
 * The app's one script. From file://, Chromium runs only a classic worker made
 * from a blob, so the worker's source travels inside it as a string.
 */
function bundleScript(): string {
  const worker = bundle("www/src/engine/worker.ts");
  const script = bundle("www/src/main.tsx", {
    WORKER_SOURCE: JSON.stringify(worker),
  });
  return fitForScript(script, "the bundle");
}

function fitForScript(text: string, name: string): string {
  if (/<!--|<\/?script/i.test(text)) {
    throw new Error(`${name} would end its own <script> element`);
  }
  return text;
}

/** How a content security policy names one inline script or style sheet. */
function hashSource(text: string): string {
  const hash = createHash("sha256").update(text).digest("base64");
  return `'sha256-${hash}'`;
}

/** Allows this script and this style sheet, and no connection at all. */
function contentSecurityPolicy(script: string, style: string): string {
  const directives = [
    "default-src 'none'",
    `script-src ${hashSource(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashSource(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return directives.join("; ");
}

/** Replaces each `{{name}}` in the template with the part of that name. */
function fillIn(template: string, parts: Record<string, string>): string {
  return template.replace(
    /\{\{(\w+)\}\}/g,
    (_, name: string) => parts[name] ?? "",
  );
}

function buildPage(examplePath: string, inputsHash: string): string {
  const script = bundleScript();
  const style = bundle("www/src/styles/index.css");
  const wasm = readFileSync("target/web/app.wasm.xz");
  const licences = readFileSync("target/web/licences.txt", "utf8");
  return fillIn(readFileSync("www/index.html", "utf8"), {
    inputs: inputsHash,
    policy: contentSecurityPolicy(script, style),
    style,
    script,
    wasm: encodeBase85(wasm),
    example: readFileSync(examplePath).toString("base64"),
    licences: fitForScript(licences, "the text of the licences"),
  });
}

const [output, example, inputs] = process.argv.slice(2);
if (!output || !example || !inputs) {
  throw new Error("run this through web/build");
}

const page = buildPage(example, inputs);
writeFileSync(output, page);
const kilobytes = Math.round(Buffer.byteLength(page) / 1000);
console.log(`${output}: ${kilobytes} kB`);
