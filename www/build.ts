// Bundles the app into one page: node build.mjs OUTPUT EXAMPLE.esg INPUTS-HASH. Run it through web/build.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [output, example, inputs] = process.argv.slice(2);
if (!output || !example || !inputs)
  throw new Error("run this through web/build");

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

const allow = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

// From file://, Chromium runs only a classic worker made from a blob, so its source travels as a string.
const script = bundle("www/src/main.tsx", {
  WORKER_SOURCE: JSON.stringify(bundle("www/src/worker.ts")),
});
if (/<!--|<\/?script/i.test(script))
  throw new Error("the bundle would end its own <script> element");
const style = bundle("www/src/styles/index.css");

const parts: Record<string, string> = {
  inputs,
  policy: [
    "default-src 'none'",
    `script-src ${allow(script)} 'wasm-unsafe-eval'`,
    `style-src ${allow(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; "),
  style,
  script,
  wasm: gzipSync(readFileSync("web/pkg/eigensite_bg.wasm"), {
    level: 9,
  }).toString("base64"),
  example: readFileSync(example).toString("base64"),
};
const page = readFileSync("www/index.html", "utf8").replace(
  /\{\{(\w+)\}\}/g,
  (_, name: string) => parts[name] ?? "",
);
writeFileSync(output, page);
console.log(`${output}: ${Math.round(Buffer.byteLength(page) / 1000)} kB`);
