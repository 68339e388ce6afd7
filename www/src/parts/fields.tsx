// Form fields, each with its label.
import type { JSX, TargetedEvent } from "preact";

interface FieldProps {
  label: string;
  /** Small print under the field. */
  help?: string;
}

/** One option of a `Select`. */
export interface Choice {
  value: string;
  label: string;
}

/** Choices that are shown as they are spelt. */
export function plainChoices(values: string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}

interface SelectProps extends FieldProps {
  value: string;
  choices: Choice[];
  set: (value: string) => void;
}

export function Select({
  label,
  help,
  value,
  choices,
  set,
}: SelectProps): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={value}
        onChange={(event) => set(event.currentTarget.value)}
      >
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
      {help && <small>{help}</small>}
    </label>
  );
}

interface InputProps extends FieldProps {
  value: string | number;
  placeholder?: string;
  numeric?: boolean;
  /** Reports every keystroke, and not just the finished value. */
  live?: boolean;
  set: (value: string) => void;
}

const NUMBER_INPUT = { type: "number", step: "any" } as const;
const TEXT_INPUT = { type: "text" } as const;

/** A field for a line of text or a number. */
export function Input({
  label,
  help,
  value,
  placeholder,
  numeric,
  live,
  set,
}: InputProps): JSX.Element {
  function report(event: TargetedEvent<HTMLInputElement>): void {
    set(event.currentTarget.value);
  }

  // Unless it is live, an unfinished value is the element's own, so that a
  // render in the meantime does not wipe it. A new value then needs a new
  // element, which the key brings about.
  const binding = live
    ? { value, onInput: report }
    : { defaultValue: value, onChange: report };
  const key = live ? "live" : `value ${value}`;
  const kind = numeric ? NUMBER_INPUT : TEXT_INPUT;
  return (
    <label class="field">
      <span>{label}</span>
      <input
        key={key}
        {...kind}
        aria-label={label}
        placeholder={placeholder}
        {...binding}
      />
      {help && <small>{help}</small>}
    </label>
  );
}

interface CheckboxProps extends FieldProps {
  checked: boolean;
  set: (checked: boolean) => void;
}

export function Checkbox({
  label,
  help,
  checked,
  set,
}: CheckboxProps): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        aria-label={label}
        checked={checked}
        onChange={(event) => set(event.currentTarget.checked)}
      />
      <span>
        {label}
        {help && <small>{help}</small>}
      </span>
    </label>
  );
}

interface SliderProps extends FieldProps {
  value: number;
  set: (value: number) => void;
}

/** A slider for a number from 0 to just under 1. */
export function Slider({ label, help, value, set }: SliderProps): JSX.Element {
  const text = value.toLocaleString("en", {
    minimumFractionDigits: 2,
    maximumFractionDigits: 6,
  });
  return (
    <label class="slider" title={help}>
      {label}
      <input
        type="range"
        aria-label={label}
        min="0"
        max="0.99"
        step="0.01"
        value={value}
        onInput={(event) => set(Number(event.currentTarget.value))}
      />
      <span class="number">{text}</span>
    </label>
  );
}
