// The bar above the table, which chooses rows and downloads them.
import type { Query } from "eigensite";
import type { JSX } from "preact";
import { download } from "../../files";
import { count, counted, fileStem } from "../../format";
import { type Choice, Input, Select } from "../../parts/fields";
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

/** Tells Excel that a file is in UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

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
  const { engine, settings, ranked, state, update, fail } = useSession();
  const all = counted(ranked.nodes, ranked.noun);

  function saveCsv(csv: string): void {
    const content = new Blob([BYTE_ORDER_MARK, csv], { type: "text/csv" });
    download(`${fileStem(engine.source.name)}.csv`, content);
  }

  function downloadRows(): void {
    engine.call(settings, "csv", query).then(saveCsv, fail);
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
      <span class="quiet grow" role="status">
        {total === ranked.nodes ? all : `${count(total)} of ${all}`}
      </span>
      <button type="button" onClick={downloadRows}>
        Download CSV
      </button>
    </div>
  );
}
