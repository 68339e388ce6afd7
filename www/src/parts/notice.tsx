// Errors, notes, and what stands in for an answer that has not come.
import type { ComponentChildren, JSX } from "preact";
import { capitalised, sentence } from "../format";
import type { Pending } from "../session/pending";

/** A button that offers a way out of an error. */
interface Action {
  label: string;
  run: () => void;
}

interface NoticeProps {
  children: ComponentChildren;
  action?: Action;
  /** Without this, it cannot be dismissed. */
  dismiss?: () => void;
  /** A question stays in sight, wherever the page is scrolled to. */
  kind?: "question";
}

/** Says that something went wrong, or asks before it can. */
export function Notice({
  children,
  action,
  dismiss,
  kind,
}: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind ?? ""}`} role="alert">
      <p>{children}</p>
      {action && (
        <button type="button" onClick={action.run}>
          {action.label}
        </button>
      )}
      {dismiss && (
        <button type="button" onClick={dismiss}>
          Dismiss
        </button>
      )}
    </div>
  );
}

interface AwaitProps<T> {
  of: Pending<T>;
  /** Draws the answer. */
  children: (value: T) => ComponentChildren;
}

/** An answer from the worker, or why there is none yet. */
export function Await<T>({ of, children }: AwaitProps<T>): JSX.Element {
  const { value, error, isStale, retry } = of;
  if (error) {
    return (
      <Notice action={{ label: "Try again", run: retry }}>
        {capitalised(error.message)}
      </Notice>
    );
  }
  return (
    <div aria-busy={isStale}>
      {value === undefined ? (
        <p class="quiet waiting">Working it out…</p>
      ) : (
        children(value)
      )}
    </div>
  );
}

interface NotesProps {
  lines: string[];
}

/**
 * Core's notes, as sentences. They come in lower case, since they follow
 * "Note:" in a terminal.
 */
export function Notes({ lines }: NotesProps): JSX.Element | null {
  if (lines.length === 0) {
    return null;
  }
  return (
    <ul class="notes">
      {lines.map((line) => (
        <li key={line}>{sentence(line)}.</li>
      ))}
    </ul>
  );
}
