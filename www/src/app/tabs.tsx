// The views that have a tab, and the toolbar that chooses among them.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { capitalised } from "../format";
import { StateLink } from "../parts/links";
import { isSite, type Session, useSession } from "../session/session";
import { Compare } from "../views/compare/compare";
import { Controls } from "../views/controls/controls";
import { Departures } from "../views/controls/departures";
import { Findings } from "../views/findings/findings";
import { SiteMap } from "../views/map/map";
import { Overview } from "../views/overview/overview";
import { Pages } from "../views/pages/pages";
import { Plan } from "../views/plan/plan";
import { Segments } from "../views/segments/segments";

interface ViewProps {
  /** Shows the graph's reading options. */
  adjust: () => void;
}

interface Tab {
  /** What the view state calls it. */
  tab: string;
  label: string;
  View: (props: ViewProps) => JSX.Element;
  isHidden?: boolean;
}

const OVERVIEW: Tab = { tab: "overview", label: "Overview", View: Overview };

function tabsOf({ info, ranked }: Session): Tab[] {
  const hasPages = isSite(info) && ranked.noun === "page";
  const tabs: Tab[] = [
    OVERVIEW,
    { tab: "findings", label: "Findings", View: Findings },
    { tab: "plan", label: "Plan", View: Plan, isHidden: !hasPages },
    {
      tab: "segments",
      label: "Segments",
      View: Segments,
      isHidden: !ranked.hasSegments,
    },
    { tab: "pages", label: `${capitalised(ranked.noun)}s`, View: Pages },
    { tab: "map", label: "Map", View: SiteMap },
    { tab: "compare", label: "Compare", View: Compare },
  ];
  return tabs.filter(({ isHidden }) => !isHidden);
}

/** The tab that the state names, or the overview if there is none such. */
function currentTab(session: Session): Tab {
  return (
    tabsOf(session).find(({ tab }) => tab === session.state.tab) ?? OVERVIEW
  );
}

export function Toolbar(): JSX.Element {
  const session = useSession();
  const current = currentTab(session).tab;
  return (
    <>
      <div class="toolbar">
        <nav class="tabs" aria-label="Views">
          {tabsOf(session).map(({ tab, label }) => (
            <StateLink key={tab} to={{ tab }} isCurrent={tab === current}>
              {label}
            </StateLink>
          ))}
        </nav>
        <Controls />
      </div>
      <Departures />
    </>
  );
}

export function CurrentTab({ adjust }: ViewProps): JSX.Element {
  const session = useSession();
  const { tab, View } = currentTab(session);

  // A link within a view has gone with that view, and the keyboard's focus too.
  useEffect(() => {
    return () => {
      scrollTo({ top: 0 });
      requestAnimationFrame(focusTabIfLost);
    };
  }, [tab, session.state.kind]);

  return <View adjust={adjust} />;
}

function focusTabIfLost(): void {
  if (document.activeElement === document.body) {
    document.querySelector<HTMLElement>(".tabs > [aria-current]")?.focus();
  }
}
