// Tells when the document has gone quiet. The crawler sees the page's requests,
// and asks only while none is under way.

import { hasBackgroundWork } from "./background";
import { changes, hasHadLinks } from "./changes";
import { canSkip, now, realNow, skip, sleep, untilNextTimer } from "./clock";
import { breathe } from "./frames";
import { keepFirstSight } from "./snapshot";

/** How long a page must be quiet while a timer is about to run. */
const PATIENCE_MS = 500;

/** Likewise while it has neither text of its own nor a link. */
const PATIENCE_WITH_SHELL_MS = 250;

/** How long a document may go on changing with no request and no new link. */
const LONGEST_FIDGET_MS = 3000;

/** What timers do later than this, a visitor sees as a change to the page. */
const GLANCE_MS = 1000;

/** The wait between two looks at a page that is given time. */
const PAUSE_MS = 40;

/** `Verdict`, in the crawler's `probe.rs`, has their meanings. */
export type Verdict = "busy" | "ready" | "restless";

const lastRequest = { at: 0, realAt: 0 };

/** Whether the page seems to be waiting for something that cannot be seen. */
function deservesPatience(wasShell: boolean): boolean {
  const quietFor = now() - Math.max(changes.at, lastRequest.at);
  if (untilNextTimer() <= PATIENCE_MS && quietFor < PATIENCE_MS) {
    return true;
  }
  const realQuietFor = realNow() - Math.max(changes.realAt, lastRequest.realAt);
  return wasShell && !hasHadLinks() && realQuietFor < PATIENCE_WITH_SHELL_MS;
}

function hasFidgetedLong(): boolean {
  const progressAt = Math.max(changes.newLinkAt, lastRequest.at);
  return Math.min(now() - progressAt, realNow()) > LONGEST_FIDGET_MS;
}

/**
 * Watches the page for a moment. `hadRequests` says that a request has begun or
 * ended since the last look began, and `wasShell` that the page came without text.
 */
export async function look(
  hadRequests: boolean,
  wasShell: boolean,
): Promise<Verdict> {
  if (hadRequests) {
    lastRequest.at = now();
    lastRequest.realAt = realNow();
  }
  if (document.readyState !== "complete" || hasBackgroundWork()) {
    await sleep(PAUSE_MS / 4);
    return "busy";
  }

  // A timer that gives up on a request must not run before the answer is taken in.
  if (hadRequests || !canSkip()) {
    return judge(wasShell);
  }
  if (now() - realNow() + untilNextTimer() > GLANCE_MS) {
    keepFirstSight();
  }
  await skip();
  return "busy";
}

async function judge(wasShell: boolean): Promise<Verdict> {
  const before = changes.count;
  const hasPutOffMore = await breathe();
  if (hasPutOffMore || canSkip() || hasBackgroundWork()) {
    return "busy";
  }
  if (changes.count !== before) {
    return hasFidgetedLong() ? "restless" : "busy";
  }
  if (deservesPatience(wasShell)) {
    await sleep(PAUSE_MS);
    return "busy";
  }
  return "ready";
}
