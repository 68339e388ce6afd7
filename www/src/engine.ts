// The page's handle on a worker and its graph.
import { proxy, type Remote, wrap } from "comlink";
import type {
  Catalogue,
  Graph,
  Info,
  Ranked,
  Settings,
} from "../../web/pkg/eigensite";
import { wasm } from "./page";
import type { Api, Source } from "./worker";

declare const WORKER_SOURCE: string;

/** Larger files could not be held in the 4 GB that wasm can address. */
const MAX_FILE_BYTES = 2e9;
const TOO_LARGE =
  "this is too large for a browser; the eigensite command has no such limit";

let workerUrl: string | undefined;

export class Cancelled extends Error {
  constructor() {
    super("Cancelled.");
  }
}

export interface Opened {
  info: Info;
  catalogue: Catalogue;
}

interface Running {
  worker: Worker;
  api: Remote<Api>;
  opened: Promise<Opened>;
}

export type Method = {
  [K in keyof Graph]: K extends string ? K : never;
}[keyof Graph];
export type Arguments<M extends Method> = Graph[M] extends (
  ...parameters: infer P
) => unknown
  ? P
  : never;
export type Answer<M extends Method> = Graph[M] extends (
  ...parameters: never[]
) => infer R
  ? R
  : never;

export class Engine {
  /** The share that is done while anything runs, and undefined once nothing does. */
  done: number | undefined;
  onBusy: (done: number | undefined) => void = () => {};
  private running?: Running;
  private readonly waiting = new Set<(reason: Error) => void>();

  constructor(readonly source: Source) {}

  open(): Promise<Opened> {
    const { file } = this.source;
    if (typeof file !== "string" && file.size > MAX_FILE_BYTES)
      return Promise.reject(new Error(TOO_LARGE));
    return this.run((running) => running.opened);
  }

  rank(settings: Settings): Promise<Ranked> {
    return this.run(({ api }) => api.rank(settings));
  }

  call<M extends Method>(
    settings: Settings,
    method: M,
    ...parameters: Arguments<M>
  ): Promise<Answer<M>> {
    return this.run(
      ({ api }) => api.call(settings, method, parameters) as Promise<Answer<M>>,
    );
  }

  /** Wasm cannot be interrupted, so the worker is ended. The next call starts another and reads the file again. */
  stop(reason: Error = new Cancelled()): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const reject of this.waiting) reject(reason);
  }

  run<T>(work: (running: Running) => Promise<T>): Promise<T> {
    this.running ??= this.start();
    const running = this.running;
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    if (this.waiting.add(reject).size === 1) this.setDone(0);
    running.opened
      .then(() => work(running))
      .then(resolve, (error: Error) => {
        // Wasm traps when its memory runs out, and is of no use afterwards.
        if (error.name === "RuntimeError" || error.name === "RangeError")
          this.stop(new Error(TOO_LARGE));
        reject(error);
      });
    return promise.finally(() => {
      this.waiting.delete(reject);
      if (this.waiting.size === 0) this.setDone(undefined);
    });
  }

  private setDone(done: number | undefined): void {
    this.done = done;
    this.onBusy(done);
  }

  private start(): Running {
    workerUrl ??= URL.createObjectURL(
      new Blob([WORKER_SOURCE], { type: "text/javascript" }),
    );
    const worker = new Worker(workerUrl);
    worker.onerror = () =>
      this.stop(
        new Error("this browser cannot run Eigensite; try a current one"),
      );
    const api = wrap<Api>(worker);
    const report = (done: number): void => {
      if (this.waiting.size > 0) this.setDone(done);
    };
    return {
      worker,
      api,
      opened: api.open(wasm(), this.source, proxy(report)),
    };
  }
}
