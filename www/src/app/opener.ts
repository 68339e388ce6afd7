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

/** The view that a graph opens on: its first, with the last graph's settings. */
function firstFragment(next: OpenGraph, last: OpenGraph | undefined): string {
  // A report brings settings of its own.
  if (!last || next.info.saved) {
    return "#";
  }
  const settings = carried(fromFragment(last.base).settings, last, next);
  return toFragment({ ...next.base, settings }, next.base);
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
    const saved = report?.state ?? opened.info.saved?.state;
    if (saved !== undefined) {
      await engine.setFigures(savedFigures(saved));
    }
    const usual = { ...DEFAULT_STATE, settings: usualSettings(opened.info) };
    const next: OpenGraph = {
      ...opened,
      id: current.nextId,
      name: opened.info.saved?.name || engine.source.name,
      engine,
      base: saved === undefined ? usual : savedState(saved),
      figures: engine.figures,
      document: report?.document,
    };

    // Unless this is the page's own graph, the fragment was about another.
    const fragment = firstFragment(next, current.graph);
    if (!report && (location.hash || fragment !== "#")) {
      pushFragment(fragment);
    }
    current.graph?.engine.stop();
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
