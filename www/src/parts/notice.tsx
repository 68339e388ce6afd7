import type { ComponentChildren, JSX } from "preact";
import { capitalised } from "../format";
import type { Pending } from "../session";

interface Props {
  children: ComponentChildren;
  action?: [label: string, act: () => void];
  onDismiss?: () => void;
}

export function Notice({ children, action, onDismiss }: Props): JSX.Element {
  return (
    <div class="notice" role="alert">
      <p>{children}</p>
      {action && (
        <button type="button" onClick={action[1]}>
          {action[0]}
        </button>
      )}
      {onDismiss && (
        <button type="button" onClick={onDismiss}>
          Dismiss
        </button>
      )}
    </div>
  );
}

/** An answer from the worker, or why there is none yet. */
export function Await<T>({
  of,
  children,
}: {
  of: Pending<T>;
  children: (value: T) => ComponentChildren;
}): JSX.Element {
  if (of.error)
    return (
      <Notice action={["Try again", of.retry]}>
        {capitalised(of.error.message)}
      </Notice>
    );
  return (
    <div aria-busy={of.stale}>
      {of.value === undefined ? (
        <p class="quiet waiting">Working it out…</p>
      ) : (
        children(of.value)
      )}
    </div>
  );
}

/** Core's notes start in lower case, as they follow "Note:" in a terminal. */
export function Notes({ lines }: { lines: string[] }): JSX.Element | null {
  if (lines.length === 0) return null;
  return (
    <ul class="notes">
      {lines.map((line) => (
        <li key={line}>{capitalised(line)}.</li>
      ))}
    </ul>
  );
}
