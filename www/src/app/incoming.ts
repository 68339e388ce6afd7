// Graphs that arrive unasked: files dropped anywhere on the page, and files or
// text pasted outside a field.
import { fileSource, type Open, pastedSource } from "../engine/source";

/** Text with a tab or a line break inside it, which may be a table. */
const LOOKS_LIKE_TABLE = /\S\s*[\t\n]\s*\S/;

/** Opens whatever arrives, until the function that it returns is called. */
export function listenForGraphs(open: Open): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("dragover", allowFileDrop, { signal });
  addEventListener("drop", (event) => openDropped(event, open), { signal });
  document.addEventListener("paste", (event) => openPasted(event, open), {
    signal,
  });
  return () => listening.abort();
}

function allowFileDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
  }
}

function openDropped(event: DragEvent, open: Open): void {
  const file = event.dataTransfer?.files[0];
  // A drop zone that has taken the file has prevented the default.
  if (!file || event.defaultPrevented) {
    return;
  }
  event.preventDefault();
  open(fileSource(file));
}

function openPasted(
  { target, clipboardData }: ClipboardEvent,
  open: Open,
): void {
  if (
    target instanceof HTMLInputElement ||
    target instanceof HTMLTextAreaElement
  ) {
    return;
  }

  // Spreadsheets put a picture of the cells on the clipboard too, so text comes
  // first.
  const text = clipboardData?.getData("text/plain") ?? "";
  const file = clipboardData?.files[0];
  if (LOOKS_LIKE_TABLE.test(text)) {
    open(pastedSource(text));
  } else if (file) {
    open(fileSource(file));
  }
}
