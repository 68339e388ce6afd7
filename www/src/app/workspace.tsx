// An open graph: its header, tabs and panel, and the session that they share.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Cancelled, type Figures } from "../engine/engine";
import type { Open } from "../engine/source";
import { capitalised } from "../format";
import { Busy } from "../parts/busy";
import { Notice } from "../parts/notice";
import { toFragment, useFragment } from "../session/fragment";
import { type Session, SessionContext } from "../session/session";
import { LASTING, type State } from "../session/state";
import { Header } from "../views/header/header";
import { Panel } from "../views/panel/panel";
import { Printout } from "../views/printout/printout";
import { useArrivals } from "./arrivals";
import type { OpenGraph } from "./opener";
import { useRanking } from "./ranking";
import { CurrentTab, Toolbar } from "./tabs";

interface WorkspaceProps {
  graph: OpenGraph;
  open: Open;
  /** Shows the graph's reading options. */
  adjust: () => void;
  /** What the app has to say about opening another graph. */
  notices: ComponentChildren;
}

function hasUnsavedWork(
  { engine, figures, base }: OpenGraph,
  state: State,
): boolean {
  const hasNewFigures =
    engine.figures !== undefined && engine.figures !== figures;
  return (
    hasNewFigures ||
    JSON.stringify(state.rejected) !== JSON.stringify(base.rejected)
  );
}

export function Workspace({
  graph,
  open,
  adjust,
  notices,
}: WorkspaceProps): JSX.Element {
  const { name, engine, info, catalogue, base } = graph;
  const { state, update } = useFragment(base, LASTING);
  const { applied, refusal, retry } = useRanking(graph, state.settings);
  const [failure, setFailure] = useState<Error>();
  const [figures, showFigures] = useState(engine.figures);
  const [printRequests, setPrintRequests] = useState(0);

  function fail(error: Error): void {
    setFailure(error instanceof Cancelled ? undefined : error);
  }

  function setFigures(next: Figures | undefined): void {
    engine.setFigures(next).catch(fail);
    showFigures(next);
    setFailure(undefined);
  }

  function restoreSettings(): void {
    update({ settings: applied?.asked ?? base.settings });
    retry();
  }

  // There is no session until the first ranking is in.
  const session: Session | undefined = applied && {
    name,
    engine,
    info,
    catalogue,
    settings: applied.settings,
    ranked: applied.ranked,
    refusal,
    figures,
    setFigures,
    state,
    update,
    href: (changes) => toFragment({ ...state, ...changes }, base),
    fail,
  };
  const { take, question } = useArrivals(open, {
    session,
    hasGraph: true,
    hasUnsavedWork: hasUnsavedWork(graph, state),
  });

  const isRanked = session !== undefined;
  const hasPanel = isRanked && state.page !== "";
  const restoreLabel = isRanked
    ? "Go back to the last settings"
    : "Use the usual settings";

  return (
    <SessionContext.Provider value={session}>
      <Header
        name={name}
        take={take}
        print={session && (() => setPrintRequests(printRequests + 1))}
      />
      <div class={hasPanel ? "workspace with-panel" : "workspace"}>
        <main>
          {isRanked && <Toolbar />}
          {notices}
          {refusal && (
            <Notice action={{ label: restoreLabel, run: restoreSettings }}>
              These settings are not applied. {refusal.message}
            </Notice>
          )}
          {failure && (
            <Notice dismiss={() => setFailure(undefined)}>
              {capitalised(failure.message)}
            </Notice>
          )}
          {isRanked ? <CurrentTab adjust={adjust} /> : <h1>{name}</h1>}
        </main>
        {hasPanel && <Panel key={state.page} />}
      </div>
      {question}
      {isRanked && <Printout report={graph} requests={printRequests} />}
      <Busy engine={engine} label="Working" />
    </SessionContext.Provider>
  );
}
