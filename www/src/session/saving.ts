// Saves files that are named after the open graph.
import { blobOf, download } from "../files";
import { fileStem } from "../format";
import type { Session } from "./session";

/** Tells Excel that a file is in UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

type Content = Promise<Uint8Array | string>;

/** Downloads a file once its content is ready. */
export function save(session: Session, ending: string, content: Content): void {
  saveAfter([], session, ending, content);
}

/** The same, for a table that is meant for a spreadsheet. */
export function saveCsv(session: Session, ending: string, csv: Content): void {
  saveAfter([BYTE_ORDER_MARK], session, ending, csv);
}

function saveAfter(
  start: BlobPart[],
  { name, fail }: Session,
  ending: string,
  content: Content,
): void {
  const fileName = `${fileStem(name)}.${ending}`;
  content
    .then(blobOf)
    .then((rest) => download(fileName, new Blob([...start, rest])), fail);
}
