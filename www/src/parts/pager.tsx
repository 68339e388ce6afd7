// Turns the pages of a long list.
import type { JSX } from "preact";
import { count } from "../format";

interface PagerProps {
  /** What is listed, in the plural. */
  noun: string;
  offset: number;
  /** How many are listed at a time. */
  size: number;
  total: number;
  setOffset: (offset: number) => void;
}

/** Shows nothing if the list fits on one page. */
export function Pager({
  noun,
  offset,
  size,
  total,
  setOffset,
}: PagerProps): JSX.Element | null {
  if (total <= size) {
    return null;
  }

  const end = Math.min(total, offset + size);
  const turns = [
    { label: "Previous", to: offset - size },
    { label: "Next", to: offset + size },
  ];
  return (
    <div class="row pager">
      {turns.map(({ label, to }) => {
        const isPossible = to >= 0 && to < total;
        // A disabled button would drop the keyboard's focus.
        return (
          <button
            key={label}
            type="button"
            class="small"
            aria-label={`${label} ${noun}`}
            aria-disabled={!isPossible}
            onClick={() => isPossible && setOffset(to)}
          >
            {label}
          </button>
        );
      })}
      <span class="quiet small" role="status">
        {count(offset + 1)}–{count(end)} of {count(total)} {noun}
      </span>
    </div>
  );
}
