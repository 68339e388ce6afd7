// All computing happens here. A worker holds one graph, because wasm memory
// never shrinks.
import { expose, transfer } from "comlink";
import {
  type Catalogue,
  catalogue,
  type Diff,
  type ExcerptOptions,
  Graph,
  type Info,
  initSync,
  type Lesson,
  lesson,
  onProgress,
  type Ranked,
  type Settings,
  type Sketch,
} from "eigensite";
import { XzReadableStream } from "xz-decompress";
import type { Point } from "../math";
import { decodeBase85 } from "./base85";
import type { Drawing, Frame } from "./drawing";
import { layOut } from "./map-layout";
import { placeSmallGraph } from "./small-layout";
import type { Contents } from "./source";

/** What is known of a graph once it is read. */
export interface Opened {
  info: Info;
  catalogue: Catalogue;
}

/** A second graph to compare the open one with. */
export interface DiffRequest {
  file: Uint8Array;
  /** Whether `file` is the later of the two. */
  isNewer: boolean;
  /** How many changes of each kind to list. */
  limit: number;
}

/** All that the playground shows. */
export interface LaidOutLesson extends Lesson {
  /** Where each node is drawn, with both coordinates from 0 to 1. */
  places: Point[];
  catalogue: Catalogue;
}

/** Hears the share of the work that is done, from 0 to 1. */
type ProgressListener = (done: number) => void;

const PROGRESS_EVERY_MS = 80;

let graph: Graph;

/** The ranking that `graph` holds, and its settings as JSON. */
let latest: { key: string; ranked: Ranked } | undefined;

/** The playground's last layout, and the text that it is of. */
let sketched: { links?: string; places: Point[] } = { places: [] };

function decodeBase64(encoded: string): Uint8Array {
  const text = atob(encoded);
  const decoded = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    decoded[index] = text.charCodeAt(index);
  }
  return decoded;
}

/** Loads the wasm. It must be called first, and once. */
async function load(encoded: string): Promise<void> {
  const packed = new Response(decodeBase85(encoded)).body;
  const unpacked = packed && new XzReadableStream(packed);
  initSync({ module: await new Response(unpacked).arrayBuffer() });
}

/** Passes progress on, but not so often as to flood the page with messages. */
function forwardProgress(listener: ProgressListener): void {
  let reportedAt = 0;
  onProgress((done) => {
    if (performance.now() - reportedAt < PROGRESS_EVERY_MS) {
      return;
    }
    reportedAt = performance.now();
    listener(done);
  });
}

/** Reads this worker's one graph. */
function open(
  { file, options, nodes }: Contents,
  listener: ProgressListener,
): Opened {
  forwardProgress(listener);
  const bytes = typeof file === "string" ? decodeBase64(file) : file;
  graph = Graph.fromBytes(bytes, options, nodes);
  return { info: graph.info(), catalogue: catalogue() };
}

/** Ranks the graph, unless it is ranked with these settings already. */
function rank(settings: Settings): Ranked {
  const key = JSON.stringify(settings);
  if (latest?.key !== key) {
    latest = { key, ranked: graph.rank(settings) };
  }
  return latest.ranked;
}

function setFigures(csv: string): void {
  graph.setFigures(csv);
}

/**
 * Calls one of the graph's methods. Each call brings its settings, so no answer
 * can be stale.
 */
function call(
  settings: Settings,
  method: keyof Graph,
  parameters: unknown[],
): unknown {
  rank(settings);
  const answer: unknown = Reflect.apply(graph[method], graph, parameters);
  if (answer instanceof Uint8Array) {
    return transfer(answer, [answer.buffer]);
  }
  return answer;
}

/** Lays out a part of the graph for the map. */
function draw(
  settings: Settings,
  options: ExcerptOptions,
  frame: Frame,
): Drawing {
  const { topSegments } = rank(settings);
  return layOut(graph.excerpt(options), frame, topSegments);
}

/** What changed between this graph and another, which is then forgotten. */
function diff(settings: Settings, { file, isNewer, limit }: DiffRequest): Diff {
  rank(settings);
  const other = Graph.fromBytes(file, {});
  try {
    other.rank(settings);
    return isNewer ? other.diff(graph, limit) : graph.diff(other, limit);
  } finally {
    other.free();
  }
}

function teach(sketch: Sketch): LaidOutLesson {
  const taught = lesson(sketch);
  if (sketched.links !== sketch.links) {
    const links = taught.links.map(([source, target]) => ({ source, target }));
    const places = placeSmallGraph(taught.nodes.length, links);
    sketched = { links: sketch.links, places };
  }
  return { ...taught, places: sketched.places, catalogue: catalogue() };
}

const api = { load, open, rank, setFigures, call, draw, diff, teach };

/** What the page may ask of the worker. */
export type Api = typeof api;

expose(api);
