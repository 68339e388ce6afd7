// Opens graphs, however they arrive. A graph that fails to open leaves the open one alone.
import type { JSX } from "preact";
import { useEffect, useErrorBoundary, useRef, useState } from "preact/hooks";
import { Cancelled, Engine, type Opened } from "./engine";
import { Busy } from "./parts/busy";
import { Notice } from "./parts/notice";
import { DEFAULT_STATE, type State, savedState } from "./state";
import { ReadingOptions } from "./views/reading-options";
import { Start } from "./views/start";
import type { Source } from "./worker";
import { Workspace } from "./workspace";

export interface OpenGraph extends Opened {
  id: number;
  engine: Engine;
  /** The state that an empty fragment stands for. */
  base: State;
}

export type Open = (source: Source) => void;

export const sourceOf = (file: File): Source => ({
  name: file.name,
  file,
  options: {},
});

export function App({
  report,
}: {
  report?: { source: Source; state: string };
}): JSX.Element {
  const [graph, setGraph] = useState<OpenGraph>();
  const [opening, setOpening] = useState<Engine>();
  const [failure, setFailure] = useState<{ source: Source; message: string }>();
  const [adjusting, setAdjusting] = useState<Source>();
  const [crash, recover] = useErrorBoundary();
  const engines = useRef<{ open?: Engine; opening?: Engine; count: number }>({
    count: 0,
  }).current;

  async function open(source: Source, saved?: State): Promise<void> {
    const engine = new Engine(source);
    engines.opening?.stop();
    engines.opening = engine;
    setOpening(engine);
    setFailure(undefined);
    try {
      const opened = await engine.open();
      const base = saved ?? {
        ...DEFAULT_STATE,
        settings: opened.info.needsUnweighted
          ? { view: { unweighted: true } }
          : {},
      };
      if (!saved && location.hash) history.pushState(null, "", "#");
      engines.open?.stop();
      engines.open = engine;
      document.getElementById("summary")?.remove();
      document.title = `${source.name} · Eigensite`;
      setGraph({ ...opened, engine, base, id: engines.count++ });
    } catch (error) {
      engine.stop();
      if (!(error instanceof Cancelled))
        setFailure({ source, message: (error as Error).message });
    }
    if (engines.opening === engine) {
      engines.opening = undefined;
      setOpening(undefined);
    }
  }

  useEffect(() => {
    if (report) open(report.source, savedState(report.state));
    return listenForFiles(open);
  }, []);

  const notices = (
    <>
      {opening && (
        <Busy engine={opening} label={`Reading ${opening.source.name}`} />
      )}
      {failure && (
        <Notice
          onDismiss={() => setFailure(undefined)}
          action={["Choose how to read it", () => setAdjusting(failure.source)]}
        >
          <strong>{failure.source.name}</strong> cannot be opened:{" "}
          {failure.message}
        </Notice>
      )}
      {adjusting && (
        <ReadingOptions
          source={adjusting}
          columns={adjusting === graph?.engine.source ? graph.info.columns : []}
          open={open}
          close={() => setAdjusting(undefined)}
        />
      )}
    </>
  );
  if (crash) {
    const reset = (): void => {
      history.pushState(null, "", "#");
      recover();
    };
    return (
      <Notice action={["Go to the overview", reset]}>
        This view cannot be shown; its link may be damaged.
      </Notice>
    );
  }
  if (graph)
    return (
      <Workspace
        key={graph.id}
        graph={graph}
        open={open}
        adjust={() => setAdjusting(graph.engine.source)}
        notices={notices}
      />
    );
  return report ? notices : <Start open={open} notices={notices} />;
}

/** Files that are dropped anywhere, and files or text that are pasted outside a field. */
function listenForFiles(open: Open): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener(
    "dragover",
    (event) => hasFiles(event) && event.preventDefault(),
    { signal },
  );
  addEventListener(
    "drop",
    (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file || event.defaultPrevented) return;
      event.preventDefault();
      open(sourceOf(file));
    },
    { signal },
  );
  document.addEventListener(
    "paste",
    ({ target, clipboardData }) => {
      if (
        target instanceof HTMLInputElement ||
        target instanceof HTMLTextAreaElement
      )
        return;
      // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
      const text = clipboardData?.getData("text/plain") ?? "";
      const file = clipboardData?.files[0];
      if (/\S\s*[\t\n]\s*\S/.test(text))
        open({ name: "Pasted links", file: new Blob([text]), options: {} });
      else if (file) open(sourceOf(file));
    },
    { signal },
  );
  return () => listening.abort();
}
