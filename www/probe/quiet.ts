// Tells when the document has gone quiet. The crawler sees the page's requests,
// and asks only while none is under way.

import { hasBackgroundWork } from "./background";
import { changes, hasHadLinks } from "./changes";
import { canSkip, now, realNow, skip, sleep, untilNextTimer } from "./clock";

/** How long a page must be quiet while a timer is about to run. */
const PATIENCE_MS = 500;

/** Likewise while it has neither text of its own nor a link. */
const PATIENCE_WITH_SHELL_MS = 250;

/** How long a document may go on changing with no request and no new link. */
const LONGEST_FIDGET_MS = 3000;

/** The wait between two looks at a page that is given time. */
const PAUSE_MS = 40;

/** The longest wait for a frame, and for the page to have nothing to do. */
const LONGEST_BREATH_MS = 250;

/** `Verdict`, in the crawler's `probe.rs`, has their meanings. */
export type Verdict = "busy" | "ready" | "restless";

const onFrame = window.requestAnimationFrame.bind(window);
const onIdle = window.requestIdleCallback.bind(window);

const lastRequest = { at: 0, realAt: 0 };

/** Lets the page lay itself out, and do what it has put off until then. */
async function breathe(): Promise<void> {
  await Promise.race([new Promise(onFrame), sleep(LONGEST_BREATH_MS)]);
  await new Promise((resolve) =>
    onIdle(resolve, { timeout: LONGEST_BREATH_MS }),
  );
}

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
  await skip();
  return "busy";
}

async function judge(wasShell: boolean): Promise<Verdict> {
  const before = changes.count;
  await breathe();
  if (canSkip() || hasBackgroundWork()) {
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
