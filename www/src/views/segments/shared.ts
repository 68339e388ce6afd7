// What the pictures and the table of segments have in common.
import type { State } from "../../session/state";

/** The height of the treemap, and of the flow beside it. */
export const HEIGHT = 360;

/** Leads to the table of one segment's pages. */
export function pagesOf(segment: string): Partial<State> {
  return { tab: "pages", segment, search: "", filter: "" };
}
