// The table's columns: their headers, and their cells for one page.
import type { Row } from "eigensite";
import type { JSX } from "preact";
import { capitalised, count, score } from "../../format";
import { Bar } from "../../parts/bars";
import { PageLink } from "../../parts/links";
import { Marks } from "../../parts/marks";
import { StatusTag, titleOrStatus } from "../../parts/status";
import { type Session, scoreLabel, useSession } from "../../session/session";

/** What can be sorted by, besides the scores. */
const FIXED_COLUMNS = ["name", "in", "out", "depth"];

/** These are sorted lowest first unless reversed; the rest, highest first. */
const ASCENDING_COLUMNS = ["name", "depth"];

/** ARIA counts rows from 1, and the header is the first. */
const FIRST_ROW_INDEX = 2;

interface HeaderRowProps {
  /** Whether the rows have a click depth and a status. */
  listsWebPages: boolean;
}

export function HeaderRow({ listsWebPages }: HeaderRowProps): JSX.Element {
  const session = useSession();
  const { ranked } = session;
  return (
    <tr aria-rowindex={1}>
      <th class="number place">#</th>
      <SortHeader column="name" label={capitalised(ranked.noun)} kind="name" />
      {ranked.columns.map(({ name }) => (
        <SortHeader
          key={name}
          column={name}
          label={scoreLabel(session, name)}
        />
      ))}
      <SortHeader column="in" label="Links in" />
      <SortHeader column="out" label="Links out" />
      {listsWebPages && <SortHeader column="depth" label="Click depth" />}
      {listsWebPages && <th>Status</th>}
      {session.figures && <th class="number">Impressions</th>}
      {session.figures && <th class="number">Search clicks</th>}
      <th>Mark as</th>
    </tr>
  );
}

/** The column that the state names, if there is one, or the main ranking. */
function sortedColumn({ ranked, state }: Session): string | undefined {
  const scores = ranked.columns.map(({ name }) => name);
  if (FIXED_COLUMNS.includes(state.sort) || scores.includes(state.sort)) {
    return state.sort;
  }
  return scores[0];
}

interface SortHeaderProps {
  column: string;
  label: string;
  kind?: "name" | "number";
}

/** A header that sorts by its column, and turns the order round if it does. */
function SortHeader({
  column,
  label,
  kind = "number",
}: SortHeaderProps): JSX.Element {
  const session = useSession();
  const { state, update } = session;
  const isSorted = sortedColumn(session) === column;
  const isAscending = ASCENDING_COLUMNS.includes(column) !== state.reversed;
  const direction = isAscending ? "ascending" : "descending";

  function sort(): void {
    update({ sort: column, reversed: isSorted && !state.reversed });
  }

  return (
    <th class={kind} aria-sort={isSorted ? direction : undefined}>
      <button type="button" onClick={sort}>
        {label}
      </button>
    </th>
  );
}

interface PageRowProps extends HeaderRowProps {
  row: Row;
  /** Its place among the rows that match, from 0. */
  index: number;
}

export function PageRow({
  row,
  index,
  listsWebPages,
}: PageRowProps): JSX.Element {
  const { ranked, state, figures } = useSession();
  return (
    <tr
      aria-rowindex={FIRST_ROW_INDEX + index}
      class={row.name === state.page ? "chosen" : undefined}
    >
      <td class="number place quiet">{count(row.position)}</td>
      <td class="name">
        <PageLink name={row.name} />
        <small>{titleOrStatus(row)}</small>
      </td>
      {ranked.columns.map(({ name, highest }, column) => (
        <ScoreCell
          key={name}
          value={row.scores[column] ?? 0}
          highest={highest}
        />
      ))}
      <td class="number">{count(row.linksIn)}</td>
      <td class="number">{count(row.linksOut)}</td>
      {listsWebPages && <CountCell value={row.depth} />}
      {listsWebPages && (
        <td>
          <StatusTag row={row} />
        </td>
      )}
      {figures && <CountCell value={row.search?.impressions} />}
      {figures && <CountCell value={row.search?.clicks} />}
      <td>
        <Marks page={row.name} />
      </td>
    </tr>
  );
}

interface CountCellProps {
  value: number | null | undefined;
}

function CountCell({ value }: CountCellProps): JSX.Element {
  return (
    <td class="number">{typeof value === "number" ? count(value) : "–"}</td>
  );
}

interface ScoreCellProps {
  value: number;
  /** The highest score in the column. */
  highest: number;
}

function ScoreCell({ value, highest }: ScoreCellProps): JSX.Element {
  return (
    <td class="number score">
      {score(value, highest)}
      <Bar share={value / highest} />
    </td>
  );
}
