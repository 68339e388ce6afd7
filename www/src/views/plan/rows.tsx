// The plan's links, each in its sentence, to accept or reject.
import type { Review, ReviewRow } from "eigensite";
import type { JSX } from "preact";
import { signedPercent } from "../../format";
import { CopyButton } from "../../parts/copy-button";
import { PageLink } from "../../parts/links";
import { useSession } from "../../session/session";
import type { State } from "../../session/state";

type Rejected = State["rejected"];

const VERDICTS = [
  { label: "Accept", accepts: true },
  { label: "Reject", accepts: false },
];

function isOf(
  [source, target]: Rejected[number],
  { link }: ReviewRow,
): boolean {
  return source === link.source && target === link.target;
}

/** The rejected links, once these rows are accepted or rejected. */
export function withVerdict(
  rejected: Rejected,
  rows: ReviewRow[],
  accepts: boolean,
): Rejected {
  const others = rejected.filter(
    (ends) => !rows.some((row) => isOf(ends, row)),
  );
  if (accepts) {
    return others;
  }
  const added = rows.map(({ link }): Rejected[number] => [
    link.source,
    link.target,
  ]);
  return [...others, ...added];
}

interface PlannedRowsProps {
  review: Review;
}

export function PlannedRows({ review }: PlannedRowsProps): JSX.Element {
  if (review.rows.length === 0) {
    return (
      <p>
        No sentence was found that could take a link to them. Choose other
        pages, or write one.
      </p>
    );
  }
  return (
    <ol class="planned">
      {review.rows.map((row) => (
        <PlannedRow key={`${row.link.source} ${row.link.target}`} row={row} />
      ))}
    </ol>
  );
}

interface PlannedRowProps {
  row: ReviewRow;
}

function PlannedRow({ row }: PlannedRowProps): JSX.Element {
  const { state, update } = useSession();
  const { source, target, before, anchor, confidence } = row.link;
  // The state is ahead of the row while the gains are worked out again.
  const isAccepted = !state.rejected.some((ends) => isOf(ends, row));

  function judge(accepts: boolean): void {
    update({ rejected: withVerdict(state.rejected, [row], accepts) }, "tweak");
  }

  return (
    <li class={isAccepted ? undefined : "rejected"}>
      <p>
        On <PageLink name={source} />, link to <PageLink name={target} />
      </p>
      <blockquote dir="auto">
        {before}
        <mark>{anchor}</mark>
        {row.after}
      </blockquote>
      <div class="row">
        <small class="grow">
          {row.isAccepted ? (
            <strong class="good">Gain {signedPercent(row.lift)}</strong>
          ) : (
            "Rejected"
          )}
          , confidence {Math.round(100 * confidence)}%
        </small>
        <span class="marks">
          {VERDICTS.map(({ label, accepts }) => (
            <button
              key={label}
              type="button"
              aria-pressed={accepts === isAccepted}
              onClick={() => judge(accepts)}
            >
              {label}
            </button>
          ))}
        </span>
        <CopyButton label="Copy HTML" class="small" text={row.html} />
      </div>
    </li>
  );
}
