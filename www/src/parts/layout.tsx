// The boxes that views are made of.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface CardProps {
  title: string;
  /** A line under the title, on how to read the card. */
  hint?: string;
  children: ComponentChildren;
}

export function Card({ title, hint, children }: CardProps): JSX.Element {
  return (
    <section class="card">
      <h2>{title}</h2>
      {hint && <p class="hint">{hint}</p>}
      {children}
    </section>
  );
}

/** A large number, with its label underneath. */
export interface Figure {
  label: string;
  value: string;
}

interface FiguresProps {
  items: Figure[];
}

/** A row of headline numbers. */
export function Figures({ items }: FiguresProps): JSX.Element {
  return (
    <dl class="figures">
      {items.map(({ label, value }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** One row of a `Table`, with a cell for each header. */
export type Cells = ComponentChildren[];

interface TableProps {
  /** What the table shows, for those who cannot see it. */
  label: string;
  headers: string[];
  rows: Cells[];
}

/** A small table whose first column is text, and the others numbers. */
export function Table({ label, headers, rows }: TableProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll sideways, which needs the focus
    <section class="table" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {headers.map((header) => (
              <th key={header}>{header}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={String(row)}>
              {headers.map((header, column) => (
                <td key={header}>{cells[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface DialogProps {
  title: string;
  /** Called once the user has closed it. */
  close: () => void;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, close, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
  }, []);

  return (
    <dialog ref={dialog} aria-label={title} onClose={close}>
      <div class="heading">
        <h2>{title}</h2>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      {children}
    </dialog>
  );
}
