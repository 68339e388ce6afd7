import type { JSX } from "preact";

interface Labelled {
  label: string;
  help?: string;
}

type Choice = string | [value: string, label: string];

export function Select({
  label,
  help,
  value,
  choices,
  set,
}: Labelled & {
  value: string;
  choices: Choice[];
  set: (value: string) => void;
}): JSX.Element {
  const pairs = choices.map((choice) =>
    typeof choice === "string" ? [choice, choice] : choice,
  );
  return (
    <label class="field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={value}
        onChange={(event) => set(event.currentTarget.value)}
      >
        {pairs.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
      {help && <small>{help}</small>}
    </label>
  );
}

interface InputProps extends Labelled {
  value: string | number;
  placeholder?: string;
  numeric?: boolean;
  /** Reports every keystroke, and not just the finished value. */
  live?: boolean;
  set: (value: string) => void;
}

export function Input({
  label,
  help,
  value,
  placeholder,
  numeric,
  live,
  set,
}: InputProps): JSX.Element {
  const report = (event: Event): void =>
    set((event.currentTarget as HTMLInputElement).value);
  // An unfinished value is the field's own, so that a render in the meantime does not wipe it.
  const binding = live
    ? { value, onInput: report }
    : { defaultValue: value, onChange: report };
  const shared = { "aria-label": label, placeholder, ...binding };
  const kind = numeric
    ? ({ type: "number", step: "any" } as const)
    : ({ type: "text" } as const);
  return (
    <label class="field">
      <span>{label}</span>
      <input key={live || value} {...kind} {...shared} />
      {help && <small>{help}</small>}
    </label>
  );
}

export function Check({
  label,
  help,
  on,
  set,
}: Labelled & { on: boolean; set: (on: boolean) => void }): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        aria-label={label}
        checked={on}
        onChange={(event) => set(event.currentTarget.checked)}
      />
      <span>
        {label}
        {help && <small>{help}</small>}
      </span>
    </label>
  );
}

/** Picks a file, or takes one that is dropped on it. */
export function FileButton({
  label,
  primary,
  take,
}: {
  label: string;
  primary?: boolean;
  take: (file: File) => void;
}): JSX.Element {
  const picked = (event: Event): void => {
    const input = event.currentTarget as HTMLInputElement;
    if (input.files?.[0]) take(input.files[0]);
    input.value = "";
  };
  return (
    <label
      class={primary ? "button primary" : "button"}
      onDrop={dropHandler(take)}
    >
      {label}
      <input type="file" class="unseen" onChange={picked} />
    </label>
  );
}

function dropHandler(take: (file: File) => void): (event: DragEvent) => void {
  return (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  };
}

/** A place for a further file, so that dropping it does not replace the open graph. */
export function DropZone({
  label,
  help,
  file,
  take,
}: Labelled & { file?: File; take: (file: File) => void }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button inside does the same by keyboard
    <div
      class="drop"
      onDrop={(event) => event.defaultPrevented || dropHandler(take)(event)}
    >
      <FileButton label={label} take={take} />
      <span class={file ? "" : "quiet"}>{file?.name ?? help}</span>
    </div>
  );
}
