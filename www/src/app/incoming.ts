// Graphs that arrive unasked: files dropped anywhere on the page, and files or
// text pasted outside a field.
import { useLayoutEffect, useRef } from "preact/hooks";
import { fileSource, type Open, pastedSource } from "../engine/source";

/** Text with a tab or a line break inside it, which may be a table. */
const LOOKS_LIKE_TABLE = /\S\s*[\t\n]\s*\S/;

interface Takers {
  dropped: (file: File) => void;
  pasted: Open;
}

/** Hands over whatever arrives, for as long as the component is shown. */
export function useIncoming(takers: Takers): void {
  const latest = useRef(takers);
  latest.current = takers;

  // `useEffect` would wait for a paint, and miss what arrives before it.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrop = (event: DragEvent): void =>
      takeDropped(event, latest.current);
    const onPaste = (event: ClipboardEvent): void =>
      takePasted(event, latest.current);
    addEventListener("dragover", allowFileDrop, { signal });
    addEventListener("drop", onDrop, { signal });
    document.addEventListener("paste", onPaste, { signal });
    return () => listening.abort();
  }, []);
}

function allowFileDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
  }
}

function takeDropped(event: DragEvent, { dropped }: Takers): void {
  const file = event.dataTransfer?.files[0];
  // A drop zone that has taken the file has prevented the default.
  if (!file || event.defaultPrevented) {
    return;
  }
  event.preventDefault();
  dropped(file);
}

function takePasted(
  { target, clipboardData }: ClipboardEvent,
  { pasted }: Takers,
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
    pasted(pastedSource(text));
  } else if (file) {
    pasted(fileSource(file));
  }
}
