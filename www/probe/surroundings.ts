// Gives the page the surroundings of a first visit, in a tab that it cannot leave.

/** How much further down than the viewport lazy content is brought in. */
const LAZY_MARGIN = "200%";

/** What lies further down, a visitor sees only after scrolling. */
const FIRST_SCREEN_PX = 1000;

let urlBeforeScrolling: string | undefined;

/** The page's URL, but for a change that follows the reader down the page. */
export function ownUrl(): string {
  return urlBeforeScrolling ?? location.href;
}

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

function needsScrolling(entry: IntersectionObserverEntry): boolean {
  return entry.isIntersecting && entry.boundingClientRect.top > FIRST_SCREEN_PX;
}

/** No image is fetched, but a script that waits for one must go on. */
function pretendImagesLoad(): void {
  const { prototype } = HTMLImageElement;
  const source = Object.getOwnPropertyDescriptor(prototype, "src");
  Object.defineProperty(prototype, "src", {
    ...source,
    set(this: HTMLImageElement, url: string) {
      source?.set?.call(this, url);
      if (!this.src.startsWith("data:")) {
        setTimeout(() => this.dispatchEvent(new Event("load")));
      }
    },
  });
  prototype.decode = async () => {};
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
        (entries, observer) => {
          if (entries.some(needsScrolling)) {
            urlBeforeScrolling ??= location.href;
          }
          callback.call(observer, entries, observer);
        },
        isForLoading ? { ...options, rootMargin: LAZY_MARGIN } : options,
      );
    }
  };
}

export function prepareSurroundings(): void {
  forgetEarlierPages();
  reachBelowViewport();
  pretendImagesLoad();
  Object.assign(history, { back: nothing, forward: nothing, go: nothing });
  Object.assign(window, { open: nothing, close: nothing, print: nothing });
  // These are what dismissing each gives, and spare the page the wait.
  Object.assign(window, {
    alert: nothing,
    confirm: () => false,
    prompt: nothing,
  });
}
