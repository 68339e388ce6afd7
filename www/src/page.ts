// What the page holds besides the app: the wasm, the example, and in a report the graph and its state.
import type { Source } from "./worker";

const embedded = (id: string): string | undefined =>
  document.getElementById(id)?.textContent ?? undefined;

export const wasm = (): string => embedded("wasm") ?? "";

export const example = (): Source => ({
  name: "towpath.example",
  file: embedded("example") ?? "",
  options: {},
});

/** The report's graph and view state. The graph leaves the document, where it would slow every save. */
export function takeReport(): { source: Source; state: string } | undefined {
  const file = embedded("graph");
  if (file === undefined) return undefined;
  document.getElementById("graph")?.remove();
  const { name = "graph", state = "{}" } =
    document.getElementById("summary")?.dataset ?? {};
  return { source: { name, file, options: {} }, state };
}

export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** This page as it was before the app drew anything, for a new report to be put into. */
export function blankPage(): string {
  const page = document.documentElement.cloneNode(true) as HTMLElement;
  for (const added of page.querySelectorAll("#app, #summary, body > noscript"))
    added.remove();
  return `<!doctype html>\n${page.outerHTML}`;
}

const MAX_SIDE_FILE_BYTES = 200e6;

/** The bytes of a small file that goes with a graph. */
export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_SIDE_FILE_BYTES)
    throw new Error("it is larger than the limit of 200 MB");
  return new Uint8Array(await file.arrayBuffer());
}
