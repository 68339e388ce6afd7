// The views that have a tab, and the toolbar that chooses among them.
import type { JSX } from "preact";
import { capitalised } from "../format";
import { StateLink } from "../parts/links";
import { useSession } from "../session/session";
import { Compare } from "../views/compare/compare";
import { Controls } from "../views/controls/controls";
import { LinkMap } from "../views/map/map";
import { Overview } from "../views/overview/overview";
import { Pages } from "../views/pages/pages";

export function Toolbar(): JSX.Element {
  const { state, ranked } = useSession();
  const tabs = [
    { tab: "overview", label: "Overview" },
    { tab: "pages", label: `${capitalised(ranked.noun)}s` },
    { tab: "map", label: "Map" },
    { tab: "compare", label: "Compare" },
  ];
  return (
    <div class="toolbar">
      <nav class="tabs" aria-label="Views">
        {tabs.map(({ tab, label }) => (
          <StateLink key={tab} to={{ tab }} isCurrent={state.tab === tab}>
            {label}
          </StateLink>
        ))}
      </nav>
      <Controls />
    </div>
  );
}

interface CurrentTabProps {
  /** Shows the graph's reading options. */
  adjust: () => void;
}

/** The view that the state names, or the overview if it names none. */
export function CurrentTab({ adjust }: CurrentTabProps): JSX.Element {
  const { state } = useSession();
  switch (state.tab) {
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
