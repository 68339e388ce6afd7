// Gives the page the surroundings of a first visit, in a tab that it cannot leave.

/** How much further down than the viewport lazy content is brought in. */
const LAZY_MARGIN = "200%";

function nothing(): null {
  return null;
}

/** The crawler has cleared all else; these the last page could write to its end. */
function forgetEarlierPages(): void {
  window.name = "";
  try {
    sessionStorage.clear();
    localStorage.clear();
  } catch {
    // A sandboxed page has no storage.
  }
}

/** A banner as tall as the viewport would push all else out of it, however tall. */
function reachBelowViewport(): void {
  window.IntersectionObserver = class extends IntersectionObserver {
    constructor(
      callback: IntersectionObserverCallback,
      options: IntersectionObserverInit = {},
    ) {
      // A margin that narrows the view tracks the reader, and loads nothing.
      const isForLoading = !options.root && !options.rootMargin?.includes("-");
      super(
        callback,
        isForLoading ? { ...options, rootMargin: LAZY_MARGIN } : options,
      );
    }
  };
}

export function prepareSurroundings(): void {
  forgetEarlierPages();
  reachBelowViewport();
  Object.assign(history, { back: nothing, forward: nothing, go: nothing });
  Object.assign(window, { open: nothing, close: nothing, print: nothing });
  // These are what dismissing each gives, and spare the page the wait.
  Object.assign(window, {
    alert: nothing,
    confirm: () => false,
    prompt: nothing,
  });
}
