// Small files that the user adds to a graph, and files that the user saves.

const MAX_SIDE_FILE_BYTES = 200e6;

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

/** Saves `content` on the user's disk. */
export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}
