// The playground's worker, which holds no graph.
import { wrap } from "comlink";
import type { Sketch } from "eigensite";
import { wasm } from "./embedded";
import { CANNOT_RUN, newWorker } from "./spawn";
import type { Api, LaidOutLesson } from "./worker";

type Teach = (sketch: Sketch) => Promise<LaidOutLesson>;

let teach: Teach | undefined;

function start(): Teach {
  const worker = newWorker();
  const api = wrap<Api>(worker);
  const loaded = new Promise<void>((resolve, reject) => {
    worker.onerror = () => reject(new Error(CANNOT_RUN));
    api.load(wasm()).then(resolve, reject);
  });
  return (sketch) => loaded.then(() => api.teach(sketch));
}

/** Ranks and lays out a small graph. Rejects if its text cannot be read. */
export function lessonOf(sketch: Sketch): Promise<LaidOutLesson> {
  teach ??= start();
  return teach(sketch);
}
