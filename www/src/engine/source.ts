// What a graph is read from.
import type { ReadOptions } from "eigensite";

/** Larger files could not be held in the 4 GB that wasm can address. */
const MAX_FILE_BYTES = 2e9;

export const TOO_LARGE =
  "this is too large for a browser; the eigensite command has no such limit";
const UNREADABLE =
  "the browser cannot read it; it may be a folder, or have been moved";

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
  /** The file's text, if it was pasted and so can be edited. */
  text?: string;
}

/** Opens a graph in place of the one that is open. */
export type Open = (source: Source) => void;

export function fileSource(file: File): Source {
  return { name: file.name, file, options: {} };
}

export function pastedSource(text: string): Source {
  return { name: "Pasted links", file: new Blob([text]), options: {}, text };
}

/**
 * A source as a worker takes it. From file://, a worker in WebKit can read no
 * `Blob`, so the page reads it and hands over the bytes.
 */
export interface Contents {
  /** The bytes, or their base64. */
  file: Uint8Array | string;
  options: ReadOptions;
  nodes?: Uint8Array;
}

/** A graph file's bytes. Rejects if it is too large, or cannot be read. */
export async function graphBytes(file: Blob): Promise<Uint8Array> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(TOO_LARGE);
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (error) {
    throw new Error(error instanceof RangeError ? TOO_LARGE : UNREADABLE);
  }
}

export async function contentsOf(source: Source): Promise<Contents> {
  const { file, options, nodes } = source;
  return {
    file: typeof file === "string" ? file : await graphBytes(file),
    options,
    nodes: nodes && (await graphBytes(nodes)),
  };
}
