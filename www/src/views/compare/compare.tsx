import type { JSX } from "preact";
import { StateLink } from "../../parts/links";
import { useSession } from "../../session";
import { Crawls } from "./crawls";
import { Damping } from "./damping";
import { Evaluate } from "./evaluate";
import { Rankings } from "./rankings";
import { Search } from "./search";

const TOOLS = new Map<string, [label: string, view: () => JSX.Element]>([
  ["rankings", ["Two rankings", Rankings]],
  ["crawls", ["Two crawls", Crawls]],
  ["damping", ["Damping", Damping]],
  ["search", ["Search", Search]],
  ["evaluate", ["Evaluate", Evaluate]],
]);

export function Compare(): JSX.Element {
  const { state } = useSession();
  const Tool = TOOLS.get(state.tool)?.[1] ?? Rankings;
  return (
    <>
      <h1 class="unseen">Compare</h1>
      <nav class="pills" aria-label="Comparisons">
        {[...TOOLS].map(([tool, [label]]) => (
          <StateLink key={tool} to={{ tool }} current={state.tool === tool}>
            {label}
          </StateLink>
        ))}
      </nav>
      <Tool />
    </>
  );
}
