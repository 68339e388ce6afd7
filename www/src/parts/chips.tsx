// Choices that have been made, each with a button that takes it back.
import type { ComponentChildren, JSX } from "preact";

export interface Chip {
  /** What it is, in words. */
  text: string;
  /** What is shown, if it is more than the text. */
  content?: ComponentChildren;
  remove: () => void;
}

interface ChipsProps {
  label: string;
  chips: Chip[];
}

export function Chips({ label, chips }: ChipsProps): JSX.Element | null {
  if (chips.length === 0) {
    return null;
  }
  return (
    <div class="chips">
      <span class="quiet">{label}</span>
      {chips.map(({ text, content, remove }) => (
        <span key={text} class="chip">
          <span>{content ?? text}</span>
          <button type="button" aria-label={`Remove ${text}`} onClick={remove}>
            ×
          </button>
        </span>
      ))}
    </div>
  );
}
