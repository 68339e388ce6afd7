// The bar above the table, which chooses rows and downloads them.
import type { Query } from "eigensite";
import type { JSX } from "preact";
import { count, counted, segmentName } from "../../format";
import { Chips } from "../../parts/chips";
import { type Choice, Input, Select } from "../../parts/fields";
import { saveCsv } from "../../session/saving";
import { useSession } from "../../session/session";

const GRAPH_FILTERS: Choice[] = [
  { value: "", label: "All" },
  { value: "no-links-in", label: "No links in" },
  { value: "no-links-out", label: "No links out" },
];

const SITE_FILTERS: Choice[] = [
  ...GRAPH_FILTERS,
  { value: "working", label: "Working and indexable" },
  { value: "broken", label: "Broken" },
  { value: "hidden", label: "Noindex or blocked" },
  { value: "deep", label: "More than 3 clicks deep" },
];

interface FiltersProps {
  query: Query;
  /** How many rows match the query. */
  total: number;
  listsWebPages: boolean;
}

export function Filters({
  query,
  total,
  listsWebPages,
}: FiltersProps): JSX.Element {
  const session = useSession();
  const { engine, settings, ranked, state, update } = session;
  const all = counted(ranked.nodes, ranked.noun);

  function downloadRows(): void {
    saveCsv(session, "csv", engine.call(settings, "csv", query));
  }

  return (
    <div class="filters">
      <Input
        live
        label="Search"
        placeholder={listsWebPages ? "URL or title" : "Name"}
        value={state.search}
        set={(search) => update({ search }, "tweak")}
      />
      <Select
        label="Show"
        value={state.filter}
        choices={listsWebPages ? SITE_FILTERS : GRAPH_FILTERS}
        set={(filter) => update({ filter })}
      />
      {state.segment && (
        <Chips
          label="In the segment"
          chips={[
            {
              text: segmentName(state.segment),
              remove: () => update({ segment: "" }),
            },
          ]}
        />
      )}
      <span class="quiet grow" role="status">
        {total === ranked.nodes ? all : `${count(total)} of ${all}`}
      </span>
      <button type="button" onClick={downloadRows}>
        Download CSV
      </button>
    </div>
  );
}
