// Chooses the state of the page that is recorded. Timers that are run early may add
// a menu, but may as well turn a carousel or take a notice away.

import { type Markup, markup } from "./markup";
import { ownUrl } from "./surroundings";

/** `Snapshot`, in the crawler's `probe.rs`, has the fields' meanings. */
export interface Snapshot {
  url: string;
  firstRoute?: string;
  html?: string;
  isParsed: boolean;
  error?: string;
}

const LONGEST_ERROR = 200;

/** A page that grows by this factor had only shown a placeholder. */
const REAL_GROWTH = 1.25;

let firstSight: Markup | undefined;
let firstError: string | undefined;

export function watchErrors(): void {
  addEventListener("error", ({ message }) => {
    firstError ??= message?.slice(0, LONGEST_ERROR).toWellFormed();
  });
}

/** Remembers the page as it is before any long wait. */
export function keepFirstSight(): void {
  firstSight ??= markup();
}

/** The last, unless it has lost links and has not grown. */
function bestSight(last: Markup): Markup {
  if (
    !firstSight ||
    last.hrefs.size > firstSight.hrefs.size ||
    last.html.length > firstSight.html.length * REAL_GROWTH
  ) {
    return last;
  }
  const hasLost = [...firstSight.hrefs].some((href) => !last.hrefs.has(href));
  return hasLost ? firstSight : last;
}

/** It has no `html` if that is longer than `limit`. */
export function snapshot(limit: number): Snapshot {
  const last = markup();
  const { html } = bestSight(last);
  const [navigation] = performance.getEntriesByType(
    "navigation",
  ) as PerformanceNavigationTiming[];
  return {
    url: last.routes.spell(ownUrl()),
    firstRoute: last.routes.first,
    html: html.length <= limit ? html.toWellFormed() : undefined,
    isParsed: navigation?.domContentLoadedEventStart !== 0,
    error: firstError,
  };
}
