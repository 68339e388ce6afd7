// The bar above the findings, which chooses cases and downloads them.
import type { CaseFilter } from "eigensite";
import type { JSX } from "preact";
import { type Choice, Input, Select } from "../../parts/fields";
import { saveCsv } from "../../session/saving";
import { isSite, useAnswer, useSession } from "../../session/session";

const EVERY_CASE: CaseFilter = {
  kind: "",
  severity: "",
  place: "",
  search: "",
};

const SEVERITIES: Choice[] = [
  { value: "", label: "All" },
  { value: "error", label: "Errors" },
  { value: "warning", label: "Warnings" },
  { value: "notice", label: "Notes" },
];

const PLACES: Choice[] = [
  { value: "", label: "Anywhere" },
  { value: "template", label: "In a template" },
  { value: "page", label: "On single pages" },
];

interface FindingFiltersProps {
  filter: Required<CaseFilter>;
}

export function FindingFilters({ filter }: FindingFiltersProps): JSX.Element {
  const session = useSession();
  const { engine, settings, info, update } = session;
  const found = useAnswer("findings", EVERY_CASE, 0, 0).value ?? [];
  const kinds = found.map(({ kind, title }) => ({ value: kind, label: title }));
  if (filter.kind && !found.some(({ kind }) => kind === filter.kind)) {
    kinds.push({ value: filter.kind, label: filter.kind });
  }

  function downloadCases(): void {
    const csv = engine.call(settings, "findingsCsv", filter);
    saveCsv(session, "findings.csv", csv);
  }

  return (
    <div class="filters">
      <Select
        label="Kind"
        value={filter.kind}
        choices={[{ value: "", label: "All" }, ...kinds]}
        set={(kind) => update({ kind })}
      />
      <Select
        label="Severity"
        value={filter.severity}
        choices={SEVERITIES}
        set={(severity) => update({ severity })}
      />
      {info.crawl && (
        <Select
          label="Links"
          value={filter.place}
          choices={PLACES}
          set={(place) => update({ place })}
        />
      )}
      <Input
        live
        label="Search"
        placeholder={isSite(info) ? "URL or anchor text" : "Name"}
        value={filter.search}
        set={(caseSearch) => update({ caseSearch }, "tweak")}
      />
      <button type="button" class="last" onClick={downloadCases}>
        Download CSV
      </button>
    </div>
  );
}
