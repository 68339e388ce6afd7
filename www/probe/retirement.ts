// Ends a page that has been read. Its tab's storage is then cleared for the next,
// and must stay so though this page is still there.

import { stopWorkers } from "./background";
import { stopTime } from "./clock";

const FAREWELLS = ["beforeunload", "pagehide", "unload", "visibilitychange"];

const stopLoading = window.stop.bind(window);
const replaceState = history.replaceState.bind(history);

/** Takes a URL that no page has. */
export function stepAside(): void {
  replaceState(null, "", `${location.origin}/?eigensite-has-left`);
}

/** Call this before the page can listen, so that it is never told that it is left. */
export function withholdFarewells(): void {
  for (const name of FAREWELLS) {
    addEventListener(name, (event) => event.stopImmediatePropagation(), true);
  }
}

/** Waits for the writes that are on their way, by asking for what they change. */
function finishWrites(): Promise<unknown> {
  const questions = [
    async () => Reflect.get(Document.prototype, "cookie", document),
    async () => indexedDB.databases(),
    async () => caches.keys(),
  ];
  // A page that may not use one of these has written nothing there.
  return Promise.allSettled(questions.map((ask) => ask()));
}

export async function retire(): Promise<void> {
  stopLoading();
  stopTime();
  stopWorkers();
  document.documentElement?.remove();

  // What is still to run can neither start a loop nor keep anything.
  const nothing = () => undefined;
  Object.defineProperty(document, "cookie", { get: () => "", set: nothing });
  Object.assign(window, {
    requestAnimationFrame: nothing,
    requestIdleCallback: nothing,
  });
  Object.assign(IDBFactory.prototype, { open: nothing });
  Object.assign(MessagePort.prototype, { postMessage: nothing });
  await finishWrites();
}
