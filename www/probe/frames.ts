// The work that a page puts off until its next frame, or the end of an animation.

import { sleep } from "./clock";

/** The longest wait for a frame, and for the page to have nothing to do. */
const LONGEST_BREATH_MS = 250;

/** A page may go on so for ever, so each kind is followed only so many times. */
const MOST_DEFERRALS = 6;
const MOST_ANIMATIONS = 10;

const onFrame = window.requestAnimationFrame.bind(window);
const onIdle = window.requestIdleCallback.bind(window);

let hasDeferred = false;
let deferrals = 0;
let animations = 0;

export function watchFrames(): void {
  window.requestAnimationFrame = (callback) => {
    hasDeferred = true;
    return onFrame(callback);
  };
  window.requestIdleCallback = (callback, options) => {
    hasDeferred = true;
    return onIdle(callback, options);
  };
}

/** Returns whether there were any that would have ended by themselves. */
function finishAnimations(): boolean {
  const willEnd = (animation: Animation) =>
    animation.playState === "running" &&
    animation.playbackRate !== 0 &&
    animation.timeline === document.timeline &&
    Number.isFinite(animation.effect?.getComputedTiming().endTime);
  const running = document.getAnimations().filter(willEnd);
  for (const animation of running) {
    animation.finish();
  }
  return running.length > 0;
}

/**
 * Lets the page lay itself out, and do what it has put off until then. Returns
 * whether it has put off more.
 */
export async function breathe(): Promise<boolean> {
  hasDeferred = false;
  await Promise.race([new Promise(onFrame), sleep(LONGEST_BREATH_MS)]);
  const { didTimeout } = await new Promise<IdleDeadline>((resolve) =>
    onIdle(resolve, { timeout: LONGEST_BREATH_MS }),
  );

  if (animations < MOST_ANIMATIONS && finishAnimations()) {
    animations += 1;
    return true;
  }
  deferrals = hasDeferred || didTimeout ? deferrals + 1 : 0;
  return deferrals > 0 && deferrals <= MOST_DEFERRALS;
}
