// All computing happens here. A worker holds one graph, because wasm memory never shrinks.
import { expose, transfer } from "comlink";
import {
  catalogue,
  type ExcerptOptions,
  Graph,
  initSync,
  onProgress,
  type Ranked,
  type ReadOptions,
  type Settings,
} from "../../web/pkg/eigensite";

import { layOut } from "./map-layout";

/** A file, or the base64 of one that is embedded in the page. */
export type Bytes = Blob | string;

export interface Source {
  name: string;
  file: Bytes;
  options: ReadOptions;
  nodes?: Blob;
}

const PROGRESS_EVERY_MS = 80;

let graph: Graph;
let latest: { key: string; ranked: Ranked } | undefined;

function toBlob(bytes: Bytes): Blob {
  if (typeof bytes !== "string") return bytes;
  const text = atob(bytes);
  const decoded = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++)
    decoded[index] = text.charCodeAt(index);
  return new Blob([decoded]);
}

const read = (source: Source): Graph =>
  Graph.fromBlob(toBlob(source.file), source.options, source.nodes);

function rank(settings: Settings): Ranked {
  const key = JSON.stringify(settings);
  if (latest?.key !== key) latest = { key, ranked: graph.rank(settings) };
  return latest.ranked;
}

const api = {
  async open(wasm: string, source: Source, report: (done: number) => void) {
    const unpacked = toBlob(wasm)
      .stream()
      .pipeThrough(new DecompressionStream("gzip"));
    initSync({ module: await new Response(unpacked).arrayBuffer() });
    let reported = 0;
    onProgress((done) => {
      if (performance.now() - reported < PROGRESS_EVERY_MS) return;
      reported = performance.now();
      report(done);
    });
    graph = read(source);
    return { info: graph.info(), catalogue: catalogue() };
  },

  rank,

  /** Calls one of the graph's methods. Each call brings its settings, so no answer can be stale. */
  call(
    settings: Settings,
    method: keyof Graph,
    parameters: unknown[],
  ): unknown {
    rank(settings);
    const answer: unknown = Reflect.apply(graph[method], graph, parameters);
    return answer instanceof Uint8Array
      ? transfer(answer, [answer.buffer])
      : answer;
  },

  draw(
    settings: Settings,
    options: ExcerptOptions,
    width: number,
    height: number,
  ) {
    rank(settings);
    return layOut(graph.excerpt(options), width, height);
  },

  diff(settings: Settings, file: Blob, isNewer: boolean, limit: number) {
    rank(settings);
    const other = Graph.fromBlob(file, {});
    try {
      other.rank(settings);
      return isNewer ? other.diff(graph, limit) : graph.diff(other, limit);
    } finally {
      other.free();
    }
  },
};

export type Api = typeof api;
expose(api);
