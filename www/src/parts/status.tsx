// What a page answered when it was fetched.
import type { Row } from "eigensite";
import type { JSX } from "preact";

/** Whether a status is a success, or there is none, as in a plain graph. */
function isUnremarkable(status: string): boolean {
  return /^(2..)?$/.test(status);
}

/** The small print under a page's name. A status that matters comes before the title. */
export function titleOrStatus({ title, status }: Row): string {
  return isUnremarkable(status) ? title : `Status: ${status}`;
}

function isBroken(status: string): boolean {
  return /^([45]..|error)$/.test(status);
}

interface StatusTagProps {
  row: Row;
}

/** A page's status, coloured by how much it matters. */
export function StatusTag({ row }: StatusTagProps): JSX.Element {
  const { status, noindex } = row;
  if (isBroken(status)) {
    return <span class="tag error">{status}</span>;
  }
  if (noindex) {
    return <span class="tag warning">noindex</span>;
  }
  return (
    <span class={isUnremarkable(status) ? "quiet" : "tag info"}>{status}</span>
  );
}
