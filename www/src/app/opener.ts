// Opens graphs, one at a time. One that fails to open leaves the last alone.
import type { Info } from "eigensite";
import { useRef, useState } from "preact/hooks";
import { removeSummary } from "../engine/embedded";
import { Cancelled, Engine } from "../engine/engine";
import type { Source } from "../engine/source";
import type { Opened } from "../engine/worker";
import { messageOf } from "../format";
import { clearFragment, DEFAULT_STATE, type State } from "../session/state";

/** A graph that has been read. */
export interface OpenGraph extends Opened {
  /** Differs from that of every graph before it. */
  id: number;
  engine: Engine;
  /** The state that an empty fragment stands for. */
  base: State;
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
  /** Opens a graph. `saved` is the state that its report was saved with. */
  open: (source: Source, saved?: State) => void;
  dismissFailure: () => void;
}

/** The engines as they are now, which may be ahead of the last render. */
interface Engines {
  open?: Engine;
  opening?: Engine;
  nextId: number;
}

function firstState(info: Info): State {
  if (info.needsUnweighted) {
    return { ...DEFAULT_STATE, settings: { view: { unweighted: true } } };
  }
  return DEFAULT_STATE;
}

/** The open graph, and the way to open another. */
export function useOpener(): Opener {
  const [graph, setGraph] = useState<OpenGraph>();
  const [opening, setOpening] = useState<Engine>();
  const [failure, setFailure] = useState<Failure>();
  const engines = useRef<Engines>({ nextId: 0 }).current;

  function show(engine: Engine, opened: Opened, saved?: State): void {
    // The fragment was about the last graph.
    if (!saved && location.hash) {
      clearFragment();
    }
    engines.open?.stop();
    engines.open = engine;

    removeSummary();
    document.title = `${engine.source.name} · Eigensite`;
    const base = saved ?? firstState(opened.info);
    setGraph({ ...opened, engine, base, id: engines.nextId });
    engines.nextId += 1;
  }

  async function open(source: Source, saved?: State): Promise<void> {
    const engine = new Engine(source);
    engines.opening?.stop();
    engines.opening = engine;
    setOpening(engine);
    setFailure(undefined);

    try {
      const opened = await engine.open();
      show(engine, opened, saved);
    } catch (error) {
      engine.stop();
      if (!(error instanceof Cancelled)) {
        setFailure({ source, message: messageOf(error) });
      }
    }

    // Another graph may have started to open in the meantime.
    if (engines.opening === engine) {
      engines.opening = undefined;
      setOpening(undefined);
    }
  }

  const dismissFailure = (): void => setFailure(undefined);
  return { graph, opening, failure, open, dismissFailure };
}
