// Works out which rows of a long table are on screen. The table itself stays
// put, inside a tall element that gives the scroll bar its length.
import { clamp } from "../../math";

/** These match the style sheet. */
const ROW_HEIGHT = 46;
const HEADER_HEIGHT = 40;

/** Browsers cap an element's height, so a longer list scrolls faster. */
const MAX_TRAVEL = 4_000_000;

/** Rows are fetched in batches, so that most scrolling needs no new ones. */
const BATCH = 50;

interface Scroller {
  /** How many rows there are. */
  total: number;
  height: number;
  scrollTop: number;
}

export interface ScrollWindow {
  /** The index of the top row on screen. */
  first: number;
  /** How many rows fit on screen. */
  visible: number;
  /** How many pixels can be scrolled. */
  travel: number;
  /** The rows on screen, with a batch to spare on either side. */
  toFetch: { offset: number; limit: number };
}

export function scrollWindow({
  total,
  height,
  scrollTop,
}: Scroller): ScrollWindow {
  const visible = Math.max(
    1,
    Math.floor((height - HEADER_HEIGHT) / ROW_HEIGHT),
  );
  const hidden = Math.max(0, total - visible);
  const travel = Math.min(hidden * ROW_HEIGHT, MAX_TRAVEL);

  const progress = travel === 0 ? 0 : clamp(scrollTop / travel, 0, 1);
  const first = Math.round(progress * hidden);

  const firstBatch = Math.max(0, Math.floor(first / BATCH) - 1);
  const toFetch = { offset: firstBatch * BATCH, limit: 3 * BATCH + visible };
  return { first, visible, travel, toFetch };
}
