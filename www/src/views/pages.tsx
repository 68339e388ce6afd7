// Every page, in a table that draws only the rows on screen.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Row } from "../../../web/pkg/eigensite";
import { capitalised, count, counted, fileStem, score } from "../format";
import { download } from "../page";
import { Bar } from "../parts/bars";
import { Input, Select } from "../parts/fields";
import { useSize } from "../parts/layout";
import { PageLink } from "../parts/links";
import { Marks } from "../parts/marks";
import { Notice } from "../parts/notice";
import { scoreLabel, useAnswer, useSession } from "../session";

/** These match the style sheet. */
const ROW_HEIGHT = 46;
const HEAD_HEIGHT = 40;

/** Browsers cap an element's height, so a longer list scrolls faster instead of growing. */
const MAX_HEIGHT = 4_000_000;

/** Rows are fetched in runs that start at multiples of this. */
const RUN = 50;

const FILTERS: [string, string][] = [
  ["", "All"],
  ["no-links-in", "No links in"],
  ["no-links-out", "No links out"],
];
const SITE_FILTERS: [string, string][] = [
  ["working", "Working and indexable"],
  ["broken", "Broken"],
  ["hidden", "Noindex or blocked"],
  ["deep", "More than 3 clicks deep"],
];

export function Pages(): JSX.Element {
  const { engine, settings, ranked, info, state, update, fail } = useSession();
  const { search, filter, sort, reversed } = state;
  const query = { search, filter, sort, reversed };
  const [scroller, , height] = useSize<HTMLElement>();
  const [scrolled, setScrolled] = useState(0);
  const [total, setTotal] = useState(ranked.nodes);

  const visible = Math.max(1, Math.floor((height - HEAD_HEIGHT) / ROW_HEIGHT));
  const hidden = Math.max(0, total - visible);
  const travel = Math.min(hidden * ROW_HEIGHT, MAX_HEIGHT);
  const first =
    travel === 0
      ? 0
      : Math.round(Math.max(0, Math.min(1, scrolled / travel)) * hidden);
  const answer = useAnswer(
    "rows",
    query,
    Math.max(0, Math.floor(first / RUN) - 1) * RUN,
    3 * RUN + visible,
  );
  const { rows = [], offset = 0, total: found = total } = answer.value ?? {};
  useEffect(() => setTotal(found), [found]);
  useEffect(
    () => scroller.current?.scrollTo({ top: 0 }),
    [search, filter, sort, reversed],
  );

  const isSite = info.kind !== "graph" && ranked.noun === "page";
  const saveCsv = (): void => {
    // The mark at the start tells Excel that this is UTF-8.
    engine
      .call(settings, "csv", query)
      .then(
        (csv) =>
          download(
            `${fileStem(engine.source.name)}.csv`,
            new Blob(["\ufeff", csv], { type: "text/csv" }),
          ),
        fail,
      );
  };
  return (
    <>
      <h1 class="unseen">All {ranked.noun}s</h1>
      <div class="filters">
        <Input
          live
          label="Search"
          placeholder={isSite ? "URL or title" : "Name"}
          value={search}
          set={(text) => update({ search: text }, "tweak")}
        />
        <Select
          label="Show"
          value={filter}
          choices={isSite ? [...FILTERS, ...SITE_FILTERS] : FILTERS}
          set={(choice) => update({ filter: choice })}
        />
        <span class="quiet grow" role="status">
          {total === ranked.nodes
            ? counted(total, ranked.noun)
            : `${count(total)} of ${counted(ranked.nodes, ranked.noun)}`}
        </span>
        <button type="button" onClick={saveCsv}>
          Download CSV
        </button>
      </div>
      {answer.error && (
        <Notice action={["Try again", answer.retry]}>
          {answer.error.message}
        </Notice>
      )}
      <section
        class="all-pages"
        ref={scroller}
        aria-label="The ranking"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which needs the focus
        tabIndex={0}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      >
        <div style={{ height: `${height + travel}px` }}>
          <table aria-rowcount={total + 1} aria-busy={answer.stale}>
            <Head isSite={isSite} />
            <tbody>
              {rows
                .slice(
                  Math.max(0, first - offset),
                  Math.max(0, first - offset) + visible,
                )
                .map((row, index) => (
                  <Line
                    key={row.name}
                    row={row}
                    place={first + index}
                    isSite={isSite}
                  />
                ))}
            </tbody>
          </table>
          {total === 0 && <p class="quiet empty">Nothing matches.</p>}
        </div>
      </section>
    </>
  );
}

function Head({ isSite }: { isSite: boolean }): JSX.Element {
  const session = useSession();
  const { ranked, state, update } = session;
  const keys = [
    "name",
    "in",
    "out",
    "depth",
    ...ranked.columns.map(({ name }) => name),
  ];
  const sorted = keys.includes(state.sort)
    ? state.sort
    : ranked.columns[0]?.name;
  const sortable = (
    key: string,
    label: string,
    kind = "number",
  ): JSX.Element => {
    const rises = ["name", "depth"].includes(key) !== state.reversed;
    return (
      <th
        key={key}
        class={kind}
        aria-sort={
          sorted !== key ? undefined : rises ? "ascending" : "descending"
        }
      >
        <button
          type="button"
          onClick={() =>
            update({ sort: key, reversed: sorted === key && !state.reversed })
          }
        >
          {label}
        </button>
      </th>
    );
  };
  return (
    <thead>
      <tr aria-rowindex={1}>
        <th class="number place">#</th>
        {sortable("name", capitalised(ranked.noun), "name")}
        {ranked.columns.map(({ name }) =>
          sortable(name, scoreLabel(session, name)),
        )}
        {sortable("in", "Links in")}
        {sortable("out", "Links out")}
        {isSite && sortable("depth", "Clicks")}
        {isSite && <th>Status</th>}
        <th>Mark as</th>
      </tr>
    </thead>
  );
}

function Line({
  row,
  place,
  isSite,
}: {
  row: Row;
  place: number;
  isSite: boolean;
}): JSX.Element {
  const { ranked, state } = useSession();
  return (
    <tr
      aria-rowindex={place + 2}
      class={row.name === state.page ? "chosen" : undefined}
    >
      <td class="number place quiet">{count(row.position)}</td>
      <td class="name">
        <PageLink name={row.name} />
        {row.title && <small>{row.title}</small>}
      </td>
      {ranked.columns.map(({ name, highest }, column) => (
        <td key={name} class="number score">
          {score(row.scores[column] ?? 0, highest)}
          <Bar share={(row.scores[column] ?? 0) / highest} />
        </td>
      ))}
      <td class="number">{count(row.linksIn)}</td>
      <td class="number">{count(row.linksOut)}</td>
      {isSite && <td class="number">{row.depth ?? "–"}</td>}
      {isSite && (
        <td>
          <StatusTag row={row} />
        </td>
      )}
      <td>
        <Marks page={row.name} />
      </td>
    </tr>
  );
}

export function StatusTag({
  row: { status, noindex },
}: {
  row: Row;
}): JSX.Element {
  if (/^([45]..|error)$/.test(status))
    return <span class="tag error">{status}</span>;
  if (noindex) return <span class="tag warning">noindex</span>;
  return (
    <span class={/^(2..)?$/.test(status) ? "quiet" : "tag info"}>{status}</span>
  );
}
