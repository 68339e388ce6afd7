// Keeps count of the work that a page has under way out of sight, with no request
// or timer to show for it: in workers, databases and the WebAssembly compiler.

import { realNow } from "./clock";

/** A worker need not answer at all, so no work is waited for longer. */
const LONGEST_WAIT_MS = 1000;

/** When each piece of work began, by what does it. */
const underWay = new Map<object, number>();
const workers: Worker[] = [];

export function hasBackgroundWork(): boolean {
  const earliest = realNow() - LONGEST_WAIT_MS;
  return [...underWay.values()].some((start) => start > earliest);
}

export function stopWorkers(): void {
  for (const worker of workers) {
    worker.terminate();
  }
}

function watchUntil(work: EventTarget, ...endings: string[]): void {
  underWay.set(work, realNow());
  for (const ending of endings) {
    work.addEventListener(ending, () => underWay.delete(work), { once: true });
  }
}

/** Has `note` called after each use of a method, with its result and its object. */
function afterUse<Result, Owner extends object>(
  owner: Owner,
  name: keyof Owner,
  note: (result: Result, self: Owner) => void,
): void {
  const apply = (method: () => Result, self: Owner, values: unknown[]) => {
    const result: Result = Reflect.apply(method, self, values);
    note(result, self);
    return result;
  };
  Reflect.set(owner, name, new Proxy(owner[name] as () => Result, { apply }));
}

/** A worker is busy from its start, and from each message to it, until its next. */
function watchWorkers(): void {
  afterUse(Worker.prototype, "postMessage", (_, worker) =>
    watchUntil(worker, "message", "error"),
  );
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      workers.push(this);
      watchUntil(this, "message", "error");
    }
  };
}

export function watchBackground(): void {
  watchWorkers();
  afterUse(IDBFactory.prototype, "open", (request: IDBOpenDBRequest) =>
    watchUntil(request, "success", "error"),
  );
  afterUse(IDBDatabase.prototype, "transaction", (work: IDBTransaction) =>
    watchUntil(work, "complete", "abort"),
  );
  for (const verb of ["compile", "instantiate"] as const) {
    for (const name of [verb, `${verb}Streaming`] as const) {
      afterUse(WebAssembly, name, (work: Promise<unknown>) => {
        const end = () => underWay.delete(work);
        underWay.set(work, realNow());
        work.then(end, end);
      });
    }
  }
}
