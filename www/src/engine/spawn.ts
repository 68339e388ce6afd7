// Starts workers.

/** The bundle of worker.ts, which build.ts puts here. */
declare const WORKER_SOURCE: string;

export const CANNOT_RUN =
  "this browser cannot run Eigensite; try a current one";

let workerUrl: string | undefined;

export function newWorker(): Worker {
  if (!workerUrl) {
    const script = new Blob([WORKER_SOURCE], { type: "text/javascript" });
    workerUrl = URL.createObjectURL(script);
  }
  return new Worker(workerUrl);
}
