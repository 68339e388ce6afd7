// Small files that the user adds to a graph, and files that the user saves.

const MAX_SIDE_FILE_BYTES = 200e6;

const PIECE_BYTES = 8e6;

/** How long the browser is given to start a download. */
const DOWNLOAD_LIFETIME_MS = 60_000;

/**
 * The bytes of a file that goes with a graph, such as a list of seeds.
 * Rejects if it is too large.
 */
export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_SIDE_FILE_BYTES) {
    throw new Error("it is larger than the limit of 200 MB");
  }
  return new Uint8Array(await file.arrayBuffer());
}

/** Lets the browser draw and hear the user before more work is done. */
export function breathe(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}

/** Copies a piece at a time, since a large file at once would freeze the page. */
export async function blobOf(content: Uint8Array | string): Promise<Blob> {
  if (typeof content === "string") {
    return new Blob([content]);
  }
  const pieces: Blob[] = [];
  for (let start = 0; start < content.length; start += PIECE_BYTES) {
    pieces.push(
      new Blob([content.subarray(start, start + PIECE_BYTES) as BlobPart]),
    );
    await breathe();
  }
  return new Blob(pieces);
}

/** Saves `content` on the user's disk. */
export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}
