// The view that holds the comparisons, and chooses among them.
import type { JSX } from "preact";
import { StateLink } from "../../parts/links";
import { isSite, useSession } from "../../session/session";
import { Crawls } from "./crawls";
import { Damping } from "./damping";
import { Evaluate } from "./evaluate";
import { Rankings } from "./rankings";
import { Search } from "./search";

interface Tool {
  /** What the view state calls it. */
  name: string;
  label: string;
  View: () => JSX.Element;
}

const TOOLS: Tool[] = [
  { name: "rankings", label: "Two rankings", View: Rankings },
  { name: "crawls", label: "Two crawls", View: Crawls },
  { name: "damping", label: "Damping", View: Damping },
  { name: "search", label: "Search", View: Search },
  { name: "evaluate", label: "Evaluate", View: Evaluate },
];

export function Compare(): JSX.Element {
  const { state, info } = useSession();
  const current = TOOLS.find(({ name }) => name === state.tool);
  const View = current?.View ?? Rankings;
  return (
    <>
      <h1 class="unseen">Compare</h1>
      <nav class="pills" aria-label="Comparisons">
        {TOOLS.map(({ name, label }) => (
          <StateLink
            key={name}
            to={{ tool: name }}
            isCurrent={state.tool === name}
          >
            {name === "crawls" && !isSite(info) ? "Two graphs" : label}
          </StateLink>
        ))}
      </nav>
      <View />
    </>
  );
}
