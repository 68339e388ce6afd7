// What the page holds besides the app: the wasm, the example, the licences, and
// in a report the graph and its view state.
import type { Source } from "./source";

/** What a report adds to the empty app. */
export interface Report {
  source: Source;
  /** The view state that it was saved with, as JSON. */
  state: string;
  /** Its findings and plan as a plain document, in HTML. */
  document: string;
}

function embedded(id: string): string | undefined {
  return document.getElementById(id)?.textContent ?? undefined;
}

/** The wasm module, packed with xz and in base 85. */
export function wasm(): string {
  return embedded("wasm") ?? "";
}

/** The notices of the libraries that the page is made with. */
export function licences(): string {
  return embedded("licences") ?? "";
}

/** The crawl behind "Try an example". */
export function exampleSource(): Source {
  const file = embedded("example") ?? "";
  return { name: "towpath.example", file, options: {} };
}

/**
 * The report, if this page is one. Its graph leaves the document, where it
 * would slow every save.
 */
export function takeReport(): Report | undefined {
  const file = embedded("graph");
  if (file === undefined) {
    return undefined;
  }
  document.getElementById("graph")?.remove();

  const summary = document.getElementById("summary");
  return {
    source: { name: summary?.dataset.name ?? "graph", file, options: {} },
    state: summary?.dataset.state ?? "{}",
    document: summary?.innerHTML ?? "",
  };
}

/** Removes what a report shows while it loads. */
export function removeSummary(): void {
  document.getElementById("summary")?.remove();
}

/** This page as it was before the app drew anything, to hold a new report. */
export function blankPage(): string {
  const page = document.documentElement.cloneNode(true) as HTMLElement;
  for (const added of page.querySelectorAll(
    "#app, #summary, body > noscript",
  )) {
    added.remove();
  }
  return `<!doctype html>\n${page.outerHTML}`;
}
