// The page's handle on a worker and its graph.
import { proxy, type Remote, transfer, wrap } from "comlink";
import type { Diff, ExcerptOptions, Graph, Ranked, Settings } from "eigensite";
import type { Drawing, Frame } from "./drawing";
import { wasm } from "./embedded";
import { contentsOf, type Source, TOO_LARGE } from "./source";
import { CANNOT_RUN, newWorker } from "./spawn";
import type { Api, DiffRequest, Opened } from "./worker";

/** A Search Console export, matched with the graph's pages. */
export interface Figures {
  /** The name of its file. */
  name: string;
  csv: string;
  notes: string[];
}

/** The name of one of the graph's methods. */
export type Method = Extract<keyof Graph, string>;

/** What that method takes. */
export type Arguments<M extends Method> = Graph[M] extends (
  ...parameters: infer P
) => unknown
  ? P
  : never;

/** What that method returns. */
export type Answer<M extends Method> = Graph[M] extends (
  ...parameters: never[]
) => infer R
  ? R
  : never;

/** What unfinished work is rejected with when it is no longer wanted. */
export class Cancelled extends Error {
  constructor() {
    super("Cancelled.");
  }
}

/** A worker that has been started. */
interface Running {
  worker: Worker;
  api: Remote<Api>;
  /** Settles once the worker has read its graph. */
  opened: Promise<Opened>;
}

/** Marks the bytes in a message to be moved to the worker, and not copied. */
function handedOver<T extends object>(message: T): T {
  const arrays = Object.values(message).filter(ArrayBuffer.isView);
  return transfer(
    message,
    arrays.map((bytes) => bytes.buffer),
  );
}

/** Wasm traps when its memory runs out, and is of no use afterwards. */
function isOutOfMemory(error: Error): boolean {
  return error.name === "RuntimeError" || error.name === "RangeError";
}

/**
 * Answers questions about one graph. Each rejects with core's message if the
 * graph or the settings are refused, and with `Cancelled` if it is stopped.
 */
export class Engine {
  readonly source: Source;

  /** The share that is done while anything runs, and otherwise undefined. */
  done: number | undefined;

  /** Hears each change of `done`. */
  onBusy?: (done: number | undefined) => void;

  /** The search figures that are kept beside the ranks. */
  figures?: Figures;

  /** Grows whenever the same question may get another answer. */
  revision = 0;

  private running?: Running;

  /** For each question that is under way, the function that rejects it. */
  private readonly waiting = new Set<(reason: Error) => void>();

  constructor(source: Source) {
    this.source = source;
  }

  /** Reads the graph. */
  open(): Promise<Opened> {
    return this.run((running) => running.opened);
  }

  rank(settings: Settings): Promise<Ranked> {
    return this.run(({ api }) => api.rank(settings));
  }

  /** Keeps search figures, or forgets them. Later answers allow for that. */
  setFigures(figures: Figures | undefined): Promise<void> {
    this.figures = figures;
    this.revision += 1;
    return this.run(({ api }) => api.setFigures(figures?.csv ?? ""));
  }

  /** Calls one of the graph's methods, with the graph ranked by `settings`. */
  call<M extends Method>(
    settings: Settings,
    method: M,
    ...parameters: Arguments<M>
  ): Promise<Answer<M>> {
    return this.run(
      ({ api }) => api.call(settings, method, parameters) as Promise<Answer<M>>,
    );
  }

  /** Lays out a part of the graph for the map. */
  draw(
    settings: Settings,
    options: ExcerptOptions,
    frame: Frame,
  ): Promise<Drawing> {
    return this.run(({ api }) => api.draw(settings, options, frame));
  }

  /** What changed between this graph and another. */
  diff(settings: Settings, request: DiffRequest): Promise<Diff> {
    return this.run(({ api }) => api.diff(settings, handedOver(request)));
  }

  /**
   * Rejects all that is under way. Wasm cannot be interrupted, so the worker is
   * ended; the next question starts another, which reads the file again.
   */
  stop(reason: Error = new Cancelled()): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const reject of this.waiting) {
      reject(reason);
    }
  }

  /** Does `work` once the graph is read, in a way that `stop` can reject. */
  private run<T>(work: (running: Running) => Promise<T>): Promise<T> {
    this.running ??= this.start();
    const running = this.running;

    const { promise, resolve, reject } = Promise.withResolvers<T>();
    this.waiting.add(reject);
    if (this.waiting.size === 1) {
      this.setDone(0);
    }

    const fail = (error: Error): void => {
      if (isOutOfMemory(error)) {
        this.stop(new Error(TOO_LARGE));
      }
      reject(error);
    };
    running.opened.then(() => work(running)).then(resolve, fail);

    return promise.finally(() => {
      this.waiting.delete(reject);
      if (this.waiting.size === 0) {
        this.setDone(undefined);
      }
    });
  }

  private setDone(done: number | undefined): void {
    this.done = done;
    this.onBusy?.(done);
  }

  private start(): Running {
    const worker = newWorker();
    worker.onerror = () => this.stop(new Error(CANNOT_RUN));

    // Progress has a channel of its own, so it may arrive after the answer.
    const onProgress = (done: number): void => {
      if (this.waiting.size > 0) {
        this.setDone(done);
      }
    };
    const api = wrap<Api>(worker);
    const open = async (): Promise<Opened> => {
      const contents = handedOver(await contentsOf(this.source));
      await api.load(wasm());
      const opened = await api.open(contents, proxy(onProgress));
      await api.setFigures(this.figures?.csv ?? "");
      return opened;
    };
    return { worker, api, opened: open() };
  }
}
