// What the pictures and the table of segments have in common.
import type { State } from "../../session/state";

/** The height of the treemap, and of the flow beside it. */
export const HEIGHT = 360;

/** So many segments have a colour of their own. The rest share one. */
export const COLOURED = 7;

/** The class that colours the segment in this place, by rank. */
export function colourOf(index: number): string {
  return `colour-${Math.min(index, COLOURED)}`;
}

/** Leads to the table of one segment's pages. */
export function pagesOf(segment: string): Partial<State> {
  return { tab: "pages", segment, search: "", filter: "" };
}
