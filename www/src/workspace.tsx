// An open graph: its header, tabs and panel, and the ranking that they all show.
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Ranked, Settings } from "../../web/pkg/eigensite";
import type { Open, OpenGraph } from "./app";
import { Cancelled } from "./engine";
import { capitalised } from "./format";
import { Busy } from "./parts/busy";
import { StateLink } from "./parts/links";
import { Notice } from "./parts/notice";
import {
  type Session,
  SessionContext,
  usePending,
  useSession,
} from "./session";
import { effective } from "./settings";
import { toFragment, useViewState } from "./state";
import { Compare } from "./views/compare/compare";
import { Controls } from "./views/controls";
import { Header } from "./views/header";
import { LinkMap } from "./views/map";
import { Overview } from "./views/overview";
import { Pages } from "./views/pages";
import { Panel } from "./views/panel/panel";

interface Props {
  graph: OpenGraph;
  open: Open;
  adjust: () => void;
  notices: ComponentChildren;
}

export function Workspace({
  graph,
  open,
  adjust,
  notices,
}: Props): JSX.Element {
  const { engine, info, catalogue, base } = graph;
  const [state, update] = useViewState(base);
  const [failure, setFailure] = useState<Error>();
  const wanted = effective(state.settings, catalogue);
  const ranking = usePending(JSON.stringify(wanted), async () => ({
    asked: state.settings,
    settings: wanted,
    ranked: await engine.rank(wanted),
  }));
  // Refused settings leave the last good ranking on show.
  const applied = useRef<
    { asked: Settings; settings: Settings; ranked: Ranked } | undefined
  >(undefined);
  applied.current = ranking.value ?? applied.current;

  const fail = (error: Error): void =>
    setFailure(error instanceof Cancelled ? undefined : error);
  const href: Session["href"] = (changes) =>
    toFragment({ ...state, ...changes }, base);
  const session = applied.current && {
    ...applied.current,
    engine,
    info,
    catalogue,
    state,
    update,
    href,
    fail,
    refusal: ranking.error,
  };
  const undo = (): void => {
    update({ settings: applied.current?.asked ?? base.settings });
    ranking.retry();
  };
  return (
    <SessionContext.Provider value={session}>
      <Header
        name={engine.source.name}
        open={open}
        isRanked={Boolean(session)}
      />
      <div class={session && state.page ? "workspace with-panel" : "workspace"}>
        <main>
          {session && <Toolbar />}
          {notices}
          {ranking.error && (
            <Notice
              action={[
                session
                  ? "Go back to the last settings"
                  : "Use the usual settings",
                undo,
              ]}
            >
              These settings are not applied. {ranking.error.message}
            </Notice>
          )}
          {failure && (
            <Notice onDismiss={() => setFailure(undefined)}>
              {capitalised(failure.message)}
            </Notice>
          )}
          {session ? <Tab adjust={adjust} /> : <h1>{engine.source.name}</h1>}
        </main>
        {session && state.page && <Panel key={state.page} />}
      </div>
      <Busy engine={engine} label="Working" />
    </SessionContext.Provider>
  );
}

function Toolbar(): JSX.Element {
  const { state, ranked } = useSession();
  const tabs = {
    overview: "Overview",
    pages: `${capitalised(ranked.noun)}s`,
    map: "Map",
    compare: "Compare",
  };
  return (
    <div class="toolbar">
      <nav class="tabs" aria-label="Views">
        {Object.entries(tabs).map(([tab, label]) => (
          <StateLink key={tab} to={{ tab }} current={state.tab === tab}>
            {label}
          </StateLink>
        ))}
      </nav>
      <Controls />
    </div>
  );
}

function Tab({ adjust }: { adjust: () => void }): JSX.Element {
  switch (useSession().state.tab) {
    case "pages":
      return <Pages />;
    case "map":
      return <LinkMap />;
    case "compare":
      return <Compare />;
    default:
      return <Overview adjust={adjust} />;
  }
}
