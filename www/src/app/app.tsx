// The whole app: the start page until a graph is open, and then its workspace.
// The playground stands beside both.
import type { JSX } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { type Report, removeSummary } from "../engine/embedded";
import type { Source } from "../engine/source";
import { Busy } from "../parts/busy";
import { Notice } from "../parts/notice";
import { pushFragment } from "../session/fragment";
import { isSite } from "../session/session";
import { Playground } from "../views/playground/playground";
import { ReadingOptions } from "../views/reading-options/reading-options";
import { Start } from "../views/start/start";
import { Arriving } from "./arrivals";
import { type Failure, useOpener } from "./opener";
import { useRoute } from "./route";
import { Workspace } from "./workspace";

interface AppProps {
  /** What the page holds, if it is a report. */
  report?: Report;
}

export function App({ report }: AppProps): JSX.Element {
  const { graph, opening, failure, open, dismissFailure } = useOpener();
  // The source whose reading options are on show.
  const [adjusting, setAdjusting] = useState<Source>();
  const [crash, recover] = useErrorBoundary();
  const { isPlayground, back } = useRoute();

  useEffect(() => {
    if (report) {
      open(report.source, report);
    }
    if (isPlayground) {
      removeSummary();
    }
  }, []);

  if (crash) {
    return <CrashNotice recover={recover} />;
  }

  const isAdjustingOpenGraph = graph && adjusting === graph.engine.source;
  const notices = (
    <>
      {opening && (
        <Busy engine={opening} label={`Reading ${opening.source.name}`} />
      )}
      {failure && (
        <FailureNotice
          failure={failure}
          mayBeExport={graph !== undefined && isSite(graph.info)}
          adjust={() => setAdjusting(failure.source)}
          dismiss={dismissFailure}
        />
      )}
      {adjusting && (
        <ReadingOptions
          source={adjusting}
          columns={isAdjustingOpenGraph ? graph.info.columns : []}
          open={open}
          close={() => setAdjusting(undefined)}
        />
      )}
    </>
  );

  const arrivals = <Arriving open={open} hasGraph={isPlayground} />;
  if (isPlayground) {
    const home = { href: back, name: graph?.name };
    return (
      <Playground home={home}>
        {arrivals}
        {notices}
      </Playground>
    );
  }
  if (graph) {
    return (
      <Workspace
        key={graph.id}
        graph={graph}
        open={open}
        adjust={() => setAdjusting(graph.engine.source)}
        notices={notices}
      />
    );
  }
  if (report) {
    // Its summary stays on show until its graph is read.
    return (
      <>
        {arrivals}
        {notices}
      </>
    );
  }
  return (
    <Start open={open}>
      {arrivals}
      {notices}
    </Start>
  );
}

interface FailureNoticeProps {
  failure: Failure;
  /** Whether a site is open, to which the user may have meant to join the file. */
  mayBeExport: boolean;
  /** Shows the reading options. */
  adjust: () => void;
  dismiss: () => void;
}

function FailureNotice({
  failure,
  mayBeExport,
  adjust,
  dismiss,
}: FailureNoticeProps): JSX.Element {
  const isPasted = failure.source.text !== undefined;
  const label = isPasted ? "Edit the text" : "Choose how to read it";
  return (
    <Notice action={{ label, run: adjust }} dismiss={dismiss}>
      <strong>{failure.source.name}</strong> cannot be opened: {failure.message}
      {mayBeExport && (
        <small>
          If it is from Search Console, drop its Pages.csv or the whole zip.
        </small>
      )}
    </Notice>
  );
}

interface CrashNoticeProps {
  /** Draws the app again. */
  recover: () => void;
}

/** Stands in for a view that threw, as a malformed fragment can make it do. */
function CrashNotice({ recover }: CrashNoticeProps): JSX.Element {
  function reset(): void {
    pushFragment("#");
    recover();
  }

  return (
    <Notice action={{ label: "Go to the overview", run: reset }}>
      This view cannot be shown; its link may be damaged.
    </Notice>
  );
}
