// What a graph is read from.
import type { ReadOptions } from "eigensite";

/** A file, or the base64 of one that is embedded in the page. */
export type Bytes = Blob | string;

/** All that is needed to read a graph, and to read it again. */
export interface Source {
  /** What the graph is called in headings and in saved files. */
  name: string;
  file: Bytes;
  options: ReadOptions;
  /** A table of the nodes' names, URLs and titles. */
  nodes?: File;
}

/** Opens a graph in place of the one that is open. */
export type Open = (source: Source) => void;

export function fileSource(file: File): Source {
  return { name: file.name, file, options: {} };
}

export function pastedSource(text: string): Source {
  return { name: "Pasted links", file: new Blob([text]), options: {} };
}
