// Opens graphs, one at a time. One that fails to open leaves the last alone.
import { useRef, useState } from "preact/hooks";
import { type Report, removeSummary } from "../engine/embedded";
import { Cancelled, Engine, type Figures } from "../engine/engine";
import type { Source } from "../engine/source";
import type { Opened } from "../engine/worker";
import { messageOf } from "../format";
import { carried, usualSettings } from "../session/carry";
import { savedFigures } from "../session/figures";
import { fromFragment, pushFragment, toFragment } from "../session/fragment";
import { DEFAULT_STATE, type State, savedState } from "../session/state";

/** A graph that has been read. */
export interface OpenGraph extends Opened {
  /** Differs from that of every graph before it. */
  id: number;
  name: string;
  engine: Engine;
  /** The state that an empty fragment stands for. */
  base: State;
  /** The search figures that it was saved with. */
  figures?: Figures;
  /** The document of that state, if the page came with one. */
  document?: string;
}

/** A graph that could not be read, and why. */
export interface Failure {
  source: Source;
  message: string;
}

export interface Opener {
  graph?: OpenGraph;
  /** The engine that is still reading, if any is. */
  opening?: Engine;
  failure?: Failure;
  /** Opens a graph. `report` is given if it is the one that the page holds. */
  open: (source: Source, report?: Report) => void;
  dismissFailure: () => void;
}

/** What is open now, which may be ahead of the last render. */
interface Current {
  graph?: OpenGraph;
  opening?: Engine;
  nextId: number;
}

/** A graph, with what it was saved with if it came in a report. */
function describe(
  engine: Engine,
  opened: Opened,
  report?: Report,
): Omit<OpenGraph, "id"> {
  const { info } = opened;
  const name = info.saved?.name || engine.source.name;
  const saved = report?.state ?? info.saved?.state;
  if (saved === undefined) {
    const base = { ...DEFAULT_STATE, settings: usualSettings(info) };
    return { ...opened, name, engine, base };
  }
  return {
    ...opened,
    name,
    engine,
    base: savedState(saved),
    figures: savedFigures(saved),
    document: report?.document,
  };
}

function isSameSite(next: Opened, last: Opened | undefined): boolean {
  const source = next.info.crawl?.source;
  return source !== undefined && source === last?.info.crawl?.source;
}

/** The view that a graph opens on: its first, with what holds of the last graph's. */
function firstFragment(next: OpenGraph, last: OpenGraph | undefined): string {
  // A report brings a view of its own.
  if (!last || next.info.saved) {
    return "#";
  }
  const state = fromFragment(last.base);
  const settings = carried(state.settings, last, next);
  const rejected = isSameSite(next, last) ? state.rejected : [];
  return toFragment({ ...next.base, settings, rejected }, next.base);
}

/** The open graph, and the way to open another. */
export function useOpener(): Opener {
  const [graph, setGraph] = useState<OpenGraph>();
  const [opening, setOpening] = useState<Engine>();
  const [failure, setFailure] = useState<Failure>();
  const current = useRef<Current>({ nextId: 0 }).current;

  async function show(
    engine: Engine,
    opened: Opened,
    report?: Report,
  ): Promise<void> {
    const last = current.graph;
    const next = { ...describe(engine, opened, report), id: current.nextId };
    const isAgain = !opened.info.saved && isSameSite(opened, last);
    await engine.setFigures(isAgain ? last?.engine.figures : next.figures);

    // Unless this is the page's own graph, the fragment was about another.
    const fragment = firstFragment(next, last);
    if (!report && (location.hash || fragment !== "#")) {
      pushFragment(fragment);
    }
    last?.engine.stop();
    current.graph = next;
    current.nextId += 1;

    removeSummary();
    document.title = `${next.name} · Eigensite`;
    setGraph(next);
  }

  async function open(source: Source, report?: Report): Promise<void> {
    const engine = new Engine(source);
    current.opening?.stop();
    current.opening = engine;
    setOpening(engine);
    setFailure(undefined);

    try {
      const opened = await engine.open();
      await show(engine, opened, report);
    } catch (error) {
      engine.stop();
      if (!(error instanceof Cancelled)) {
        setFailure({ source, message: messageOf(error) });
      }
    }

    // Another graph may have started to open in the meantime.
    if (current.opening === engine) {
      current.opening = undefined;
      setOpening(undefined);
    }
  }

  const dismissFailure = (): void => setFailure(undefined);
  return { graph, opening, failure, open, dismissFailure };
}
